using Hvrp.Labelling;
using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Prices;
using Hvrp.Labelling.Rules;
using Hvrp.Model;
using Hvrp.Tests.Bounds;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Labelling;

public class LabellerTests
{
    private readonly Labeller labeller = new();

    [Fact]
    public void With_all_rules_it_finds_the_cheapest_true_route_and_with_fewer_or_on_the_grid_never_a_dearer_one()
    {
        int negative = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            var (random, instance) = (new Random(seed), BoundRun.Build(RandomRules.Draw(seed, 2 + (seed % 3), 1)));
            var graph = new RouteGraph(instance, instance.Types[0], [.. instance.Targets.Select(_ => true)]);
            var routes = NaiveLabelling.Routes(instance, graph.Type).ToArray();
            if (routes.Length == 0 || routes.Max(route => route.Cost) is var largest && largest == 0)
            {
                continue;
            }

            var prices = Prices(instance, Math.ScaleB(1, 40 - Math.ILogB(largest)), _ => random.NextDouble() * largest);
            double truth = Math.Min(
                0, routes.Min(route => (route.Cost * prices.PerCost) - route.Stops.Sum(stop => prices.Visits.ElementAtOrDefault(stop))));
            int[][] everything = [.. instance.Sites.Select((_, site) => graph.Targets.Where(k => k != site).ToArray())];
            var neighbourhoods = new Neighbourhoods(everything, instance.Sites.Count);
            RuleId[] all = [.. BindingRules.Of(graph).OrderBy(_ => random.Next())], some = Array.FindAll(all, _ => random.Next(3) > 0);
            RouteSet Keeping(RuleId[] rules) => new(
                graph, rules, random.Next(1, 300), double.PositiveInfinity, [.. instance.Problem.Shipments.Index().Select(s => s.Index)]);

            // A unit is about 1e-12 of the largest cost, and windows have a tolerance of that order.
            double tolerance = 1000 + (1e-11 * graph.Type.CostPerTime * graph.Times.Max() * prices.PerCost);
            Assert.True(Math.Abs(WithLabels(Keeping(all), neighbourhoods, prices).Least - truth) <= tolerance, $"Seed {seed}, all rules");
            Assert.True(WithLabels(Keeping(some), neighbourhoods, prices).Least <= truth + 1, $"Seed {seed}, some rules");
            Assert.True(labeller.OnGrid(Keeping(all), neighbourhoods, prices, new(1), new(long.MaxValue)).Least <= truth + 1,
                $"Seed {seed}, grid");
            negative += truth < 0 ? 1 : 0;
        }

        Assert.InRange(negative, 250, 500);
    }

    [Fact]
    public void Finds_the_cheapest_ng_route_with_more_neighbours_than_the_grid_remembers_whatever_the_penalty()
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var (instance, routes, neighbourhoods, prices) = Deliveries(seed);
            double truth = Cheapest(instance, neighbourhoods, prices, instance.Types[0].Start, instance.Types[0].Capacity[0], []);

            var priced = labeller.WithLabels(
                routes, neighbourhoods, prices, [(RuleKind.Demand, (seed % 3 * 100L) << 30)], new(5), new(long.MaxValue));

            Assert.Equal(truth, priced.Least, 100.0);
            Assert.Equal(
                truth, (routes.Paths.CostOf(priced.Routes[0]) * prices.PerCost) - priced.Routes[0].Sum(stop => prices.Visits[stop]), 100.0);
        }
    }

    [Fact]
    public void A_pass_that_runs_out_of_work_still_bounds_every_route()
    {
        var (_, routes, neighbourhoods, prices) = Deliveries(seed: 1);

        var cut = labeller.WithLabels(routes, neighbourhoods, prices, [], new(1), new(1));

        Assert.False(cut.IsComplete);
        Assert.InRange(cut.Least, long.MinValue / 4, WithLabels(routes, neighbourhoods, prices).Least);
    }

    private static RoutePrices Prices(Instance instance, double perCost, Func<int, double> dual) => new()
    {
        PerCost = perCost,
        Visits = [.. Enumerable.Range(0, instance.TargetCount).Select(k => (long)(dual(k) * perCost))],
        PerRoute = 0,
        Entries = [],
        Resources = [],
        SubsetRows = new([], instance.Sites.Count),
    };

    // The grid is on the count of stops, so that the labels alone keep the load.
    private static (Instance, RouteSet, Neighbourhoods, RoutePrices) Deliveries(int seed)
    {
        var (random, targets) = (new Random(seed), Enumerable.Range(0, 11));
        var instance = BoundRun.Build(new()
        {
            Vehicles = [new() { Id = "van", Depot = Place.At(0, 0), Capacity = [5000] }],
            Targets = [.. targets.Select(k =>
                new Target { Id = $"t{k}", Place = Place.At(random.Next(100), random.Next(100)), Demand = [random.Next(700, 1300)] })],
        });
        var graph = new RouteGraph(instance, instance.Types[0], [.. targets.Select(_ => true)]);
        int[][] sets =
            [.. targets.Select(k => targets.Where(other => other != k).OrderBy(_ => random.Next()).Take(random.Next(11)).ToArray())];
        return (instance, new(graph, [RuleKind.Stops, RuleKind.Demand], 100, double.PositiveInfinity, []), new(sets, instance.Sites.Count),
            Prices(instance, 1 << 30, _ => random.Next(40, 90)));
    }

    // The least reduced cost of the rest of an ng-route.
    private static double Cheapest(
        Instance instance, Neighbourhoods neighbourhoods, RoutePrices prices, int from, double room, int[] remembered)
    {
        var type = instance.Types[0];
        double least = type.Cost.Between(from, type.End) * prices.PerCost;
        foreach (int to in Enumerable.Range(0, instance.TargetCount)
            .Where(to => instance.Demand[0][to] <= room && !remembered.Contains(to)))
        {
            double rest = Cheapest(
                instance, neighbourhoods, prices, to, room - instance.Demand[0][to], [to, .. remembered.Intersect(neighbourhoods.Of(to))]);
            least = Math.Min(least, (type.Cost.Between(from, to) * prices.PerCost) - prices.Visits[to] + rest);
        }

        return least;
    }

    private PricedRoutes WithLabels(RouteSet routes, Neighbourhoods neighbourhoods, RoutePrices prices) =>
        labeller.WithLabels(routes, neighbourhoods, prices, [], new(1), new(20_000_000));
}
