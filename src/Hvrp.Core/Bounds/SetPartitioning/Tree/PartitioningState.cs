using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Bounds.SetPartitioning.Nodes;
using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;

namespace Hvrp.Bounds.SetPartitioning.Tree;

/// <summary>Where the set-partitioning bound stands between two rounds.</summary>
internal sealed record PartitioningState
{
    /// <summary>A check keeps more of each cost than a claim, and with that its work may differ.</summary>
    private const long SpareFactor = 2, SpareSteps = 100_000_000;

    /// <summary>The targets that the plans in question must leave out.</summary>
    public required int[] Unserved { get; init; }

    public required TreeNode Tree { get; init; }

    /// <summary>The lowest figure of a plan that is known.</summary>
    public required double Cost { get; init; }

    /// <summary>As <see cref="CycleTally.Ranked"/>.</summary>
    public Neighbour[][]? Cycles { get; init; }

    public Column[] Pool { get; init; } = [];

    /// <summary>True if more rounds would gain too little.</summary>
    public bool IsDone { get; init; }

    public bool IsAbout(PlanMeasure measure) => Unserved.SequenceEqual(measure.Closed);

    /// <summary>About what the tree could prove as it stands.</summary>
    public double Estimate() => Tree.Leaves().Min(leaf => leaf.Estimate);

    public PartitioningProof Write() =>
        new(Math.Min(PartitioningBound.MostSteps, (SpareFactor * Tree.TotalSteps()) + SpareSteps), Tree.Write());
}
