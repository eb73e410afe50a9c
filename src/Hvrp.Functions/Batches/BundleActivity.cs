using System.Collections.Concurrent;
using System.Diagnostics;
using Hvrp.Functions.Runs;
using Hvrp.Functions.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;

namespace Hvrp.Functions.Batches;

/// <summary>Solves several small files in one activity, with their stages in memory, and publishes each as it ends.</summary>
/// <remarks>
/// A bundle is only a short cut. A file that proves large or slow, or meets any fault, is handed back and gets an orchestration of its
/// own, with that one's fan-out, retries and count of crashes.
/// </remarks>
internal sealed class BundleActivity(
    Store store, InstanceCache instances, Publisher publisher, WorkGate gate, PipelineSettings settings, ILogger<BundleActivity> logger)
{
    public const int MostFiles = 16, MostBytes = 1 << 16, MostTargets = 50;

    /// <summary>One file is read or published while the other is solved.</summary>
    public const int FilesAtOnce = 2;

    /// <summary>After this many crashes the files are handed back, so that the culprit can be found.</summary>
    public const int MostStarts = 3;

    // The files of a batch are alike, so after this many slow ones the rest are not tried.
    private const int MostSlow = 2;

    // Each file may have to wait for a long stage of another run, and the activity must end within the host's time-out.
    private static readonly TimeSpan LastStart = TimeSpan.FromMinutes(5);

    private int slow;

    /// <returns>The files that are handed back.</returns>
    [Function(FunctionNames.SolveBundle)]
    public async Task<IReadOnlyList<RunRequest>> SolveBundle([ActivityTrigger] Bundle bundle)
    {
        bool trusted = await new StartCounter(store.Work.GetBlobClient($"{bundle.Folder}/starts")).TryCountAsync(MostStarts);
        var (left, clock) = (new ConcurrentQueue<RunRequest>(), Stopwatch.StartNew());
        await Parallel.ForEachAsync(bundle.Files, new ParallelOptions { MaxDegreeOfParallelism = FilesAtOnce }, async (file, _) =>
        {
            if (!trusted || slow >= MostSlow || clock.Elapsed > LastStart || !await TryAnswerAsync(new(file)))
            {
                left.Enqueue(file);
            }
        });
        return [.. left];
    }

    private async Task<bool> TryAnswerAsync(Run run)
    {
        try
        {
            var results = store.ResultsOf(run.Request.Upload);
            await results.LookAsync();
            try
            {
                return await SolveAndPublishAsync(results, run);
            }
            catch (InvalidProblemException invalid)
            {
                await publisher.EndAsync(results, run, Stop.Rejected(invalid));
                return true;
            }
        }
        catch (Exception fault)
        {
            logger.StageThrew(fault, run.Request.Upload.Path, run.Request.Id, FunctionNames.SolveBundle);
            return false;
        }
    }

    private async Task<bool> SolveAndPublishAsync(ResultBlobs results, Run run)
    {
        var loaded = await gate.SharedAsync(cores: 0, () => OwnThread.RunAsync(() => Task.FromResult(instances.Read(run.Request))));
        if (loaded is null || loaded.AwaitsRoads || loaded.Instance.TargetCount > MostTargets)
        {
            return false;
        }

        if (await Publisher.BeginAsync(results, run, loaded) is not { } begun)
        {
            return true;
        }

        // As under 'hvrp solve', the file has all cores, so that its time limit buys what a fan-out would.
        return await gate.SharedAsync(settings.Solvers, () => SolveAsync(begun, loaded)) is (var done, { } solution)
            && await publisher.PublishAsync(results, done, loaded, solution, router: null) is not null;
    }

    /// <returns>No solution if the file is too slow for a bundle.</returns>
    private async Task<(Run, Solution?)> SolveAsync(Run run, LoadedInstance loaded)
    {
        logger.StageStarted(run.Request.Upload.Path, run.Request.Id, FunctionNames.SolveBundle, round: 0, lane: 0);
        using var patience = new CancellationTokenSource(settings.BundleTime);
        var progress = new StageNotes(run);
        var solution = await Solver.SolveAsync(loaded.Instance, loaded.Seconds, progress, patience.Token);
        if (!patience.IsCancellationRequested)
        {
            return (progress.Run, solution);
        }

        Interlocked.Increment(ref slow);
        return (run, null);
    }

    private sealed class StageNotes(Run run) : IProgress<ProgressPoint>
    {
        public Run Run { get; private set; } = run;

        public void Report(ProgressPoint value) => Run = Run.After(value);
    }
}
