namespace Hvrp.Bounds.SetPartitioning.Nodes;

/// <summary>What the LP of a node is to reach. Values leave out what the branchings alone prove.</summary>
/// <param name="Cost">The best plan's.</param>
/// <param name="Floor">What the branchings alone prove.</param>
/// <param name="Closing">The value that closes the node.</param>
/// <param name="Known">A value up to which the LP would prove nothing new.</param>
/// <param name="UnprovenShare">Of the gap.</param>
internal sealed record Goal(double Cost, double Floor, double Closing, double Known, double UnprovenShare)
{
    /// <summary>A claim gives up 4e-10 of the cost in all, and <c>optimal</c> allows 1e-9.</summary>
    public const double Enough = 1 - 9e-10;

    /// <summary>The LP's value lies above the claim by what that gives up.</summary>
    private const double EnoughForLp = 1 - 3e-10;

    /// <summary>As a share of the cost: more than the rounding in an LP's value.</summary>
    private const double Noise = 1e-9;

    /// <param name="cost">The best plan's.</param>
    /// <param name="floor">What the node's branchings alone prove.</param>
    /// <param name="proven">What is proven of the node.</param>
    /// <param name="step">What a bound is rounded up to; 0 for none.</param>
    /// <param name="policy">The thresholds.</param>
    public static Goal For(double cost, double floor, double proven, double step, Policy policy) => new(
        cost,
        floor,
        Closing: Math.Min(cost * EnoughForLp, cost - step + (2 * Noise * cost)) - floor,
        Known: proven > floor ? double.NegativeInfinity : Noise * cost,
        policy.UnprovenShareOfGap);

    public double Gap(double value) => Math.Max(0, Closing - value);

    /// <summary>How much of an LP's value may be left unproven. Above the closing value, half of the excess may.</summary>
    public double Precision(double value) => value < Closing ? UnprovenShare * (Closing - value) : (value - Closing) / 2;
}
