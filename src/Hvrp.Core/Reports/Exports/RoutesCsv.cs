using Hvrp.Model;
using Hvrp.Reports.Layout;

namespace Hvrp.Reports.Exports;

/// <summary><c>routes.csv</c>: a row for each step of each route, then one for each unassigned target.</summary>
internal static class RoutesCsv
{
    public static void Write(PlanView plan, TextWriter writer)
    {
        List<Row> rows =
        [
            .. plan.Itineraries.SelectMany(route => route.Steps.Select(step => new Row(step.Site, step.Target, route, step))),
            .. plan.Unassigned.Select(left => new Row(left.Site, left.Target, Reason: left.Why.Reason)),
        ];
        List<TableColumn<Row>> columns =
        [
            .. Day(plan),
            new("vehicle", row => row.Route?.Route.Vehicle),
            new("stop", row => row.Step?.Number),
            new("type", row => row.Step?.TypeName ?? "unassigned"),
            new("target", row => row.Target?.Id),
            .. Position(plan),
            new("legCost", row => row.Step?.LegCost),
            new("runningCost", row => row.Step?.RunningCost),
            .. Optional(plan).Where(column => rows.Any(row => column.Cell(row) is not null)),
        ];

        var taken = columns.Select(column => column.Header).ToHashSet(StringComparer.OrdinalIgnoreCase);
        string Unique(string header) => taken.Add(header) ? header : Unique("data." + header);
        columns.AddRange(plan.TargetColumns.Names.Select(name =>
            new TableColumn<Row>(Unique(name), row => plan.TargetColumns.Cell(row.Target?.Data, name))));
        columns.AddRange(plan.VehicleColumns.Names.Select(name =>
            new TableColumn<Row>(Unique("vehicle." + name), row => plan.VehicleColumns.Cell(row.Route?.Vehicle.Data, name))));
        CsvTable.Write(writer, columns, rows);
    }

    private static TableColumn<Row>[] Day(PlanView plan) => plan.Instance.Week is null ? [] : [new("day", row => row.Route?.Route.Day)];

    private static TableColumn<Row>[] Position(PlanView plan)
    {
        static TableColumn<Row> AtSite(string header, Func<int, object?> cell) =>
            new(header, row => row.Site == Instance.Nowhere ? null : cell(row.Site));
        return plan.Map switch
        {
            null => [AtSite("index", site => plan.Instance.Sites[site].Index)],
            { IsGlobe: true } map => [AtSite("lat", site => map.Sites[site].Y), AtSite("lon", site => map.Sites[site].X)],
            var map => [AtSite("x", site => map.Sites[site].X), AtSite("y", site => map.Sites[site].Y)],
        };
    }

    private static IEnumerable<TableColumn<Row>> Optional(PlanView plan)
    {
        yield return new("status", row => row.Step?.Status);
        yield return new("fixedCost", row => row.IsFirst && row.Route!.Type.FixedCost > 0 ? row.Route.Type.FixedCost : null);
        yield return new("runningDistance", row => row.Step?.Distance);
        yield return new("arrival", row => plan.HasTimes && row.Route is { HasTimes: true } ? row.Step!.Arrival : null);
        foreach (var column in plan.Instance.HasTimes ? Schedule(plan.Units) : [])
        {
            yield return column;
        }

        yield return new("alt", row => row.Step is { } step ? step.Altitude : plan.Instance.Sites[row.Site].Alt);
        yield return new("heading", row => row.Step?.Heading);

        int dimensions = plan.Instance.Demand.Length;
        foreach (int d in Enumerable.Range(0, dimensions))
        {
            yield return new(dimensions == 1 ? "load" : $"load[{d}]", row => row.Step?.Load[d]);
        }

        yield return new("rangeLeft", row => row.Route?.Type.Reloads.Any(place => place.RestoresRange) == true
            ? row.Step!.RangeLeft
            : null);
        yield return new("enduranceLeft", row => row.Step?.EnduranceLeft);
        yield return new("break", row => row.Step?.Break?.Id);
        yield return new("restores", row => row.Step?.Restores);
        yield return new("shipment", row => plan.ShipmentAt(row.Site)?.Id);
        yield return new("shipmentEnd", row => plan.ShipmentAt(row.Site) is null ? null : plan.Instance.KindOf(row.Site).ToName());
        yield return new("priority", row => row.Stop(plan) is { Priority: > 0 } target ? target.Priority : null);
        yield return new("prize", row => row.Stop(plan)?.Prize);
        foreach (string name in plan.Itineraries.SelectMany(route => route.Route.Limits).Select(use => use.Name).Distinct())
        {
            yield return new($"{name} used", row => row.Use(name)?.Used);
            yield return new($"{name} limit", row => row.Use(name)?.Limit);
        }

        foreach (int d in Enumerable.Range(0, dimensions))
        {
            string of = dimensions == 1 ? "" : $"[{d}]";
            yield return new($"unloaded{of}", row => row.Step?.Unloaded[d] is > 0 and var amount ? amount : null);
            yield return new($"loaded{of}", row => row.Step?.Loaded[d] is > 0 and var amount ? amount : null);
        }

        yield return new("placeName", row => row.Step?.PlaceName);
        yield return new("costUnit", row => row.IsLast ? plan.Result.CostUnit : null);
        yield return new("costToServe", row => plan.CostToServe(row.Step));
        yield return new("reason", row => row.Reason);
    }

    /// <summary>Times of day and minutes where the problem has a clock, and otherwise numbers in its own unit.</summary>
    private static TableColumn<Row>[] Schedule(Units units)
    {
        TableColumn<Row> Time(string header, Func<Step, double?> time) => new(header, row =>
            row.Step is { } step && time(step) is { } at && double.IsFinite(at) ? (units.HasClock ? units.Time(at) : at) : null);
        TableColumn<Row>[] waiting = units.HasClock
            ?
            [
                Time("arrivalTime", step => step.Arrival),
                new("waitMinutes", row => row.Step is { } step ? Math.Round(step.Wait * (units.SecondsPerTime ?? 1) / 60, 1) : null),
            ]
            : [new("wait", row => row.Step?.Wait)];
        return
        [
            .. waiting,
            Time("startTime", step => step.Start),
            Time("departureTime", step => step.End),
            Time("windowFrom", step => step.Window?.From),
            Time("windowTo", step => step.Window?.To),
            units.HasClock
                ? new("lateMinutes", row => row.Step?.Late is { } late ? Math.Round(late * (units.SecondsPerTime ?? 1) / 60, 1) : null)
                : new("late", row => row.Step?.Late),
        ];
    }

    private sealed record Row(int Site, Target? Target, Itinerary? Route = null, Step? Step = null, string? Reason = null)
    {
        public bool IsFirst => Route is not null && ReferenceEquals(Step, Route.Steps[0]);

        public bool IsLast => Route is not null && ReferenceEquals(Step, Route.Steps[^1]);

        public Target? Stop(PlanView plan) => Target is null ? null : plan.Instance.StopOf(Site);

        /// <summary>A route's use of a limit stands once, on its last row, so that columns can be summed.</summary>
        public LimitUse? Use(string limit) => IsLast ? Route!.Route.Limits.FirstOrDefault(use => use.Name == limit) : null;
    }
}
