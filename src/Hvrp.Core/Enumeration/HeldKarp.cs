using System.Runtime.CompilerServices;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Enumeration;

/// <summary>
/// The cheapest routes of a type whose only rules are its <see cref="Resources"/>, by dynamic programming over subsets. Under limits
/// the cheapest path to a set and last stop may not be the one that fits in the end, so every path is kept that no other
/// dominates in cost and all resources.
/// </summary>
internal sealed class HeldKarp : ICheapestRoutes
{
    /// <summary>An order is packed at four bits a stop.</summary>
    public const int MostTargets = 16;

    private const double Slack = 1 + Tolerance.Relative;

    private readonly int n;
    private readonly VehicleType type;
    private readonly ulong[] bestOrders;

    // The quantities that add up along arcs, cost first. In an arc table, row and column n are the start and the end.
    private readonly (double[] Arcs, double[] BySet, double Max)[] sums;

    // Loads that peak along the way, by set: what is on board at the start, and how far the load has risen above that after the set.
    private readonly (double[] Delivered, double[] Rise, double Max)[] loads;

    // A path is a row of its sums and its highest rises. The paths of one set and last stop stand together, from firsts[state].
    private readonly int width;
    private readonly int[] firsts;
    private double[] paths;
    private ulong[] orders;
    private int count;

    public HeldKarp(Instance instance, VehicleType type)
    {
        (n, this.type) = (instance.TargetCount, type);
        var limits = Resources.Of(instance, type);
        double[] Use(ResourceLimit limit) => Subsets.Sums(n, k => limit.AtTargets?[k] ?? 0);
        sums =
        [
            (Arcs(type.Cost), new double[1 << n], double.MaxValue / 2),
            .. limits.Where(limit => limit.OnArcs is not null).Select(limit => (Arcs(limit.OnArcs!.Value), Use(limit), limit.Max)),
        ];
        loads = [.. limits.Where(limit => limit.Collected is not null)
            .Select(limit => (Use(limit), Subsets.Sums(n, k => limit.Collected![k] - limit.AtTargets![k]), limit.Max))];
        width = sums.Length + loads.Length;
        firsts = new int[(n << n) + 1];
        (paths, orders) = (new double[1024 * width], new ulong[1024]);
        (Costs, bestOrders) = ([.. Enumerable.Repeat(double.PositiveInfinity, 1 << n)], new ulong[1 << n]);
        Fill([(Subsets.Sums(n, k => type.CanServe[k] ? 0 : 1), 0), .. limits.Select(limit => (Use(limit), limit.Max))]);

        // An instance may have hundreds of types, and only the results are needed from here on.
        (paths, orders, firsts) = ([], [], []);
    }

    public double[] Costs { get; }

    public int[] Stops(int set) =>
        [.. Enumerable.Range(0, int.PopCount(set)).Select(i => (int)(bestOrders[set] >> (4 * i)) & 15).Reverse()];

    private double[] Arcs(Measure measure) =>
    [
        .. from a in Enumerable.Range(0, n + 1)
           from b in Enumerable.Range(0, n + 1)
           select a == b ? 0 : measure.Between(a == n ? type.Start : a, b == n ? type.End : b),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill((double[] Use, double Max)[] setLimits)
    {
        // Path 0 is the empty one at the start.
        count = 1;
        Span<double> path = stackalloc double[width];
        for (int set = 1; set < Costs.Length; set++)
        {
            bool allowed = true;
            foreach (var (use, max) in setLimits)
            {
                allowed &= use[set] <= max * Slack;
            }

            for (int last = 0; last < n; last++)
            {
                int first = firsts[(set * n) + last] = count, rest = set ^ (1 << last);
                if (!allowed || rest > set)
                {
                    continue;
                }

                if (rest == 0 && Extend(0, n, last, set, path))
                {
                    Keep(path, (ulong)last, first);
                }

                for (int others = rest; others != 0; others &= others - 1)
                {
                    int previous = int.TrailingZeroCount(others), state = (rest * n) + previous;
                    for (int from = firsts[state]; from < firsts[state + 1]; from++)
                    {
                        if (Extend(from, previous, last, set, path))
                        {
                            Keep(path, (orders[from] << 4) | (uint)last, first);
                        }
                    }
                }

                for (int from = first; from < count; from++)
                {
                    if (Extend(from, last, n, set, path) && path[0] + type.FixedCost < Costs[set])
                    {
                        (Costs[set], bestOrders[set]) = (path[0] + type.FixedCost, orders[from]);
                    }
                }
            }
        }
    }

    // Every quantity only grows along a route, so a path that violates a limit can be dropped at once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Extend(int from, int tail, int head, int set, Span<double> path)
    {
        int at = 0, row = from * width;
        foreach (var (arcs, bySet, max) in sums)
        {
            double sum = path[at] = paths[row + at++] + arcs[(tail * (n + 1)) + head];
            if (sum + bySet[set] > max * Slack)
            {
                return false;
            }
        }

        foreach (var (delivered, rise, max) in loads)
        {
            double highest = path[at] = double.MaxNative(paths[row + at++], rise[set]);
            if (delivered[set] + highest > max * Slack)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(ReadOnlySpan<double> path, ulong order, int first)
    {
        for (int other = count - 1; other >= first; other--)
        {
            bool better = false, worse = false;
            for (int at = 0; at < path.Length; at++)
            {
                better |= path[at] < paths[(other * width) + at];
                worse |= path[at] > paths[(other * width) + at];
            }

            if (!better)
            {
                return;
            }

            if (!worse)
            {
                count--;
                paths.AsSpan(count * width, width).CopyTo(paths.AsSpan(other * width));
                orders[other] = orders[count];
            }
        }

        if (count == orders.Length)
        {
            Array.Resize(ref orders, 2 * count);
            Array.Resize(ref paths, 2 * count * width);
        }

        path.CopyTo(paths.AsSpan(count * width));
        orders[count++] = order;
    }
}
