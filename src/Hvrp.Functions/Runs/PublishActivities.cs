using Hvrp.Functions.Storage;
using Hvrp.Stages;
using Microsoft.Azure.Functions.Worker;

namespace Hvrp.Functions.Runs;

/// <summary>The activities that write to a result's folder.</summary>
internal sealed class PublishActivities(
    Store store, WorkBlobs work, InstanceCache instances, StepGuard guard, Publisher publisher, PipelineSettings settings)
{
    /// <returns>False if the file has been replaced or deleted.</returns>
    [Function(FunctionNames.WriteStatus)]
    public Task<bool> WriteStatus([ActivityTrigger] Run run) =>
        store.ResultsOf(run.Request.Upload).WriteStatusAsync(run.Status(RunState.Running), run.Step);

    /// <summary>Publishes the solution that <see cref="Stage.Certify"/> has verified.</summary>
    [Function(FunctionNames.Publish)]
    public Task<Outcome<Label>> Publish([ActivityTrigger] Run run) =>
        guard.RunAsync(new(run.Request, run.Folder, FunctionNames.Publish), () => PublishAsync(run));

    /// <inheritdoc cref="Publisher.EndAsync"/>
    [Function(FunctionNames.EndRun)]
    public Task EndRun([ActivityTrigger] Ending ending)
    {
        instances.Forget(ending.Run.Request);
        return publisher.EndAsync(store.ResultsOf(ending.Run.Request.Upload), ending.Run, ending.Stop);
    }

    private async Task<Outcome<Label>> PublishAsync(Run run)
    {
        if (instances.Get(run.Request) is not { } loaded)
        {
            return new(Stop: Stop.Dropped);
        }

        var solution = await StageRunner.LoadSolutionAsync(work.In(run.Folder));
        var label = await publisher.PublishAsync(store.ResultsOf(run.Request.Upload), run, loaded, solution, settings.Router);
        instances.Forget(run.Request);
        return new(label, label is null ? Stop.Dropped : null);
    }
}
