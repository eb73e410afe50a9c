using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search;
using Hvrp.Search.Routes;
using Hvrp.Search.Routes.Moves;
using Hvrp.Search.Routes.State;

namespace Hvrp.Tests.Search.Routes;

/// <summary>The moves that change which vehicles drive.</summary>
public class FleetTests
{
    [Theory]
    [InlineData(0, 120)]
    [InlineData(45, 0)]
    public void Vans_are_opened_for_prizes_that_pay_only_together(double away, double fixedCost)
    {
        var instance = InstanceBuilder.Build(Town(90, Van(away, 30, fixedCost), prize: 6));

        var plan = RouteSearch.Run(instance, new() { Servable = All(instance) }, new(0.05, counted: true)).Found[0];

        Assert.Equal([30, 30, 30], plan.Routes.Select(route => route.Stops.Length).Where(count => count > 0));
    }

    [Fact]
    public void No_van_is_opened_where_a_full_one_does_not_pay()
    {
        var instance = InstanceBuilder.Build(Town(90, Van(0, 30, fixedCost: 200), prize: 6));

        var plan = RouteSearch.Run(instance, new() { Servable = All(instance) }, new(0.05, counted: true)).Found[0];

        Assert.Equal(90 * 6, PlanScore.Of(instance, plan).Cost);
    }

    [Theory]
    [InlineData(60, 2)]
    [InlineData(61, 3)]
    public void A_fleet_reduction_closes_a_route_just_where_the_others_have_room(int stops, int routes)
    {
        var instance = InstanceBuilder.Build(Town(stops, Van(100, 30, fixedCost: 500)));
        var (plan, move, rng) = Dealt(instance, 3);
        var reduction = new FleetReduction(plan, rng, plan.Commit);

        for (int round = 0; round < 70; round++)
        {
            Descend(plan, move, steps: 20);
            reduction.Advance(stepsPerTarget: 2 * round, stepsLeftPerTarget: 1000, progress: 0.5);
        }

        reduction.Finish();
        Assert.Equal((routes, 0), (plan.Used.Count, Recount(instance, plan).Unassigned));
    }

    [Fact]
    public void A_fleet_reduction_that_finds_no_room_puts_the_plan_back()
    {
        var instance = InstanceBuilder.Build(Town(60, Van(100, 100, fixedCost: 500) with { MaxStops = 25 }));
        var (plan, move, rng) = Dealt(instance, 3);
        var (reduction, before) = (new FleetReduction(plan, rng, plan.Commit), Recount(instance, plan));

        reduction.Advance(stepsPerTarget: 100, stepsLeftPerTarget: 1000, progress: 0.5);
        Descend(plan, move, steps: 200);
        Assert.Equal(2, plan.Used.Count);

        Assert.False(reduction.Finish());
        Assert.Equal(before, Recount(instance, plan));
    }

    [Theory]
    [InlineData(700, 1)]
    [InlineData(5000, 3)]
    public void A_fleet_change_trades_three_vans_for_a_lorry_if_that_is_cheaper(double lorryCost, int routes)
    {
        var van = Van(100, 10, fixedCost: 500) with { Count = 3 };
        var town = Town(30, van);
        var instance = InstanceBuilder.Build(town with { Vehicles = [van, Van(100, 30, lorryCost) with { Id = "lorry", Count = 1 }] });
        var (plan, move, rng) = Dealt(instance, 3);
        var change = new FleetChange(plan, move, rng);

        for (int attempt = 0; attempt < 10; attempt++)
        {
            change.Try(temperature: 1, plan.Commit);
        }

        Assert.Equal((routes, 0), (plan.Used.Count, Recount(instance, plan).Unassigned));
    }

    private static Vehicle Van(double away, double capacity, double fixedCost) =>
        new() { Id = "van", Count = 6, Depot = Place.At(-away, 0), Capacity = [capacity], FixedCost = fixedCost };

    private static Problem Town(int stops, Vehicle fleet, double? prize = null)
    {
        var random = new Random(1);
        return new()
        {
            Vehicles = [fleet],
            Targets = [.. Enumerable.Range(0, stops).Select(k => new Target
            {
                Id = $"t{k}", Place = Place.At(5 * random.NextDouble(), 5 * random.NextDouble()), Demand = [1], Prize = prize,
            })],
        };
    }

    // The targets are dealt out to the first few vehicles like cards.
    private static (RoutePlan Plan, RuinAndRecreate Move, Rng Rng) Dealt(Instance instance, int routes)
    {
        var dealt = new Plan([.. instance.Vehicles.Select((_, vehicle) =>
            new PlannedRoute([.. Enumerable.Range(0, instance.TargetCount).Where(k => k % routes == vehicle)]))]);
        var (plan, rng) = (new RoutePlan(instance, Part.Whole(instance, dealt, All(instance)), fullTables: true), Rng.For(1, 0, 0));
        _ = new PenaltyControl(plan);
        return (plan, new(plan, rng), rng);
    }

    private static void Descend(RoutePlan plan, RuinAndRecreate move, int steps)
    {
        for (int step = 0; step < steps; step++)
        {
            (move.Try(0) ? (Action)plan.Commit : plan.Undo)();
        }
    }

    private static bool[] All(Instance instance) => [.. instance.Targets.Select(_ => true)];

    private static PlanScore Recount(Instance instance, RoutePlan plan) => PlanScore.Of(instance, plan.ToPart().ToPlan(instance));
}
