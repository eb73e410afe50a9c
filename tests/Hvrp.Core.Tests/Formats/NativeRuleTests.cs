using Hvrp.Model;
using static Hvrp.Tests.Formats.Inputs;

namespace Hvrp.Tests.Formats;

public class NativeRuleTests
{
    internal const string Day = """
        { "vehicles": [{ "id": "van", "depot": { "x": 0, "y": 0 }, "speed": 1, "shift": ["08:00", "17:00"],
                         "breaks": [{ "id": "lunch", "windows": [["12:00", "13:00"]], "duration": 1800 }],
                         "reloads": { "at": "depot", "duration": "PT10M" } },
                       { "id": "bike", "depot": { "x": 1, "y": 0 }, "speed": 1, "count": 2 }],
          "targets": [{ "id": "a", "x": 3, "y": 4, "windows": [["08:30", "09:00"]] }],
          "shipments": [{ "id": "s", "pickup": { "x": 1, "y": 1 }, "delivery": { "id": "d", "x": 2, "y": 2 } }] }
        """;

    [Theory]
    [InlineData("", 1)]
    [InlineData("\"units\": { \"time\": \"min\" },", 60)]
    [InlineData("\"units\": { \"time\": \"Hours\" },", 3600)]
    public void Clock_times_count_from_midnight_in_the_unit_of_time(string units, double seconds)
    {
        var problem = Read(Day.With("\"targets\"", $"{units} \"targets\"").With("1800", "\"0:30\""));

        var van = problem.Vehicles[0];
        Assert.Equal(new TimeWindow(30_600 / seconds, 32_400 / seconds), problem.Targets[0].Windows.Single());
        Assert.Equal((28_800 / seconds, 1800 / seconds), (van.Shift!.Value.From, van.Breaks[0].Duration));
        Assert.Equal(600 / seconds, van.Reloads[0].Duration);
        Assert.Equal("08:30", problem.Units.Time(problem.Targets[0].Windows[0].From));
    }

    [Theory]
    [InlineData("\"2026-03-02T08:30\", \"2026-03-02 09:00:30\"", 30_600, 32_430)]
    [InlineData("\"8:30 am\", \"12:15 PM\"", 30_600, 44_100)]
    [InlineData("\"23:00\", \"25:30\"", 82_800, 91_800)]
    [InlineData("\"12:10 am\", null", 600, double.PositiveInfinity)]
    [InlineData("null, \"01:30 +1d\"", 0, 91_800)]
    public void A_window_may_be_written_in_several_ways(string window, double from, double to) =>
        Assert.Equal([new(from, to)], Read(Day.With("[[\"08:30\", \"09:00\"]]", $"[{window}]")).Targets[0].Windows);

    [Fact]
    public void Dates_count_from_the_first_midnight_across_a_change_of_clocks()
    {
        var problem = Read("""
            { "vehicles": [{ "id": "van", "depot": { "x": 0, "y": 0 }, "shift": ["2026-03-28T22:00+01:00", "2026-03-29T06:00+02:00"] }],
              "targets": [{ "id": "a", "x": 3, "y": 4, "release": "2026-03-28T23:00Z", "data": { "release": "2001-01-01" } }] }
            """);

        Assert.Equal((new TimeWindow(22 * 3600, 29 * 3600), 24 * 3600), (problem.Vehicles[0].Shift, problem.Targets[0].Release));
        Assert.Equal(new DateTimeOffset(2026, 3, 28, 0, 0, 0, TimeSpan.FromHours(1)), problem.Units.Origin);
        AssertWarned("have no speed", problem);
    }

    [Fact]
    public void Numbers_beside_clock_times_get_a_warning() =>
        AssertWarned("The numbers count seconds", Read(Day.With("\"08:30\", \"09:00\"", "8, 9")));

    [Fact]
    public async Task Kilometres_on_the_globe_hold_for_limits_speeds_and_rates()
    {
        const string File = """
            { "units": { "distance": "km", "time": "h" }, "targets": [{ "id": "a", "lat": 0, "lon": 1, "windows": [0, 2] }],
              "vehicles": [{ "id": "van", "depot": { "lat": 0, "lon": 0 }, "speed": 56, "maxDistance": 223,
                             "travel": { "costPerUnit": 2 } }] }
            """;

        Assert.Equal(2 * 2 * 111.195, (await Solve(File)).Cost!.Value, tolerance: 0.01);
        Assert.Single((await Solve(File.With("223", "222"))).Unassigned);
        Assert.Single((await Solve(File.With("56", "55"))).Unassigned);
    }

    [Fact]
    public async Task A_matrix_of_durations_decides_the_order_and_the_distances_the_cost()
    {
        var result = await Solve("""
            { "vehicles": [{ "id": "van", "depot": { "index": 0 },
                             "travel": { "matrix": "km", "durations": [[0, 30, 5], [9, 0, 30], [9, 9, 0]] } }],
              "targets": [{ "id": "a", "index": 1 }, { "id": "b", "index": 2, "windows": [0, 10] }],
              "matrices": { "km": [[0, 1, 4], [4, 0, 1], [1, 4, 0]] } }
            """);

        Assert.Equal(("b a", 12), (string.Join(' ', result.Routes[0].Stops), result.Cost));
    }

    [Fact]
    public void Shipments_alone_make_a_native_file_and_their_ends_take_the_id()
    {
        var problem = Read("""
            { "vehicles": [{ "id": "van", "depot": null, "capabilities": ["Cold"], "firstStops": ["s"] }],
              "shipments": [{ "id": "s", "load": 3, "priority": 7, "requires": ["cold"], "vehicle": "van",
                              "pickup": { "x": 1, "y": 1 }, "delivery": { "x": 2, "y": 2 } }] }
            """);

        Assert.Equal(SourceFormat.Native, problem.Format);
        Assert.Equal(
            [("s", 7, "Cold", "van"), ("s", 7, "Cold", "van")],
            problem.Stops().Select(stop => (stop.Id, stop.Priority, stop.Requires[0], stop.Vehicle)));
        Assert.Equal([0], InstanceBuilder.Build(problem).Types[0].FirstStops);
    }

    [Fact]
    public void Reloads_may_be_a_list_with_several_places_each()
    {
        var reloads = Read(Day.With("{ \"at\": \"depot\", \"duration\": \"PT10M\" }", """
            [{ "at": ["depot", { "x": 5, "y": 5 }], "max": 2, "restores": ["range", "load"] },
             { "at": { "x": 6, "y": 6 }, "restores": "range" }, {}]
            """)).Vehicles[0].Reloads;

        Assert.Equal([[Place.At(0, 0), Place.At(5, 5)], [Place.At(6, 6)], []], reloads.Select(reload => reload.At));
        Assert.Equal([Restores.Load | Restores.Range, Restores.Range, Restores.Load], reloads.Select(reload => reload.Restores));
        Assert.Equal([2, null, null], reloads.Select(reload => reload.Max));
    }

    [Theory]
    [InlineData("\"09:00\"", "\"07:00\"", "targets[0].windows[0] (id \"a\"): Ends at 07:00, before it starts at 08:30.")]
    [InlineData("\"09:00\"", "\"09:60\"", "targets[0].windows[0] (id \"a\"): Must be a number, a clock time")]
    [InlineData("\"09:00\"", "\"2026-02-30T09:00\"", "targets[0].windows[0] (id \"a\"): Must be a number, a clock time")]
    [InlineData(", \"09:00\"", "", "targets[0].windows[0] (id \"a\"): Must be two times")]
    [InlineData("\"17:00\"", "\"07:00\"", "vehicles[0].shift (id \"van\"): Ends at 07:00")]
    [InlineData("\"17:00\"", "\"12:20\"",
        "vehicles[0].breaks[0] (id \"van\"): The break \"lunch\" does not fit into the shift, from 08:00 to 12:20.")]
    [InlineData("1800 }", "1800 }, { \"windows\": [\"10:00\", \"11:00\"] }",
        "vehicles[0].breaks[1] (id \"van\"): The break \"break 2\" does not fit after those before it.")]
    [InlineData("1800 }", "1800 }, { \"id\": \"lunch\" }", "vehicles[0].breaks[1].id (id \"van\"): An id of")]
    [InlineData("1800", "\"soon\"", "vehicles[0].breaks[0].duration (id \"van\"): Must be a number, or a duration")]
    [InlineData("\"at\": \"depot\"", "\"at\": \"north\"", "vehicles[0].reloads.at (id \"van\"): There is no reload place \"north\".")]
    [InlineData("\"at\": \"depot\"", "\"at\": { \"x\": 1 }", "vehicles[0].reloads[0].at[0].y (id \"van\"): Is missing")]
    [InlineData("\"at\": \"depot\"", "\"max\": -1", "vehicles[0].reloads[0].max (id \"van\"): Must not be negative")]
    [InlineData("\"pickup\": { \"x\": 1, \"y\": 1 },", "", "shipments[0].pickup (id \"s\"): Is missing: a shipment needs both")]
    [InlineData("\"id\": \"d\",", "\"id\": \"d\", \"prize\": 1,", "shipments[0].delivery.prize (id \"d\"): An end of a shipment")]
    [InlineData("\"id\": \"d\",", "\"id\": \"d\", \"demand\": 1,", "shipments[0].delivery.demand (id \"d\"): An end of a shipment")]
    [InlineData("\"id\": \"a\",", "\"id\": \"a\", \"priority\": 101,", "targets[0].priority (id \"a\"): Must be at most 100")]
    [InlineData("\"id\": \"a\",", "\"id\": \"a\", \"vehicle\": \"bike#3\",", "targets[0].vehicle (id \"a\"): No vehicle has the id")]
    [InlineData("\"count\": 2", "\"count\": 2, \"firstStops\": [\"a\"]", "vehicles[1].firstStops (id \"bike\"): A vehicle with a count")]
    [InlineData("\"count\": 2", "\"firstStops\": [\"b\"]", "vehicles[1].firstStops[0] (id \"bike\"): \"b\" is not the id of")]
    [InlineData("\"count\": 2", "\"firstStops\": [\"a\", \"a\"]", "vehicles[1].firstStops[1] (id \"bike\"): \"a\" is listed twice")]
    [InlineData("\"count\": 2", "\"firstStops\": [\"d\", \"s\"]", "vehicles[1].firstStops[0] (id \"bike\"): \"d\" needs its pickup")]
    [InlineData("\"targets\"", "\"units\": { \"time\": \"ms\" }, \"targets\"", "units.time: \"ms\" is not known.")]
    public void A_mistake_is_named_with_its_place(string old, string mistake, string error) => AssertRefused(error, Day.With(old, mistake));

    [Fact]
    public void A_time_of_day_needs_a_date_among_several_days() => Assert.Contains(
        "vehicles[0].shift (id \"van\"): \"08:00\" needs a date: the file's other times fall on several days.",
        Errors(Day.With("\"08:30\", \"09:00\"", "\"2026-03-02T08:30\", \"2026-03-03T09:00\"")));

    [Fact]
    public void Problems_built_in_code_are_held_to_the_same_rules()
    {
        var day = Read(Day);
        var (van, shipment) = (day.Vehicles[0], day.Shipments[0]);
        static string Where(Problem problem) =>
            Assert.Single(Assert.Throws<InvalidProblemException>(() => InstanceBuilder.Build(problem)).Errors).Where;

        Assert.Equal("shipments[0].delivery (id \"s\")", Where(day with { Shipments = [shipment with { Delivery = null! }] }));
        Assert.Equal("vehicles[0].reloads[0].at (id \"van\")", Where(day with { Vehicles = [van with { Depot = null }] }));
        Assert.Equal("vehicles[0].shift (id \"van\")", Where(day with { Vehicles = [van with { Shift = new(0, double.NaN) }] }));
        Assert.Equal("targets", Where(day with { Shipments = [.. Enumerable.Repeat(shipment, 50_001)] }));
        Assert.Equal(
            "shipments[1].delivery.id (id \"d\")",
            Where(day with { Shipments = [shipment, shipment with { Id = "t", Pickup = shipment.Pickup with { Id = "a" } }] }));
    }
}
