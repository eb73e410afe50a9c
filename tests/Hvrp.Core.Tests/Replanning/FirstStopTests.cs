using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Tests.Replanning;

public class FirstStopTests
{
    private static readonly Vehicle Van = new() { Id = "van", Depot = Place.At(0, 0), FirstStops = ["first"] };
    private static readonly Target First = new() { Id = "first", Place = Place.At(10, 0) };

    [Fact]
    public async Task A_low_prize_does_not_leave_the_vehicle_idle()
    {
        var result = await Solve(Van, First with { Prize = 1 });

        Assert.Equal((20, true), (result.Cost, result.Optimal));
    }

    [Fact]
    public async Task First_stops_may_need_a_swap_to_get_home()
    {
        var drone = Van with { MaxDistance = 15, Reloads = [new() { At = [Place.At(12, 0)], Restores = Restores.Range }] };

        // These are too many for the exact solver, so the search has to open the vehicle.
        var others = Enumerable.Range(0, 30).Select(k => new Target { Id = $"t{k}", Place = Place.At(0.3 * k, 0.1) });

        Assert.Empty((await Solve(drone, [First, .. others])).Unassigned);
    }

    [Fact]
    public void A_first_stop_that_waits_for_another_stops_goods_keeps_the_rest_of_its_route()
    {
        var instance = InstanceBuilder.Build(new()
        {
            Vehicles = [Van],
            Targets = [First with { Windows = [new(0, 15)] }, First with { Id = "waits", Release = 50 }, First with { Id = "kept" }],
            Start = new([new("van", [new("first"), new("waits"), new("kept")])]),
        });

        Assert.Equal([0, 2], StartRepair.Of(instance)!.Feasible.Routes[0].Stops);
    }

    [Fact]
    public async Task A_late_first_stop_keeps_its_route_and_a_result_that_left_it_out_still_verifies()
    {
        var problem = new Problem { Vehicles = [Van], Targets = [First with { Windows = [new(0, 6)] }, First with { Id = "next" }] };
        SolveOptions options = new() { Iterations = 300 };

        var late = await Solver.SolveAsync(problem, options);
        var idle = await Solver.SolveAsync(InstanceBuilder.Build(problem, options, allowsLateFirstStops: false), 0, null, default);

        Assert.Equal(["first", "next"], late.Result.Routes[0].Stops);
        Assert.Contains(late.Result.Warnings, warning => warning.Contains("is planned 4 late", StringComparison.Ordinal));
        Assert.Empty(idle.Result.Routes[0].Stops);
        Assert.Empty(Verifier.Verify(problem, late).Concat(Verifier.Verify(problem, idle)));
    }

    [Fact]
    public async Task A_vehicle_that_cannot_make_its_first_stop_is_named()
    {
        var result = await Solve(Van with { MaxDistance = 15 }, First);

        Assert.Contains(result.Warnings, warning => warning.StartsWith("Vehicle van stays idle", StringComparison.Ordinal));
    }

    private static async Task<SolveResult> Solve(Vehicle vehicle, params Target[] targets) =>
        (await Solver.SolveAsync(new() { Vehicles = [vehicle], Targets = targets }, new() { Iterations = 300 })).Result;
}
