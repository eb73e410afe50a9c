namespace Hvrp.Bounds.SetPartitioning.Nodes;

/// <summary>How rounds of tightening have fared.</summary>
/// <param name="Rounds">How many there have been.</param>
/// <param name="Stalls">How many of them gained little.</param>
/// <param name="Value">The LP's highest before one.</param>
internal readonly record struct TailingOff(int Rounds, int Stalls, double Value)
{
    /// <summary>Before another round.</summary>
    /// <param name="value">The LP's now.</param>
    /// <param name="little">A gain that is not worth a round.</param>
    public TailingOff Next(double value, double little) => new(Rounds + 1, Stalls + (Rounds > 0 && value - Value < little ? 1 : 0), value);
}

/// <summary>What a node carries from one round to the next.</summary>
internal sealed record NodeProgress(NodeMethod Method)
{
    /// <summary>About what the LP could prove as it stands. It proves nothing.</summary>
    public double Estimate { get; init; }

    /// <summary>The estimate when a proof was last tried.</summary>
    public double EstimateAtProof { get; init; }

    /// <summary>What the last exact pricing took.</summary>
    public double ExactSeconds { get; init; }

    /// <summary>With labels under the proximal method: how far from the proven duals toward its own an exact pass goes.</summary>
    public double Stride { get; init; } = 0.5;

    /// <summary>Of capacity cuts, neighbourhoods and rules.</summary>
    public TailingOff Separation { get; init; }

    public TailingOff SubsetRows { get; init; }
}

/// <summary>Why the work on a node paused.</summary>
internal enum Pause
{
    /// <summary>The time is over, or another node has become the lowest.</summary>
    Interrupted,

    /// <summary>Its method has done what it can.</summary>
    Converged,
}
