namespace Hvrp.Stages;

/// <summary>The steps between reading a problem and publishing its result. Each is one activity function.</summary>
internal enum Stage
{
    FlowLp,
    Partition,
    SpanningTree,
    Shortcut,
    Search,
    Bound,

    /// <summary>Ends a round: keeps the best plan and the best bound.</summary>
    Meet,

    /// <summary>Builds the <see cref="Solution"/> and verifies it.</summary>
    Certify,

    /// <summary>Solves one day of a week whose days are separate problems. Only <see cref="Certify"/> follows.</summary>
    Day,

    /// <summary>Goes before all others where a balance is asked for, and finds its cap.</summary>
    Balance,
}
