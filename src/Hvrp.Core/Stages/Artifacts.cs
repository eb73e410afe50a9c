using Hvrp.Approximation;
using Hvrp.Bounds;
using Hvrp.Bounds.ArcFlow;
using Hvrp.Model;
using Hvrp.Search;

namespace Hvrp.Stages;

/// <summary>The name and type of one thing in a workspace.</summary>
internal readonly record struct Artifact<T>(string Name)
    where T : class
{
    public Task<T?> FindAsync(IWorkspace workspace) => workspace.LoadAsync<T>(Name);

    public async Task<T> LoadAsync(IWorkspace workspace) =>
        await FindAsync(workspace) ?? throw new InvalidOperationException($"The run's intermediate result '{Name}' is missing.");

    public Task SaveAsync(IWorkspace workspace, T value) => workspace.SaveAsync(Name, value);
}

/// <summary>All that stages hand to each other. Each has one writer.</summary>
internal static class Artifacts
{
    public static Artifact<FlowLpSolution> Lp => new("lp");

    public static Artifact<int[][]> Partition => new("partition");

    public static Artifact<Balanced> Balance => new("balance");

    public static Artifact<Plan> PaperPlan => new("paper-plan");

    public static Artifact<Solution> Solution => new("solution");

    public static Artifact<SolvedDay> Day(int day) => new($"day-{day}");

    public static Artifact<SpanningTree> Tree(int vehicle) => new($"tree-{vehicle}");

    public static Artifact<PaperRoute> Route(int vehicle) => new($"route-{vehicle}");

    public static Artifact<SearchOutcome> Search(int round, int worker) => new($"search-{round}-{worker}");

    public static Artifact<ArcFlowState> Ascent(int round) => new($"ascent-{round}");

    public static Artifact<BoundProgress> BoundProgress(int round) => new($"bound-progress-{round}");

    public static Artifact<Certificate> Certificate(int round) => new($"certificate-{round}");

    public static Artifact<Guidance> Guidance(int round) => new($"guidance-{round}");

    public static Artifact<BoundSummary> Bound(int round) => new($"bound-{round}");

    public static Artifact<Standing> Standing(int round) => new($"standing-{round}");

    /// <summary>The names of all that any stage loads after this round's meeting.</summary>
    public static string[] NeededAfter(int round, Standing standing) =>
    [
        Balance.Name, Lp.Name, PaperPlan.Name, Standing(round).Name, BoundProgress(standing.AscentRound).Name,
        Ascent(standing.AscentRound).Name, Guidance(standing.AscentRound).Name, Certificate(standing.CertificateRound).Name,
    ];
}

internal sealed record PaperRoute(PlannedRoute Route, double TreeCost);

internal sealed record BoundSummary(double Bound, bool Converged)
{
    /// <summary>A plan that the bound came across, and that beats the round's first.</summary>
    public Plan? Found { get; init; }
}

/// <summary>Where a run stands after a round.</summary>
internal sealed record Standing
{
    public required Population Plans { get; init; }

    /// <summary>Null over several days.</summary>
    public PaperReport? Paper { get; init; }

    /// <summary>For plans that serve the same targets as the best one.</summary>
    public double? Bound { get; init; }

    /// <summary>Whose certificate proves it; 0 for the paper's LP.</summary>
    public int CertificateRound { get; init; }

    /// <summary>The last round in which the bound ran; 0 for none.</summary>
    public int AscentRound { get; init; }

    public bool BoundDone { get; init; }
}
