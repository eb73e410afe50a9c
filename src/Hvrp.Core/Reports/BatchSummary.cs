namespace Hvrp.Reports;

/// <summary>The content of a batch's <c>summary.json</c>.</summary>
internal sealed record BatchSummary(string Batch, DateTimeOffset Finished, IReadOnlyList<BatchEntry> Files)
{
    public int FormatVersion { get; init; } = 1;
}

/// <summary>One file of a batch.</summary>
internal sealed record BatchEntry
{
    /// <summary>The path below the batch's folder, which is also the folder of its results beside the summary.</summary>
    public required string File { get; init; }

    public required SolveStatus Status { get; init; }

    public double? Cost { get; init; }

    /// <summary>As <see cref="SolveResult.CostUnit"/>.</summary>
    public string? CostUnit { get; init; }

    public double? LowerBound { get; init; }

    public double? Gap { get; init; }

    public double Seconds { get; init; }

    public int Unassigned { get; init; }

    /// <summary>How many of <see cref="Unassigned"/> are optional.</summary>
    public int Optional { get; init; }

    /// <summary>The first of the file's <see cref="Concerns"/>.</summary>
    public string? Concern { get; init; }

    /// <summary>True if there is no plan, a required target is left out, or there is a <see cref="Concern"/>.</summary>
    public bool NeedsAttention => Status is SolveStatus.Rejected or SolveStatus.Failed || Unassigned > Optional || Concern is not null;

    /// <summary>Part of the cost. Null if no target has a prize.</summary>
    public double? PrizesForgone { get; init; }

    /// <summary>As <see cref="StartReport.Moved"/>. Null without a start, and for a result that was kept.</summary>
    public int? Moved { get; init; }

    /// <summary>The cost of the file's result before this one.</summary>
    public double? PreviousCost { get; init; }

    /// <summary>This cost less the previous one.</summary>
    public double? Change => Cost - PreviousCost;

    /// <summary>True if content and options were unchanged, so that the earlier result stands.</summary>
    public bool Kept { get; init; }

    /// <summary>The first error of a rejected or failed file.</summary>
    public string? Error { get; init; }
}
