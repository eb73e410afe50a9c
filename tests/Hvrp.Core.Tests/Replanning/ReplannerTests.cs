namespace Hvrp.Tests.Replanning;

/// <summary>
/// The van leaves the origin at 0 and serves a, b and c, which lie 10 apart on a line, for 5 each: a from 10, b from 25 and c from 40.
/// It is home at 75. The spare costs 100 more.
/// </summary>
public sealed class ReplannerTests
{
    private static readonly Vehicle Van = new() { Id = "van", Depot = Place.At(0, 0), Capacity = [10], Shift = new(0, 200) };
    private static readonly Vehicle Spare = Van with { Id = "spare", FixedCost = 100 };

    private static readonly Problem Day = new()
    {
        Vehicles = [Van, Spare],
        Targets = [Stop("a", 10) with { Windows = [new(0, 10)] }, Stop("b", 20) with { Windows = [new(0, 25), new(60, 150)] },
            Stop("c", 30)],
    };

    [Fact]
    public async Task A_new_order_needs_a_vehicle_that_loads_from_now_on_unless_it_has_no_goods()
    {
        var day = Day with { Targets = [.. Day.Targets, Stop("parcel", 25), Stop("repair", 35) with { Demand = [] }] };

        var result = await ReplanAsync(day, new(18), plannedFor: Day);

        Assert.Equal((18, "parcel"), (result.Routes[1].Visits![0].Start, result.Routes[1].Stops.Single(id => id != "repair")));
        Assert.Contains("repair", result.Routes[0].Stops);
        Assert.Equal(
            [("van", "repair"), ("spare", "parcel")], result.Replan!.Changes.Select(change => (change.Vehicle, change.Came.Single())));

        var alone = await ReplanAsync(day with { Vehicles = [Van] }, new(18), plannedFor: Day);
        Assert.StartsWith("Its goods are at the depot", alone.Unassigned.Single().Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_vehicle_finishes_its_leg_unless_its_position_is_given()
    {
        var driving = await ReplanAsync(Day, new(18));
        var seen = await ReplanAsync(Day, new(18) { Events = [new("van", 17) { Position = Place.At(10, 40) }] });

        Assert.Equal("start 0*, a 10*, position 25, b 25, c 40, end 75", Describe(driving));
        Assert.Equal((60, 20), (driving.Cost, driving.Replan!.PastCost));
        Assert.Equal((Place.At(10, 40), 50), (seen.Routes[0].Visits![2].Place, seen.Replan!.PastCost));
        Assert.Equal(18 + double.Hypot(10, 40), seen.Routes[0].Visits![3].Arrival, tolerance: 5);
    }

    [Fact]
    public async Task The_goods_of_a_broken_van_are_collected_where_it_stands_or_left_out_for_that_reason()
    {
        var news = new DayNews(18) { Unavailable = ["van"] };

        var fetched = await ReplanAsync(Day, news);
        var stranded = await ReplanAsync(Day with { Vehicles = [Van] }, news);

        Assert.Equal("start 0*, a 10*, end 18*", Describe(fetched));
        Assert.All(fetched.Routes[1].Visits!.Skip(1).Take(2),
            visit => Assert.Equal((VisitType.Collect, Place.At(10, 0)), (visit.Type, visit.Place)));
        Assert.Equal((SolveStatus.Solved, 10 + 100 + 60), (fetched.Status, fetched.Cost));
        Assert.All(stranded.Unassigned,
            left => Assert.Contains("on vehicle van, which has been taken out", left.Reason, StringComparison.Ordinal));
        Assert.Equal([("b", null), ("c", null)], stranded.Replan!.NewTimes.Select(time => (time.Stop, time.Start)));
    }

    [Fact]
    public async Task A_late_stop_keeps_its_time_and_a_failed_delivery_rides_home_and_takes_up_room()
    {
        var day = Day with { Vehicles = [Van], Targets = [.. Day.Targets, Stop("empties", 40) with { Demand = [], Pickup = [9] }] };

        var result = await ReplanAsync(day, new(50) { Events = [new("van", 45) { Stop = "a", Failed = true }] }, plannedFor: Day);

        var failed = result.Routes[0].Visits![1];
        Assert.Equal(
            (true, 40, 30, 6, 2), (failed.Failed, failed.Start, failed.Late, failed.Load[0], result.Routes[0].Visits![^1].Load[0]));
        Assert.Equal(["a", "empties"], result.Unassigned.Select(left => left.Target));
        Assert.Equal("The visit by vehicle van failed at 45. Its goods ride home.", result.Unassigned[0].Reason);
    }

    [Fact]
    public async Task A_vehicle_that_is_too_late_for_its_break_and_its_shift_rests_at_once_and_drives_home()
    {
        var day = Day with { Vehicles = [Van with { Breaks = [new() { Id = "lunch", Duration = 20, Windows = [new(60, 90)] }] }] };

        var result = await ReplanAsync(day, new(190) { Events = [new("van", 190) { Stop = "a" }] });

        Assert.Equal("start 0*, a 185*, lunch 190, end 220", Describe(result));
        Assert.Contains("Vehicle van has missed the time for \"lunch\", and takes it at once.", result.Warnings);
        Assert.Contains("Vehicle van is 20 over its shift even if it drives straight home.", result.Warnings);
    }

    [Theory]
    [InlineData("maxDistance")]
    [InlineData("endurance")]
    [InlineData("maxDuration")]
    [InlineData("maxStops")]
    public async Task What_was_used_of_a_limit_counts(string limit)
    {
        var van = limit switch
        {
            "maxDistance" => Van with { MaxDistance = 70 },
            "endurance" => Van with { Endurance = 90 },
            "maxDuration" => Van with { MaxDuration = 90 },
            _ => Van with { MaxStops = 3 },
        };
        var morning = Day with { Vehicles = [van] };

        var result = await ReplanAsync(morning with { Targets = [.. Day.Targets, Stop("far", 38) with { Demand = [] }] }, new(42), morning);

        Assert.Equal("far", result.Unassigned.Single().Target);
    }

    [Fact]
    public async Task Relations_to_stops_that_are_done_still_bind()
    {
        Target[] targets = [.. Day.Targets, Stop("apart", 25) with { Demand = [] }, Stop("before", 26) with { Demand = [] }];
        Relation[] relations = [new() { Type = RelationType.Apart, Stops = ["a", "apart"] },
            new() { Type = RelationType.Order, Stops = ["before", "a"] }];

        var result = await ReplanAsync(Day with { Targets = targets, Relations = relations }, new(18), plannedFor: Day);

        Assert.Equal(["apart"], result.Routes[1].Stops);
        Assert.Equal("It had to come before target a, which is done.", result.Unassigned.Single().Reason);
    }

    [Theory]
    [InlineData(25, SolveStatus.Solved)]
    [InlineData(24, SolveStatus.Partial)]
    public async Task A_ride_counts_from_a_pickup_that_is_done(double maxRide, SolveStatus expected)
    {
        var (home, school) = (Stop("home", 10) with { Demand = [] }, Stop("school", 30) with { Demand = [] });
        Shipment ride = new() { Id = "pupil", Pickup = home, Delivery = school, MaxRide = maxRide };
        var day = new Problem { Vehicles = [Van], Targets = [], Shipments = [ride] };

        var result = await ReplanAsync(day, new(20) { Events = [new("van", 15) { Stop = "home" }] });

        Assert.Equal(expected, result.Status);
    }

    [Theory]
    [InlineData("lorry", "a", 15, "No vehicle has the id \"lorry\"")]
    [InlineData("van", "z", 15, "has no stop \"z\"")]
    [InlineData("van", "b", 19, "19 is in the future: it is 18 now")]
    [InlineData("van", "a", 17, "already reported at events[0]")]
    public async Task A_bad_event_is_named(string vehicle, string stop, double time, string expected)
    {
        var news = new DayNews(18) { Events = [new("van", 15) { Stop = "a" }, new(vehicle, time) { Stop = stop }] };

        var error = Assert.Single((await Assert.ThrowsAsync<InvalidProblemException>(() => ReplanAsync(Day, news))).Errors);

        Assert.Equal("events[1]", error.Where);
        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_cancelled_order_stays_on_board_and_a_served_one_must_stay_in_the_file()
    {
        var cancelled = await ReplanAsync(Day with { Targets = [.. Day.Targets.Take(2)] }, new(18), plannedFor: Day);
        var refusal = await Assert.ThrowsAsync<InvalidProblemException>(() =>
            ReplanAsync(Day with { Targets = [.. Day.Targets.Skip(1)] }, new(12), Day));

        Assert.Equal(2, cancelled.Routes[0].Visits![^1].Load[0]);
        Assert.Equal(["c"], cancelled.Replan!.Changes.Single().Went);
        Assert.Contains("Keep served stops in the file", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("an earlier now", "misstates whether")]
    [InlineData("a later now", "fixed visits end before now")]
    [InlineData("no goods", "without having its goods")]
    [InlineData("a cheaper past", "pastCost")]
    [InlineData("a cheaper day", "cost is stated")]
    [InlineData("a quicker leg", "sooner than it can")]
    [InlineData("out of service", "unavailable, but drives on")]
    [InlineData("no record", "has no position")]
    public async Task The_verifier_refuses_a_forged_replan(string forgery, string expected)
    {
        var solution = await SmallDay.ReplanAsync(Day, await SmallDay.SolveAsync(Day), new(18));
        var (result, record) = (solution.Result, solution.Result.Replan!);
        Visit Hurried(Visit visit) => visit.Type == VisitType.Position ? visit with { Arrival = 19, Start = 19, End = 19 } : visit;
        var forged = forgery switch
        {
            "an earlier now" => result with { Replan = record with { Now = 5 } },
            "a later now" => result with { Replan = record with { Now = 30 } },
            "no goods" => result with { Replan = record with { Vehicles = [record.Vehicles[0] with { OnBoard = [] }] } },
            "a cheaper past" => result with { Replan = record with { PastCost = 1 } },
            "a cheaper day" => result with { Cost = 50, LowerBound = 50 },
            "a quicker leg" =>
                result with { Routes = [.. result.Routes.Select(route => route with { Visits = [.. route.Visits!.Select(Hurried)] })] },
            "out of service" => result with { Replan = record with { Unavailable = ["van"] } },
            _ => result with { Replan = null },
        };

        Assert.Contains(
            Verifier.Verify(Day, solution with { Result = forged }), fault => fault.Contains(expected, StringComparison.Ordinal));
    }

    private static Target Stop(string id, double x) => new() { Id = id, Place = Place.At(x, 0), Demand = [2], Service = 5 };

    private static async Task<SolveResult> ReplanAsync(Problem day, DayNews news, Problem? plannedFor = null)
    {
        var morning = (plannedFor ?? day) with { Vehicles = day.Vehicles };
        var order = new GivenPlan([new("van", [.. morning.Stops().Select(stop => new GivenStop(stop.Id))])]);
        return (await SmallDay.ReplanAsync(day, await SmallDay.SolveAsync(morning with { Start = order }), news)).Result;
    }

    // A star marks what is done.
    private static string Describe(SolveResult result) => string.Join(", ", result.Routes[0].Visits!.Select(visit =>
        FormattableString.Invariant($"{visit.Id ?? visit.Type.ToString().ToLowerInvariant()} {visit.Start}{(visit.Done ? "*" : "")}")));
}
