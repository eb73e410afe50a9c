using System.Text.Json.Nodes;
using Hvrp.Reports.Layout;
using Hvrp.Reports.Missions;
using Hvrp.Travel.Zones;

namespace Hvrp.Reports.Pages;

/// <summary>What the report shows of wind, zones and flights. <c>Assets/flight.js</c> declares the same shapes.</summary>
internal static class FlightData
{
    /// <summary>Null for a plan with no aircraft, zone or fence.</summary>
    public static JsonObject? Of(ReportPage page, bool hasMissions)
    {
        var plan = page.Plan;
        var surroundings = plan.Instance.Surroundings;
        if (surroundings is null && !plan.Itineraries.Any(route => route.Flies))
        {
            return null;
        }

        var stems = hasMissions ? MissionFiles.StemsIn(page.Day?.Week ?? plan) : [];
        bool anyFlies = plan.Instance.Problem.Vehicles.Any(vehicle => vehicle.Travel.Flies);
        return new JsonObject
        {
            ["wind"] = plan.Instance.Problem.Wind is { Speed: > 0 } wind && anyFlies
                ? new JsonObject { ["speed"] = wind.Speed, ["from"] = wind.From }
                : null,
            ["zones"] = (surroundings?.Shapes ?? []).ToJson(shape => Zone(shape, surroundings!.Chart)),
            ["flights"] = plan.Itineraries.Index().SelectMany(route => FlightsOf(page, route.Item, route.Index, stems))
                .ToJson(flight => flight),
        }.WithoutNulls();
    }

    private static JsonObject Zone(ZoneShape shape, Chart chart)
    {
        JsonArray Rings(ZoneShape drawn) => ZoneShape.Rings(drawn.Area)
            .ToJson(ring => ring.Select(chart.Locate).ToJson(point => new JsonArray(point.X, point.Y)));
        return new JsonObject
        {
            ["id"] = shape.Zone.Id,
            ["isFence"] = shape.IsFence,
            ["scope"] = shape.Zone.Scope(shape.IsFence).ToName(),
            ["rings"] = Rings(new(shape.Zone with { Margin = 0 }, shape.IsFence, chart)),
            ["margin"] = shape.Zone.Margin > 0 ? Rings(shape) : null,
        }.WithoutNulls();
    }

    private static IEnumerable<JsonObject> FlightsOf(ReportPage page, Itinerary route, int index, Dictionary<int, string> stems)
    {
        // The report lists breaks among the steps.
        int[] steps = [.. Enumerable.Range(0, route.Steps.Count).Where(step => route.Steps[step].HasPlace)];
        return Flights.Of(page.Plan.Instance, route).Select((flight, before) => new JsonObject
        {
            ["route"] = index,
            ["number"] = before + 1,
            ["first"] = steps[flight.First],
            ["last"] = steps[flight.Last],
            ["files"] = (stems.TryGetValue(route.Index, out string? stem) ? MissionFiles.NamesOf(stem, before + 1) : [])
                .ToJson(name => page.Beside(name)),
        });
    }
}
