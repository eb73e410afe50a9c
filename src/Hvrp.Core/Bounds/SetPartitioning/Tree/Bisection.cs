using Hvrp.Certificates.SetPartitioning;

namespace Hvrp.Bounds.SetPartitioning.Tree;

/// <summary>Under makespan: chooses the limits on a route's cost that the tree branches on.</summary>
/// <param name="Quantum">The step of the costs.</param>
/// <param name="Cost">The best plan's.</param>
/// <param name="Known">What another proof gives.</param>
/// <param name="IsWorthHalving">False for so few targets that the tree will close at the highest limit anyway.</param>
internal readonly record struct Bisection(CostQuantum Quantum, double Cost, double Known, bool IsWorthHalving)
{
    // As a share of the cost: a narrower range of limits is left to the other kinds of branching.
    private const double Narrow = 0.004;

    /// <summary>The limit to branch on before a leaf's LP is solved, if there is one.</summary>
    public double? Before(Leaf leaf, double floor) => leaf.RouteLimit > Below(Cost) ? Below(Cost)

        // Above a limit, the LP is the parent's, which was found to be feasible.
        : leaf.Path[^1] is { IsAbove: true, On.RouteLimit: not null } && leaf.Node.Start is null ? Middle(leaf, floor)
        : null;

    /// <summary>The limit that halves a leaf's range, unless that is narrow.</summary>
    public double? Middle(Leaf leaf, double floor) =>
        IsWorthHalving && leaf.Path.All(side => side.On.RouteLimit is not null)
            && leaf.RouteLimit - Math.Max(floor, Known) > Math.Max(Quantum.Step, Narrow * Cost)
            ? (Math.Max(floor, Known) + leaf.RouteLimit) / 2
            : null;

    /// <summary>A limit that shuts out a route of this cost, and none that is cheaper by enough to matter.</summary>
    public double Below(double cost) => Math.Max(0, Math.Min(cost - (Quantum.Step / 2), cost * (1 - 5e-10)));
}
