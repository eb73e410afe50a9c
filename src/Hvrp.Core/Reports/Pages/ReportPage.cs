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

    public string Headline => Audit is null ? Verdict.Of(Plan.Result, Plan.Instance) : AuditVerdict.Headline(Audit);
}
