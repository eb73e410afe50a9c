using Hvrp.Functions.Storage;
using Hvrp.Travel;
using Microsoft.Azure.Functions.Worker;

namespace Hvrp.Functions.Runs;

/// <summary>Asks the router for a run's road tables, once, and sets up the run's schedule on them.</summary>
internal sealed class RoadsActivity(Store store, WorkBlobs work, InstanceCache instances, StepGuard guard, PipelineSettings settings)
{
    [Function(FunctionNames.FetchRoads)]
    public Task<Outcome<Checkpoint>> FetchRoads([ActivityTrigger] Run run) =>
        guard.RunAsync(new(run.Request, run.Folder, FunctionNames.FetchRoads), () => FetchAsync(run));

    private async Task<Outcome<Checkpoint>> FetchAsync(Run run)
    {
        var folder = work.In(run.Folder);
        if (instances.Get(run.Request) is not { } provisional)
        {
            return new(Stop: Stop.Dropped);
        }

        if (await folder.LoadAsync<RoadTables>(InstanceCache.RoadsName) is null)
        {
            try
            {
                var router = settings.Router ?? throw new RouterException($"{SettingNames.Router} is no longer set.");
                var tables = await router.FetchAsync(provisional.Instance.Source, CancellationToken.None);
                await folder.SaveAsync(InstanceCache.RoadsName, tables);
            }
            catch (RouterException fault) when (fault.Refusal != Refusal.Passing)
            {
                return new(Stop: Stop.Failed(FunctionNames.FetchRoads, fault.Message));
            }
        }

        instances.Forget(run.Request);
        run = run with { Request = run.Request with { RoadsFolder = run.Folder } };
        return instances.Get(run.Request) is { } loaded ? await ReadActivity.StartAsync(store, run, loaded) : new(Stop: Stop.Dropped);
    }
}
