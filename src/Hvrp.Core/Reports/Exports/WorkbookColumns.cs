using Hvrp.Reports.Layout;

namespace Hvrp.Reports.Exports;

/// <summary>
/// The columns of the workbook's sheets. Each header has its unit, and distances and durations are in kilometres and minutes.
/// </summary>
internal sealed class WorkbookColumns(PlanView plan)
{
    // A later time, as in "open until 9999", stands for none. It is about 3,000 years in seconds.
    private const double LatestMoment = 1e11;

    // A length or a time has a column of its own, so a cost that is one would only repeat it.
    private readonly bool showsCost = plan.Result.CostUnit is not ("m" or "km");

    public IEnumerable<TableColumn<Itinerary>> OfRoutes() =>
    [
        new("Day", route => route.Route.Day),
        new("Vehicle", route => route.Route.Vehicle),
        new("Stops", route => route.Route.Stops.Count),
        Moment<Itinerary>("Leaves", route => route.HasTimes ? route.Schedule[0].End : null),
        Moment<Itinerary>("Back", route => route.HasTimes ? route.Schedule[^1].End : null),
        Duration<Itinerary>("Duration", route => route.Route.Duration),
        Distance<Itinerary>("Distance", route => route.Route.Distance),
        new(Headed("Cost", plan.Result.CostUnit), route => showsCost ? Rounded(route.Route.Cost) : null),
        CostPart("Travel", parts => parts.Travel),
        CostPart("Fixed", parts => parts.Fixed),
        CostPart("Time", parts => parts.Time),
        CostPart("Overtime", parts => parts.Overtime),
        CostPart("Lateness", parts => parts.Late),
        CostPart("Move", parts => parts.Moves),
        .. Loads<Itinerary>("Delivered", (route, d) => route.Stops.Sum(stop => stop.Unloaded[d])),
        .. Loads<Itinerary>("Collected", (route, d) => route.Stops.Sum(stop => stop.Loaded[d])),
        .. plan.VehicleColumns.Names.Select(name =>
            new TableColumn<Itinerary>(name, route => plan.VehicleColumns.Cell(route.Vehicle.Data, name))),
    ];

    public IEnumerable<TableColumn<Step>> OfSteps(Itinerary route) =>
    [
        new("No.", step => step.Target is null ? null : step.Number),
        new("Stop", step => StepWording.Title(route, step)),
        new("Status", step => step.Status),
        new("Shipment", step => plan.ShipmentAt(step.Site) is { } shipment ? $"{step.TypeName} of {shipment.Id}" : null),
        Moment<Step>("Arrive", step => route.HasTimes && step.Type != VisitType.Start ? step.Arrival : null),
        Duration<Step>("Wait", step => step.Wait > 0 ? step.Wait : null),
        Moment<Step>("Leave", step => route.HasTimes && step.Type != VisitType.End ? step.End : null),
        new("Window", step => StepWording.Window(plan, route, step)),
        Duration<Step>("Late", step => step.Late),
        .. Loads<Step>("Unload", (step, d) => step.Unloaded[d]),
        .. Loads<Step>("Load", (step, d) => step.Loaded[d]),
        .. Loads<Step>("On board", (step, d) => step.Load[d]),
        .. Own<Step>(step => step.Target),
        Distance<Step>("Distance so far", step => step.Distance),
        Duration<Step>("Battery left", step => step.EnduranceLeft),
        new("Altitude (m)", step => step.Altitude),
        .. Position<Step>(step => step.HasPlace ? step.Site : null),
    ];

    public IEnumerable<TableColumn<LeftOut>> OfLeftOut() =>
    [
        new("Stop", left => left.Target.Id),
        new("Reason", left => left.Why.Reason),
        .. Loads<LeftOut>("Deliver", (left, d) => plan.Instance.Demand[d][left.Site]),
        .. Loads<LeftOut>("Collect", (left, d) => plan.Instance.Pickup[d][left.Site]),
        .. Own<LeftOut>(left => left.Target),
        .. Position<LeftOut>(left => left.Site),
    ];

    private static string Headed(string header, string? unit) => unit is null ? header : $"{header} ({unit})";

    private static double? Rounded(double? value) => value is { } known ? Math.Round(known, Math.Abs(known) < 1 ? 4 : 2) : null;

    private TableColumn<Itinerary> CostPart(string name, Func<CostParts, double> part) => new(
        Headed($"{name} cost", plan.Result.CostUnit),
        route => route.Route.CostParts is { } parts && part(parts) > 0 ? Rounded(part(parts)) : null);

    private TableColumn<T> Distance<T>(string header, Func<T, double?> distance) => plan.Units.MetresPerDistance is { } metres
        ? new(Headed(header, "km"), row => Rounded(distance(row) * metres / 1000))
        : new(header, row => Rounded(distance(row)));

    private TableColumn<T> Duration<T>(string header, Func<T, double?> time) => !plan.HasTimes ? new(header, _ => null)
        : plan.Units.SecondsPerTime is { } seconds ? new(Headed(header, "min"), row => Rounded(time(row) * seconds / 60))
        : new(header, row => Rounded(time(row)));

    private TableColumn<T> Moment<T>(string header, Func<T, double?> time) => !plan.Units.HasClock ? Duration(header, time)
        : plan.Units.Origin is { } origin ? new(header, row => origin.DateTime + SinceMidnight(time(row)))
        : new(header, row => SinceMidnight(time(row)));

    // Excel cuts off the seconds where the report rounds them, so the cell holds whole minutes.
    private TimeSpan? SinceMidnight(double? time) =>
        time * plan.Units.SecondsPerTime is < LatestMoment and var seconds ? TimeSpan.FromMinutes(Math.Round(seconds / 60)) : null;

    private IEnumerable<TableColumn<T>> Loads<T>(string header, Func<T, int, double> load) => plan.Instance.Demand.Select((_, d) =>
    {
        string? unit = plan.Units.Loads.ElementAtOrDefault(d) ?? (plan.Instance.Demand.Length > 1 ? $"load {d + 1}" : null);
        return new TableColumn<T>(Headed(header, unit), row => load(row, d) is > 0 and var amount ? amount : null);
    });

    private IEnumerable<TableColumn<T>> Own<T>(Func<T, Target?> target) =>
        plan.TargetColumns.Names.Select(name => new TableColumn<T>(name, row => plan.TargetColumns.Cell(target(row)?.Data, name)));

    private TableColumn<T>[] Position<T>(Func<T, int?> site)
    {
        Point? At(T row) => site(row) is { } known ? plan.Map?.Sites[known] : null;
        return plan.Map is { IsGlobe: true }
            ? [new("Latitude", row => At(row)?.Y), new("Longitude", row => At(row)?.X)]
            : [new("x", row => At(row)?.X), new("y", row => At(row)?.Y)];
    }
}
