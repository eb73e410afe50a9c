using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Results;

/// <summary>Puts one planned route into the user's terms. <see cref="SiteLookup.Planned"/> is the way back.</summary>
internal static class RouteBuilder
{
    public static Route Build(Instance instance, int vehicle, PlannedRoute route, RouteUse use)
    {
        var (type, source) = (instance.TypeOf(vehicle), instance.Vehicles[vehicle].Source);
        double[]? headings = type.Curves is null || route.Stops.Length == 0 ? null : route.Headings;
        static double? Known(double? figure) => figure is { } value && double.IsFinite(value) ? value : null;
        return new()
        {
            Vehicle = instance.Vehicles[vehicle].Id,
            Day = instance.DayOf(vehicle),
            Cost = use.Cost,
            CostParts = use.Parts,
            Stops = [.. route.Stops.Where(site => site < instance.TargetCount).Select(stop => instance.Targets[stop].Id)],
            Visits = SiteLookup.NeedsVisits(instance) ? [.. use.Visits.Select(visit => Describe(instance, vehicle, visit, use))] : null,
            Distance = Known(use.Distance),
            Duration = Known(use.Duration),
            Limits = [.. use.Limits],
            StartHeading = type.Start == Instance.Nowhere ? null : headings?[0],
            Headings = headings?[1..^1],
            EndHeading = type.End == Instance.Nowhere ? null : headings?[^1],
            Via = type.Ways?.Obstacles is null || route.Stops.Length == 0 ? null : TurningPoints(type, route),
            Data = source.Data,
        };
    }

    private static Place[][] TurningPoints(VehicleType type, PlannedRoute route)
    {
        int[] path = [type.Start, .. route.Stops, type.End];
        Place[] Of(int leg) =>
            [.. Legs.Via(type, path[leg], route.Headings?[leg], path[leg + 1], route.Headings?[leg + 1]).Select(type.Ways!.PlaceAt)];
        return [.. Enumerable.Range(0, path.Length - 1).Select(Of)];
    }

    private static Visit Describe(Instance instance, int vehicle, ScheduledVisit step, RouteUse use)
    {
        var source = instance.Vehicles[vehicle].Source;
        int leg = step.Type is VisitType.Start or VisitType.Break or VisitType.End ? step.Leg : step.Leg + 1;
        var visit = new Visit
        {
            Type = step.Type,
            Arrival = step.Arrival,
            Start = step.Start,
            End = step.End,
            Late = RouteSchedule.Lateness(instance, step) is > 0 and var late ? late : null,
            Load = [.. use.LegLoads.Select(loads => loads[leg])],
        };
        return step.Type switch
        {
            VisitType.Start or VisitType.End => visit,
            VisitType.Break => visit with { Id = source.Breaks[step.Index].Id },
            VisitType.Reload when instance.TypeOf(vehicle).ReloadAt(step.Index)!.Entry is var entry => visit with
            {
                Reload = entry,
                At = source.Reloads[entry].At is [_, ..] places ? places.ToList().IndexOf(instance.Sites[step.Index]) : null,
            },
            _ => visit with { Id = instance.Targets[step.Index].Id },
        };
    }
}
