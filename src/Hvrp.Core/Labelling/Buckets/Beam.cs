namespace Hvrp.Labelling.Buckets;

/// <summary>What makes a labelling a heuristic.</summary>
/// <param name="Pessimism">
/// A completion bound errs low, the more so the more of a route is left. This share of the whole route's bound counts as that error.
/// </param>
/// <param name="LabelsPerCell">Only so many labels of a node and band are extended.</param>
/// <param name="IgnoresMemory">True lets a label dominate whatever it remembers of neighbours and cuts.</param>
internal sealed record Beam(double Pessimism, int LabelsPerCell, bool IgnoresMemory)
{
    /// <summary>Loses no route.</summary>
    public static Beam Exact { get; } = new(0, int.MaxValue, false);
}
