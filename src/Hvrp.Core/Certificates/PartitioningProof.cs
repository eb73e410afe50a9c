using Hvrp.Labelling.Rules;

namespace Hvrp.Certificates;

/// <summary>A branch-and-bound tree with dual solutions of the set-partitioning LP. See docs/certificate.md.</summary>
/// <param name="Steps">The most that checking it takes. Null allows all that any proof may take.</param>
/// <param name="Root">The node that holds all plans.</param>
internal sealed record PartitioningProof(long? Steps, ProofNode Root)
{
    /// <summary>Version 2 states this in place of the steps. It counts those of another method, so it limits nothing.</summary>
    public long? Work { get; init; }
}

/// <summary>The plans that meet the conditions of the nodes above. It proves the higher of its duals' bound and its children's.</summary>
internal sealed record ProofNode
{
    public DualSolution? Duals { get; init; }

    /// <summary>What tells the two children apart.</summary>
    public BranchCondition? On { get; init; }

    public ProofNode? AtMost { get; init; }

    public ProofNode? Above { get; init; }
}

/// <summary>A figure of a plan, and the value that it either exceeds or does not.</summary>
internal sealed record BranchCondition
{
    /// <summary>The figure is how often routes enter this set. Without it, the number of routes.</summary>
    public int[]? Targets { get; init; }

    /// <summary>Only the routes of this vehicle's type count. Without it, all do.</summary>
    public int? Vehicle { get; init; }

    public int Count { get; init; }

    /// <summary>Under makespan, in place of all the above: the figure is the cost of the costliest route.</summary>
    public double? RouteLimit { get; init; }
}

/// <summary>One side of a branching.</summary>
internal readonly record struct BranchSide(BranchCondition On, bool IsAbove);

/// <summary>Multipliers in whole units, and the superset of routes over which they are priced.</summary>
internal sealed record DualSolution
{
    /// <summary>A unit is 2 to this power.</summary>
    public required int UnitExponent { get; init; }

    /// <summary>By target: what a visit earns.</summary>
    public required long[] Targets { get; init; }

    /// <summary>One for each vehicle type.</summary>
    public required TypeDuals[] Types { get; init; }

    /// <summary>By site: the targets that a route remembers there.</summary>
    public required int[][] Neighbourhoods { get; init; }

    /// <summary>The shipments that the rule of that name pairs, by their position in the problem. Null pairs all.</summary>
    public int[]? Paired { get; init; }

    public CapacityDual[] CapacityCuts { get; init; } = [];

    public SubsetRowDual[] SubsetRowCuts { get; init; } = [];

    /// <summary>A weight for each branching above the node, outermost first. Those left out are 0.</summary>
    public long[] Branchings { get; init; } = [];
}

/// <param name="Weight">What each route pays for its vehicle.</param>
/// <param name="Rules">The rules that its routes keep. The first is a resource, and the axis of the grid.</param>
internal sealed record TypeDuals(long Weight, RuleId[] Rules)
{
    /// <summary>About how many steps the grid has.</summary>
    public int? Steps { get; init; }

    /// <summary>True if the grid's own routes are priced, and no labels.</summary>
    public bool? GridOnly { get; init; }

    /// <summary>A route pays each weight times the share of that resource's limit that it uses, and earns it once.</summary>
    public RuleWeight[]? Limits { get; init; }

    /// <summary>Like weights on kept resources, for completion bounds alone. They affect only the work.</summary>
    public RuleWeight[]? Penalties { get; init; }
}

internal readonly record struct RuleWeight(RuleId Rule, long Weight);

/// <summary>Routes enter the set at least as often as its load needs, and each entry earns the weight.</summary>
internal sealed record CapacityDual(int[] Targets, long Weight);

/// <summary>At most one route visits two of three targets. It pays the weight, unless it leaves the memory between the two.</summary>
internal sealed record SubsetRowDual(int[] Targets, int[] Memory, long Weight);
