using System.Runtime.CompilerServices;

namespace Hvrp.Evaluation.Incremental;

/// <summary>
/// The times of each prefix and suffix of a route, so that an insertion is tested in constant time (Vidal, Crainic, Gendreau and
/// Prins, 2013). Breaks, several windows and setups are left to a <see cref="ScheduleProfile"/>, or else relaxed.
/// </summary>
internal sealed class TimeProfile(ScheduleProfile? schedule)
{
    // By position: all but waiting up to the departure from it, and the latest start of the route that keeps the windows up to it.
    private double[] busy = [], latestLeaving = [];

    // By position: the earliest end of the route, however early it is reached; and the position at which its trip begins.
    private double[] earliestEnd = [];
    private int[] tripStart = [];

    // With a schedule profile: Departure and Latest as they would be without breaks, and without gaps between a stop's windows.
    private double[] relaxedDeparture = [], relaxedLatest = [];
    private double totalBusy;

    /// <summary>By position: the earliest departure from it.</summary>
    public double[] Departure { get; private set; } = [];

    /// <summary>By position: the latest arrival from which the rest of the route keeps its windows.</summary>
    public double[] Latest { get; private set; } = [];

    /// <summary>These two are kept only where <see cref="VehicleRules.LimitsTravel"/>.</summary>
    public double Duration { get; private set; }

    public double TravelTime { get; private set; }

    /// <summary>The duration if breaks could be taken at any time, and each stop's windows had no gaps.</summary>
    public double RelaxedDuration { get; private set; }

    /// <returns>False if the route is late, or takes too long.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Update(RouteState route)
    {
        if (Departure.Length < route.Nodes.Length)
        {
            Grow(route.Nodes.Length);
        }

        bool inTime = schedule?.Update(route, Departure, Latest) ?? UpdateWindows(route);
        bool needsDuration = route.Rules.LimitsTravel || route.Rules.Nodes.HasReleases || route.SoftTimes is not null;
        return inTime && (!needsDuration || UpdateDuration(route));
    }

    /// <summary>False if a target that keeps the relaxed windows on a leg leaves no schedule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Takes(RouteState route, int leg, int node) => schedule?.Takes(route, leg, node) ?? true;

    /// <summary>
    /// The duration with one more stop after a position; infinite if that is late or too long. Under breaks or several windows, a floor.
    /// </summary>
    public double DurationWith(RouteState route, int position, int node)
    {
        var (rules, set) = (route.Rules, route.Rules.Nodes);
        double into = rules.TimeRate * rules.Times![route.Nodes[position], node];
        double outOf = rules.TimeRate * rules.Times[node, route.Nodes[position + 1]], now = Departure[position];
        if (set.HasReleases && tripStart[position] is var first && set.Release[node] > Departure[first])
        {
            if (first < position && set.Release[node] + route.LegTimes[first] > Latest[first + 1])
            {
                return double.PositiveInfinity;
            }

            now = Math.Max(now, set.Release[node] + busy[position] - busy[first]);
        }

        double start = double.MaxNative(now + into, set.Opens[node]), onward = rules.Stay[node] + outOf;
        if (start > set.Closes[node] || start + onward > Latest[position + 1])
        {
            return double.PositiveInfinity;
        }

        if (!rules.LimitsTravel)
        {
            return 0;
        }

        double before = busy[position] + into, after = totalBusy - busy[position] - route.LegTimes[position];
        double setups = rules.SetupAfter(node, route.Nodes[position + 1]) - Setup(route, position + 1);
        setups += rules.SetupAfter(route.Nodes[position], node);
        double duration = before + onward + after + setups + rules.BreakTime;
        if (!rules.NeedsWalk && rules.CountsDuration)
        {
            // A schedule profile's times include the breaks, which must not be counted on both sides of the leg.
            double latest = schedule is null ? Latest[position + 1] : relaxedLatest[position + 1] - setups;
            start = schedule is null ? start : Math.Max(set.Opens[node], relaxedDeparture[position] + into);
            double leaving = Math.Min(Math.Min(latestLeaving[position], set.Closes[node] - before), latest - before - onward);
            double end = Math.Max(start + onward + after + setups, earliestEnd[position + 1] + Math.Min(0, setups));
            duration = Math.Max(duration, end - leaving);
        }

        return duration <= rules.MaxDuration && TravelTime + into + outOf - route.LegTimes[position] <= rules.MaxTravelTime
            ? duration
            : double.PositiveInfinity;
    }

    /// <summary>All but waiting and breaks between leaving two positions. It is kept only for soft times, or a limit on travel.</summary>
    public double BusyBetween(int from, int to) => busy[to] - busy[from];

    /// <summary>The same from the end of a leg on.</summary>
    public double BusyAfter(RouteState route, int leg) => totalBusy - busy[leg] - route.LegTimes[leg];

    private static double Setup(RouteState route, int position) => route.Rules.SetupAfter(route.Nodes[position - 1], route.Nodes[position]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool UpdateWindows(RouteState route)
    {
        var (rules, count) = (route.Rules, route.Count);
        var (set, nodes, legs) = (rules.Nodes, route.Nodes, route.LegTimes);
        double[] departure = Departure, latest = Latest, opens = set.Opens, closes = set.Closes, stay = rules.Stay;
        bool irregular = set.HasReleases || rules.NeedsWalk, late = false;
        double now = departure[0] = set.HasReleases ? Math.Max(rules.Type.Shift.From, TripRelease(route, 0)) : rules.Type.Shift.From;
        for (int i = 1; i <= count; i++)
        {
            int node = nodes[i];
            double start = double.MaxNative(now + legs[i - 1], opens[node]);
            start = irregular ? IrregularStart(route, i, start) : start;
            late |= start > closes[node];
            departure[i] = now = start + (irregular ? Setup(route, i) + stay[node] : stay[node]);
        }

        late |= now + legs[count] > rules.ShiftEnd;
        now = latest[count + 1] = rules.ShiftEnd;
        for (int i = count; i > 0; i--)
        {
            // A stop inserted before this one may spare it its setup.
            double leaving = now - legs[i] - stay[nodes[i]];
            latest[i] = now = double.MinNative(leaving, closes[nodes[i]]);
            now = irregular ? double.MinNative(now, leaving - Setup(route, i)) : now;
        }

        return !late;
    }

    private static double IrregularStart(RouteState route, int position, double ready)
    {
        var (set, node) = (route.Rules.Nodes, route.Nodes[position]);
        return node >= set.TargetCount ? Math.Max(ready, ReloadOpens(route, position))
            : set.HasSeveralWindows ? Math.Max(ready, TaskTimes.Next(set.Instance.Windows[set.Sites[node]], ready).From)
            : ready;
    }

    private static double ReloadOpens(RouteState route, int position) =>
        route.StartsTrip(position) ? TripRelease(route, position) - route.Rules.Stay[route.Nodes[position]] : 0;

    private static double TripRelease(RouteState route, int first)
    {
        double release = 0;
        for (int i = first + 1; i <= route.Count && !route.StartsTrip(i); i++)
        {
            release = double.MaxNative(release, route.Rules.Nodes.Release[route.Nodes[i]]);
        }

        return release;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool UpdateDuration(RouteState route)
    {
        var (rules, count) = (route.Rules, route.Count);
        var (set, nodes, legs) = (rules.Nodes, route.Nodes, route.LegTimes);
        double sum = busy[0] = tripStart[0] = 0, leaving = latestLeaving[0] = double.PositiveInfinity, travel = legs[count];
        for (int i = 1; i <= count; i++)
        {
            (sum, travel) = (sum + legs[i - 1], travel + legs[i - 1]);
            latestLeaving[i] = leaving = double.MinNative(leaving, set.Closes[nodes[i]] - sum);
            busy[i] = sum += rules.StayAfter(nodes[i - 1], nodes[i]);
            tripStart[i] = route.StartsTrip(i) ? i : tripStart[i - 1];
        }

        (totalBusy, TravelTime) = (sum + legs[count], travel);
        double end = earliestEnd[count + 1] = 0;
        for (int i = count; i > 0 && rules.CountsDuration; i--)
        {
            double opens = nodes[i] < set.TargetCount ? set.Opens[nodes[i]] : ReloadOpens(route, i);
            earliestEnd[i] = end = double.MaxNative(end, opens + rules.Stay[nodes[i]] + totalBusy - busy[i]);
        }

        leaving = Math.Min(leaving, rules.ShiftEnd - totalBusy);
        if (schedule is null)
        {
            Duration = RelaxedDuration = Math.Max(totalBusy, Departure[count] + legs[count] - leaving);
        }
        else if (rules.CountsDuration)
        {
            UpdateRelaxedTimes(route);
            RelaxedDuration = Math.Max(totalBusy + rules.BreakTime, end - leaving);
            Duration = schedule.ShortestDuration(route, RelaxedDuration, totalBusy);
        }

        return Duration <= rules.MaxDuration && TravelTime <= rules.MaxTravelTime;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateRelaxedTimes(RouteState route)
    {
        var (set, nodes, legs) = (route.Rules.Nodes, route.Nodes, route.LegTimes);
        double earliestLeaving = relaxedDeparture[0] = route.Rules.Type.Shift.From;
        double lastLeaving = (relaxedLatest[route.Count + 1] = route.Rules.ShiftEnd) - totalBusy;
        for (int i = 1, back = route.Count; i <= route.Count; i++, back--)
        {
            earliestLeaving = double.MaxNative(earliestLeaving, set.Opens[nodes[i]] - busy[i - 1] - legs[i - 1]);
            relaxedDeparture[i] = earliestLeaving + busy[i];
            lastLeaving = double.MinNative(lastLeaving, set.Closes[nodes[back]] - busy[back - 1] - legs[back - 1]);
            relaxedLatest[back] = lastLeaving + busy[back - 1] + legs[back - 1];
        }
    }

    private void Grow(int size)
    {
        (relaxedDeparture, relaxedLatest) = (new double[size], new double[size]);
        (Departure, Latest, busy, latestLeaving) = (new double[size], new double[size], new double[size], new double[size]);
        (earliestEnd, tripStart) = (new double[size], new int[size]);
    }
}
