using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Hvrp.Evaluation.Incremental;

/// <summary>Prices the detour to one more target on every leg of a route, and tests it against the windows.</summary>
internal static class InsertionScan
{
    /// <param name="route">Not empty.</param>
    /// <param name="node">A target that is no end of a shipment.</param>
    /// <param name="detours">Takes the cost by leg: infinite where it is late, or may not be used. As long as the route's arrays.</param>
    /// <returns>The least of them.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Run(RouteState route, int node, double[] detours)
    {
        route.Rules.Nodes.Work += 30 + route.Count;
        return !Vector256.IsHardwareAccelerated ? Scalar(route, node, detours)
            : route.Rules.HasWindows ? Vectorised<WithWindows>(route, node, detours)
            : Vectorised<WithoutWindows>(route, node, detours);
    }

    /// <summary>The same without vector instructions.</summary>
    public static double Scalar(RouteState route, int node, double[] detours)
    {
        var (rules, nodes, least) = (route.Rules, route.Nodes, double.PositiveInfinity);
        for (int leg = 0; leg <= route.Count; leg++)
        {
            double cost = (rules.CostRate * (rules.Costs[nodes[leg], node] + rules.Costs[node, nodes[leg + 1]])) - route.LegCosts[leg];
            bool allowed = leg >= rules.FixedStops && cost < double.PositiveInfinity && (!rules.HasWindows || IsInTime(route, leg, node));
            least = Math.Min(least, detours[leg] = allowed ? cost : double.PositiveInfinity);
        }

        return least;
    }

    /// <summary>The first leg with a cost that the scan returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LegOf(double[] detours, double cost) =>
        MemoryMarshal.Cast<double, long>(detours.AsSpan()).IndexOf(BitConverter.DoubleToInt64Bits(cost));

    /// <summary>
    /// What a detour that the scan found adds to the route's cost, beside the visit's own cost; infinite if another rule forbids
    /// it. Where <see cref="VehicleRules.NeedsWalk"/>, this is only an estimate from below. A <see cref="ScheduleProfile"/> is exact about
    /// windows, but the waiting that breaks or several windows add to a duration shows only once the target is in.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Price(RouteState route, int leg, int node, double detour)
    {
        var (rules, set) = (route.Rules, route.Rules.Nodes);
        if (route.Load?.Takes(rules, leg, node) == false || !route.RangesTake(leg, node) || route.Time?.Takes(route, leg, node) == false
            || OrderRules.BreaksBackhaul(set.Instance, set.Sites[route.Nodes[leg]], set.Sites[node])
            || (leg < route.Count && OrderRules.BreaksBackhaul(set.Instance, set.Sites[node], set.Sites[route.Nodes[leg + 1]])))
        {
            return double.PositiveInfinity;
        }

        double duration = rules.LimitsTravel || set.HasReleases ? route.Time?.DurationWith(route, leg, node) ?? 0 : 0;
        double longer = rules.NeedsWalk ? Math.Max(0, duration - route.Duration)
            : rules.CountsDuration ? duration - (route.Time?.RelaxedDuration ?? 0)
            : 0;
        detour += double.IsFinite(duration) ? route.SoftTimes?.Of(leg, node, longer) ?? 0 : 0;
        return double.IsFinite(duration) ? detour + (rules.Type.CostPerTime * longer) : duration;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsInTime(RouteState route, int leg, int node)
    {
        var (rules, set) = (route.Rules, route.Rules.Nodes);
        double start =
            double.MaxNative(route.Time!.Departure[leg] + (rules.TimeRate * rules.Times![route.Nodes[leg], node]), set.Opens[node]);
        return start <= set.Closes[node]
            && start + rules.Stay[node] + (rules.TimeRate * rules.Times[node, route.Nodes[leg + 1]]) <= route.Time.Latest[leg + 1];
    }

    // Four legs at a time, with no branch on a cost. The route's arrays are padded, and the lanes past its end are masked out.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Vectorised<TWindows>(RouteState route, int node, double[] detours)
        where TWindows : struct
    {
        var (rules, legs) = (route.Rules, route.Count + 1);
        var path = route.Path;
        ArgumentOutOfRangeException.ThrowIfLessThan(detours.Length, legs + 3);
        ref int nodes = ref MemoryMarshal.GetReference(path);
        ref double into = ref MemoryMarshal.GetReference(rules.Costs.Into(node, path));
        ref double outOf = ref MemoryMarshal.GetReference(rules.Costs.From(node, path));
        ref double timeInto = ref into, timeOutOf = ref outOf, departures = ref into, latests = ref into;
        ref double replaced = ref MemoryMarshal.GetArrayDataReference(route.LegCosts);
        ref double found = ref MemoryMarshal.GetArrayDataReference(detours);
        Vector256<double> rate = Vector256.Create(rules.CostRate), never = Vector256.Create(double.PositiveInfinity), least = never;
        Vector256<double> lanes = Vector256.Create(0.0, 1, 2, 3);
        Vector256<double> first = Vector256.Create((double)rules.FixedStops), end = Vector256.Create((double)legs);
        Vector256<double> opens = default, closes = default, stay = default, pace = default;
        var firstLane = Vector256.Equals(lanes, Vector256<double>.Zero);
        var carried = Vector256.Create(Unsafe.Add(ref into, nodes));
        bool isSymmetric = Unsafe.AreSame(ref into, ref outOf), timesDiffer = rules.Times != rules.Costs;
        if (typeof(TWindows) == typeof(WithWindows))
        {
            (opens, closes) = (Vector256.Create(rules.Nodes.Opens[node]), Vector256.Create(rules.Nodes.Closes[node]));
            (stay, pace) = (Vector256.Create(rules.Stay[node]), Vector256.Create(rules.TimeRate));
            departures = ref MemoryMarshal.GetArrayDataReference(route.Time!.Departure);
            latests = ref MemoryMarshal.GetArrayDataReference(route.Time.Latest);
            if (timesDiffer)
            {
                timeInto = ref MemoryMarshal.GetReference(rules.Times!.Into(node, path));
                timeOutOf = ref MemoryMarshal.GetReference(rules.Times.From(node, path));
            }
        }

        for (int leg = 0; leg < legs; leg += 4, lanes += Vector256.Create(4.0))
        {
            // In a symmetric table the way there on one leg is the way back on the leg before.
            var back = Gather(ref outOf, ref nodes, leg + 1);
            var turned = Vector256.Shuffle(back, Vector256.Create(3L, 0, 1, 2));
            var there = isSymmetric ? Vector256.ConditionalSelect(firstLane, carried, turned) : Gather(ref into, ref nodes, leg);
            carried = turned;
            var costs = (rate * (there + back)) - Vector256.LoadUnsafe(ref replaced, (nuint)leg);
            var allowed = Vector256.LessThan(lanes, end) & Vector256.GreaterThanOrEqual(lanes, first) & Vector256.LessThan(costs, never);
            if (typeof(TWindows) == typeof(WithWindows))
            {
                if (timesDiffer)
                {
                    there = Gather(ref timeInto, ref nodes, leg);
                    back = Gather(ref timeOutOf, ref nodes, leg + 1);
                }

                var start = Vector256.MaxNative(Vector256.LoadUnsafe(ref departures, (nuint)leg) + (pace * there), opens);
                allowed &= Vector256.LessThanOrEqual(start, closes)
                    & Vector256.LessThanOrEqual(start + stay + (pace * back), Vector256.LoadUnsafe(ref latests, (nuint)leg + 1));
            }

            costs = Vector256.ConditionalSelect(allowed, costs, never);
            costs.StoreUnsafe(ref found, (nuint)leg);
            least = Vector256.MinNative(least, costs);
        }

        var half = Vector128.MinNative(least.GetLower(), least.GetUpper());
        return double.MinNative(half.ToScalar(), half.GetElement(1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Gather(ref double row, ref int nodes, int at) => Vector256.Create(
        Unsafe.Add(ref row, Unsafe.Add(ref nodes, at)),
        Unsafe.Add(ref row, Unsafe.Add(ref nodes, at + 1)),
        Unsafe.Add(ref row, Unsafe.Add(ref nodes, at + 2)),
        Unsafe.Add(ref row, Unsafe.Add(ref nodes, at + 3)));

    private struct WithWindows;

    private struct WithoutWindows;
}
