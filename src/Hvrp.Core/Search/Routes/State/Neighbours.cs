using System.Runtime.CompilerServices;
using Hvrp.Bounds;
using Hvrp.Evaluation.Incremental;
using Hvrp.Geometry;
using Hvrp.Travel;

namespace Hvrp.Search.Routes.State;

/// <summary>For each target node: those near it, and those likely to come just before or after it.</summary>
internal sealed class Neighbours
{
    // Enough to reach several routes even inside a cluster.
    private const int MostNear = 64, MostNearWithoutTable = 24;
    // Without windows a target goes beside one of its very nearest, and each further route to scan costs more than it finds.
    private const int MostLikely = 20, MostLikelyWithoutWindows = 10;

    // Up to so many targets there is time to look further all the same.
    private const int LargestThorough = 2000;

    // Waiting and lateness count against an arc by these weights (Vidal et al., 2013).
    private const double WaitWeight = 0.2, LateWeight = 1;

    private readonly NodeSet nodes;
    private readonly VehicleRules rules;
    private readonly int nearCount, likelyCount;
    private readonly int[] near, likely;

    /// <param name="rules">Of the type whose arcs say what is near.</param>
    /// <param name="guidance">The bound's arcs of least reduced cost are likely, however long they are.</param>
    public Neighbours(VehicleRules rules, Guidance? guidance)
    {
        (this.rules, nodes) = (rules, rules.Nodes);
        int n = nodes.TargetCount;
        nearCount = Math.Clamp(n - 1, 0, rules.Costs.IsFull ? MostNear : MostNearWithoutTable);

        // Where most targets are optional, few of the neighbours may be on a route.
        int usual = rules.HasWindows || nodes.Instance.TargetCount <= LargestThorough ? MostLikely : MostLikelyWithoutWindows;
        likelyCount = Math.Min(nearCount, nodes.Sites.Take(n).Count(nodes.Instance.IsOptional) > n / 2 ? 2 * usual : usual);
        near = rules.Costs.IsFull ? ByTable(nearCount, byTime: false) : ByMetric();
        likely = rules is { Costs.IsFull: true, HasWindows: true, Times.IsFull: true }
            ? ByTable(likelyCount, byTime: true)
            : [.. Enumerable.Range(0, n * likelyCount).Select(i => near[(i / likelyCount * nearCount) + (i % likelyCount)])];
        if (guidance is not null && likelyCount > 2 * Guidance.CandidatesPerTarget)
        {
            AddHints(guidance.Candidates[rules.Type.Index]);
        }

        nodes.Work += rules.Costs.IsFull ? 4L * n * n : 3000L * n;
    }

    /// <summary>Nearest first.</summary>
    public ReadOnlySpan<int> Near(int node) => near.AsSpan(node * nearCount, nearCount);

    public ReadOnlySpan<int> Likely(int node) => likely.AsSpan(node * likelyCount, likelyCount);

    private void AddHints(int[] candidates)
    {
        for (int node = 0; node < nodes.TargetCount; node++)
        {
            var own = likely.AsSpan(node * likelyCount, likelyCount);
            int last = own.Length;
            foreach (int site in candidates.AsSpan(nodes.Sites[node] * Guidance.CandidatesPerTarget, Guidance.CandidatesPerTarget))
            {
                if (site >= 0 && last > 0 && nodes.Find(site) is var other and >= 0 && other < nodes.TargetCount && !own.Contains(other))
                {
                    own[--last] = other;
                }
            }
        }
    }

    private int[] ByMetric()
    {
        var nearest = new NearestSites(rules.Type.Cost.Metric, nodes.Sites[..nodes.TargetCount]);
        var found = new int[nodes.TargetCount * nearCount];
        for (int node = 0; node < nodes.TargetCount; node++)
        {
            var own = found.AsSpan(node * nearCount, nearCount);
            int count = nearest.From(nodes.Sites[node], own).Length;
            for (int i = 0; i < own.Length; i++)
            {
                own[i] = i < count ? nodes.NodeOf(own[i]) : node;
            }
        }

        return found;
    }

    // Nodes are numbered along the routes, so those with near numbers fill the list, and the rest seldom change it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] ByTable(int count, bool byTime)
    {
        int n = nodes.TargetCount;
        var (table, found, keys) = (byTime ? rules.Times! : rules.Costs, new int[n * count], new double[count]);
        for (int node = 0; node < n; node++)
        {
            var nearest = new NearestList(found.AsSpan(node * count, count), keys);
            ReadOnlySpan<double> outOf = table.From(node, []), into = table.Into(node, []);
            for (int step = 1; step < n; step++)
            {
                int other = node + ((step & 1) == 0 ? n - (step / 2) : (step + 1) / 2);
                other -= other >= n ? n : 0;
                double apart = byTime
                    ? double.MinNative(InTime(node, other, outOf[other]), InTime(other, node, into[other]))
                    : double.MinNative(outOf[other], into[other]);
                nearest.Offer(other, double.MinNative(apart, double.MaxValue));
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double InTime(int from, int to, double length)
    {
        double travel = rules.TimeRate * double.MinNative(length, 1e200), busy = rules.Stay[from] + travel;
        return travel + (WaitWeight * double.MaxNative(nodes.Opens[to] - busy - nodes.Closes[from], 0))
            + (LateWeight * double.MaxNative(nodes.Opens[from] + busy - nodes.Closes[to], 0));
    }
}
