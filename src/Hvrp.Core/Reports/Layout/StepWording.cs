namespace Hvrp.Reports.Layout;

/// <summary>A step in a driver's words, for the driver's page and the workbook.</summary>
internal static class StepWording
{
    /// <summary>A stop's id, or what happens at any other step.</summary>
    public static string Title(Itinerary route, Step step)
    {
        string kind = step.Type switch
        {
            VisitType.Start => route.Flies ? "Take off" : "Leave the depot",
            VisitType.End => route.Flies ? "Land" : route.Type.End == route.Type.Start ? "Back at the depot" : "End of the route",
            VisitType.Break => "Break",
            VisitType.Reload => ReloadName(route, step.Reload!.Restores),
            _ => step.Target!.Id,
        };
        string? name = step.Break?.Id ?? step.PlaceName;
        return string.IsNullOrWhiteSpace(name) || name.Equals(kind, StringComparison.OrdinalIgnoreCase) ? kind : $"{kind}: {name}";
    }

    /// <summary>Such as "200 kg, 3 pallets". Null if all amounts are 0.</summary>
    public static string? Goods(PlanView plan, double[] amounts)
    {
        string Amount(int d) => plan.Units.Loads.ElementAtOrDefault(d) is null && amounts.Length > 1
            ? $"{plan.Units.Load(amounts[d], d)} of load {d + 1}"
            : plan.Units.Load(amounts[d], d);
        string[] parts = [.. Enumerable.Range(0, amounts.Length).Where(d => amounts[d] > 0).Select(Amount)];
        return parts.Length == 0 ? null : string.Join(", ", parts);
    }

    /// <summary>A time without the date where that is the one on which the route leaves.</summary>
    public static string Time(PlanView plan, Itinerary route, double time) => plan.Units.Time(time) is var text
        && Date(plan, route) is { } date && text.StartsWith(date, StringComparison.Ordinal) ? text[(date.Length + 1)..] : text;

    /// <summary>The date on which a route leaves. Null where the file gives none.</summary>
    public static string? Date(PlanView plan, Itinerary route) =>
        plan.Units.Origin is not null && plan.Units.Time(route.Schedule[0].End).Split(' ') is [var date, _] ? date : route.Route.Day;

    /// <summary>Such as "09:00–10:00", "by 16:00" or "from 13:00". Null for a step that may happen at any time.</summary>
    public static string? Window(PlanView plan, Itinerary route, Step step) => step.Window switch
    {
        null or { From: 0, To: double.PositiveInfinity } => null,
        { From: var from, To: double.PositiveInfinity } => $"from {Time(plan, route, from)}",
        { From: 0, To: var to } => $"by {Time(plan, route, to)}",
        { } window => $"{Time(plan, route, window.From)}–{Time(plan, route, window.To)}",
    };

    private static string ReloadName(Itinerary route, Restores restores) => restores switch
    {
        Restores.Load => "Reload",
        Restores.Range => route.Flies ? "Battery swap" : "Recharge",
        _ => route.Flies ? "Reload and battery swap" : "Reload and recharge",
    };
}
