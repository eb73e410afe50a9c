using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Hvrp.Tests.Reports;

public sealed class GeographicExportTests
{
    private static readonly XNamespace Gpx = "http://www.topografix.com/GPX/1/1";

    [Fact]
    public void GeoJson_has_the_route_its_stops_and_what_was_left_out_with_longitude_first()
    {
        var problem = Outcome.Tour(Place.AtLatLon(48, 2), Place.AtLatLon(48.1, 2.1), Place.AtLatLon(48.2, 2.2));
        var outcome = Outcome.Of(
            problem with
            {
                Vehicles = [problem.Vehicles[0] with { MaxStops = 1 }],
                Targets = [problem.Targets[0] with { Data = Outcome.Json("""{"owner":"x"}""") }, problem.Targets[1]],
            },
            [0]);
        var features = Features(outcome);

        Assert.Equal(["route", "start", "stop", "end", "unassigned"],
            features.Select(feature => (string)feature!["properties"]!["type"]!));
        Assert.Equal("""{"type":"LineString","coordinates":[[2,48],[2.1,48.1],[2,48]]}""", features[0]!["geometry"]!.ToJsonString());
        Assert.Equal("""[{"name":"maxStops","used":1,"limit":1}]""", features[0]!["properties"]!["limits"]!.ToJsonString());
        Assert.Equal("x", (string)features[2]!["properties"]!["data"]!["owner"]!);
    }

    [Fact]
    public void A_route_is_cut_where_it_crosses_the_180th_meridian() => Assert.Equal(
        """{"type":"MultiLineString","coordinates":[[[179.75,-17],[180,-16.75]],"""
            + "[[-180,-16.75],[-179.75,-16.5],[-180,-16.75]],[[180,-16.75],[179.75,-17]]]}",
        Line(Outcome.Tour(Place.AtLatLon(-17, 179.75), Place.AtLatLon(-16.5, -179.75))).ToJsonString());

    [Fact]
    public void A_route_that_only_touches_the_meridian_stays_in_one_piece() =>
        Assert.Equal("LineString", (string)Line(Outcome.Tour(Place.AtLatLon(0, 179.5), Place.AtLatLon(0, -180)))["type"]!);

    [Fact]
    public void A_route_without_length_is_a_point() =>
        Assert.Equal("Point", (string)Line(Outcome.Tour(Place.AtLatLon(1, 2), Place.AtLatLon(1, 2)))["type"]!);

    [Fact]
    public void A_long_leg_follows_the_great_circle()
    {
        // Between two places at 45° north and a quarter turn apart, it peaks where the tangent of the latitude is √2.
        var points = Line(Outcome.Tour(Place.AtLatLon(45, 0), Place.AtLatLon(45, 90)))["coordinates"].Deserialize<double[][]>()!;
        Assert.Equal(double.RadiansToDegrees(Math.Atan(Math.Sqrt(2))), points.Max(point => point[1]), 0.001);
    }

    [Theory]
    [InlineData(TravelModel.Dubins)]
    [InlineData(TravelModel.ReedsShepp)]
    public void A_curved_route_is_drawn_as_long_as_it_is_driven(TravelModel model)
    {
        const double MetresPerDegree = 111_195;
        var problem = Outcome.Tour(Place.AtLatLon(0, 0) with { Heading = 270 }, Place.AtLatLon(0, 0.002) with { Heading = 0 });
        problem = problem with { Vehicles = [problem.Vehicles[0] with { Travel = new() { Model = model, TurnRadius = 100 } }] };
        var points = Line(problem)["coordinates"].Deserialize<double[][]>()!;
        double drawn = MetresPerDegree * points.Zip(points.Skip(1), (a, b) => double.Hypot(a[0] - b[0], a[1] - b[1])).Sum();
        Assert.InRange(drawn / Outcome.InOrder(problem).Solution.Result.Routes[0].Distance!.Value, 0.99, 1.001);
    }

    [Fact]
    public void Tsplib_degrees_and_minutes_become_decimal_degrees()
    {
        var problem = Outcome.Tour(Place.At(16.30, -96.15), Place.At(16.45, -96.15));
        problem = problem with { Vehicles = [problem.Vehicles[0] with { Travel = new() { Rule = DistanceRule.Geo } }] };
        Assert.Equal("[[-96.25,16.5],[-96.25,16.75],[-96.25,16.5]]", Line(problem)["coordinates"]!.ToJsonString());
    }

    [Fact]
    public void Gpx_has_a_route_for_each_used_vehicle_within_the_schemas_ranges()
    {
        var problem = Outcome.Tour(Place.AtLatLon(0.00001, 180), Place.AtLatLon(0, 179.9), Place.AtLatLon(0, 179.8));
        problem = problem with
        {
            Vehicles = [problem.Vehicles[0] with { Count = 3, MaxStops = 4 }],
            Targets = [problem.Targets[0] with { Id = "</rte>\u001b&" }, problem.Targets[1]],
        };
        var routes = XDocument.Parse(Outcome.Of(problem, [0], [1]).Text("routes.gpx")).Root!.Elements(Gpx + "rte").ToList();
        var points = routes[0].Elements(Gpx + "rtept").ToList();

        Assert.Equal(["1#1", "1#2"], routes.Select(route => route.Element(Gpx + "name")!.Value));
        Assert.EndsWith("maxStops 1 of 4", routes[0].Element(Gpx + "desc")!.Value);
        Assert.Equal(["start", "</rte>␛&", "end"], points.Select(point => point.Element(Gpx + "name")!.Value));
        Assert.Equal(["0.00001", "-180"], points[0].Attributes().Select(attribute => attribute.Value));
    }

    [Fact]
    public void Both_exports_have_times_and_reloads_and_keep_breaks_off_the_line()
    {
        var problem = Outcome.Tour(Place.AtLatLon(0, 0), Place.AtLatLon(0, 0), Place.AtLatLon(0, 0));
        var van = problem.Vehicles[0] with
        {
            Shift = new(8 * 3600, 12 * 3600),
            Breaks = [new() { Id = "tea", Windows = [new(8 * 3600, 8 * 3600)], Duration = 600 }],
            Reloads = [new() { Duration = 300 }],
        };
        var units = new Units { SecondsPerTime = 1, HasClock = true, Origin = new(2026, 3, 2, 0, 0, 0, TimeSpan.FromHours(1)) };
        var targets = problem.Targets.Select(target => target with { Service = 60 });
        var outcome = Outcome.Of(problem with { Vehicles = [van], Targets = [.. targets], Units = units }, [0, 2, 1]);

        var properties = Features(outcome).Select(feature => feature!["properties"]!).ToList();
        Assert.Equal(["route", "start", "stop", "reload", "stop", "end"], properties.Select(fields => (string)fields["type"]!));
        Assert.Equal("2026-03-02 08:10", (string)properties[0]["breaks"]![0]!["end"]!);
        Assert.Equal("2026-03-02 08:11 load", $"{properties[3]["start"]} {properties[3]["restores"]}");

        var points = XDocument.Parse(outcome.Text("routes.gpx")).Descendants(Gpx + "rtept").ToList();
        Assert.Equal(5, points.Count);
        Assert.Equal(
            ["2026-03-02T07:11:00Z", "reload", "2026-03-02 08:11 to 2026-03-02 08:16; restores load", "reload"],
            points[2].Elements().Select(element => element.Value));
    }

    private static JsonArray Features(Outcome outcome) => outcome.Parse("routes.geojson")["features"]!.AsArray();

    private static JsonNode Line(Problem problem) => Features(Outcome.InOrder(problem))[0]!["geometry"]!;
}
