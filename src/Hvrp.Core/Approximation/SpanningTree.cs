using Hvrp.Model;

namespace Hvrp.Approximation;

/// <summary>Step 3 of the paper: a minimum spanning tree over one vehicle's depot and targets, in its own costs.</summary>
/// <param name="Sites">The root first: the depot, or the first target if the vehicle has no start.</param>
/// <param name="Parents">For each of <paramref name="Sites"/>, its parent's position there; -1 for the root.</param>
/// <param name="Cost">The sum over the edges that can be driven.</param>
internal sealed record SpanningTree(int[] Sites, int[] Parents, double Cost)
{
    /// <summary>Up to this many targets the tree is the true minimum. The guarantee needs that, so the LP is solved no further.</summary>
    public const int ExactUpTo = 1000;

    public static SpanningTree Build(Instance instance, int vehicle, int[] targets)
    {
        var type = instance.TypeOf(vehicle);
        if (targets.Length == 0)
        {
            return new([], [], 0);
        }

        int[] sites = type.Start == Instance.Nowhere ? targets : [type.Start, .. targets];
        var weights = new EdgeWeights(RoundTripMetric.CostsOf(instance, type));
        int[] parents = targets.Length > ExactUpTo && type.Cost.Metric.Embedding is { } embedding
            ? SparseTree.Parents(sites, embedding, weights)
            : Prim(sites, weights);
        var edges = Enumerable.Range(1, sites.Length - 1).Select(i => weights.Of(sites[i], sites[parents[i]]));
        return new(sites, parents, edges.Where(double.IsFinite).Sum());
    }

    // A site that no edge reaches stays a child of the root, for the shortcut to repair.
    private static int[] Prim(int[] sites, EdgeWeights weights)
    {
        int[] parents = [-1, .. new int[sites.Length - 1]], outside = [.. Enumerable.Range(1, sites.Length - 1)];
        double[] cheapest = [.. Enumerable.Repeat(double.PositiveInfinity, sites.Length)];
        for (int left = outside.Length, joined = 0; left > 0; left--)
        {
            int next = 0;
            for (int at = 0; at < left; at++)
            {
                int node = outside[at];
                double weight = weights.Of(sites[joined], sites[node]);
                if (weight < cheapest[node])
                {
                    (cheapest[node], parents[node]) = (weight, joined);
                }

                next = cheapest[node] < cheapest[outside[next]] ? at : next;
            }

            joined = outside[next];
            outside[next] = outside[left - 1];
        }

        return parents;
    }
}
