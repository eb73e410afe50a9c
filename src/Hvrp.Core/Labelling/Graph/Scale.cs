namespace Hvrp.Labelling.Graph;

/// <summary>Turns amounts into whole numbers, always so that more routes fit: uses down, limits up.</summary>
/// <param name="largest">The largest finite amount that a use is compared with. It becomes less than 2^58.</param>
internal readonly struct Scale(double largest)
{
    public const long Unlimited = 1L << 61;

    /// <summary>2^-38. It covers the tolerance on limits, and the rounding in a route's own sums.</summary>
    public const double Margin = 1.0 / (1L << 38);

    private const long MostUse = 1L << 59;

    public double PerAmount { get; } = Math.ScaleB(1, 56 - Math.Max(-200, Math.ILogB(largest)));

    public long Use(double amount) => amount * PerAmount < MostUse ? (long)(amount * PerAmount) : MostUse;

    /// <summary>An amount that is no more than these units, also after the rounding in a route's own sums.</summary>
    public double AtMost(long units) => (units / PerAmount) - (Margin * largest);

    public long Opening(double time) => Use(time * (1 - Margin)) - 1;

    public long Limit(double limit) => limit * PerAmount < MostUse / 2 ? (long)(limit * (1 + Margin) * PerAmount) + 1 : Unlimited;
}
