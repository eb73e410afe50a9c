using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>
/// When a route does what: its cheapest schedule, or else what keeps it from having one. It picks the quicker of the two schedulers that
/// is exact for the route's rules. It reuses its buffers, so it is not thread-safe.
/// </summary>
internal sealed class RouteSchedule(Instance instance)
{
    private readonly Scheduler shortest = new(instance);
    private readonly CheapestScheduler? cheapest = instance.HasSideRules ? new(instance) : null;

    public double Leaves { get; private set; }

    public double Duration { get; private set; }

    public double LateCost { get; private set; }

    /// <summary>Empty unless there was a list for violations, or the vehicle has an endurance.</summary>
    public IReadOnlyList<ScheduledVisit> Visits { get; private set; } = [];

    /// <param name="route">Not empty.</param>
    /// <param name="loads">By dimension, then leg.</param>
    /// <param name="violations">Takes what the route violates, apart from its maxDuration. The schedule is then the least late.</param>
    /// <returns>False if there is no schedule.</returns>
    public bool Find(in RouteLegs route, double[][] loads, List<Violation>? violations)
    {
        bool forVisits = violations is not null || double.IsFinite(route.Type.Endurance);
        (LateCost, Visits) = (0, []);
        if (cheapest?.IsNeededFor(route.Type) != true)
        {
            return FindShortest(route, loads, forVisits, violations);
        }

        if (cheapest.Find(route, loads, forVisits))
        {
            (Leaves, Duration, LateCost) = (cheapest.Best.Time, cheapest.Best.Duration, cheapest.Best.LateCost);
            Visits = forVisits ? cheapest.Visits(route) : [];
            return true;
        }

        if (violations is not null)
        {
            Explain(cheapest, route, loads, violations);
        }

        return false;
    }

    private bool FindShortest(in RouteLegs route, double[][] loads, bool forVisits, List<Violation>? violations)
    {
        var type = route.Type;
        bool durationCounts = forVisits || type is not { CostPerTime: 0, Overtime: [] } || double.IsFinite(type.MaxDuration);
        bool feasible = shortest.Find(route, loads, durationCounts ? ScheduleGoal.Shortest : ScheduleGoal.Feasible);
        if (!feasible && violations is not null)
        {
            shortest.Find(route, loads, ScheduleGoal.LeastLate);
        }

        (Leaves, Duration) = (shortest.Departure, shortest.Duration);
        if (violations is null && !(feasible && forVisits))
        {
            return feasible;
        }

        double leaves = feasible ? WithTimeInHand(type) : Leaves;
        PlacedBreak[] breaks = [.. type.Breaks.Zip(shortest.BreakLegs(), (rest, leg) => new PlacedBreak(rest, leg))];
        Visits = Timeline.Of(instance, route, leaves, breaks, notBefore: []);
        (Leaves, Duration) = (leaves, leaves < Leaves ? Visits[^1].End - leaves : Duration);
        violations?.AddRange(feasible ? [] : Visits.SelectMany(visit => Missed(type, visit, loads)));
        return feasible;
    }

    // The shortest schedule often reaches a stop just as it closes. The vehicle leaves earlier, as far as that costs nothing.
    private double WithTimeInHand(VehicleType type)
    {
        if (type.CostPerTime > 0 || double.IsFinite(type.Endurance))
        {
            return Leaves;
        }

        double longestFree = type.Overtime.Select(step => step.After).Append(type.MaxDuration).Min();
        double earliest = Math.Max(shortest.EarliestDeparture, Leaves + Duration - longestFree);
        return Math.Min(Leaves, Math.Max(earliest, shortest.LatestDeparture - Departure.InHand(instance.Problem.Units)));
    }

    // The rules are added one kind at a time, and the first kind that leaves no schedule is blamed.
    private void Explain(CheapestScheduler exact, in RouteLegs route, double[][] loads, List<Violation> violations)
    {
        var type = route.Type;
        bool keepsHardTimes = FindShortest(route, loads, forVisits: true, violations) && !Tolerance.Exceeds(Duration, type.MaxDuration);
        if (keepsHardTimes && exact.Find(route, loads, forVisits: true, withoutRides: true))
        {
            (Leaves, Duration, Visits) = (exact.Best.Time, exact.Best.Duration, exact.Visits(route));
            exact.Rides.Take(route.Stops);
            violations.AddRange(exact.Rides.TooLong(Visits));
        }
        else if (keepsHardTimes && type.ConditionalBreaks.Length > 0)
        {
            bool IsDue(BreakRule rest) =>
                Duration > rest.After?.To || (rest.WhenOut && Leaves < rest.Windows[0].From && Leaves + Duration > rest.Windows[^1].To);
            var due = Array.Find(type.ConditionalBreaks, IsDue) ?? type.ConditionalBreaks[0];
            violations.Add(new(Rule.BreakDue, route.Stops.Length, Index: due.Entry));
        }

        LateCost = Visits.Select(visit => (visit.Index, Late: Lateness(instance, visit))).Where(visit => visit.Late > 0)
            .Sum(visit => instance.LateCost[visit.Index] * visit.Late);
    }

    /// <summary>How long after it is due a visit starts; 0 if it is in time.</summary>
    public static double Lateness(Instance instance, ScheduledVisit visit) =>
        visit.Type is VisitType.Target or VisitType.Pickup or VisitType.Delivery
        && Tolerance.Exceeds(visit.Start, instance.Due[visit.Index])
            ? visit.Start - instance.Due[visit.Index]
            : 0;

    private static IEnumerable<Violation> Missed(VehicleType type, ScheduledVisit visit, double[][] loads)
    {
        var rest = visit.Type == VisitType.Break ? type.Breaks.First(own => own.Entry == visit.Index) : null;
        if (visit.Type != VisitType.Start && visit.Start > Tolerance.Padded(visit.Window.To))
        {
            var rule = visit.Type switch { VisitType.Break => Rule.BreakWindow, VisitType.End => Rule.Shift, _ => Rule.Window };
            yield return new(rule, visit.Leg, visit.Start, visit.Window.To, rest?.Entry ?? 0);
        }

        if (rest is not null && Scheduler.Overloaded(rest, loads, visit.Leg) is var d and >= 0)
        {
            yield return new(Rule.BreakLoad, visit.Leg, loads[d][visit.Leg], rest.MaxLoad![d], rest.Entry);
        }
    }
}
