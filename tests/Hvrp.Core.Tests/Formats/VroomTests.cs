using System.Text.Json;
using Hvrp.Evaluation;
using static Hvrp.Tests.Formats.Inputs;

namespace Hvrp.Tests.Formats;

public class VroomTests
{
    private const string Small = """
        { "vehicles": [{ "id": 1, "start_index": 0 }], "jobs": [{ "id": 5, "location_index": 1 }],
          "matrices": { "car": { "durations": [[0, 600], [700, 0]], "distances": [[0, 5000], [6000, 0]] } } }
        """;

    [Theory]
    [InlineData("\"start_index\": 0", 600)]
    [InlineData("\"end_index\": 0", 700)]
    [InlineData("\"start_index\": 0, \"end_index\": 0", 1300)]
    [InlineData("\"start_index\": 1, \"end_index\": 0", 700)]
    [InlineData("\"start_index\": 0, \"speed_factor\": 2", 300)]
    [InlineData("\"start_index\": 0, \"speed_factor\": 2, \"costs\": { \"fixed\": 7, \"per_hour\": 36, \"per_km\": 4 }", 7 + 3 + 20)]
    public void A_route_costs_what_it_does_in_VROOM(string vehicle, double cost) =>
        Assert.Equal(cost, OnlyRoute(Small.With("\"start_index\": 0", vehicle)).Cost, 9);

    [Fact]
    public void A_matrix_of_costs_replaces_the_rates_and_leaves_the_times()
    {
        var route = OnlyRoute(Small.With("\"distances\"", "\"costs\""));

        Assert.Equal((5000, 600), (route.Cost, route.TravelTime));
    }

    [Fact]
    public void The_old_matrix_holds_durations_and_jobs_may_share_a_row()
    {
        var instance = Build("""
            { "vehicles": [{ "id": 1, "start_index": 0 }], "matrix": [[0, 9], [8, 0]],
              "jobs": [{ "id": 1, "location_index": 1 }, { "id": 2, "location_index": 1 }] }
            """);

        Assert.Equal(9, RouteUse.Of(instance, instance.Types[0], new([0, 1])).TravelTime);
    }

    [Fact]
    public void Limits_loads_and_labels_are_read()
    {
        var problem = Read(Small
            .With("\"id\": 1,", """ "id": 1, "capacity": [1, 2], "max_tasks": 3, "max_travel_time": 4, "max_distance": 5, "skills": [9],""")
            .With("\"id\": 5,", """ "id": 5, "delivery": [6, 7], "pickup": [8, 9], "service": 10,""")
            .With("\"id\": 5,", """ "id": 5, "skills": [9.0], "description": "mill",""")
            .With("\"jobs\"", "\"meta\": { \"BKS\": 1 }, \"shipments\": [], \"jobs\""));

        var (vehicle, job) = (problem.Vehicles[0], problem.Targets[0]);
        Assert.Equal([1, 2, 6, 7, 8, 9, 10], [.. vehicle.Capacity, .. job.Demand, .. job.Pickup, job.Service]);
        Assert.Equal((3, 4, 5), (vehicle.MaxStops, vehicle.MaxTravelTime, vehicle.MaxDistance));
        Assert.Equal(["9", "9"], [.. vehicle.Capabilities, .. job.Requires]);
        Assert.Equal("""[{"description":"mill"},{"BKS":1}]""", JsonSerializer.Serialize(new[] { job.Data, problem.Data }));
    }

    [Fact]
    public void Without_a_matrix_travel_is_on_great_circles_at_a_stated_speed()
    {
        const string File = """{ "vehicles": [{ "id": 1, "start": [179.5, 0] }], "jobs": [{ "id": 1, "location": [-179.5, 0] }] }""";

        var route = OnlyRoute(File);

        Assert.Equal(111_195, route.Distance!.Value, tolerance: 1);
        Assert.Equal(111.195 / 50 * 3600, route.Cost, tolerance: 0.1);
        AssertWarned("50 km/h", Read(File));
    }

    [Theory]
    [InlineData("\"id\": 1,", "\"steps\": [{ \"type\": \"job\" }]", "vehicles[0].steps[0].id (id \"1\"): Is missing")]
    [InlineData("\"id\": 1,", "\"profile\": \"cart\"",
        "vehicles[0].profile (id \"1\"): The profile \"cart\" has no matrices. Did you mean \"car\"")]
    [InlineData("\"id\": 1,", "\"costs\": { \"per_km\": -5 }", "vehicles[0].costs.per_km (id \"1\"): Must not be negative, but is -5.")]
    [InlineData("\"id\": 1,", "\"max_task\": 5", "vehicles[0].max_task (id \"1\"): Unknown field. Did you mean \"max_tasks\"")]
    [InlineData("\"id\": 5,", "\"delivery\": [-1]", "jobs[0].delivery (id \"5\"): Must not be negative")]
    [InlineData("\"id\": 5,", "\"time_windows\": [[9, 0]]", "jobs[0].time_windows[0] (id \"5\"): Ends at 00:00:00, before it starts")]
    [InlineData("\"id\": 5,", "\"setup_per_type\": { \"a\": -3 }", "jobs[0].setup_per_type.a (id \"5\"): Must not be negative")]
    [InlineData("\"id\": 1,", "\"breaks\": [{ \"id\": 2, \"service\": -1 }]", "vehicles[0].breaks[0].service (id \"1\"): Must not be")]
    [InlineData("1 }],", "\"shipments\": [{ \"pickup\": { \"id\": 1, \"location_index\": 0 } }]", "shipments[0].delivery: Is missing")]
    public void What_cannot_be_honoured_is_refused_by_name(string after, string field, string error) =>
        AssertRefused(error, Small.With(after, $"{after} {field},"));

    [Theory]
    [InlineData("\"id\": 1,", "\"startDescription\": \"yard\"", "The field startDescription is not one of VROOM's")]
    [InlineData("\"id\": 5,", "\"customer\": { \"no\": 7 }", "The field customer is not one of VROOM's")]
    [InlineData("1 }],", "\"api_key\": \"k\"", "The field api_key is not one of VROOM's")]
    [InlineData("1 }],", "\"matrix\": [[0, 1], [1, 0]]", "matrix is ignored")]
    [InlineData("\"id\": 5,", "\"amount\": [4], \"pickup\": [1]", "amount is the old name")]
    public void What_VROOM_ignores_gets_a_warning(string after, string field, string warning)
    {
        string file = Small.With(after, $"{after} {field},");

        AssertWarned(warning, Read(file));
        Assert.Empty(Read(file).Targets[0].Demand);
        Assert.Equal(600, OnlyRoute(file).Cost);
    }

    [Fact]
    public void Breaks_in_any_order_an_altitude_and_an_empty_profile_are_read_as_by_VROOM()
    {
        var vehicle = Read(Small.With("\"id\": 1,", """
            "id": 1, "profile": "", "start": [2, 48, 35],
            "breaks": [{ "id": 2, "time_windows": [[900, 950]] }, { "id": 3, "time_windows": [[100, 150]] }],
            """)).Vehicles[0];

        Assert.Equal((2, 48), (vehicle.Depot!.Lon, vehicle.Depot.Lat));
        Assert.Equal(["3", "2"], vehicle.Breaks.Select(rest => rest.Id));
        Assert.NotNull(vehicle.Travel.Durations);
    }

    [Fact]
    public void One_id_for_two_shifts_comes_back_as_that_id()
    {
        var problem = Read(Small.With("[{ \"id\": 1,", "[{ \"id\": 1, \"start_index\": 1 }, { \"id\": 1,"));

        Assert.Equal(1, (int)Reports.Outcome.Of(problem, [], [0]).Parse("vroom.json")["routes"]![0]!["vehicle"]!);
    }

    [Fact]
    public void Times_by_type_and_breaks_are_charged_as_task_time()
    {
        var route = OnlyRoute(Small
            .With("\"id\": 1,", """ "id": 1, "type": "slow", "costs": { "per_task_hour": 7200 }, "breaks": [{ "id": 2, "service": 5 }],""")
            .With("\"id\": 5,", """ "id": 5, "service": 1, "setup": 20, "service_per_type": { "slow": 100 },"""));

        Assert.Equal(600 + (2 * (20 + 100 + 5)), route.Cost);
    }

    [Theory]
    [InlineData(25_200, "07:00")]
    [InlineData(1_790_000_000, "2026-09-21 14:13")]
    public void Large_times_are_Unix_timestamps(double start, string shown) =>
        Assert.Equal(shown, Read(Small.With("\"id\": 1,", $"\"id\": 1, \"time_window\": [{start}, 4294967295],")).Units.Time(start));

    [Theory]
    [InlineData(1300, 0)]
    [InlineData(1299, 1)]
    public async Task The_limit_on_travel_time_leaves_service_out(int limit, int unassigned)
    {
        var result = await Solve(Small
            .With("\"id\": 1,", $"\"id\": 1, \"end_index\": 0, \"max_travel_time\": {limit},")
            .With("\"id\": 5,", "\"id\": 5, \"service\": 99,"));

        Assert.Equal(unassigned, result.Unassigned.Count);
    }

    [Fact]
    public void Windows_need_durations() => AssertRefused(
        "vehicles[0].profile (id \"1\"): The stops have time windows, but the vehicle has no matrix of durations",
        """
        { "vehicles": [{ "id": 1, "start_index": 0 }], "jobs": [{ "id": 5, "location_index": 0, "time_windows": [[0, 9]] }],
          "matrices": { "car": { "costs": [[0]] } } }
        """);

    [Fact]
    public void A_limit_needs_its_matrix() => AssertRefused(
        "vehicles[0].max_distance (id \"1\"): Cannot be measured",
        Small.With("\"distances\"", "\"costs\"").With("\"id\": 1,", "\"id\": 1, \"max_distance\": 9,"));

    [Fact]
    public void A_missing_position_is_asked_for_in_VROOMs_words() => AssertRefused(
        "jobs[0].location (id \"1\"): Is missing: without matrices",
        """{ "vehicles": [{ "id": 1, "start": [1, 0] }], "jobs": [{ "id": 1, "location_index": 0 }] }""");

    private static RouteUse OnlyRoute(string file)
    {
        var instance = Build(file);
        return RouteUse.Of(instance, instance.Types[0], new([0]));
    }
}
