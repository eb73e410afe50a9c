namespace Hvrp;

/// <summary>Lets work at a stop start after its last window has closed, at a price.</summary>
public sealed record Lateness
{
    /// <summary>The cost of each unit of time by which the work starts late.</summary>
    public required double Cost { get; init; }

    /// <summary>The latest that it may start, counted from the close. Null means at any time.</summary>
    public double? Max { get; init; }
}
