using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Hvrp.Labelling;
using Hvrp.Labelling.Graph;
using Hvrp.Model;
using static Hvrp.Certificates.SetPartitioning.ProofShape;

namespace Hvrp.Certificates.SetPartitioning;

/// <summary>Evaluates set-partitioning proofs of one measure. The argument is in docs/certificate.md.</summary>
internal sealed class PartitioningBound
{
    /// <summary>2^37, for a whole tree: a few minutes.</summary>
    public const long MostSteps = 1L << 37;

    /// <summary>2^26, for all types together. It bounds the tables' memory.</summary>
    public const long MostArcs = 1L << 26;

    /// <summary>2^13. Neighbourhoods take a byte for each pair.</summary>
    public const int MostSites = 1 << 13;

    /// <summary>Covers the conversion of the total to floating point.</summary>
    private const double KeptOfTotal = 1 - (1.0 / (1L << 44));

    /// <summary>The labels may take 1 GB, four times what the solver allows itself.</summary>
    private static readonly PricingEffort Exact = new(MostRoutes: 1) { MostBytes = 1L << 30 };

    // The solver's exact pricing is this same evaluation, so a solve need not repeat it.
    private readonly ConditionalWeakTable<DualSolution, Evaluated> evaluated = [];

    private PartitioningBound(Instance instance, PlanMeasure measure, double keep)
    {
        Require(ArcCount(instance) <= MostArcs && instance.Sites.Count <= MostSites, "prices more arcs than the limit");
        (Instance, Measure, Keep) = (instance, measure, keep);
        var known = instance.Derived(_ => new ConcurrentDictionary<int, PartitioningBound>()).Values
            .FirstOrDefault(other => other.Measure.Open.AsSpan().SequenceEqual(measure.Open));
        Graphs = known?.Graphs ?? [.. instance.Types.Select(type => new RouteGraph(instance, type, measure.Open))];
        Quantum = CostQuantum.Of(measure, Graphs);
    }

    public Instance Instance { get; }

    public PlanMeasure Measure { get; }

    /// <summary>The share of each cost that counts.</summary>
    public double Keep { get; }

    /// <summary>By type.</summary>
    public RouteGraph[] Graphs { get; }

    public CostQuantum Quantum { get; }

    public static long ArcCount(Instance instance) =>
        instance.Types.Sum(type => (long)Math.Pow(type.CanServe.AsSpan().Count(true) + type.Reloads.Length + 1, 2));

    /// <summary>The evaluator, which is kept with the instance while the measure stays the same.</summary>
    /// <exception cref="InvalidDataException">The instance is too large for such a proof.</exception>
    public static PartitioningBound For(Instance instance, PlanMeasure measure, double keep)
    {
        var kept = instance.Derived(_ => new ConcurrentDictionary<int, PartitioningBound>());
        int kind = measure.CountsRoutes ? 2 : measure.Objective is null ? 1 : 0;
        return kept.TryGetValue(kind, out var known) && known.Keep == keep && known.Measure.IsSameAs(measure)
            ? known
            : kept[kind] = new(instance, measure, keep);
    }

    /// <summary>No plan has a lower figure.</summary>
    /// <exception cref="InvalidDataException">The proof is malformed, or takes more work than it states or than is allowed.</exception>
    public double Of(PartitioningProof proof)
    {
        Require(!(proof.Steps > MostSteps), $"asks for {proof.Steps} steps of work, and the limit is {MostSteps}");
        return Of(proof.Root, [], new(this), new(proof.Steps ?? MostSteps));
    }

    /// <summary>What some sides of branchings prove without duals.</summary>
    public double Floor(BranchSide[] path) =>
        path.Select(side => side is { IsAbove: true, On.RouteLimit: { } limit } ? Quantum.Above(limit) : 0).Append(0).Max();

    /// <summary>Turns an exact pricing into a proof: duals under which no route is negative, and what they prove.</summary>
    /// <param name="duals">Those priced.</param>
    /// <param name="path">The sides of the branchings above their node.</param>
    /// <param name="least">By type: what no route's reduced cost is below.</param>
    /// <param name="steps">The pricing's work.</param>
    /// <returns>Null if the duals would leave their range.</returns>
    /// <exception cref="InvalidDataException">The duals are malformed.</exception>
    public (DualSolution Duals, double Bound)? Prove(DualSolution duals, BranchSide[] path, long[] least, long steps)
    {
        Check(Instance, duals, path.Length);
        if (DualShift.ToFeasible(this, duals, path, least) is not { } feasible)
        {
            return null;
        }

        double bound = Bound(feasible, path, new long[least.Length]);
        evaluated.AddOrUpdate(feasible, new(path, bound, steps));
        return (feasible, bound);
    }

    private double Of(ProofNode? node, BranchSide[] path, Pricing pricing, WorkMeter meter)
    {
        Require(node is not null && (node.On is null) == (node.AtMost is null && node.Above is null), "has an incomplete branching");
        Require(path.Length <= DeepestNode, $"branches more than {DeepestNode} deep");
        double own = node.Duals is { } duals ? Of(duals, path, pricing, meter) : Floor(path);
        Require(!meter.IsSpent, "asks for more work than its limit");
        if (node.On is not { } on)
        {
            return own;
        }

        Check(Instance, on, Measure.Objective);
        double atMost = Of(node.AtMost, [.. path, new(on, false)], pricing, meter);
        return Math.Max(own, Math.Min(atMost, Of(node.Above, [.. path, new(on, true)], pricing, meter)));
    }

    private double Of(DualSolution duals, BranchSide[] path, Pricing pricing, WorkMeter meter)
    {
        if (evaluated.TryGetValue(duals, out var known) && known.Path.SequenceEqual(path))
        {
            meter.Add(known.Steps);
            return known.Bound;
        }

        Check(Instance, duals, path.Length);
        long before = meter.Steps;
        var least = new long[Graphs.Length];
        for (int type = 0; type < Graphs.Length; type++)
        {
            var priced = pricing.Price(duals, path, type, Exact, meter);
            Require(priced.IsComplete && !meter.IsSpent, "asks for more work than its limit");
            least[type] = priced.Least;
        }

        double bound = Bound(duals, path, least);
        evaluated.AddOrUpdate(duals, new(path, bound, meter.Steps - before));
        return bound;
    }

    private double Bound(DualSolution duals, BranchSide[] path, long[] least)
    {
        Int128 total = TargetTerms.Sum(Measure, duals.Targets, Math.ScaleB(Keep, -duals.UnitExponent));
        foreach (var cut in duals.CapacityCuts)
        {
            total += (Int128)cut.Weight * CutNeed.Of(Instance, Array.FindAll(cut.Targets, Measure.IsRequired));
        }

        foreach (var ((on, isAbove), weight) in path.Zip(duals.Branchings).Where(pair => pair.First.On.RouteLimit is null))
        {
            total += isAbove ? (Int128)weight * (on.Count + 1) : -(Int128)weight * on.Count;
        }

        Array.ForEach(duals.SubsetRowCuts, cut => total -= cut.Weight);
        foreach (var (type, graph) in Graphs.Index())
        {
            total += (Int128)(least[type] - duals.Types[type].Weight) * graph.MostRoutes;
        }

        double floor = Floor(path), sum = Math.Max(0, Math.ScaleB((double)total, duals.UnitExponent));
        return Math.Max(floor, Quantum.AtLeast((floor + sum) * KeptOfTotal));
    }

    private sealed record Evaluated(BranchSide[] Path, double Bound, long Steps);
}
