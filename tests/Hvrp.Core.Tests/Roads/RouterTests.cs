using Hvrp.Model;
using Hvrp.Roads;
using Hvrp.Tests.Support;
using Hvrp.Travel;
using static Hvrp.Tests.Formats.Inputs;

namespace Hvrp.Tests.Roads;

public sealed class RouterTests : IDisposable
{
    private const string Osrm = "", Valhalla = "valhalla+";

    private static readonly Patience Brisk = new(TimeSpan.FromMinutes(2), TimeSpan.FromMilliseconds(1));

    private readonly GridRouter server = new();

    public void Dispose() => server.Dispose();

    [Theory]
    [InlineData(Osrm, 130, null, 4)]
    [InlineData(Valhalla, 130, null, 9)]
    [InlineData(Osrm, 1, null, 1)]
    [InlineData(Osrm, 12, 40, 6)]
    [InlineData(Valhalla, 12, 40, 6)]
    public async Task Tiles_keep_the_servers_limit_and_fill_every_cell(string kind, int places, int? mostCells, int requests)
    {
        server.Limits = mostCells is { } cells ? (cells, 20) : null;
        var problem = Scattered(places);

        var tables = (await RouterFor(kind).MeasureAsync(problem)).Roads!;

        AssertTrueTo(tables, _ => true);
        Assert.Equal(requests, server.Tables);
    }

    [Theory]
    [InlineData(Osrm, "The stop \"lost\" is 4336.61 km from the nearest road")]
    [InlineData(Valhalla, "The stop \"lost\" is near no road")]
    public async Task An_island_gets_missing_arcs_and_a_stop_far_from_roads_a_warning(string kind, string warning)
    {
        var problem = Scattered(6);
        Target[] odd = [new() { Id = "island", Place = Place.AtLatLon(0, 2) }, new() { Id = "lost", Place = Place.AtLatLon(40, 0) }];

        var measured = await RouterFor(kind).MeasureAsync(problem with { Targets = [.. problem.Targets, .. odd] });

        AssertTrueTo(measured.Roads!, place => kind == Osrm || place.Lat < 40);
        Assert.StartsWith(warning, Assert.Single(measured.Warnings), StringComparison.Ordinal);
        var left = (await Solver.SolveAsync(measured, new() { Iterations = 20_000 })).Result.Unassigned;
        Assert.Equal(kind == Osrm ? ["island"] : ["island", "lost"], left.Select(entry => entry.Target));
    }

    [Theory]
    [InlineData("", "", 650)]
    [InlineData("\"units\": { \"time\": \"min\" },", "", 650.0 / 60)]
    [InlineData("\"units\": { \"distance\": \"km\", \"time\": \"h\" },", "\"speed\": 13,", 0.5)]
    public async Task Times_are_the_routers_in_the_files_unit_unless_a_speed_is_given(string units, string speed, double duration)
    {
        var problem = Read(GridRouter.TwoShops.With("\"targets\"", $"{units} \"targets\"").With("\"depot\"", $"{speed} \"depot\""));

        var route = (await Solver.SolveAsync(await RouterFor(Osrm).MeasureAsync(problem))).Result.Routes[0];

        Assert.Equal(("a b", 6500), (string.Join(' ', route.Stops), route.Distance));
        Assert.Equal(duration, route.Duration!.Value, 9);
    }

    [Fact]
    public async Task Each_profile_has_its_own_server_and_other_vehicles_keep_their_model()
    {
        using var bikes = new GridRouter();
        var problem = Read(GridRouter.TwoShops);
        var van = problem.Vehicles[0];
        var bike = van with { Id = "bike", Travel = van.Travel with { Profile = "Bike" } };
        problem = problem with { Vehicles = [van, bike, van with { Id = "drone", Travel = new() }] };

        var refusal = await Assert.ThrowsAsync<InvalidProblemException>(() => RouterFor(Osrm).MeasureAsync(problem));
        var instance = InstanceBuilder.Build(await new Router($"{server.Url}; bike=valhalla+{bikes.Url}").MeasureAsync(problem));

        Assert.Equal("profile \"bike\": No router is named for this profile. There is one for \"car\".", refusal.Message);
        Assert.Equal([200, 400, 1572], instance.Types.Select(type => Math.Round(type.TravelTime!.Value.Between(0, 1))));
        Assert.Equal((1, 1), (server.Tables, bikes.Tables));
    }

    [Fact]
    public async Task A_spreadsheets_vans_take_the_routers_times_and_its_drones_keep_flying()
    {
        const string Sheet = """
            Type,Name,Latitude,Longitude,Service (min),Travel profile
            Van,red,0,0,,
            Van,cargo,0,0,,bike
            Drone,scout,0,0,,
            Stop,shop,0.01,0.01,5,
            """;

        var measured = await RouterFor(Valhalla).MeasureAsync(Read(Sheet));
        var vans = await RouterFor(Valhalla).MeasureAsync(Read(Sheet.With("Drone,scout,0,0,,\n", "")));

        var instance = InstanceBuilder.Build(measured);
        Assert.Equal([2000, 2000, 1573], instance.Types.Select(type => Math.Round(type.Distance!.Value.Between(type.Start, 0))));
        Assert.Equal([200, 400], instance.Types.Take(2).Select(type => type.TravelTime!.Value.Between(type.Start, 0)));
        AssertWarned("km/h", measured);
        Assert.StartsWith("These vehicles drive on roads, as cars: \"red\".", Assert.Single(vans.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Roads_need_a_router_and_tables_hold_only_for_their_places()
    {
        var problem = Read(GridRouter.TwoShops);
        var moved = await RouterFor(Osrm).MeasureAsync(problem) with { Targets = [new() { Id = "c", Place = Place.AtLatLon(0.5, 0) }] };

        Assert.Contains("no router is named", Assert.Throws<InvalidProblemException>(() => InstanceBuilder.Build(problem)).Message);
        Assert.Contains("measured for other places", Assert.Throws<InvalidProblemException>(() => InstanceBuilder.Build(moved)).Message);
    }

    [Theory]
    [InlineData(429)]
    [InlineData(503)]
    public async Task A_busy_server_is_asked_again(int status)
    {
        server.Intercept = _ => server.Requests.Count <= Patience.Retries ? (status, "<html>") : null;

        AssertTrueTo((await RouterFor(Osrm).MeasureAsync(Scattered(3))).Roads!, _ => true);
    }

    [Theory]
    [InlineData(503, "", 4, "The OSRM router answered with status 503.")]
    [InlineData(302, "", 1, "The OSRM router answered with status 302, a redirect, which is not followed.")]
    [InlineData(403, """{ "message": "Bad key s3cret" }""", 1, "The OSRM router answered with status 403: Bad key ***.")]
    [InlineData(200, "<html>", 1, "The OSRM router gave an answer that cannot be read.")]
    [InlineData(200, """{ "durations": [[0]], "distances": [[0]], "sources": [] }""", 1, "The OSRM router gave an answer that cannot")]
    public async Task A_refusal_fails_with_its_cause_and_without_the_key(int status, string body, int requests, string message)
    {
        server.Intercept = context =>
        {
            context.Response.RedirectLocation = $"{server.Url}/elsewhere";
            return (status, body);
        };

        var router = new Router($"{server.Url}/v/?key=s3cret", Brisk);

        var fault = await Assert.ThrowsAsync<RouterException>(() => router.MeasureAsync(Scattered(3)));

        Assert.StartsWith(message, fault.Message, StringComparison.Ordinal);
        Assert.Equal(requests, server.Requests.Count);
        Assert.All(server.Requests, request => Assert.Matches("^/v/table/v1/driving/.*&key=s3cret$", request));
    }

    [Fact]
    public async Task A_silent_server_times_out()
    {
        server.Intercept = _ => (0, "");
        var hasty = new Router(server.Url, Brisk with { Timeout = TimeSpan.FromSeconds(0.05) });

        var fault = await Assert.ThrowsAsync<RouterException>(() => hasty.MeasureAsync(Scattered(3)));

        Assert.Equal("The OSRM router did not answer within 0.05 seconds.", fault.Message);
    }

    [Theory]
    [InlineData(Osrm)]
    [InlineData(Valhalla)]
    public async Task Streets_come_for_every_leg_of_a_route_longer_than_the_servers_limit(string kind)
    {
        server.Limits = (10_000, 4);
        var instance = InstanceBuilder.Build(await RouterFor(kind).MeasureAsync(Scattered(24)), new() { Method = Method.Paper });
        var solution = await Solver.SolveAsync(instance, 0, null, default);

        var streets = (await RouterFor(kind).TraceAsync(instance, solution)).Streets!;

        Assert.Equal(24, streets.Count);
        Assert.All(streets, leg => Assert.Equal([leg.Key.From, new(leg.Key.To.Lon, leg.Key.From.Lat), leg.Key.To], leg.Value));
    }

    [Theory]
    [InlineData(Osrm)]
    [InlineData(Valhalla)]
    [InlineData("driving-car=" + Valhalla)]
    public async Task A_VROOM_profile_without_matrices_goes_to_the_router_also_by_the_name_of_openrouteservice(string kind)
    {
        var problem = Read("""
            { "vehicles": [{ "id": 1, "profile": "driving-car", "start": [0, 0], "start_index": 0 },
                { "id": 2, "profile": "bike", "start": [0, 0], "start_index": 0 }],
              "jobs": [{ "id": 7, "location": [0.01, 0.02], "location_index": 1 }],
              "matrices": { "bike": { "durations": [[0, 999], [999, 0]] } } }
            """);

        Assert.Equal(300, (await Solver.SolveAsync(await RouterFor(kind).MeasureAsync(problem))).Result.Cost);
    }

    [Fact]
    public async Task A_pair_beyond_Valhallas_range_is_named()
    {
        server.Limits = (2500, 20);
        server.LongestLeg = 50_000;
        var problem = Scattered(6);
        problem = problem with { Targets = [.. problem.Targets, new() { Id = "far", Place = Place.AtLatLon(0.9, 0.9) }] };

        var refusal = await Assert.ThrowsAsync<InvalidProblemException>(() => RouterFor(Valhalla).MeasureAsync(problem));

        Assert.Contains("the depot of \"van\"", refusal.Errors[0].Message);
        Assert.Contains("the stop \"far\"", refusal.Errors[0].Message);
    }

    [Fact]
    public async Task A_stop_off_the_map_costs_a_request_for_each_place_and_not_for_each_pair()
    {
        (server.OffMapCode, server.LongestLeg) = (170, 400_000);
        var problem = Scattered(40);
        Target[] lost = [new() { Id = "near", Place = Place.AtLatLon(1.5, 0) }, new() { Id = "far", Place = Place.AtLatLon(40, 0) }];

        var measured = await RouterFor(Valhalla).MeasureAsync(problem with { Targets = [.. problem.Targets, .. lost] });

        AssertTrueTo(measured.Roads!, place => place.Lat < 1);
        Assert.Equal(2 + 42, server.Tables);
    }

    [Fact]
    public async Task Streets_that_never_come_are_not_waited_for_through_every_retry()
    {
        var instance = InstanceBuilder.Build(await RouterFor(Osrm).MeasureAsync(Read(GridRouter.TwoShops)));
        var solution = await Solver.SolveAsync(instance, 0, null, default);
        server.Intercept = _ => (0, "");

        var traced = await new Router(server.Url, new Patience(TimeSpan.FromSeconds(2), TimeSpan.FromSeconds(9)))
            .TraceAsync(instance, solution);

        Assert.EndsWith("did not give their streets in time.", traced.Result.Warnings[^1]);
    }

    [Fact]
    public async Task A_callers_own_client_sends_the_requests()
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Add("X-Team", "north");
        server.Intercept = context => context.Request.Headers["X-Team"] == "north" ? null : (403, "");

        Assert.NotNull((await new Router(server.Url, client).MeasureAsync(Read(GridRouter.TwoShops))).Roads);
    }

    [Theory]
    [InlineData("", "Name at least one address")]
    [InlineData("http://a.invalid;http://b.invalid", "Name at least one address, and at most one for each profile.")]
    [InlineData("http://a.invalid bike=ftp://s3cret@b.invalid", "Entry 2 is not like")]
    public void A_bad_setting_is_refused_without_being_repeated(string setting, string message)
    {
        var fault = Assert.Throws<FormatException>(() => new Router(setting));

        Assert.StartsWith(message, fault.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("invalid", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Polylines_follow_the_example_in_their_definition()
    {
        const string Encoded = "_p~iF~ps|U_ulLnnqC_mqNvxq`@";
        LonLat[] points = [new(-120.2, 38.5), new(-120.95, 40.7), new(-126.453, 43.252)];

        Assert.Equal(Encoded, Polyline.Encode(points, decimals: 5));
        Assert.Equal(points, Polyline.Decode(Encoded, decimals: 5));
        Assert.Throws<FormatException>(() => Polyline.Decode(Encoded[..^1], decimals: 5));
    }

    // No two share a latitude or a longitude, and all legs are whole seconds.
    private static Problem Scattered(int places) => new()
    {
        Vehicles = [new() { Id = "van", Depot = Place.AtLatLon(0, 0), Travel = new() { Model = TravelModel.Road } }],
        Targets = [.. Enumerable.Range(1, places - 1)
            .Select(k => new Target { Id = $"{k}", Place = Place.AtLatLon(k * 37 % 211 / 1e3, k / 1e3) })],
    };

    private static void AssertTrueTo(RoadTables tables, Func<LonLat, bool> isOnMap)
    {
        int?[][] Expected(Func<(double Metres, double Seconds), double> part) => Array.ConvertAll(tables.Places, from =>
            Array.ConvertAll(tables.Places, to => from == to ? 0
                : isOnMap(from) && isOnMap(to) && GridRouter.Leg(from, to) is { } leg ? (int?)Math.Round(part(leg)) : null));

        Assert.Equal(Expected(leg => leg.Metres), tables.Profiles["car"].Distances);
        Assert.Equal(Expected(leg => leg.Seconds), tables.Profiles["car"].Durations);
    }

    private Router RouterFor(string kind) => new(kind + server.Url, Brisk);
}
