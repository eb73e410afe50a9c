using Hvrp.Functions.Storage;
using Hvrp.Stages;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;

namespace Hvrp.Functions.Runs;

/// <summary>Takes one upload to its result: read, fetch any roads, the steps that <see cref="Schedule"/> asks for, publish.</summary>
internal sealed class RunOrchestrator
{
    /// <summary>The history starts afresh after this many activities, so that replaying it stays cheap however long the run.</summary>
    public const int CallsPerHistory = 100;

    // A status costs as much storage traffic as a stage does, so steps too quick to watch share one.
    private const double StatusSeconds = 0.5;

    private readonly TaskOrchestrationContext context;
    private Checkpoint at;

    private RunOrchestrator(TaskOrchestrationContext context, Checkpoint start) => (this.context, at) = (context, start);

    [Function(FunctionNames.SolveFile)]
    public static async Task SolveFile([OrchestrationTrigger] TaskOrchestrationContext context, Checkpoint start)
    {
        var solving = new RunOrchestrator(context, start);
        Stop? stop;
        try
        {
            stop = await solving.ReadAsync() ?? await solving.StepAsync() ?? await solving.PublishOrContinueAsync();
        }
        catch (Exception fault)
        {
            // Left to fail, the orchestration would be started again by every sweep, and the file would never get an answer.
            stop = Stop.Failed(FunctionNames.SolveFile, fault.Message);
        }

        if (stop is not null)
        {
            await context.CallActivityAsync(FunctionNames.EndRun, new Ending(solving.at.Run, stop), Retries.Pausing);
        }
    }

    private static bool IsWorthShowing(Run run, Run shown, IReadOnlyList<StageCall> next) => run.Seconds - shown.Seconds >= StatusSeconds
        || next.Any(call => call.Stage is Stage.Search or Stage.Bound or Stage.Day && call.Seconds >= StatusSeconds);

    private async Task<Stop?> ReadAsync()
    {
        if (at.State is not null)
        {
            return null;
        }

        at = new(at.Run with { Folder = $"{context.InstanceId}/{context.NewGuid():N}" });
        var read = await CallAsync<Checkpoint>(FunctionNames.Read, at.Run);
        if (read.Value is { State: null } awaitingRoads)
        {
            at = awaitingRoads;
            read = await CallAsync<Checkpoint>(FunctionNames.FetchRoads, at.Run);
        }

        at = read.Value ?? at;
        return read.Stop;
    }

    /// <summary>Runs steps until the schedule ends, the history is long enough, or there is a reason to stop.</summary>
    private async Task<Stop?> StepAsync()
    {
        var status = Task.FromResult(true);
        var (shown, made) = (at.Run, 0);
        Stop? stop = null;
        while (stop is null && made < CallsPerHistory && Schedule.Next(at.State!) is { Count: > 0 } calls)
        {
            var running = Task.WhenAll(calls.Select(call => CallAsync<StageReport>(
                FunctionNames.Of(call.Stage), new StageWork(at.Run.Request, at.Run.Folder, call, context.CurrentUtcDateTime))));

            // The status is written beside the step, not before it.
            if (status.IsCompleted && await status && IsWorthShowing(at.Run, shown, calls))
            {
                (status, shown) = (WriteStatusAsync(), at.Run);
            }

            var outcomes = await running;
            made += calls.Count;
            stop = status.IsCompleted && !await status ? Stop.Dropped : Array.Find(outcomes, outcome => outcome.Stop is not null)?.Stop;
            if (stop is null)
            {
                var state = at.State! with { Interrupted = at.State.Interrupted || outcomes.Any(outcome => outcome.Interrupted) };
                at = at.After(Schedule.Advance(state, [.. outcomes.Select(outcome => outcome.Value!)]));
            }
        }

        return await status ? stop : Stop.Dropped;
    }

    private async Task<Stop?> PublishOrContinueAsync()
    {
        if (Schedule.Next(at.State!).Count == 0)
        {
            return (await CallAsync<Label>(FunctionNames.Publish, at.Run)).Stop;
        }

        context.ContinueAsNew(at);
        return null;
    }

    /// <returns>False if the file has been replaced or deleted.</returns>
    private async Task<bool> WriteStatusAsync()
    {
        try
        {
            return await context.CallActivityAsync<bool>(FunctionNames.WriteStatus, at.Run);
        }
        catch (TaskFailedException)
        {
            // The next status makes up for it.
            return true;
        }
    }

    private async Task<Outcome<T>> CallAsync<T>(string activity, object input)
        where T : class
    {
        try
        {
            return await context.CallActivityAsync<Outcome<T>>(activity, input, Retries.Pausing);
        }
        catch (TaskFailedException failed)
        {
            return new(Stop: Stop.Failed(activity, $"The stage failed on every try: {failed.FailureDetails.Unwrapped().ErrorMessage}"));
        }
    }
}
