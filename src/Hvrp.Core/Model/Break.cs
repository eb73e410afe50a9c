namespace Hvrp;

/// <summary>A rest that a used vehicle takes, anywhere on a leg. One that is not due may be skipped.</summary>
public sealed record Break
{
    /// <summary>Names the break in the result.</summary>
    public required string Id { get; init; }

    /// <summary>The break starts within one of these. Empty means at any time.</summary>
    public IReadOnlyList<TimeWindow> Windows { get; init; } = [];

    /// <summary>How long it lasts.</summary>
    public double Duration { get; init; }

    /// <summary>The most that may be on board during it, per dimension. Empty means no limit.</summary>
    public IReadOnlyList<double> MaxLoad { get; init; } = [];

    /// <summary>
    /// True makes it due only on a route that leaves before its first window opens and is back after its last one closes.
    /// </summary>
    public bool WhenOut { get; init; }

    /// <summary>
    /// In place of <see cref="Windows"/>: it starts this long after leaving, and is due only on a route that lasts beyond the end of that.
    /// </summary>
    public TimeWindow? After { get; init; }

    internal bool IsConditional => WhenOut || After is not null;

    /// <summary>VROOM's description, which its output repeats.</summary>
    internal string? Description { get; init; }
}
