using System.Runtime.CompilerServices;
using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>
/// Finds the cheapest schedule of a route with soft windows, limited rides or breaks that fall due. It branches on each step's window and
/// each break's leg. Once those are chosen, only the <see cref="Departure"/> is left. It is exact, and not thread-safe.
/// </summary>
internal sealed class CheapestScheduler(Instance instance)
{
    // With fewer breaks, following every branch is quicker than comparing them.
    private const int LeastBreaksToCompare = 3;

    private readonly Stack<ScheduleBranch> open = new();
    private readonly TriedBranches tried = new();
    private readonly double inHand = Departure.InHand(instance.Problem.Units);
    private readonly BreakRule[]?[] breaksByType = new BreakRule[]?[instance.Types.Count];
    private TimedStep[] steps = [], held = [], best = [];
    private Leg[] legs = [];
    private BreakRule[] breaks = [];
    private double[][] loads = [];
    private VehicleType type = instance.Types[0];
    private Departure relaxed;
    private int lastLeg, bestCount;
    private long holds;
    private bool keepsSteps, compares;

    /// <summary>Those of the route last scheduled.</summary>
    public Rides Rides { get; } = new(instance);

    /// <summary>Of the schedule last found.</summary>
    public Departure Best { get; private set; }

    /// <summary>True if the shortest schedule that keeps the windows may not be the cheapest, or not be allowed.</summary>
    public bool IsNeededFor(VehicleType own) => instance.HasSoftWindows || instance.HasRideLimits || own.ConditionalBreaks.Length > 0;

    /// <param name="route">Not empty.</param>
    /// <param name="legLoads">By dimension, then leg. Read only for breaks with a load limit.</param>
    /// <param name="forVisits">True prepares <see cref="Visits"/>, and of equally cheap schedules takes the one that ends first.</param>
    /// <param name="withoutRides">True ignores the limits on rides.</param>
    /// <returns>False if there is no schedule.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Find(in RouteLegs route, double[][] legLoads, bool forVisits, bool withoutRides = false)
    {
        (type, loads, lastLeg, keepsSteps, Best) = (route.Type, legLoads, route.Stops.Length, forVisits, Departure.None);
        breaks = breaksByType[type.Index] ??= [.. type.Breaks.Concat(type.ConditionalBreaks).OrderBy(rest => rest.Entry)];
        Rides.Take(withoutRides ? [] : route.Stops);
        compares = breaks.Length >= LeastBreaksToCompare && Rides.IsEmpty;
        tried.Clear();
        double earliest = TaskTimes.EarliestDeparture(instance, type, route.Stops);
        MeasureLegs(route, earliest);
        steps[0] = new() { Ready = earliest, Closes = double.PositiveInfinity, Due = double.PositiveInfinity };
        open.Push(new()
        {
            Steps = 1,
            Earliest = earliest,
            Latest = double.PositiveInfinity,
            EndsBy = type.Shift.To,
            Longest = type.MaxDuration,
        });
        relaxed = breaks.Length > 0 && !forVisits ? Relaxed(earliest) : new(earliest, 0, double.NegativeInfinity, 0);
        while (Best.Cost > relaxed.Cost && open.TryPop(out var branch))
        {
            Follow(ref branch);
        }

        open.Clear();
        return double.IsFinite(Best.Cost);
    }

    /// <summary>Of the schedule last found for visits.</summary>
    public List<ScheduledVisit> Visits(in RouteLegs route)
    {
        var (chosen, leaves) = (best[1..bestCount], Best.Time);
        PlacedBreak[] taken = [.. chosen.Where(step => step.Break is not null).Select(step => new PlacedBreak(step.Break!, step.Leg))];
        double[] notBefore = Rides.IsEmpty ? [] : [.. chosen.Where(step => step.Break is null).Select(step => step.Begins(leaves))];
        return Timeline.Of(instance, route, leaves, taken, notBefore);
    }

    private static bool Misses(double time, double limit) => time > Tolerance.Padded(limit);

    // A duration is the difference of two times, and keeps their rounding.
    private static bool Outlasts(double duration, double limit, double now) => duration > limit + (Tolerance.Allowed(now) / 4);

    // It also finds what is sure to lie ahead of each leg, by the earliest schedule without breaks.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureLegs(in RouteLegs route, double now)
    {
        if (steps.Length < lastLeg + breaks.Length + 2)
        {
            int size = 2 * (lastLeg + breaks.Length + 2);
            (steps, held, best, legs) = (new TimedStep[size], new TimedStep[size], new TimedStep[size], new Leg[size]);
        }

        for (int i = 0; i < lastLeg; i++)
        {
            ref var leg = ref legs[i];
            int site = route.Stops[i];
            bool isTarget = site < instance.TargetCount;
            (leg.Target, leg.Travel) = (isTarget ? site : Instance.Nowhere, route.Time(i));
            leg.Stay = TaskTimes.At(instance, type, route.From(i), site);
            leg.Opens = isTarget ? instance.Windows[site][0].From : TaskTimes.ReloadOpens(instance, type, route.Stops, i);
            leg.Closes = isTarget ? instance.Windows[site][^1].To : double.PositiveInfinity;
            (leg.Due, leg.LateCost) = isTarget ? (instance.Due[site], instance.LateCost[site]) : (double.PositiveInfinity, 0);
            now = double.MaxNative(now + leg.Travel, leg.Opens);
            leg.LateCostAhead = now > leg.Due ? leg.LateCost * (now - leg.Due) : 0;
            now += leg.Stay;
        }

        double home = route.Time(lastLeg);
        legs[lastLeg] = new() { Target = Instance.Nowhere, Travel = home, BusyAhead = home };
        (legs[lastLeg].Closes, legs[lastLeg].Due) = (type.Shift.To, double.PositiveInfinity);
        for (int i = lastLeg - 1; i >= 0; i--)
        {
            ref var leg = ref legs[i];
            leg.BusyAhead = leg.Travel + leg.Stay + legs[i + 1].BusyAhead;
            leg.LateCostAhead += legs[i + 1].LateCostAhead;
            leg.EndsAfter = double.MaxNative(legs[i + 1].EndsAfter, leg.Opens + leg.BusyAhead - leg.Travel);
        }
    }

    // The cheapest schedule if breaks could be taken at any time and delayed no stop, and windows had no gaps. None is cheaper.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Departure Relaxed(double earliest)
    {
        double busy = 0, ready = earliest, latest = double.PositiveInfinity;
        for (int i = 0; i <= lastLeg; i++)
        {
            ref readonly var leg = ref legs[i];
            ref var step = ref held[i];
            (step.Busy, step.Ready) = (busy + leg.Travel, double.MaxNative(ready + leg.Travel, leg.Opens));
            (step.Due, step.LateCost) = (leg.Due, leg.LateCost);
            (busy, ready, latest) = (step.Busy + leg.Stay, step.Ready + leg.Stay, double.MinNative(latest, leg.Closes - step.Busy));
        }

        foreach (var rest in type.Breaks)
        {
            held[lastLeg].Busy += rest.Duration;
        }

        return Departure.Cheapest(held.AsSpan(0, lastLeg + 1), type, new(earliest, latest), inHand: 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(ref ScheduleBranch branch)
    {
        // A later window suits only the departures that the one before does not, unless a held pickup may push the step into it.
        if (branch.Window > 0 && branch.Holds == holds)
        {
            branch.Earliest = Math.Max(branch.Earliest, branch.CoveredUntil);
        }

        // Only a choice or a late stop can make a branch worse than it looked.
        for (double lateCost = -1; branch.Leg <= lastLeg;)
        {
            bool hasChanged = branch.Move == ScheduleMove.Decide || branch.LateCost != lateCost;
            if (branch.Move == ScheduleMove.Decide)
            {
                Decide(ref branch);
            }

            lateCost = branch.LateCost;
            bool goesOn = (!hasChanged || IsPromising(branch)) && branch.Move switch
            {
                ScheduleMove.Drive => Drive(ref branch),
                ScheduleMove.Rest => Rest(ref branch),
                _ => Arrive(ref branch),
            };
            if (!goesOn)
            {
                return;
            }
        }

        Finish(branch);
    }

    // A break may be skipped by a route that keeps it from falling due.
    private void Decide(ref ScheduleBranch branch)
    {
        for (; branch.NextBreak < breaks.Length && breaks[branch.NextBreak] is { WhenOut: true } or { After: not null }; branch.NextBreak++)
        {
            var rest = breaks[branch.NextBreak];
            if (rest.WhenOut)
            {
                open.Push(branch with { NextBreak = branch.NextBreak + 1, Earliest = Math.Max(branch.Earliest, rest.Windows[0].From) });
            }

            open.Push(branch with { Move = ScheduleMove.Drive });
            branch.EndsBy = Math.Min(branch.EndsBy, rest.Windows[^1].To);
            branch.Longest = Math.Min(branch.Longest, rest.After?.To ?? double.PositiveInfinity);
        }

        branch.Move = ScheduleMove.Drive;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPromising(in ScheduleBranch branch)
    {
        ref readonly var origin = ref steps[branch.Origin];
        ref readonly var leg = ref legs[branch.Leg];
        double ahead = origin.Stay + branch.Rested + leg.BusyAhead + (branch.NextBreak < breaks.Length ? NextRest(branch) : 0);
        ref readonly var last = ref steps[branch.Steps - 1];
        double ends = double.MaxNative(origin.Begins(branch.Earliest) + ahead, leg.EndsAfter);
        ends = double.MaxNative(ends, last.Ready + last.Stay + leg.BusyAhead - leg.Travel);
        double duration = double.MaxNative(origin.Busy + ahead, ends - branch.Latest);
        double floor = branch.LateCost + leg.LateCostAhead + type.TimeCost(duration);
        return (keepsSteps ? floor <= Best.Cost : floor < Best.Cost) && !Outlasts(branch.Earliest, branch.Latest, ends)
            && !Misses(ends, branch.EndsBy) && !Outlasts(duration, branch.Longest, ends);
    }

    private double NextRest(in ScheduleBranch branch) => breaks[branch.NextBreak].Duration;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Drive(ref ScheduleBranch branch)
    {
        if (branch.NextBreak == breaks.Length)
        {
            return Arrive(ref branch);
        }

        ref readonly var last = ref steps[branch.Steps - 1];
        var rest = breaks[branch.NextBreak];
        double now = last.Begins(branch.Earliest) + last.Stay;
        if (Misses(now, rest.Windows[^1].To) || (rest.After is { } after && Outlasts(last.Busy + last.Stay, after.To, now)))
        {
            return false;
        }

        if (branch.Leg == lastLeg)
        {
            branch.Move = ScheduleMove.Rest;
            return Rest(ref branch);
        }

        bool restsFirst = SuitsBreak(last, legs[branch.Leg], rest);
        open.Push(branch with { Move = restsFirst ? ScheduleMove.Arrive : ScheduleMove.Rest });
        branch.Move = restsFirst ? ScheduleMove.Rest : ScheduleMove.Arrive;
        return restsFirst ? Rest(ref branch) : Arrive(ref branch);
    }

    // The likeliest leg for a break is one on which the relaxed schedule would wait anyway, or else the last before it is too late.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SuitsBreak(in TimedStep last, in Leg leg, BreakRule rest)
    {
        double now = last.Begins(relaxed.Time) + last.Stay, arrival = now + leg.Travel;
        bool fillsWait = leg.Opens >= double.MaxNative(arrival, rest.Windows[0].From) + rest.Duration;
        return fillsWait || double.MaxNative(arrival, leg.Opens) + leg.Stay > rest.Windows[^1].To;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Rest(ref ScheduleBranch branch)
    {
        var rest = breaks[branch.NextBreak];
        ref var step = ref Append(branch, rest.Duration, sinceOrigin: 0);
        (step.Break, step.Busy) = (rest, Math.Max(step.Busy, rest.After?.From ?? 0));
        if (Scheduler.Overloaded(rest, loads, branch.Leg) >= 0 || !TryWindows(ref branch, ref step, rest.Windows))
        {
            return false;
        }

        branch.Earliest = Math.Max(branch.Earliest, step.Ready - rest.After?.To ?? 0);
        (branch.Rested, branch.NextBreak, branch.Move) = (branch.Rested + rest.Duration, branch.NextBreak + 1, ScheduleMove.Decide);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Arrive(ref ScheduleBranch branch)
    {
        ref readonly var leg = ref legs[branch.Leg];
        ref var step = ref Append(branch, leg.Stay, steps[branch.Origin].Stay + branch.Rested + leg.Travel);
        var own = new TimeWindow(leg.Opens, branch.Leg == lastLeg ? branch.EndsBy : double.PositiveInfinity);
        branch.Move = ScheduleMove.Arrive;
        if (!TryWindows(ref branch, ref step, leg.Target < 0 ? new ReadOnlySpan<TimeWindow>(in own) : instance.Windows[leg.Target]))
        {
            return false;
        }

        (step.Due, step.LateCost) = (leg.Due, leg.LateCost);
        branch.LateCost += step.LatenessCost(branch.Earliest);
        (branch.Origin, branch.Rested, branch.Leg, branch.Move) = (branch.Steps - 1, 0, branch.Leg + 1, ScheduleMove.Drive);
        return !compares || tried.TryAdd(branch, steps.AsSpan(0, branch.Steps));
    }

    // Driving can fill the wait for a break, so a step waits for the one before it, and apart from that for its whole leg.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref TimedStep Append(in ScheduleBranch branch, double stay, double sinceOrigin)
    {
        ref readonly var last = ref steps[branch.Steps - 1];
        ref readonly var origin = ref steps[branch.Origin];
        ref var step = ref steps[branch.Steps];
        step.Busy = double.MaxNative(last.Busy + last.Stay, origin.Busy + sinceOrigin);
        step.Ready = double.MaxNative(last.Ready + last.Stay, origin.Ready + sinceOrigin);
        (step.Stay, step.Due, step.LateCost, step.Break) = (stay, double.PositiveInfinity, 0, null);
        (step.Leg, step.Origin, step.SinceOrigin) = (branch.Leg, branch.Origin, sinceOrigin);
        return ref step;
    }

    // Takes the first window that is still open, and leaves the later ones for another branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryWindows(ref ScheduleBranch branch, ref TimedStep step, ReadOnlySpan<TimeWindow> windows)
    {
        double begins = step.Begins(branch.Earliest);
        for (int w = branch.Window; w < windows.Length; w++)
        {
            if (Misses(begins, windows[w].To))
            {
                continue;
            }

            double latest = double.MaxNative(windows[w].To, begins) - step.Busy;
            if (w + 1 < windows.Length)
            {
                open.Push(branch with { Window = w + 1, CoveredUntil = latest, Holds = holds });
            }

            (step.Ready, step.Closes) = (double.MaxNative(step.Ready, windows[w].From), windows[w].To);
            (branch.Latest, branch.Window) = (double.MinNative(branch.Latest, latest), 0);
            branch.Steps++;
            return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(in ScheduleBranch branch)
    {
        var route = steps.AsSpan(0, branch.Steps);
        var allowed = new TimeWindow(branch.Earliest, branch.Latest);
        if (!Rides.IsEmpty)
        {
            route.CopyTo(held);
            route = held.AsSpan(0, branch.Steps);
            bool fits = Rides.TryHold(route, out bool wasHeld);
            holds += wasHeld ? 1 : 0;
            if (!fits || (wasHeld && !TryNarrow(route, ref allowed)))
            {
                return;
            }
        }

        ref readonly var end = ref route[^1];
        allowed = allowed with { From = Math.Max(allowed.From, end.Ready - branch.Longest) };
        if (Outlasts(end.Busy, branch.Longest, end.Ready) || Outlasts(allowed.From, allowed.To, allowed.From))
        {
            return;
        }

        var found = Departure.Cheapest(route, type, allowed, inHand);
        if ((found.Cost, found.Time + found.Duration, found.Duration).CompareTo((Best.Cost, Best.Time + Best.Duration, Best.Duration)) < 0)
        {
            (Best, bestCount) = (found, route.Length);
            route[..(keepsSteps ? bestCount : 0)].CopyTo(best);
        }
    }

    // Steps that were held must still keep their windows.
    private static bool TryNarrow(ReadOnlySpan<TimedStep> route, ref TimeWindow allowed)
    {
        foreach (ref readonly var step in route)
        {
            double most = step.Break?.After?.To ?? double.PositiveInfinity;
            if (Misses(step.Ready, step.Closes) || Outlasts(step.Busy, most, step.Ready))
            {
                return false;
            }

            double latest = Math.Max(step.Closes, step.Ready) - step.Busy;
            allowed = new(Math.Max(allowed.From, step.Ready - most), Math.Min(allowed.To, latest));
        }

        return true;
    }

    /// <summary>A leg with the stop that it leads to. The figures ahead count from its beginning, and leave breaks out.</summary>
    private struct Leg
    {
        /// <summary><see cref="Instance.Nowhere"/> for a reload or the end.</summary>
        public int Target;
        public double Travel, Stay, Opens, Closes, Due, LateCost;
        public double BusyAhead, LateCostAhead;

        /// <summary>The windows ahead keep the route from ending before this.</summary>
        public double EndsAfter;
    }
}
