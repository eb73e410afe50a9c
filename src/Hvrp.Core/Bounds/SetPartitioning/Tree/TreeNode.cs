using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Bounds.SetPartitioning.Nodes;
using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;

namespace Hvrp.Bounds.SetPartitioning.Tree;

/// <summary>A node of the branch-and-bound tree, as the solver keeps it between rounds.</summary>
internal sealed record TreeNode
{
    /// <summary>The best duals that have been priced exactly here.</summary>
    public DualSolution? Proof { get; init; }

    /// <summary>What they prove or, without them, what the branchings above do.</summary>
    public double Bound { get; init; }

    /// <summary>The work of checking them. A run that an earlier release began does not know it.</summary>
    public long? Steps { get; init; }

    /// <summary>In a leaf that can be worked on: the duals and cuts to start from. Null takes the parent's.</summary>
    public DualSolution? Start { get; init; }

    /// <summary>In such a leaf: the proximal method's columns.</summary>
    public ColumnValue[]? Solution { get; init; }

    /// <summary>In such a leaf; null before any work.</summary>
    public NodeProgress? Progress { get; init; }

    /// <summary>True in a leaf that neither more work nor a branching would raise.</summary>
    public bool IsExhausted { get; init; }

    public BranchCondition? On { get; init; }

    public TreeNode? AtMost { get; init; }

    public TreeNode? Above { get; init; }

    /// <summary>What it proves together with the nodes below it.</summary>
    public double Proven() => On is null ? Bound : Math.Max(Bound, Math.Min(AtMost!.Proven(), Above!.Proven()));

    public int Size() => On is null ? 1 : 1 + AtMost!.Size() + Above!.Size();

    public List<Leaf> Leaves()
    {
        List<Leaf> leaves = [];
        Collect(new(this, [], 0, null), leaves);
        return leaves;
    }

    /// <summary>The tree with one leaf replaced. Below the root, duals that their children have outdone are dropped.</summary>
    public TreeNode With(ReadOnlySpan<BranchSide> path, TreeNode leaf, bool isRoot = true)
    {
        if (path.IsEmpty)
        {
            return leaf;
        }

        var node = path[0].IsAbove
            ? this with { Above = Above!.With(path[1..], leaf, false) }
            : this with { AtMost = AtMost!.With(path[1..], leaf, false) };
        bool areBothBegun = node is { AtMost: { Proof: not null } or { On: not null }, Above: { Proof: not null } or { On: not null } };
        bool isOutdone = !isRoot && areBothBegun && Math.Min(node.AtMost!.Proven(), node.Above!.Proven()) >= Bound;
        return isOutdone ? node with { Proof = null, Bound = 0, Steps = null, Start = null } : node;
    }

    public long TotalSteps() =>
        (Proof is null ? 0 : Steps ?? PartitioningBound.MostSteps) + (On is null ? 0 : AtMost!.TotalSteps() + Above!.TotalSteps());

    public ProofNode Write() => new() { Duals = Proof, On = On, AtMost = AtMost?.Write(), Above = Above?.Write() };

    private void Collect(Leaf above, List<Leaf> leaves)
    {
        var own = new Leaf(this, above.Path, Math.Max(above.Bound, Bound), Start ?? Proof ?? above.Start)
        {
            Proof = Proof is not null && Bound >= above.Bound ? new(Proof, Bound, 0) : above.Proof,
        };
        if (On is null)
        {
            leaves.Add(own);
            return;
        }

        AtMost!.Collect(own with { Path = [.. own.Path, new(On, false)] }, leaves);
        Above!.Collect(own with { Path = [.. own.Path, new(On, true)] }, leaves);
    }
}

/// <summary>A leaf with what it has from its ancestors.</summary>
internal sealed record Leaf(TreeNode Node, BranchSide[] Path, double Bound, DualSolution? Start)
{
    /// <summary>True if the branchings above it only limit a route's cost or count routes.</summary>
    public bool IsRoot => Path.All(side => side.On.Targets is null);

    /// <summary>The duals that give its bound, if any do.</summary>
    public NodeProof? Proof { get; init; }

    public double RouteLimit => Pricing.RouteLimit(Path);

    /// <summary>About what it could prove as it stands.</summary>
    public double Estimate => Node is { IsExhausted: false, Progress: { } progress } && !progress.Method.IsSimplex()
        ? Math.Max(Bound, progress.Estimate)
        : Bound;
}
