using Hvrp.Replanning.Rest;

namespace Hvrp.Replanning;

/// <summary>The figures of a whole day's route, counted from its visits, past and future alike.</summary>
internal static class RouteFigures
{
    /// <summary>The route with the stops, totals, parts of its cost and use of limits that follow from its visits.</summary>
    public static Route Recounted(Day day, int vehicle, Route route)
    {
        var (type, visits) = (day.Instance.TypeOf(vehicle), route.Visits!);
        double duration = visits.Count == 0 ? 0 : visits[^1].End - visits[0].End;
        return route with
        {
            Stops = [.. visits.Where(visit => Day.IsStop(visit) && !visit.Failed).Select(visit => visit.Id!)],
            Distance = type.Distance is null ? null : day.Along(vehicle, visits, type.Distance),
            Duration = duration,
            CostParts = visits.Count == 0 ? null : CostParts(day, vehicle, visits, duration),
            Limits = [.. Limits(day, vehicle, visits, duration).Where(use => double.IsFinite(use.Limit))],
        };
    }

    private static CostParts CostParts(Day day, int vehicle, IReadOnlyList<Visit> visits, double duration)
    {
        var (type, costs) = (day.Instance.TypeOf(vehicle), VisitCosts.Of(day, vehicle, visits));
        bool HasMoved(Visit visit) => Day.IsStop(visit) && !visit.Done
            && day.Instance.Targets[day.StopOf(visit)].FormerVehicle is { } former && former != day.IdOf(vehicle);
        return new()
        {
            Travel = costs.Travel,
            Fixed = type.FixedCost,
            Time = (type.CostPerTime * duration) + (type.CostPerTaskTime * costs.Tasks),
            Overtime = type.Overtime.Sum(step => step.CostPerTime * Math.Max(0, duration - step.After)),
            Late = costs.Late,
            Moves = day.Instance.Problem.MoveCost * visits.Count(HasMoved),
        };
    }

    private static IEnumerable<LimitUse> Limits(Day day, int vehicle, IReadOnlyList<Visit> visits, double duration)
    {
        var type = day.Instance.TypeOf(vehicle);
        var swaps = Enumerable.Range(0, visits.Count).Where(position => day.Restores(vehicle, visits[position], Restores.Range));
        int[] ends = visits.Count == 0 ? [] : [0, .. swaps, visits.Count - 1];
        Visit[][] stretches = [.. ends.Zip(ends.Skip(1), (from, to) => visits.Take(from..(to + 1)).ToArray())];
        double Longest(Func<Visit[], double> measure) => stretches.Select(measure).DefaultIfEmpty().Max();
        double Peak(int dimension) => visits.Select(visit => visit.Load.ElementAtOrDefault(dimension)).DefaultIfEmpty().Max();
        return
        [
            new("maxDistance", Longest(stretch => day.Along(vehicle, stretch, type.Distance)), type.MaxDistance),
            new("endurance", Longest(stretch => stretch[^1].Arrival - stretch[0].End), type.Endurance),
            new("max_travel_time", day.Along(vehicle, visits, type.TravelTime), type.MaxTravelTime),
            new("maxDuration", duration, type.MaxDuration),
            new("maxStops", visits.Count(Day.IsStop), type.MaxStops),
            .. type.Capacity.Select((most, d) => new LimitUse(day.Dimensions == 1 ? "capacity" : $"capacity[{d}]", Peak(d), most)),
        ];
    }
}
