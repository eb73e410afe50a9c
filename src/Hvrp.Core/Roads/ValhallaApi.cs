using System.Text.Json;
using System.Text.Json.Nodes;
using Hvrp.Travel;

namespace Hvrp.Roads;

/// <summary>Valhalla's matrix and route services. One server has all profiles, which it calls costing models.</summary>
internal sealed class ValhallaApi(RouterConnection connection, string costing) : IRouterApi
{
    private const double MetresPerKilometre = 1000;

    /// <summary>By profile.</summary>
    public static IReadOnlyDictionary<string, string> Costings { get; } = new Dictionary<string, string>
    {
        ["car"] = "auto",
        ["auto"] = "auto",
        ["truck"] = "truck",
        ["bike"] = "bicycle",
        ["bicycle"] = "bicycle",
        ["foot"] = "pedestrian",
        ["pedestrian"] = "pedestrian",
        ["bus"] = "bus",
        ["taxi"] = "taxi",
        ["motorcycle"] = "motorcycle",
        ["motor_scooter"] = "motor_scooter",
    };

    public int TileSide => 50;

    public int RoutePlaces => 20;

    public Task<Tile> TableAsync(LonLat[] sources, LonLat[] destinations, CancellationToken cancellation)
    {
        Tile Read(JsonElement answer)
        {
            var rows = answer.GetProperty("sources_to_targets");
            int?[][] Grid(string field, double scale) =>
                Tile.Grid(rows, sources.Length, destinations.Length, cell => Tile.Whole(cell.GetProperty(field), scale));

            // Older releases wrap the list in another, and give the places back as they were asked.
            var snapped = answer.GetProperty("sources");
            snapped = snapped[0].ValueKind == JsonValueKind.Array ? snapped[0] : snapped;
            var offsets = Tile.List(snapped, sources.Length, Position).Zip(sources, (road, place) => (int?)road?.MetresTo(place));
            return new(Grid("time", 1), Grid("distance", MetresPerKilometre), [.. offsets]);
        }

        JsonObject request = new() { ["sources"] = List(sources), ["targets"] = List(destinations), ["verbose"] = true };
        return AskAsync("sources_to_targets", request, Read, cancellation);
    }

    public Task<LonLat[][]> RouteAsync(LonLat[] places, CancellationToken cancellation)
    {
        static LonLat[] Leg(JsonElement leg) => [.. Polyline.Decode(leg.GetProperty("shape").GetString() ?? "", decimals: 6)];
        LonLat[][] Read(JsonElement answer) => Tile.List(answer.GetProperty("trip").GetProperty("legs"), places.Length - 1, Leg);
        return AskAsync("route", new() { ["locations"] = List(places), ["directions_type"] = "none" }, Read, cancellation);
    }

    private static JsonArray List(LonLat[] places) =>
        [.. places.Select(place => new JsonObject { ["lat"] = place.Lat, ["lon"] = place.Lon })];

    private static LonLat? Position(JsonElement place) =>
        place.ValueKind == JsonValueKind.Null ? null : new(place.GetProperty("lon").GetDouble(), place.GetProperty("lat").GetDouble());

    private static (Refusal, string?) Explain(JsonElement error)
    {
        var refusal = (error.TryGetProperty("error_code", out var code) ? code.GetInt32() : 0) switch
        {
            150 => Refusal.TooBig,
            154 => Refusal.TooFar,

            // From release 3.7, a place off the map also gives 170, "unconnected regions". Asking about each place tells which it is.
            170 or 171 => Refusal.OffMap,
            441 or 442 => Refusal.NoRoute,
            _ => Refusal.Other,
        };
        return (refusal, error.GetProperty("error").GetString());
    }

    private Task<T> AskAsync<T>(string action, JsonObject request, Func<JsonElement, T> read, CancellationToken cancellation)
    {
        (request["costing"], request["units"]) = (costing, "kilometers");
        return connection.AskAsync(action, request, read, Explain, cancellation);
    }
}
