using System.Globalization;
using Hvrp.Bounds.ArcFlow.Network;
using Hvrp.Bounds.ArcFlow.Proof;
using Hvrp.Certificates;
using Hvrp.Model;

namespace Hvrp.Approximation;

/// <param name="Shares">By vehicle type, then target: the paper's ψ.</param>
/// <param name="Value">The LP's value; a lower bound on it if the LP was not finished.</param>
/// <param name="Solved">True if the LP was solved to optimality.</param>
/// <param name="Certificate">The best dual found.</param>
internal sealed record FlowLpSolution(float[][] Shares, double Value, bool Solved, Certificate Certificate);

/// <summary>
/// Step 1 of the paper: the relaxation LP* of the heterogeneous spanning forest. By max-flow min-cut it has the value of
/// <code>
/// min Σ c^v_ij x^v_ij   with   Σ_v ψ^v_k = 1   and   x^v(arcs entering S) ≥ ψ^v_k  for each set S of targets and k in S.
/// </code>
/// Identical vehicles share one block, as merging their solutions keeps the cost.
/// </summary>
internal static class FlowLp
{
    // An LP of this many shares takes hundredths of a second, less than loading OR-Tools does. It is finished even on a
    // smaller budget, so that small problems always get their guarantee.
    private const int TinyShares = 64;
    private const double TinySeconds = 5;

    // The simplex holds a few tables of this many arcs, 40 MB each.
    private const double MostArcs = 5e6;

    // A certificate is checked over all arcs of each group, this many in about a second. Beyond, types that travel alike share a group.
    private const double MostArcsToCertify = 6e8;

    /// <summary>Solves the LP over the served targets. It returns usable shares even with no budget at all.</summary>
    public static FlowLpSolution Solve(Instance instance, bool[] served, WorkBudget budget)
    {
        int[] sizes = [.. instance.Types.Select(type => CountBoth(served, type.CanServe))];
        int shares = sizes.Sum();
        if (shares == 0)
        {
            return new([.. instance.Types.Select(_ => new float[served.Length])], 0, Solved: true, new());
        }

        if (shares <= TinyShares && !budget.IsSpent)
        {
            return BySimplex(instance, served, new(Math.Max(TinySeconds, budget.SecondsLeft), budget.IsCounted));
        }

        bool fits = sizes.Max() <= SpanningTree.ExactUpTo && sizes.Sum(size => (double)size * size) <= MostArcs;
        return fits && budget.SecondsLeft >= TypicalSeconds(shares)
            ? BySimplex(instance, served, budget)
            : Greedy(instance, served, budget);
    }

    // Loading OR-Tools, then what most LPs of this size take. With less, the simplex would only use up the time.
    private static double TypicalSeconds(int shares) => 0.15 + (0.2 * Math.Pow(shares / 300.0, 2));

    private static int CountBoth(bool[] a, bool[] b)
    {
        int count = 0;
        for (int i = 0; i < a.Length; i++)
        {
            count += a[i] && b[i] ? 1 : 0;
        }

        return count;
    }

    private static FlowLpSolution BySimplex(Instance instance, bool[] served, WorkBudget budget)
    {
        FlowGraph[] graphs = [.. instance.Types.Select(type => new FlowGraph(type, RoundTripMetric.CostsOf(instance, type), served))];
        var lp = CuttingPlanes.Run(graphs, budget);
        float[][] shares = lp.Shares is null ? new GreedyForest(instance, served).Shares() : [.. graphs.Zip(lp.Shares, (graph, byNode) =>
        {
            var byTarget = new float[served.Length];
            foreach (var (target, share) in graph.Targets.Zip(byNode))
            {
                byTarget[target] = (float)Math.Clamp(share, 0, 1);
            }

            return byTarget;
        })];

        // Digits beyond these are the solver's noise.
        double value = double.Parse(lp.Best.Value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return new(shares, value, lp.Solved, lp.Best.ToDuals().ToCertificate(instance));
    }

    private static FlowLpSolution Greedy(Instance instance, bool[] served, WorkBudget budget)
    {
        var forest = new GreedyForest(instance, served);
        budget.Spend(instance.TargetCount * (0.3 + (instance.Types.Count / 500.0)));
        return new(forest.Shares(), forest.Floor, Solved: false, WithoutCuts(instance));
    }

    private static Certificate WithoutCuts(Instance instance)
    {
        if (!Effort.AllowsPasses(instance))
        {
            return new() { FormatVersion = 3, InstanceHash = InstanceHash.Of(instance), Geometric = true };
        }

        IEnumerable<VehicleType[]> groups = Math.Pow(instance.TargetCount, 2) * instance.Types.Count <= MostArcsToCertify
            ? instance.Types.Chunk(1)
            : instance.Types.GroupBy(type => type.Cost.Metric, (_, alike) => alike.ToArray());
        var zeros = new double[instance.TargetCount];
        return CertificateWriter.Write(
            instance, [.. groups.Select(types => new GroupDuals(types, new double[types.Length], zeros, []))], []);
    }
}
