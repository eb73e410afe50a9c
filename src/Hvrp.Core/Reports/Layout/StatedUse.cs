using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Reports.Layout;

/// <summary>The times and loads of a replanned route, which are what its result states and not what a fresh schedule would give.</summary>
internal static class StatedUse
{
    /// <summary>It has one step for each of the route's visits.</summary>
    public static RouteUse Of(Instance instance, int vehicle, Route route, PlannedRoute planned) =>
        RouteUse.Of(instance, instance.TypeOf(vehicle), planned) with
        {
            Visits = Visits(instance, vehicle, route, planned),
            LegLoads = LegLoads(instance, route),
        };

    /// <summary>No goods change hands at a stop that has failed.</summary>
    public static Step WithStatus(Step step, Visit visit) => visit.Failed
        ? step with { Status = "failed", Unloaded = new double[step.Load.Length], Loaded = new double[step.Load.Length] }
        : step with { Status = visit.Done ? "done" : null };

    private static List<ScheduledVisit> Visits(Instance instance, int vehicle, Route route, PlannedRoute planned)
    {
        var (type, breaks) = (instance.TypeOf(vehicle), instance.Vehicles[vehicle].Source.Breaks.ToList());
        List<ScheduledVisit> steps = [];
        int leg = 0;
        foreach (var visit in route.Visits!)
        {
            int index = visit.Type switch
            {
                VisitType.Start => type.Start,
                VisitType.End => type.End,
                VisitType.Break => breaks.FindIndex(rest => rest.Id == visit.Id),
                _ => planned.Stops[leg],
            };
            var window = visit.Type == VisitType.Break ? WindowOf(breaks[index], route.Visits[0].End, visit.Start) : TimeWindow.Always;
            steps.Add(new(visit.Type, index, leg, visit.Arrival, visit.Start, visit.End, window));
            leg += visit.Type is VisitType.Start or VisitType.Break ? 0 : 1;
        }

        return steps;
    }

    private static double[][] LegLoads(Instance instance, Route route)
    {
        Visit[] leaving = [.. route.Visits!.Where(visit => visit.Type is not (VisitType.Break or VisitType.End))];
        return [.. instance.Demand.Select((_, d) => leaving.Select(visit => visit.Load.ElementAtOrDefault(d)).ToArray())];
    }

    private static TimeWindow WindowOf(Break rest, double left, double start) =>
        rest.After is { } after ? new(left + after.From, left + after.To) : TaskTimes.Next([.. StopWindows.Merged(rest.Windows)], start);
}
