namespace Hvrp;

/// <summary>One fault of an audited plan.</summary>
/// <param name="Rule">Its kind, such as <c>window</c>, <c>capacity</c> or <c>missingStop</c>.</param>
/// <param name="Message">The fault as a sentence, in the problem's units.</param>
public sealed record BrokenRule(string Rule, string Message)
{
    /// <summary>The vehicle at fault, if there is one.</summary>
    public string? Vehicle { get; init; }

    /// <summary>The day of the route at fault, where there are several days.</summary>
    public string? Day { get; init; }

    /// <summary>The id of the stop at which it shows, if there is one.</summary>
    public string? Stop { get; init; }

    /// <summary>How far a limit is passed: a time, distance, load or count, in the problem's numbers.</summary>
    public double? Amount { get; init; }
}
