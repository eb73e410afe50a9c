namespace Hvrp;

/// <summary>The cap under which a balanced plan was made. The result's bound is about plans within it.</summary>
public sealed record BalanceReport
{
    /// <summary>What is capped.</summary>
    public required BalanceMeasure Measure { get; init; }

    /// <summary>The most that one vehicle may have.</summary>
    public required double Cap { get; init; }

    /// <summary>The cost of the cheapest plan that was found without the cap. It is not proven.</summary>
    public double? CheapestCost { get; init; }
}
