using System.Diagnostics;
using Hvrp.Model;

namespace Hvrp.Stages;

/// <summary>Follows the schedule in this process, with the workspace in memory.</summary>
internal static class InProcessRun
{
    public static async Task<Solution> SolveAsync(
        Instance instance, double secondsSpent, IProgress<ProgressPoint>? progress, CancellationToken cancellation)
    {
        var workspace = new MemoryWorkspace();
        var state = Schedule.Start(instance, secondsSpent, inProcess: true);
        var threads = new ParallelOptions { MaxDegreeOfParallelism = instance.Options.Threads ?? Environment.ProcessorCount };
        for (long started = Stopwatch.GetTimestamp(); Schedule.Next(state) is [_, ..] calls;)
        {
            var reports = new StageReport[calls.Count];
            await Parallel.ForAsync(0, calls.Count, threads, async (i, _) =>
                reports[i] = await StageRunner.RunAsync(calls[i], instance, workspace, cancellation)).ConfigureAwait(false);
            double seconds = secondsSpent + Stopwatch.GetElapsedTime(started).TotalSeconds - state.Latest.Seconds;
            state = Schedule.Advance(state with { Interrupted = cancellation.IsCancellationRequested }, reports, seconds);
            if (calls[0].Stage == Stage.Meet)
            {
                workspace.ForgetBefore(calls[0].Round);
            }

            // What a round has found is known only once it has met.
            if (state is not { Step: Stage.Meet, Round: > 0 })
            {
                progress?.Report(state.Latest);
            }
        }

        return await StageRunner.LoadSolutionAsync(workspace).ConfigureAwait(false);
    }
}
