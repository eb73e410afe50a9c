using System.Text.Json;
using System.Text.Json.Nodes;
using Hvrp.Reports.Layout;

namespace Hvrp.Reports.Exports;

/// <summary><c>routes.geojson</c> by RFC 7946: a line for each route, and a point for each place visited or left out.</summary>
internal static class GeoJson
{
    public const string MediaType = "application/geo+json";

    /// <summary>About a centimetre, which ground robots with small turning circles need.</summary>
    private const int Decimals = 7;

    public static JsonNode Build(PlanView plan)
    {
        var map = plan.Map!;
        JsonObject At(int site, bool flies) => Spot(map.Sites[site], Flights.AltitudeAt(plan.Instance, site, flies));
        JsonNode? Time(double time) => !plan.Instance.HasTimes ? null : plan.Units.HasClock ? plan.Units.Time(time) : (JsonNode)time;
        var routes = plan.Itineraries.Select(route => Feature(Line(map, route), route.Vehicle.Data, new()
        {
            ["type"] = "route",
            ["vehicle"] = route.Route.Vehicle,
            ["day"] = route.Route.Day,
            ["cost"] = route.Route.Cost,
            ["costUnit"] = plan.Result.CostUnit,
            ["stops"] = route.Route.Stops.Count,
            ["distance"] = route.Route.Distance,
            ["duration"] = plan.HasTimes ? route.Route.Duration : null,
            ["limits"] = route.Route.Limits.ToJson(),
            ["breaks"] = route.Type.Breaks.Length == 0 ? null : route.Steps.Where(step => step.Break is not null)
                .ToJson(step => new JsonObject { ["id"] = step.Break!.Id, ["start"] = Time(step.Start), ["end"] = Time(step.End) }),
        }));
        var steps = plan.Itineraries.SelectMany(route => route.Places, (route, step) => Feature(At(step.Site, route.Flies), step.Target?.Data, new()
        {
            ["type"] = step.TypeName,
            ["vehicle"] = route.Route.Vehicle,
            ["day"] = route.Route.Day,
            ["stop"] = step.Number,
            ["target"] = step.Target?.Id,
            ["heading"] = step.Heading,
            ["legCost"] = step.LegCost,
            ["runningCost"] = step.RunningCost,
            ["arrival"] = Time(step.Arrival),
            ["start"] = Time(step.Start),
            ["end"] = Time(step.End),
            ["late"] = step.Late,
            ["load"] = step.Load.Length > 0 ? step.Load.ToJson(load => load) : null,
            ["rangeLeft"] = step.RangeLeft,
            ["enduranceLeft"] = step.EnduranceLeft,
            ["alt"] = step.Altitude,
            ["restores"] = step.Restores,
            ["placeName"] = step.PlaceName,
            ["shipment"] = plan.ShipmentAt(step.Site)?.Id,
            ["priority"] = step.Target is { Priority: > 0 } target ? target.Priority : null,
            ["prize"] = step.Target?.Prize,
        }));
        var unassigned = plan.Unassigned.Select(left => Feature(At(left.Site, flies: false), left.Target.Data, new()
        {
            ["type"] = "unassigned",
            ["target"] = left.Target.Id,
            ["reason"] = left.Why.Reason,
            ["shipment"] = plan.ShipmentAt(left.Site)?.Id,
            ["shipmentEnd"] = plan.ShipmentAt(left.Site) is null ? null : plan.Instance.KindOf(left.Site).ToName(),
            ["priority"] = left.Target.Priority > 0 ? left.Target.Priority : null,
            ["prize"] = left.Target.Prize,
        }));
        return new JsonObject { ["type"] = "FeatureCollection", ["features"] = new JsonArray([.. routes, .. steps, .. unassigned]) };
    }

    private static JsonObject Feature(JsonObject geometry, JsonElement? data, JsonObject properties)
    {
        properties["data"] = data switch
        {
            { ValueKind: JsonValueKind.Object } fields => JsonObject.Create(fields),
            { ValueKind: JsonValueKind.Array } items => JsonArray.Create(items),
            _ => JsonValue.Create(data),
        };
        return new() { ["type"] = "Feature", ["geometry"] = geometry, ["properties"] = properties.WithoutNulls() };
    }

    private static JsonObject Line(SiteMap map, Itinerary route) => GlobeLines.CutAtAntimeridian(map.Line(route)) switch
    {
        [] => Spot(map.Sites[route.Places[0].Site]),
        [var whole] => Geometry("LineString", whole.ToJson(Position)),
        var parts => Geometry("MultiLineString", parts.ToJson(part => part.ToJson(Position))),
    };

    private static JsonObject Spot(Point point, double? altitude = null)
    {
        var position = Position(point);
        if (altitude is { } metres)
        {
            position.Add((JsonNode)metres);
        }

        return Geometry("Point", position);
    }

    private static JsonObject Geometry(string type, JsonArray coordinates) => new() { ["type"] = type, ["coordinates"] = coordinates };

    private static JsonArray Position(Point point) => new(Math.Round(point.X, Decimals), Math.Round(point.Y, Decimals));
}
