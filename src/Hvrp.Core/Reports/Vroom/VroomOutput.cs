using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hvrp.Reports.Layout;
using Hvrp.Travel;

namespace Hvrp.Reports.Vroom;

/// <summary><c>vroom.json</c>: the answer that VROOM's clients expect. Its ids, costs, times and loads are all whole numbers.</summary>
internal static class VroomOutput
{
    public static JsonNode Build(PlanView plan)
    {
        var routes = plan.Itineraries;
        var summary = Totals(plan, routes);
        summary["routes"] = routes.Count;
        summary["unassigned"] = plan.Unassigned.Count;
        summary["computing_times"] = new JsonObject { ["loading"] = 0, ["solving"] = Whole(plan.Result.Seconds * 1000), ["routing"] = 0 };
        return new JsonObject
        {
            ["code"] = 0,
            ["summary"] = summary.WithoutNulls(),
            ["unassigned"] = plan.Unassigned.ToJson(left =>
                Task(plan.Instance.KindOf(left.Site), left.Target.Id, Description(left.Target.Data), left.Target.Place).WithoutNulls()),
            ["routes"] = routes.ToJson(route => Route(plan, route)),
        };
    }

    private static JsonObject Route(PlanView plan, Itinerary route)
    {
        var fields = Totals(plan, [route]);
        fields.Insert(0, "vehicle", VehicleId(route.Route.Vehicle));
        fields["description"] = Description(route.Vehicle.Data);

        // A route that lacks a start or an end still has that step, at its first or last task.
        fields["steps"] = route.Schedule.ToJson(step => Step(step, step.Type switch
        {
            VisitType.Break => null,
            VisitType.Start => plan.Instance.Sites[route.Places[0].Site],
            VisitType.End => plan.Instance.Sites[route.Places[^1].Site],
            _ => plan.Instance.Sites[step.Site],
        }));
        fields["geometry"] = plan.Map is { } map && map.HasStreets(route)
            ? Polyline.Encode(map.Line(route).Select(point => new LonLat(point.X, point.Y)), decimals: 5)
            : null;
        return fields.WithoutNulls();
    }

    private static JsonObject Step(Step step, Place? place)
    {
        var fields = Task(step.Type, step.Target?.Id ?? step.Break?.Id, step.Break?.Description ?? Description(step.Target?.Data), place);

        // Older clients read a task's id from here.
        fields["job"] = step.Target is null ? null : Id(step.Target.Id);
        fields["setup"] = Whole(step.Setup);
        fields["service"] = Whole(step.Service);
        fields["waiting_time"] = Waiting(step);
        fields["load"] = step.Load.Length > 0 ? step.Load.ToJson(load => Whole(load)) : null;
        fields["arrival"] = Whole(step.Arrival);
        fields["duration"] = Whole(step.TravelTime);
        fields["distance"] = step.Distance is null ? null : Whole(step.Distance);
        fields["violations"] = new JsonArray();
        return fields.WithoutNulls();
    }

    private static JsonObject Task(VisitType type, string? id, string? description, Place? place) => new()
    {
        ["type"] = type == VisitType.Target ? "job" : type.ToName(),
        ["id"] = id is null ? null : Id(id),
        ["description"] = description,
        ["location"] = place is { Lon: { } lon, Lat: { } lat } ? new JsonArray(lon, lat) : null,
        ["location_index"] = place?.Index,
    };

    /// <summary>Rounds each route first, so that the summary is the sum of the routes.</summary>
    private static JsonObject Totals(PlanView plan, IReadOnlyList<Itinerary> routes)
    {
        var instance = plan.Instance;
        double Sum(Func<Itinerary, double?> value) => routes.Sum(route => Whole(value(route)));
        double OverSteps(Func<Step, double> value) => Sum(route => route.Steps.Sum(value));

        // A shipment's amount counts as picked up at one end, and as delivered at the other.
        JsonArray? Load(double[][] ofJobs, int sign) => ofJobs.Length == 0 ? null : Enumerable.Range(0, ofJobs.Length).ToJson(d =>
            Sum(route => route.Stops.Sum(stop => ofJobs[d][stop.Site] + Math.Max(0, sign * instance.Shipped[d][stop.Site]))));
        return new()
        {
            ["cost"] = Sum(route => route.Route.Cost),
            ["delivery"] = Load(instance.Demand, -1),
            ["amount"] = Load(instance.Demand, -1),
            ["pickup"] = Load(instance.Pickup, 1),
            ["setup"] = OverSteps(step => step.Setup),
            ["service"] = OverSteps(step => step.Service),
            ["duration"] = Sum(route => route.Schedule[^1].TravelTime),
            ["waiting_time"] = OverSteps(Waiting),
            ["priority"] = OverSteps(step => step.Target?.Priority ?? 0),
            ["distance"] = routes.All(route => route.Type.Distance is not null) ? Sum(route => route.Schedule[^1].Distance) : null,
            ["violations"] = new JsonArray(),
        };
    }

    /// <summary>Arrival plus waiting has to land in the window, so the wait is not rounded on its own.</summary>
    private static double Waiting(Step step) => Whole(step.Start) - Whole(step.Arrival);

    // The reader calls a second shift of vehicle 5 "5#2".
    private static JsonNode VehicleId(string id) =>
        ulong.TryParse(id.Split('#')[0], CultureInfo.InvariantCulture, out ulong number) ? (JsonNode)number : id;

    private static JsonNode Id(string id) => ulong.TryParse(id, CultureInfo.InvariantCulture, out ulong number) ? (JsonNode)number : id;

    private static string? Description(JsonElement? data) =>
        data is { ValueKind: JsonValueKind.Object } fields && fields.TryGetProperty("description", out var text) ? text.ToString() : null;

    private static double Whole(double? value) => Math.Round(value ?? 0, MidpointRounding.AwayFromZero);
}
