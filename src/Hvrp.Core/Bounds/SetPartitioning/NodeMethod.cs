namespace Hvrp.Bounds.SetPartitioning;

/// <summary>The ways to solve a node, from the quickest and loosest. Each starts from the duals of the one before.</summary>
internal enum NodeMethod
{
    /// <summary>The proximal method, with the grid's routes.</summary>
    Grid,

    /// <summary>The simplex method with those, which sees even a hundredth of a vehicle. A large problem skips it.</summary>
    GridSimplex,

    /// <summary>The proximal method, with routes that keep the rules.</summary>
    Labels,

    /// <summary>The simplex method with those routes, which can close a node to the last digit.</summary>
    Simplex,
}

internal static class NodeMethods
{
    public static bool IsSimplex(this NodeMethod method) => method is NodeMethod.GridSimplex or NodeMethod.Simplex;

    public static bool IsOnGrid(this NodeMethod method) => method is NodeMethod.Grid or NodeMethod.GridSimplex;
}
