using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search;
using Hvrp.Search.Routes;
using Hvrp.Search.Routes.Moves;
using Hvrp.Search.Routes.Starts;
using Hvrp.Search.Routes.State;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Search.Routes;

/// <summary>What large plans and long routes rely on: the savings start, the near legs and the polish.</summary>
public class LargePlanTests
{
    [Fact]
    public void Savings_joins_routes_only_within_every_limit_and_loses_no_target()
    {
        int joined = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var instance = InstanceBuilder.Build(RandomProblems.Awkward(seed, 30, 1 + (seed % 3), limits: true));

            var part = Savings.Of(instance, Part.Whole(instance, null, All(instance)));

            Assert.Equal(Enumerable.Range(0, 30), part.Routes.SelectMany(route => route.Stops).Concat(part.Absent).Order());
            foreach (var (vehicle, route) in part.Vehicles.Zip(part.Routes).Where(used => used.Second.Stops.Length > 1))
            {
                Assert.Empty(RouteUse.Of(instance, instance.TypeOf(vehicle), route).ExceededLimits);
                joined++;
            }
        }

        Assert.True(joined > 60, $"only {joined} routes were joined");
    }

    [Fact]
    public void Savings_fills_the_vehicles_that_drive_far()
    {
        var problem = RandomProblems.Hauls(seed: 1, targets: 3000, vehicles: 30);
        var fleet = problem.Vehicles[0] with { Depot = Place.At(-9000, 0), Count = 60 };
        var instance = InstanceBuilder.Build(problem with { Vehicles = [fleet] });

        var part = Savings.Of(instance, Part.Whole(instance, null, All(instance)));

        double needed = Math.Ceiling(instance.Demand[0].Sum() / instance.Types[0].Capacity[0]);
        Assert.InRange(part.UsedRoutes, needed, needed + 1);
    }

    [Fact]
    public void A_first_plan_sends_large_vehicles_far()
    {
        // For any one target a van is cheaper, but a lorry takes ten vans' loads for less than two vans' cost.
        var problem = RandomProblems.Hauls(0, 600, 10);
        var lorries = problem.Vehicles[0] with { Depot = Place.At(-3000, 0) };
        var vans = lorries with { Id = "van", Count = 100, Capacity = [72], Travel = new() { CostPerUnit = 0.6 } };
        double FirstCost(params Vehicle[] fleet)
        {
            var instance = InstanceBuilder.Build(problem with { Vehicles = fleet });
            return PlanScore.Of(instance, FirstPlan(instance)).Cost;
        }

        Assert.InRange(FirstCost(vans, lorries) / FirstCost(lorries), 0.9, 1.05);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(11_000.0)]
    public void Steps_on_very_long_routes_keep_their_links_and_sums_true(double? range)
    {
        var problem = RandomProblems.Hauls(seed: 2, targets: 700, vehicles: 3);
        var instance = InstanceBuilder.Build(problem with { Vehicles = [problem.Vehicles[0] with { MaxDistance = range }] });
        var (plan, rng) = (new RoutePlan(instance, Part.Whole(instance, FirstPlan(instance), All(instance)), true), Rng.For(1, 0, 0));
        var (move, first) = (new RuinAndRecreate(plan, rng), plan.Score);
        _ = new PenaltyControl(plan);

        for (int step = 0; step < 3000; step++)
        {
            (move.Try(allowance: 5) ? (Action)plan.Commit : plan.Undo)();
        }

        Assert.True(plan.Score.Beats(first));
        Assert.Equal(plan.ToPart().Score(instance).Cost, plan.Score.Cost, 1e-6);
        foreach (var (r, route) in plan.Routes.Index())
        {
            for (int i = 1; i <= route.Count; i++)
            {
                var link = plan.Links![route.Nodes[i]];
                Assert.Equal(
                    (r, route.Nodes[i - 1], route.Nodes[i + 1], route.LegCosts[i - 1], route.LegCosts[i]),
                    (plan.RouteOf[route.Nodes[i]], link.Previous, link.Next, link.CostIn, link.CostOut));
            }
        }
    }

    [Fact]
    public void The_polish_turns_a_long_stretch_round()
    {
        Place OnCircle(int k) => Place.At(Math.Cos(k * Math.Tau / 101), Math.Sin(k * Math.Tau / 101));
        var instance = InstanceBuilder.Build(new()
        {
            Vehicles = [new() { Id = "van", Depot = OnCircle(100), MaxStops = 100 }],
            Targets = [.. Enumerable.Range(0, 100).Select(k => new Target { Id = $"t{k}", Place = OnCircle(k) })],
        });
        int[] crossed = [.. Enumerable.Range(0, 100)];
        Array.Reverse(crossed, 20, 60);

        var polished = RoutePolish.Of(instance, new([0], [new(crossed)], []), Rng.For(1, 0, 0), new(0.01, counted: true));

        Assert.Equal(202 * Math.Sin(Math.PI / 101), polished.Score(instance).Cost, 9);
    }

    private static bool[] All(Instance instance) => [.. instance.Targets.Select(_ => true)];

    private static Plan FirstPlan(Instance instance) =>
        RouteSearch.Run(instance, new() { Servable = All(instance) }, new(0, counted: true)).Found[0];
}
