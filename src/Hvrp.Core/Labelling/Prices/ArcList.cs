using System.Runtime.CompilerServices;
using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Prices;

/// <summary>Some arcs of a graph with their reduced costs, by tail. Its memory serves pass after pass.</summary>
internal sealed class ArcList
{
    /// <summary>2^57. A costlier arc counts as this, so that sums fit into 64 bits.</summary>
    public const long MostCost = 1L << 57;

    private int[] first = [], heads = [];
    private long[] costs = [], earned = [], weights = [];

    // By node: a bit for each set that holds it, in so many words.
    private ulong[] sets = [];
    private int words;

    public int Count { get; private set; }

    /// <summary>By arc.</summary>
    public int[] Heads => heads;

    /// <summary>By arc.</summary>
    public long[] Costs => costs;

    /// <summary>The arcs that leave a node lie from its own first to the next node's.</summary>
    public int First(int node) => first[node];

    /// <param name="graph">The graph.</param>
    /// <param name="prices">The prices.</param>
    /// <param name="arcs">By tail: the heads.</param>
    /// <param name="meter">Counts the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(RouteGraph graph, RoutePrices prices, int[][] arcs, WorkMeter meter)
    {
        Reserve(graph.Size, arcs.Sum(own => own.Length));
        SumEarnings(graph, prices);
        long perRoute = prices.PerRoute - prices.Resources.Sum(price => price.Weight);
        Count = 0;
        for (int from = 0; from < graph.Size; from++)
        {
            first[from] = Count;
            ReadOnlySpan<double> row = graph.Costs.AsSpan(from * graph.Size, graph.Size);
            foreach (int to in arcs[from])
            {
                long cost = double.ConvertToIntegerNative<long>(double.MinNative(row[to] * prices.PerCost, MostCost));
                cost += (from == graph.Depot ? perRoute : 0) - earned[to] + Within(from, to);
                foreach (ref readonly var price in prices.Resources.AsSpan())
                {
                    cost = Math.Min(2 * MostCost, cost + price.OfUse(price.Resource.Use(from, to)));
                }

                (heads[Count], costs[Count]) = (to, cost);
                Count++;
            }
        }

        first[graph.Size] = Count;
        meter.Add(((3L + words + prices.Resources.Length) * Count) + prices.Entries.Sum(set => set.Targets.Length));
    }

    private void Reserve(int nodes, int arcs)
    {
        (first, earned) = first.Length <= nodes ? (new int[nodes + 1], new long[nodes]) : (first, earned);
        (heads, costs) = heads.Length < arcs ? (new int[arcs], new long[arcs]) : (heads, costs);
    }

    // An arc earns what its head does, as if it entered every set there.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumEarnings(RouteGraph graph, RoutePrices prices)
    {
        words = (prices.Entries.Length + 63) / 64;
        sets = sets.Length < graph.Size * words ? new ulong[graph.Size * words] : sets;
        weights = weights.Length < prices.Entries.Length ? new long[words * 64] : weights;
        Array.Clear(sets, 0, graph.Size * words);
        for (int node = 0; node < graph.Size; node++)
        {
            earned[node] = graph.IsTarget(node) ? prices.Visits[graph.Sites[node]] : 0;
        }

        for (int set = 0; set < prices.Entries.Length; set++)
        {
            weights[set] = prices.Entries[set].Weight;
            foreach (int target in prices.Entries[set].Targets)
            {
                if (graph.NodeAt(target) is var node and >= 0)
                {
                    earned[node] += weights[set];
                    sets[(node * words) + (set / 64)] |= 1UL << set;
                }
            }
        }
    }

    // An arc within a set does not enter it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Within(int from, int to)
    {
        long sum = 0;
        for (int word = 0; word < words; word++)
        {
            for (ulong both = sets[(from * words) + word] & sets[(to * words) + word]; both != 0; both &= both - 1)
            {
                sum += weights[(word * 64) + (int)ulong.TrailingZeroCount(both)];
            }
        }

        return sum;
    }
}
