using System.Runtime.CompilerServices;
using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Evaluation.Incremental;

/// <summary>A metric between the nodes of one search: a full table where that fits, and computed on demand otherwise.</summary>
internal sealed class ArcTable
{
    private readonly Metric metric;
    private readonly int[] sites;
    private readonly int size;
    private readonly bool isFull;

    // In a full table, row by row; otherwise one row each, filled for the route at hand.
    private readonly double[] outgoing, incoming;

    public ArcTable(Metric metric, int[] sites, bool full)
    {
        (this.metric, this.sites, size, isFull) = (metric, sites, sites.Length, full);
        outgoing = GC.AllocateUninitializedArray<double>(full ? size * size : size);
        incoming = metric.IsSymmetric ? outgoing : GC.AllocateUninitializedArray<double>(outgoing.Length);
        if (full)
        {
            Fill();
        }
    }

    public bool IsFull => isFull;

    public double this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => isFull ? outgoing[(from * size) + to] : Compute(from, to);
    }

    /// <summary>The arcs into and out of a node. Both come from its own rows, which are then likely to be in the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Via(int from, int node, int to) =>
        isFull ? incoming[(node * size) + from] + outgoing[(node * size) + to] : Compute(from, node) + Compute(node, to);

    public static long BytesFor(Metric metric, int nodes) => (metric.IsSymmetric ? 8L : 16L) * nodes * nodes;

    /// <summary>
    /// The arcs out of a node, by head. Only those to <paramref name="wanted"/> are sure to be there, until the next call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> From(int node, ReadOnlySpan<int> wanted) =>
        isFull ? outgoing.AsSpan(node * size, size) : Gather(outgoing, node, wanted, into: false);

    /// <summary>The arcs into a node, by tail, likewise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Into(int node, ReadOnlySpan<int> wanted) =>
        isFull ? incoming.AsSpan(node * size, size) : Gather(incoming, node, wanted, into: true);

    private double Compute(int from, int to) =>
        sites[from] == Instance.Nowhere || sites[to] == Instance.Nowhere ? 0 : metric.Between(sites[from], sites[to]);

    private double[] Gather(double[] row, int node, ReadOnlySpan<int> wanted, bool into)
    {
        foreach (int other in wanted)
        {
            row[other] = into ? Compute(other, node) : Compute(node, other);
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill()
    {
        // Whole rows of the metric come in vector instructions, which pays unless most sites are not nodes.
        double[]? row = metric.SiteCount <= 3 * size ? new double[metric.SiteCount] : null;
        for (int from = 0; from < size; from++)
        {
            bool byRow = row is not null && sites[from] != Instance.Nowhere;
            if (byRow)
            {
                metric.FillFrom(sites[from], row);
            }

            for (int to = 0; to < size; to++)
            {
                outgoing[(from * size) + to] = byRow && sites[to] != Instance.Nowhere ? row![sites[to]] : Compute(from, to);
            }
        }

        for (int to = 0; to < size && incoming != outgoing; to++)
        {
            for (int from = 0; from < size; from++)
            {
                incoming[(to * size) + from] = outgoing[(from * size) + to];
            }
        }
    }
}
