using System.Diagnostics;
using Hvrp.Functions.Storage;
using Microsoft.Extensions.Logging;

namespace Hvrp.Functions.Runs;

/// <summary>One activity of a run, as logs and the count of crashes know it.</summary>
/// <param name="Request">The run.</param>
/// <param name="Folder">The run's work folder.</param>
/// <param name="Stage">The activity's name.</param>
/// <param name="Round">The round, where the stage comes more than once.</param>
/// <param name="Lane">Which call of a fan-out.</param>
/// <param name="Sent">When the orchestrator made the call, if that is known.</param>
internal sealed record Step(RunRequest Request, string Folder, string Stage, int Round = 0, int Lane = 0, DateTime? Sent = null);

/// <summary>Surrounds all code that handles a user's file: a thread of its own, logs, and a limit on the crashes it may cause.</summary>
/// <remarks>
/// An activity whose process dies comes again: retried if the Functions host saw its worker go, and otherwise delivered anew. Its starts
/// are counted in a blob. A crash also counts against every step that ran beside the culprit. After two counted starts a step
/// therefore runs alone, and only the culprit reaches the limit. The steps of a large file always run alone, for its memory.
/// </remarks>
internal sealed class StepGuard(Store store, WorkGate gate, TimeProvider time, ILogger<StepGuard> logger)
{
    public const int MostStarts = 5;
    private const int StartsBesideOthers = 2;

    // A call this young has hardly had the time to crash before. Not counting it spares most steps a write.
    private static readonly TimeSpan Young = TimeSpan.FromSeconds(3);

    public async Task<Outcome<T>> RunAsync<T>(Step step, Func<Task<Outcome<T>>> work)
        where T : class
    {
        var counter = new StartCounter(store.Work.GetBlobClient($"{step.Folder}/starts/{step.Stage}-{step.Round}-{step.Lane}"));
        int cores = step.Stage is FunctionNames.FlowLp or FunctionNames.Search or FunctionNames.Bound ? 1 : 0;
        bool young = time.GetUtcNow().UtcDateTime - step.Sent < Young;
        async Task<Outcome<T>?> StartAsync(int limit) => young || await counter.TryCountAsync(limit) ? await WorkAsync(step, work) : null;
        try
        {
            return (step.Request.IsLarge ? null : await gate.SharedAsync(cores, () => StartAsync(StartsBesideOthers)))
                ?? await gate.AloneAsync(() => StartAsync(MostStarts))
                ?? new(Stop: Stop.Failed(step.Stage, "The worker's process died or ran out of memory on every try."));
        }
        catch (Exception fault)
        {
            logger.StageThrew(fault, step.Request.Upload.Path, step.Request.Id, step.Stage);

            // A neighbour may have taken the memory, so this counts as a crash and leads to a try alone.
            if (fault.GetBaseException() is OutOfMemoryException)
            {
                throw;
            }

            await counter.ResetAsync();
            throw StorageFaultException.Covers(fault) ? new StorageFaultException(fault) : new StageFaultException(fault);
        }
    }

    private async Task<Outcome<T>> WorkAsync<T>(Step step, Func<Task<Outcome<T>>> work)
        where T : class
    {
        var (file, run, clock) = (step.Request.Upload.Path, step.Request.Id, Stopwatch.StartNew());
        try
        {
            var outcome = await OwnThread.RunAsync(() =>
            {
                logger.StageStarted(file, run, step.Stage, step.Round, step.Lane);
                return work();
            });
            logger.StageFinished(file, run, step.Stage, step.Round, step.Lane, clock.Elapsed.TotalSeconds);
            return outcome;
        }
        catch (InvalidProblemException invalid)
        {
            return new(Stop: Stop.Rejected(invalid));
        }
    }
}
