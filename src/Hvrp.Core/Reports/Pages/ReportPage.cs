using Hvrp.Reports.Layout;

namespace Hvrp.Reports.Pages;

/// <summary>A plan, and what its report shows around it.</summary>
internal sealed record ReportPage(PlanView Plan)
{
    /// <summary>The names of the files beside the report.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Set if the plan is an audited one.</summary>
    public AuditView? Audit { get; init; }

    /// <summary>True if the plan is the best one that an audit found.</summary>
    public bool IsBestOfAudit { get; init; }

    /// <summary>Set on the page of one day of several.</summary>
    public ReportDay? Day { get; init; }

    /// <summary>True on the page of several days, which leaves the routes' steps to the days' own pages.</summary>
    public bool IsWeek => Plan.Instance.Week is not null && Day is null;

    public string Headline => Day is not null ? WeekPages.Headline(Day, Plan.Result)
        : Audit is null ? Verdict.Of(Plan.Result, Plan.Instance)
        : AuditVerdict.Headline(Audit);

    /// <summary>The way from this page to a file of the result's folder.</summary>
    public string? Beside(string? name) => Day is null || name is null ? name : $"../{name}";
}

/// <param name="Name">One of <see cref="Problem.Days"/>.</param>
/// <param name="Week">The plan of all days.</param>
internal sealed record ReportDay(string Name, PlanView Week);
