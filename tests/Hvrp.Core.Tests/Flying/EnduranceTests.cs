using static Hvrp.Tests.Flying.Surveys;

namespace Hvrp.Tests.Flying;

public class EnduranceTests
{
    private static readonly Vehicle Swapping =
        Quad with { Endurance = 300, Reloads = [new() { Restores = Restores.Range, Duration = 60 }] };

    // Each mast is 10 s away and takes 100 s.
    private static readonly Problem Masts =
        Hovering(Of(Swapping, Place.At(100, 0), Place.At(0, 100), Place.At(-100, 0), Place.At(0, -100)));

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.3, 3)]
    public async Task Hovering_drains_the_battery_down_to_its_reserve_and_a_swap_restores_it(double reserve, int swaps)
    {
        var route = (await SolveAsync(Masts with { Vehicles = [Swapping with { Reserve = reserve }] })).Result.Routes[0];

        Assert.Equal(4, route.Stops.Count);
        Assert.Equal(swaps, route.Visits!.Count(visit => visit.Type == VisitType.Reload));
        Assert.Equal(300 * (1 - reserve), Assert.Single(route.Limits).Limit);
    }

    [Fact]
    public async Task An_aircraft_waits_for_a_window_on_the_ground()
    {
        var problem = Masts with
        {
            Targets =
            [Masts.Targets[0] with { Windows = [new(0, 50)] }, Masts.Targets[1] with { Windows = [new(5000, 5100)] }]
        };

        var visits = (await SolveAsync(problem)).Result.Routes[0].Visits!;

        Assert.Equal(
            [VisitType.Start, VisitType.Target, VisitType.Reload, VisitType.Target, VisitType.End], visits.Select(visit => visit.Type));
        Assert.Equal((4990, 5000), (visits[2].End, visits[3].Arrival));
    }

    [Fact]
    public async Task A_stop_beyond_one_battery_is_left_out_with_the_reason()
    {
        var result = (await SolveAsync(Hovering(Of(Swapping, Place.At(1500, 0))))).Result;

        Assert.Contains("at least 400, above its endurance of 300", Assert.Single(result.Unassigned).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_search_places_swaps_in_a_large_survey()
    {
        var problem = Hovering(Of(Swapping, [.. Enumerable.Range(0, 30).Select(k => Place.At(100 + k, k))]));

        var route = (await SolveAsync(problem)).Result.Routes[0];

        Assert.Equal((30, 14), (route.Stops.Count, route.Visits!.Count(visit => visit.Type == VisitType.Reload)));
    }

    [Fact]
    public async Task Verify_recounts_each_flight()
    {
        var solution = await SolveAsync(Masts);

        var faults = Verifier.Verify(Masts with { Vehicles = [Swapping with { Endurance = 200 }] }, solution);

        Assert.Contains(faults, fault => fault.Contains("breaks its endurance of 200", StringComparison.Ordinal));
    }

    private static Problem Hovering(Problem problem) =>
        problem with { Targets = [.. problem.Targets.Select(target => target with { Service = 100 })] };
}
