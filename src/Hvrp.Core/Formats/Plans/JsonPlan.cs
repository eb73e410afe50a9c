using System.Text.Json;
using Hvrp.Formats.Json;

namespace Hvrp.Formats.Plans;

/// <summary>The routes of a <c>result.json</c> or of VROOM's output. All else in them follows from the routes, and is not read.</summary>
internal static class JsonPlan
{
    public static GivenPlan Read(JsonFields root)
    {
        if (root.Value("routes") is null || root.Text("status") is "rejected" or "failed")
        {
            throw root.Errors.Fatal("routes", "There are none. A plan in JSON is a result.json with routes, or VROOM's output.");
        }

        return new([.. Objects(root, "routes").Select(ReadRoute)])
        {
            Unassigned = [.. Objects(root, "unassigned")
                .Select(entry => new GivenStop(entry.Text("target") ?? entry.Text("id"), TypeOf(entry)))],
        };
    }

    /// <summary>A list of visits, or of VROOM's steps, without its start, breaks and end.</summary>
    public static GivenStop[] ReadSteps(JsonFields route, string name) => [.. Objects(route, name).Select(ReadStep).OfType<GivenStop>()];

    private static GivenRoute ReadRoute(JsonFields route)
    {
        string? list = Array.Find(["visits", "steps", "stops"], name => route.Value(name) is not null), vehicle = route.Text("vehicle");
        if (list is null || vehicle is null)
        {
            route.Fail(vehicle is null ? "vehicle" : "stops", "Is missing.");
        }

        GivenStop[] stops = list is null or "stops" ? [.. route.Texts("stops").Select(id => new GivenStop(id))] : ReadSteps(route, list);
        if (list == "visits" && route.Contains("stops")
            && !route.Texts("stops").SequenceEqual(stops.Where(stop => stop.Type != VisitType.Reload).Select(stop => stop.Id)))
        {
            route.Fail("stops", "Differs from the route's visits. Remove the one of the two that was not edited.");
        }

        return new(vehicle ?? "", stops)
        {
            Day = route.Text("day"),
            Headings = route.Numbers("headings") is [_, ..] headings
                ? [route.Number("startHeading") ?? 0, .. headings, route.Number("endHeading") ?? 0]
                : null,
        };
    }

    private static GivenStop? ReadStep(JsonFields step)
    {
        var (type, id) = (TypeOf(step), step.Text("id") ?? step.Text("job"));
        if (type is VisitType.Position or VisitType.Collect || step.Flag("failed") == true)
        {
            return null;
        }

        if (id is null && type is not (VisitType.Start or VisitType.Break or VisitType.End or VisitType.Reload))
        {
            step.Fail("id", "Is missing.");
        }

        return type switch
        {
            VisitType.Start or VisitType.Break or VisitType.End => null,
            VisitType.Reload => new(null, type) { Reload = step.Whole("reload"), At = step.Whole("at") },
            _ => new(id, type),
        };
    }

    private static VisitType? TypeOf(JsonFields step) => step.Text("type") == "job" ? VisitType.Target : step.Choice<VisitType>("type");

    private static IEnumerable<JsonFields> Objects(JsonFields parent, string name) => parent.Elements(name).Select((item, index) =>
        item.ValueKind == JsonValueKind.Object
            ? parent.Nested($"{name}[{index}]", item)
            : throw parent.Errors.Fatal(parent.Where($"{name}[{index}]"), $"Must be an object, but is {JsonFields.Describe(item)}."));
}
