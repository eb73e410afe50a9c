using Hvrp.Model;

namespace Hvrp.Certificates.Recount;

/// <summary>Checks the schedule that a used route states. It need not be the cheapest one: the route's cost is counted from it.</summary>
/// <param name="route">The route.</param>
/// <param name="visits">From a start to an end, with the route's stops in order.</param>
internal sealed class ScheduleCheck(StatedRoute route, IReadOnlyList<Visit> visits)
{
    // The share of a time that adding to it may round away: some dozens of last bits.
    private const double LastBits = 1e-14;

    private readonly VehicleType type = route.Type;
    private readonly IReadOnlyList<Break> breaks = route.Instance.Vehicles[route.Vehicle].Source.Breaks;

    /// <param name="travel">The time of each leg.</param>
    /// <param name="loads">By dimension, then leg.</param>
    public void Run(double[] travel, Figure[][] loads)
    {
        string?[] ids = [.. visits.Where(visit => visit.Type == VisitType.Break).Select(visit => visit.Id)];
        BreakRule[] taken = [.. type.Breaks.Concat(type.ConditionalBreaks).OrderBy(rule => rule.Entry)
            .Where(rule => IsDue(rule) || ids.Contains(breaks[rule.Entry].Id))];
        if (!ids.SequenceEqual(taken.Select(rule => breaks[rule.Entry].Id)))
        {
            string due = string.Join(", ", taken.Select(rule => breaks[rule.Entry].Id).DefaultIfEmpty("none"));
            route.Report($"must take exactly these breaks, in order: {due}");
            return;
        }

        List<double> leaves = [visits[0].End];
        CheckStep(visits[0], "its start", 0, [type.Shift], loads, 0);
        double driven = 0;
        for (int i = 1, leg = 0, rest = 0; i < visits.Count; i++)
        {
            var visit = visits[i];
            string name = visit.Type == VisitType.Break ? $"break {visit.Id}" : route.Name(leg);
            route.Require(
                visit.Arrival >= visits[i - 1].End, $"arrives for {name} at {visit.Arrival}, before the step before it has ended");
            driven += visit.Arrival - visits[i - 1].End;
            if (visit.Type == VisitType.Break)
            {
                CheckBreak(visit, name, taken[rest++], loads, leg);
                continue;
            }

            route.Require(
                Math.Abs(driven - travel[leg]) <= (travel[leg] * Tolerance.Relative) + (visit.Arrival * LastBits),
                $"is said to drive for {driven} from {route.Name(leg - 1)} to {name}, which takes {travel[leg]}");
            if (visit.Type == VisitType.End)
            {
                CheckStep(visit, name, 0, [type.Shift], loads, leg);
                break;
            }

            TimeWindow[] windows = visit.Type == VisitType.Reload ? [TimeWindow.Always] : route.Instance.Windows[route.Stops[leg]];
            CheckStep(visit, name, route.Stay(leg).Approximate, windows, loads, leg + 1);
            leaves.Add(visit.End);
            (driven, leg) = (0, leg + 1);
        }

        CheckReleases(leaves);
        CheckRides();
    }

    private bool IsDue(BreakRule rule) => rule switch
    {
        { After: { } after } => Figure.Span(visits[0].End, visits[^1].End).Exceeds(after.To),
        { WhenOut: true } => visits[0].End < rule.Windows[0].From && Tolerance.Exceeds(visits[^1].End, rule.Windows[^1].To),
        _ => true,
    };

    private void CheckRides()
    {
        var instance = route.Instance;
        var stops = route.Stops.Zip(SiteLookup.StopsOf(route.Claims)).ToLookup(stop => stop.First, stop => stop.Second);
        foreach (int delivery in route.Targets.Where(target => double.IsFinite(instance.MaxRide[target])))
        {
            foreach (var (pickup, drop) in stops[instance.PartnerOf(delivery)].Zip(stops[delivery]))
            {
                var (ride, most) = (Figure.Span(pickup.End, drop.Start), instance.MaxRide[delivery]);
                route.Require(!ride.Exceeds(most), $"takes {ride} to {instance.NameOf(delivery)}, above its maxRide of {most}");
            }
        }
    }

    private void CheckStep(Visit visit, string name, double stay, TimeWindow[] windows, Figure[][] loads, int leg)
    {
        bool isDepot = visit.Type is VisitType.Start or VisitType.End;
        route.Require(visit.Start >= visit.Arrival, $"starts {name} at {visit.Start}, before it arrives at {visit.Arrival}");
        route.Require(
            windows.Any(window => visit.Start >= window.From && !Tolerance.Exceeds(visit.Start, window.To)),
            $"is at {name} at {visit.Start}, outside {(isDepot ? "its shift" : "the windows there")}");
        route.Require(
            Math.Abs(visit.End - visit.Start - stay) <= Math.Abs(visit.End) * LastBits,
            $"is said to spend {visit.End - visit.Start} at {name}, which takes {stay}");
        route.Require(
            visit.Load.Count == loads.Length && loads.Zip(visit.Load).All(pair => pair.First[leg].Matches(pair.Second)),
            $"misstates its load at {name}, which is [{string.Join(", ", loads.Select(load => load[leg]))}]");
    }

    private void CheckBreak(Visit visit, string name, BreakRule rule, Figure[][] loads, int leg)
    {
        double leaves = visits[0].End;
        TimeWindow[] windows = rule.After is { } after ? [new(leaves + after.From, leaves + after.To)] : rule.Windows;
        CheckStep(visit, name, rule.Duration, windows, loads, leg);
        foreach (var (load, most) in loads.Zip(rule.MaxLoad ?? []))
        {
            route.Require(
                double.IsInfinity(most) || !load[leg].Exceeds(most), $"carries {load[leg]} during {name}, above its maxLoad of {most}");
        }
    }

    // leaves[i] is when the vehicle sets out on leg i.
    private void CheckReleases(List<double> leaves)
    {
        foreach (var (from, to) in route.Between(Restores.Load))
        {
            foreach (int target in route.Stops[from..to].Where(site => site < route.Instance.TargetCount))
            {
                double release = route.Instance.Release[target];
                route.Require(
                    leaves[from] >= release * (1 - LastBits),
                    $"sets out for {route.Instance.NameOf(target)} at {leaves[from]}, before its release at {release}");
            }
        }
    }
}
