using Hvrp.Bounds;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search;
using Hvrp.Search.Routes.Recombination;
using Hvrp.Search.Routes.State;

namespace Hvrp.Tests.Search.Routes;

/// <summary>
/// Four vans hold two stops each. Targets 0 and 1 lie east of the depot, 2 and 3 north, 4 and 5 west, and 6 and 7 south, at 10
/// and 11. So the best plan pairs them in that order, for 4 × 22.
/// </summary>
public class RecombinationTests
{
    private static readonly Instance Cross = InstanceBuilder.Build(new()
    {
        Vehicles = [new() { Id = "van", Count = 4, Depot = Place.At(0, 0), Capacity = [2] }],
        Targets = [.. new[] { (1, 0), (0, 1), (-1, 0), (0, -1) }.SelectMany(_ => (int[])[10, 11], (way, far) =>
            new Target { Id = $"{way} {far}", Place = Place.At(far * way.Item1, far * way.Item2), Demand = [1] })],
    });

    [Fact]
    public void The_good_halves_of_two_plans_make_the_best_one()
    {
        Plan one = PlanOf([0, 1], [2, 3], [4, 6], [5, 7]), other = PlanOf([0, 2], [1, 3], [4, 5], [6, 7]);
        var recombiner = new Recombiner(Cross, new(Cross), new([one, other]), guidance: null);

        var (best, _) = recombiner.Improve(Part.Whole(Cross, one, new bool[8]), Rng.For(1, 0, 0), new(1, counted: true));

        Assert.Equal(new(0, 0, 88, 88), best.Score(Cross));
    }

    [Fact]
    public void The_pool_keeps_the_cheapest_order_of_a_set_and_no_route_that_breaks_a_rule()
    {
        var roomy = InstanceBuilder.Build(Cross.Problem with { Vehicles = [Cross.Problem.Vehicles[0] with { Capacity = [3] }] });
        var pool = new RoutePool(roomy);

        foreach (int[] stops in (int[][])[[0, 2, 1], [0, 1, 2], [1, 2, 0], [0, 1, 2, 3]])
        {
            pool.Add(0, new PlannedRoute(stops));
        }

        Assert.Equal([0, 1, 2], Assert.Single(pool.Routes).Route.Stops);
    }

    [Fact]
    public void Rounding_an_integral_LP_gives_its_plan()
    {
        GuideRoute[] columns = [new(0, [0, 1], 1), new(0, [2, 3], 1), new(0, [4, 5], 1), new(0, [6, 7], 1), new(0, [0, 2], 0)];

        Assert.Equal(new(0, 0, 88, 88), PlanScore.Of(Cross, LpRounding.Of(Cross, columns, Rng.For(1, 0, 0))));
    }

    [Fact]
    public void Rounding_serves_no_target_twice_and_passes_over_columns_that_break_a_rule()
    {
        GuideRoute[] columns = [new(0, [0, 1], 0.5f), new(0, [1, 2], 0.5f), new(0, [2, 0], 0.5f), new(0, [4, 5, 6], 0.5f)];
        for (int seed = 0; seed < 10; seed++)
        {
            var plan = LpRounding.Of(Cross, columns, Rng.For(seed, 0, 0));

            Assert.Equal([0, 1, 2], plan.Routes.SelectMany(route => route.Stops).Order());
        }
    }

    private static Plan PlanOf(params int[][] routes) => new(Array.ConvertAll(routes, stops => new PlannedRoute(stops)));
}
