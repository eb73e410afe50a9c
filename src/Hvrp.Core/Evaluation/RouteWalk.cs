using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>
/// Walks a route from start to end, holds it to every rule, and prices it. This is what a route may do; all faster tests are
/// held against it. It reuses its buffers, so it is not thread-safe.
/// </summary>
internal sealed class RouteWalk(Instance instance)
{
    private readonly RouteSchedule schedule = new(instance);
    private readonly List<FlightTime> flights = [];
    private List<Violation>? violations;
    private bool violated;

    /// <summary>Of the route last walked: by dimension, then leg. The arrays may be longer than the route.</summary>
    public double[][] LegLoads { get; } = [.. instance.Demand.Select(_ => Array.Empty<double>())];

    /// <summary>Of the route last walked: the farthest it drives without restoring its range.</summary>
    public double LongestStretch { get; private set; }

    /// <summary>Of the route last walked, where its vehicle has an endurance: the most time on one battery.</summary>
    public double LongestFlight { get; private set; }

    /// <summary>Of the route last walked, where its cost, a limit or a list of violations needed it.</summary>
    public double Duration { get; private set; }

    /// <summary>Of the route last walked, as far as it was priced.</summary>
    public double TaskCost { get; private set; }

    public double LateCost { get; private set; }

    /// <summary>Of the route last walked: its driving, setup and service.</summary>
    public double Work { get; private set; }

    /// <summary>Of the route last walked with a list of violations.</summary>
    public IReadOnlyList<ScheduledVisit> Visits { get; private set; } = [];

    // Without a list, the first violation settles the answer.
    private bool IsSettled => violated && violations is null;

    /// <summary>The cost of a route, fixed cost included; 0 if it is empty.</summary>
    /// <param name="route">The route.</param>
    /// <param name="found">Takes every violation. Without it, a route that has one costs infinitely much.</param>
    public double Cost(in RouteLegs route, List<Violation>? found = null)
    {
        (violations, violated, LongestStretch, LongestFlight, Duration, Visits) = (found, false, 0, 0, 0, []);
        if (route.Stops.IsEmpty)
        {
            return 0;
        }

        CheckLoads(route);
        CheckRange(route);
        if (IsSettled)
        {
            return double.PositiveInfinity;
        }

        var type = route.Type;
        double cost = CheckStops(route, out double busy);
        (Duration, LateCost) = (busy, 0);
        if (!IsSettled && double.IsFinite(busy) && (instance.HasTimes || found is not null))
        {
            CheckSchedule(route);
        }

        double ends = instance.HasTimes ? schedule.Leaves + Duration : 0;
        if (!IsSettled && double.IsFinite(type.Endurance) && double.IsFinite(busy))
        {
            CheckEndurance(route, slack: ends * Tolerance.Relative / 2);
        }

        Limit(Rule.MaxDuration, route.Stops.Length, Duration, type.MaxDuration, slack: ends * Tolerance.Relative / 2);
        return IsSettled ? double.PositiveInfinity : cost + type.FixedCost + type.TimeCost(Duration) + LateCost;
    }

    private void Require(bool holds, Violation violation)
    {
        if (!holds)
        {
            violated = true;
            violations?.Add(violation);
        }
    }

    private void Limit(Rule rule, int position, double used, double limit, int index = 0, double slack = 0) =>
        Require(!Tolerance.Exceeds(used - slack, limit), new(rule, position, used, limit, index));

    // Returns what the legs and stops cost.
    private double CheckStops(in RouteLegs route, out double busy)
    {
        var type = route.Type;
        double cost = 0, travel = 0, tasks = 0, reloading = 0;
        int targets = 0;
        for (int leg = 0; leg <= route.Stops.Length; leg++)
        {
            var (from, site) = (route.From(leg), route.To(leg));
            (cost, travel) = (cost + route.Costs[leg], travel + route.Time(leg));
            Require(double.IsFinite(route.Costs[leg]), new(Rule.Unreachable, leg));
            Require(!OrderRules.BreaksBackhaul(instance, from, site), new(Rule.Backhaul, leg));
            if (leg < route.Stops.Length && site < instance.TargetCount)
            {
                Require(type.CanServe[site], new(Rule.Capability, leg));
                Require(IsPaired(route.Stops, leg), new(Rule.Pairing, leg));
                CheckRelations(route.Stops, leg);
                (targets, tasks) = (targets + 1, tasks + TaskTimes.At(instance, type, from, site));
                cost += type.VisitCost?[site] ?? 0;
            }
            else if (leg < route.Stops.Length)
            {
                CheckReload(route, leg);
                reloading += TaskTimes.At(instance, type, from, site);
            }
        }

        Work = travel + tasks;
        Limit(Rule.Balance, route.Stops.Length, Work, type.MaxWork);
        foreach (var rest in type.Breaks)
        {
            tasks += rest.Duration;
        }

        int missed = OrderRules.FirstStopMissed(type, route.Stops);
        Require(missed < 0, new(Rule.FirstStops, missed));
        int kept = type.EndsEmpty ? OrderRules.PickupKeptToTheEnd(instance, type, route.Stops) : -1;
        Require(kept < 0, new(Rule.EndsEmpty, kept));
        Require(targets > 0, new(Rule.Reloads, 0, route.Stops.Length));
        Limit(Rule.MaxStops, route.Stops.Length, targets, type.MaxStops);
        Limit(Rule.MaxTravelTime, route.Stops.Length, travel, type.MaxTravelTime);
        (busy, TaskCost) = (travel + tasks + reloading, type.CostPerTaskTime * tasks);
        return cost + TaskCost;
    }

    private void CheckRelations(ReadOnlySpan<int> stops, int position)
    {
        if (instance.Relations.All.Length > 0 && RelationRules.Broken(instance, stops, position) is { } broken)
        {
            Require(false, broken);
        }
    }

    private bool IsPaired(ReadOnlySpan<int> stops, int position) =>
        instance.PartnerOf(stops[position]) is var partner && (partner == Instance.Nowhere
            || (partner > stops[position] ? stops[position..] : stops[..position]).Contains(partner));

    private void CheckReload(in RouteLegs route, int position)
    {
        var reload = route.Type.ReloadAt(route.Stops[position]);
        int count = 1;
        for (int i = 0; i < position && reload is { Max: < double.PositiveInfinity }; i++)
        {
            count += route.Stops[i] >= instance.TargetCount && route.Type.ReloadAt(route.Stops[i])?.Entry == reload.Entry ? 1 : 0;
        }

        Limit(Rule.Reloads, position, count, reload?.Max ?? 0);
    }

    // One violation for each trip and dimension, where the load peaks.
    private void CheckLoads(in RouteLegs route)
    {
        int legs = route.Stops.Length + 1;
        for (int d = 0; d < LegLoads.Length; d++)
        {
            double[] loads = LegLoads[d].Length < legs ? LegLoads[d] = new double[2 * legs] : LegLoads[d];
            Loads.OnLegs(instance, route.Type, route.Stops, d, loads);
            for (int leg = 0, peak = 0; leg < legs; leg++)
            {
                peak = loads[leg] > loads[peak] ? leg : peak;
                if (leg == legs - 1 || Loads.StartsTrip(instance, route.Type, route.Stops[leg]))
                {
                    Limit(Rule.Capacity, peak, loads[peak], route.Type.Capacity[d], d);
                    peak = leg + 1;
                }
            }
        }
    }

    private void CheckRange(in RouteLegs route)
    {
        double driven = route.Type.RangeUsed;
        for (int leg = 0; leg < route.Distances.Length; leg++)
        {
            driven += route.Distances[leg];
            if (leg == route.Stops.Length
                || (route.Stops[leg] >= instance.TargetCount && route.Type.ReloadAt(route.Stops[leg]) is { RestoresRange: true }))
            {
                Limit(Rule.MaxDistance, leg, driven, route.Type.MaxDistance);
                (LongestStretch, driven) = (Math.Max(LongestStretch, driven), 0);
            }
        }
    }

    private void CheckEndurance(in RouteLegs route, double slack)
    {
        flights.Clear();
        if (instance.HasTimes)
        {
            Visits = Endurance.Scheduled(instance, route.Type, Visits, flights);
        }
        else
        {
            Endurance.Unscheduled(instance, route, flights);
        }

        foreach (var (leg, time) in flights)
        {
            Limit(Rule.Endurance, leg, time, route.Type.Endurance, slack: slack);
            LongestFlight = Math.Max(LongestFlight, time);
        }
    }

    private void CheckSchedule(in RouteLegs route)
    {
        violated |= !schedule.Find(route, LegLoads, violations);
        (Duration, LateCost, Visits) = (instance.HasTimes ? schedule.Duration : Duration, schedule.LateCost, schedule.Visits);
    }
}
