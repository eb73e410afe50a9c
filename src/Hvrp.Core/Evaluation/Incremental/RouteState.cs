using System.Numerics;
using System.Runtime.CompilerServices;
using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Evaluation.Incremental;

/// <summary>
/// One route under change, as flat arrays. Position 0 is its start and <see cref="Count"/> + 1 its end; leg i leaves position i.
/// After a series of changes, <see cref="Update"/> brings its cost and summaries up to date.
/// </summary>
internal sealed class RouteState
{
    // Vector loads may read this far past the end.
    private const int Padding = 6;

    // Running sums are taken afresh after so many removals, before their rounding errors come near the tolerance of a limit.
    private const int MostRemovalsUncounted = 50;

    private readonly Link[]? links;
    private readonly double[] loads;
    private int[] sites = [];
    private double travelCost, visitCost;
    private int reloads, removalsUncounted;
    private bool sumsAreStale;

    /// <param name="rules">Of its vehicle.</param>
    /// <param name="links">By node. If given, the route keeps the entries of its stops up to date.</param>
    public RouteState(VehicleRules rules, Link[]? links = null)
    {
        (Rules, loads, this.links) = (rules, new double[rules.Capacity.Length], links);
        Time = rules.Times is null ? null : new(rules.HasScheduleProfile ? new(rules) : null);
        bool isSoft = rules.Nodes.Instance is { HasSoftWindows: true } or { HasRideLimits: true }
            || rules.Type is not { Overtime: [], MaxWork: double.PositiveInfinity };
        SoftTimes = isSoft && Time is not null ? new(this) : null;
        Load = rules.HasLoadProfile ? new(rules.Capacity.Length) : null;
        Ranges = Array.ConvertAll(rules.Ranges, limit => new RangeProfile(limit));
        Assign([]);
    }

    public VehicleRules Rules { get; }

    /// <summary>The number of stops, reloads included.</summary>
    public int Count { get; private set; }

    public int TargetCount => Count - reloads;

    /// <summary>The node after which stops were last taken out. It may have left the route since.</summary>
    public int BeforeLastGap { get; private set; }

    /// <summary>By position.</summary>
    public int[] Nodes { get; private set; } = [];

    /// <summary>By position, where <see cref="VehicleRules.Curves"/> is set.</summary>
    public double[] Headings { get; private set; } = [];

    public double[] LegCosts { get; private set; } = [];

    public double[] LegTimes { get; private set; } = [];

    public double[] LegDistances { get; private set; } = [];

    public TimeProfile? Time { get; }

    /// <summary>Null unless there are soft windows, overtime, limits on rides or a balance of time.</summary>
    public SoftTimeEstimate? SoftTimes { get; }

    public LoadProfile? Load { get; }

    /// <summary>As <see cref="VehicleRules.Ranges"/>.</summary>
    public RangeProfile[] Ranges { get; }

    /// <summary>As <see cref="RouteWalk.Cost"/>: infinite if the route violates a rule, apart from an <see cref="Overload"/>.</summary>
    public double Cost { get; private set; }

    /// <summary>The load above the capacity, in mean loads of a target.</summary>
    public double Overload { get; private set; }

    /// <summary>At most so much more fits in the first dimension, wherever it goes in the route.</summary>
    public double Room =>
        Load is not null || loads.Length == 0 ? double.PositiveInfinity : double.MaxNative(0, Rules.Capacity[0] - loads[0]);

    public double Duration { get; private set; }

    /// <summary>The cost of its legs alone.</summary>
    public double TravelCost => travelCost;

    public ReadOnlySpan<int> Stops => Nodes.AsSpan(1, Count);

    /// <summary>Start, stops and end.</summary>
    public ReadOnlySpan<int> Path => Nodes.AsSpan(0, Count + 2);

    /// <summary>Along <see cref="Path"/>; empty where there are none to choose.</summary>
    public ReadOnlySpan<double> PathHeadings => Rules.Curves is null ? [] : Headings.AsSpan(0, Count + 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StartsTrip(int position) => reloads > 0 && ReloadAt(position) is { RestoresLoad: true };

    public bool RestoresRange(int position) => reloads > 0 && ReloadAt(position) is { RestoresRange: true };

    public ReloadPlace? ReloadAt(int position) => position > 0 && position <= Count ? Rules.ReloadAt[Nodes[position]] : null;

    /// <summary>Replaces the stops, and updates. The caller sees to capabilities, first stops and the order of shipments' ends.</summary>
    /// <param name="stops">Nodes, in another buffer than this route's.</param>
    /// <param name="headings">As <see cref="PathHeadings"/>. If empty, they are chosen.</param>
    /// <param name="knownCost">As for <see cref="Update"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(ReadOnlySpan<int> stops, ReadOnlySpan<double> headings = default, double? knownCost = null)
    {
        Reserve(Count = stops.Length);
        stops.CopyTo(Nodes.AsSpan(1));
        (Nodes[0], Nodes[Count + 1]) = (Rules.Start, Rules.End);
        if (Rules.Curves is not null && !headings.IsEmpty)
        {
            headings.CopyTo(Headings);
        }
        else if (Rules.Curves is not null && Count > 0)
        {
            HeadingChoice.ForAll(this);
        }

        for (int leg = 0; leg <= Count; leg++)
        {
            Measure(leg);
        }

        sumsAreStale = true;
        Update(knownCost);
    }

    /// <summary>As <see cref="Assign"/>, but it measures only the stretch that differs. It is not for routes with headings.</summary>
    /// <returns>That stretch of the new stops.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Revert(ReadOnlySpan<int> stops, double knownCost)
    {
        int head = stops.CommonPrefixLength(Stops), tail = CommonSuffixLength(stops[head..], Stops[head..]);
        var changed = stops[head..^tail];
        Reserve(stops.Length);
        Subtract(head + 1, Count - head - tail);
        Shift(Count + 1 - tail, stops.Length - Count);
        changed.CopyTo(Nodes.AsSpan(head + 1));
        for (int leg = head; leg <= head + changed.Length; leg++)
        {
            Measure(leg);
            travelCost += LegCosts[leg];
        }

        foreach (int node in changed)
        {
            Add(node);
        }

        Update(knownCost);
        return changed;
    }

    /// <summary>Takes over the stops and legs of a route with the same rules, without updating.</summary>
    public void CopyFrom(RouteState other)
    {
        Reserve(Count = other.Count);
        other.Path.CopyTo(Nodes);
        other.PathHeadings.CopyTo(Headings);
        other.LegCosts.AsSpan(0, Count + 1).CopyTo(LegCosts);
        other.LegTimes.AsSpan(0, Time is null ? 0 : Count + 1).CopyTo(LegTimes);
        other.LegDistances.AsSpan(0, Rules.Distances is null ? 0 : Count + 1).CopyTo(LegDistances);
        other.loads.CopyTo(loads, 0);
        (travelCost, visitCost, reloads) = (other.travelCost, other.visitCost, other.reloads);
        (sumsAreStale, removalsUncounted) = (other.sumsAreStale, other.removalsUncounted);
    }

    /// <summary>Puts a target or reload on a leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(int leg, int node)
    {
        Reserve(Count + 1);
        double replaced = Count == 0 ? 0 : LegCosts[leg];
        Shift(leg + 1, 1);
        Nodes[leg + 1] = node;
        if (Rules.Curves is not null)
        {
            HeadingChoice.ForNewStop(this, leg + 1);
        }

        Measure(leg);
        Measure(leg + 1);
        travelCost = (Count == 1 ? 0 : travelCost - replaced) + LegCosts[leg] + LegCosts[leg + 1];
        Add(node);
        sumsAreStale |= !(replaced <= travelCost);
    }

    /// <summary>Takes out so many stops from a position on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(int position, int length)
    {
        Subtract(position, length);
        Shift(position + length, -length);
        Measure(position - 1);
        (travelCost, BeforeLastGap) = (travelCost + LegCosts[position - 1], Nodes[position - 1]);
    }

    /// <param name="knownCost">What just these stops were found to cost before, which spares a walk.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(double? knownCost = null)
    {
        if (sumsAreStale)
        {
            Recount();
        }

        SoftTimes?.IsStale = true;
        (Cost, Overload, Duration) = (0, 0, 0);
        if (Count == 0)
        {
            return;
        }

        var type = Rules.Type;
        Overload = Load is null ? OverloadWith(-1) : 0;
        bool feasible = TargetCount <= type.MaxStops && (Overload == 0 || Rules.MayOverload);
        feasible &= Load?.Update(this) != false;
        foreach (var range in Ranges)
        {
            feasible &= range.Update(this);
        }

        feasible &= Time?.Update(this) != false;
        Rules.Nodes.Work += Rules.ScanIsExact && Time is null ? 8 : 4 * Count;
        if (feasible && Rules.NeedsWalk)
        {
            // A known cost does not tell the duration, which wages and a driver's total over several days need.
            bool needsDuration = type is not { CostPerTime: 0, Overtime: [] }
                || (Rules.CountsDuration && Rules.Nodes.Instance.Week is not null);
            Cost = knownCost is { } known && !needsDuration ? known : Recall();
            return;
        }

        Duration = Rules.CountsDuration ? Time?.Duration ?? 0 : 0;
        feasible = feasible && (reloads == 0 || KeepsReloadCounts()) && (!Rules.Nodes.Instance.Problem.DeliveriesFirst || KeepsBackhaul());
        Cost = feasible ? type.FixedCost + travelCost + visitCost + (type.CostPerTime * Duration) : double.PositiveInfinity;
    }

    /// <summary>As <see cref="Update"/>, for a route that is only priced. Where a walk is certain, the summaries are left stale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void UpdateCost()
    {
        if (SoftTimes is null)
        {
            Update();
        }
        else
        {
            (Cost, Overload) = (Recall(), 0);
        }
    }

    /// <summary>What <see cref="Overload"/> would be with one more target, or with none for -1, if loads simply add up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OverloadWith(int node) => OverloadIn(Rules, node);

    /// <summary>The same under other rules, as if their vehicle drove this route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OverloadIn(VehicleRules rules, int node)
    {
        double overload = 0;
        for (int d = 0; d < loads.Length; d++)
        {
            double over = loads[d] + (node < 0 ? 0 : rules.Nodes.Amount[d][node]) - rules.Capacity[d];
            overload += double.MaxNative(over, 0) * rules.Nodes.PerAmount[d];
        }

        return overload;
    }

    /// <summary>True if every limit on the range allows one more stop on a leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RangesTake(int leg, int node)
    {
        foreach (var range in Ranges)
        {
            if (!range.Takes(this, leg, node))
            {
                return false;
            }
        }

        return true;
    }

    public PlannedRoute ToPlanned() => ToPlanned(Rules, Stops, PathHeadings);

    public static PlannedRoute ToPlanned(VehicleRules rules, ReadOnlySpan<int> stops, ReadOnlySpan<double> headings)
    {
        int[] sites = Array.ConvertAll(stops.ToArray(), node => rules.Nodes.Sites[node]);
        return rules.Curves is null || stops.IsEmpty ? new(sites) : new(sites, headings.ToArray());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Scale(double rate, double length) => length < double.PositiveInfinity ? rate * length : length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure(int leg)
    {
        var (rules, from, to) = (Rules, Nodes[leg], Nodes[leg + 1]);
        if (rules.Curves is not null)
        {
            MeasureCurve(leg);
            return;
        }

        LegCosts[leg] = Scale(rules.CostRate, rules.Costs[from, to]);
        if (links is not null)
        {
            ref Link tail = ref links[from], head = ref links[to];
            (tail.Next, tail.CostOut, head.Previous, head.CostIn) = (to, LegCosts[leg], from, LegCosts[leg]);
        }

        if (rules.Times is { } times)
        {
            LegTimes[leg] = Scale(rules.TimeRate, times[from, to]);
        }

        if (rules.Distances is { } distances)
        {
            LegDistances[leg] = distances[from, to];
        }
    }

    private void MeasureCurve(int leg)
    {
        double length = HeadingChoice.Length(this, leg);
        double In(Measure measure) => measure.Scale(measure.Metric == Rules.Curves ? length : HeadingChoice.Measured(this, leg, measure.Metric));
        LegCosts[leg] = In(Rules.Type.Cost);
        if (Rules.Times is not null)
        {
            LegTimes[leg] = In(Rules.Type.TravelTime!.Value);
        }

        if (Rules.Distances is not null)
        {
            LegDistances[leg] = length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int node)
    {
        visitCost += Rules.VisitCost[node];
        reloads += node >= Rules.Nodes.TargetCount ? 1 : 0;
        for (int d = 0; d < loads.Length; d++)
        {
            loads[d] += Rules.Nodes.Amount[d][node];
        }
    }

    // Takes some stops and all their legs off the sums. A difference that cancels most of a sum would keep its rounding error.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Subtract(int position, int length)
    {
        double travel = LegCosts[position - 1], visiting = 0;
        for (int i = position; i < position + length; i++)
        {
            (travel, visiting) = (travel + LegCosts[i], visiting + Rules.VisitCost[Nodes[i]]);
            reloads -= Nodes[i] >= Rules.Nodes.TargetCount ? 1 : 0;
        }

        bool cancels = !(2 * travel < travelCost) || 2 * visiting > visitCost;
        (travelCost, visitCost) = (travelCost - travel, visitCost - visiting);
        for (int d = 0; d < loads.Length; d++)
        {
            double load = 0;
            foreach (int node in Nodes.AsSpan(position, length))
            {
                load += Rules.Nodes.Amount[d][node];
            }

            cancels |= 2 * load > loads[d];
            loads[d] -= load;
        }

        sumsAreStale |= cancels || ++removalsUncounted > MostRemovalsUncounted;
        Rules.Nodes.Work += 2 * length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CommonSuffixLength(ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        int most = Math.Min(a.Length, b.Length), length = 0;
        while (length + Vector<int>.Count <= most
            && new Vector<int>(a[^(length + Vector<int>.Count)..]) == new Vector<int>(b[^(length + Vector<int>.Count)..]))
        {
            length += Vector<int>.Count;
        }

        while (length < most && a[^(length + 1)] == b[^(length + 1)])
        {
            length++;
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recount()
    {
        var set = Rules.Nodes;
        ReadOnlySpan<int> stops = Stops;
        double[] legs = LegCosts, visits = Rules.VisitCost;
        double travel = legs[Count], visiting = 0;
        int others = 0, targets = set.TargetCount;
        for (int i = 0; i < stops.Length; i++)
        {
            (travel, visiting, others) = (travel + legs[i], visiting + visits[stops[i]], others + (stops[i] >= targets ? 1 : 0));
        }

        (travelCost, visitCost, reloads, sumsAreStale, removalsUncounted) = (travel, visiting, others, false, 0);
        for (int d = 0; d < loads.Length; d++)
        {
            double[] amounts = set.Amount[d];
            double sum = 0;
            foreach (int node in stops)
            {
                sum += amounts[node];
            }

            loads[d] = sum;
        }

        set.Work += 2 * Count;
    }

    // Moves the positions from one on, and the legs that leave them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(int from, int by)
    {
        int length = Count + 2 - from;
        Nodes.AsSpan(from, length).CopyTo(Nodes.AsSpan(from + by));
        LegCosts.AsSpan(from, length).CopyTo(LegCosts.AsSpan(from + by));
        Move(LegTimes);
        Move(LegDistances);
        Move(Headings);
        Count += by;

        void Move(double[] values)
        {
            if (values.Length > 0)
            {
                values.AsSpan(from, length).CopyTo(values.AsSpan(from + by));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int stops)
    {
        if (Nodes.Length < stops + Padding)
        {
            Grow((2 * stops) + Padding);
        }
    }

    private void Grow(int size)
    {
        static T[] Resized<T>(T[] values, int size, bool needed = true) => needed ? [.. values, .. new T[size - values.Length]] : [];
        (Nodes, LegCosts, sites) = (Resized(Nodes, size), Resized(LegCosts, size), Resized(sites, size, Rules.NeedsWalk));
        LegTimes = Resized(LegTimes, size, Time is not null);
        LegDistances = Resized(LegDistances, size, Rules.Distances is not null);
        Headings = Resized(Headings, size, Rules.Curves is not null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Recall()
    {
        if (Rules.Curves is not null)
        {
            return Walk();
        }

        ulong key = WalkCache.KeyOf(Rules.Type.Index, Stops);
        ref var walked = ref Rules.Nodes.Walked[key];
        walked = walked.Key == key ? walked : new(key, Walk(), Duration);
        Duration = walked.Duration;
        return walked.Cost;
    }

    private double Walk()
    {
        var set = Rules.Nodes;
        for (int i = 0; i < Count; i++)
        {
            sites[i] = set.Sites[Nodes[i + 1]];
        }

        double cost = set.Walk.Cost(new()
        {
            Type = Rules.Type,
            Stops = sites.AsSpan(0, Count),
            Costs = LegCosts.AsSpan(0, Count + 1),
            Times = LegTimes.AsSpan(0, Time is null ? 0 : Count + 1),
            Distances = LegDistances.AsSpan(0, Rules.Distances is null ? 0 : Count + 1),
        });
        (Duration, set.Work) = (set.Walk.Duration, set.Work + (60 * (Count + 2)));
        return cost;
    }

    private bool KeepsReloadCounts()
    {
        foreach (var reload in Rules.Type.Reloads)
        {
            int count = 0;
            for (int i = 1; i <= Count && reloads > reload.Max; i++)
            {
                count += ReloadAt(i)?.Entry == reload.Entry ? 1 : 0;
            }

            if (count > reload.Max)
            {
                return false;
            }
        }

        return reloads < Count;
    }

    private bool KeepsBackhaul()
    {
        var set = Rules.Nodes;
        for (int i = 0; i < Count; i++)
        {
            if (OrderRules.BreaksBackhaul(set.Instance, set.Sites[Nodes[i]], set.Sites[Nodes[i + 1]]))
            {
                return false;
            }
        }

        return true;
    }
}
