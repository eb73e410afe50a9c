using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hvrp.Travel;

namespace Hvrp.Tests.Support;

/// <summary>
/// A server on loopback with OSRM's and Valhalla's published APIs, errors and default limits. Its roads run along the axes, 100 km to
/// the degree, at 10 m/s; each leg westward has a detour of 500 m. They reach as far north as latitude 1.
/// East of longitude 1 is an island.
/// </summary>
internal sealed partial class GridRouter : IDisposable
{
    /// <summary>A van and two shops. The cheaper way round, a then b, is 6,500 m long and takes 650 s.</summary>
    public const string TwoShops = """
        { "vehicles": [{ "id": "van", "depot": { "lat": 0, "lon": 0 }, "travel": { "model": "road" } }],
          "targets": [{ "id": "a", "lat": 0.00001, "lon": 0.01 }, { "id": "b", "lat": 0.01, "lon": 0.02 }] }
        """;

    private readonly HttpListener listener;

    public GridRouter()
    {
        // HttpListener cannot pick a port, and another process may take the one that was just free.
        for (int tries = 1; ; tries++)
        {
            Url = UnusedUrl();
            listener = new() { Prefixes = { $"{Url}/" } };
            try
            {
                listener.Start();
                break;
            }
            catch (HttpListenerException) when (tries < 10)
            {
                listener.Close();
            }
        }

        _ = Task.Run(ServeAsync);
    }

    public string Url { get; }

    /// <summary>The path and query of each request so far.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    public int Tables => Requests.Count(request => !request.Contains("route", StringComparison.Ordinal));

    /// <summary>Replaces the default limits on the cells of a table and the places of a route.</summary>
    public (int Cells, int Places)? Limits { get; set; }

    /// <summary>In metres: Valhalla's <c>max_matrix_distance</c>.</summary>
    public double LongestLeg { get; set; } = double.PositiveInfinity;

    /// <summary>Valhalla's error for a place off its map, which is 170 from release 3.7.</summary>
    public int OffMapCode { get; set; } = 171;

    /// <summary>Answers in the router's place, unless it gives null. Status 0 never answers.</summary>
    public Func<HttpListenerContext, (int Status, string Body)?> Intercept { get; set; } = _ => null;

    public static (double Metres, double Seconds)? Leg(LonLat from, LonLat to)
    {
        double metres = (100_000 * (Math.Abs(to.Lon - from.Lon) + Math.Abs(Snap(to).Lat - Snap(from).Lat))) + (to.Lon < from.Lon ? 500 : 0);
        return from.Lon > 1 == to.Lon > 1 ? (metres, metres / 10) : null;
    }

    public void Dispose() => listener.Close();

    private static string UnusedUrl()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return $"http://{probe.LocalEndpoint}";
    }

    private static LonLat Snap(LonLat place) => place with { Lat = Math.Min(1, place.Lat) };

    private static string Street(params LonLat[] points) => Polyline.Encode(points.Select(Snap), decimals: 6);

    private static LonLat Corner(LonLat from, LonLat to) => new(to.Lon, from.Lat);

    private static (int, object) OsrmError(string code, string message) => (400, new { code, message });

    private static (int, object) ValhallaError(int code, string error) => (400, new { error_code = code, error, status_code = 400 });

    [GeneratedRegex(@"/(?<service>table|route)/v1/\w+/((?<lon>-?[0-9.]+),(?<lat>-?[0-9.]+);?)+$")]
    private static partial Regex OsrmPath();

    private async Task ServeAsync()
    {
        while (listener.IsListening)
        {
            var context = await listener.GetContextAsync();
            _ = Task.Run(() => Answer(context));
        }
    }

    private void Answer(HttpListenerContext context)
    {
        Requests.Enqueue(context.Request.RawUrl!);
        if (Intercept(context) is not var (status, body))
        {
            (status, object value) = context.Request.HttpMethod == "GET" ? Osrm(context.Request) : Valhalla(context.Request);
            body = JsonSerializer.Serialize(value);
        }

        if (status != 0)
        {
            context.Response.StatusCode = status;
            context.Response.Close(System.Text.Encoding.UTF8.GetBytes(body), willBlock: true);
        }
    }

    private (int, object) Osrm(HttpListenerRequest request)
    {
        var (match, query) = (OsrmPath().Match(request.Url!.AbsolutePath), request.QueryString);
        double[] Numbers(string name) =>
            [.. match.Groups[name].Captures.Select(text => double.Parse(text.Value, CultureInfo.InvariantCulture))];
        LonLat[] places = [.. Numbers("lon").Zip(Numbers("lat"), (lon, lat) => new LonLat(lon, lat))];
        if (places.Length < 2)
        {
            return match.Success
                ? OsrmError("InvalidOptions", "Number of coordinates needs to be at least two.")
                : OsrmError("InvalidQuery", "Query string malformed");
        }

        if (match.Groups["service"].Value == "route")
        {
            // A route that may not turn round at a stop is not the one that the table measured.
            double detour = query["continue_straight"] == "false" ? 0 : 0.5;
            var legs = places.Zip(places.Skip(1), (from, to) => (from, corner: Corner(from, to) with { Lat = from.Lat + detour }, to))
                .Select(leg => new[] { Street(leg.from, leg.corner), Street(leg.corner, leg.to) })
                .Select(streets => new { steps = streets.Select(geometry => new { geometry }) });
            return places.Length > (Limits?.Places ?? 500)
                ? OsrmError("TooBig", "Number of entries is higher than current maximum")
                : (200, new { code = "Ok", routes = new[] { new { legs } } });
        }

        LonLat[] Side(string name) =>
            query[name]?.Split(';').Select(k => places[int.Parse(k, CultureInfo.InvariantCulture)]).ToArray() ?? places;
        var (sources, destinations) = (Side("sources"), Side("destinations"));
        bool tooBig = sources.Length * destinations.Length > (Limits?.Cells ?? 10_000);
        return tooBig ? OsrmError("TooBig", "Too many table coordinates") : (200, new
        {
            code = "Ok",
            durations = sources.Select(from => destinations.Select(to => Leg(from, to)?.Seconds)),
            distances = sources.Select(from => destinations.Select(to => Leg(from, to)?.Metres)),
            sources = sources.Select(place => new { distance = place.MetresTo(Snap(place)) }),
        });
    }

    private (int, object) Valhalla(HttpListenerRequest request)
    {
        var body = JsonNode.Parse(request.InputStream)!;
        LonLat[] List(string name) =>
            [.. body[name]?.AsArray().Select(place => new LonLat((double)place!["lon"]!, (double)place["lat"]!)) ?? []];
        var (sources, targets, route) = (List("sources"), List("targets"), List("locations"));
        LonLat[] all = [.. sources, .. targets, .. route];
        double slowness = (string?)body["costing"] switch { "auto" => 1, "bicycle" => 2, _ => 0 };
        return slowness == 0 ? ValhallaError(125, "No costing method found")
            : sources.Length * targets.Length > (Limits?.Cells ?? 2500) || route.Length > (Limits?.Places ?? 20)
                ? ValhallaError(150, "Exceeded max locations")
            : double.IsFinite(LongestLeg) && sources.Any(from => targets.Any(to => from.MetresTo(to) > LongestLeg))
                ? ValhallaError(154, "Path distance exceeds the max distance limit")
            : all.Any(place => place.Lat > 1.1) ? ValhallaError(OffMapCode, "No suitable edges near location")
            : all.Any(place => Leg(all[0], place) is null) ? ValhallaError(170, "Locations are in unconnected regions")
            : route.Length > 0
                ? (200, new { trip = new { legs = route.Zip(route.Skip(1), (a, b) => new { shape = Street(a, Corner(a, b), b) }) } })
            : (200, new
            {
                sources = sources.Select(Snap).Select(road => new { lat = road.Lat, lon = road.Lon }),
                sources_to_targets = sources.Select(from => targets.Select(to =>
                    new { time = Leg(from, to)?.Seconds * slowness, distance = Leg(from, to)?.Metres / 1000 })),
            });
    }
}
