using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Stages;

/// <summary>Runs one call: loads its input from the workspace, computes, and stores its output.</summary>
internal static class StageRunner
{
    /// <summary>
    /// The computing happens on the thread that the workspace's loads end on. Cancelling cuts it short and keeps what it has.
    /// </summary>
    /// <exception cref="InvalidProblemException">The input cannot be honoured. Any stage may find that.</exception>
    public static async Task<StageReport> RunAsync(StageCall call, Instance instance, IWorkspace workspace, CancellationToken cancellation)
    {
        if (instance.Options.Balance is not null && call.Stage != Stage.Balance)
        {
            instance = await BalanceStage.CappedAsync(instance, workspace);
        }

        var context = new StageContext(call, instance, workspace, new(call.Seconds, instance.Options.Iterations is not null, cancellation));
        instance.StartPlan ??= StartRepair.Of(instance)?.Feasible;
        var report = await (call.Stage switch
        {
            Stage.Balance => BalanceStage.RunAsync(context),
            Stage.FlowLp => PaperStages.SolveLpAsync(context),
            Stage.Partition => PaperStages.PartitionAsync(context),
            Stage.SpanningTree => PaperStages.BuildTreeAsync(context),
            Stage.Shortcut => PaperStages.ShortcutAsync(context),
            Stage.Search => RoundStages.SearchAsync(context),
            Stage.Bound => BoundStage.RunAsync(context),
            Stage.Meet => MeetStage.RunAsync(context),
            Stage.Day => DayStages.SolveAsync(context, cancellation),
            Stage.Certify => CertifyStage.RunAsync(context),
            _ => throw new ArgumentOutOfRangeException(nameof(call), call.Stage, "Unknown stage."),
        });
        return report with { Seconds = context.Elapsed.TotalSeconds };
    }

    /// <summary>What <see cref="Stage.Certify"/> left.</summary>
    public static Task<Solution> LoadSolutionAsync(IWorkspace workspace) => Artifacts.Solution.LoadAsync(workspace);
}
