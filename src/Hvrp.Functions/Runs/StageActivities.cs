using Hvrp.Functions.Storage;
using Hvrp.Stages;
using Microsoft.Azure.Functions.Worker;

namespace Hvrp.Functions.Runs;

/// <summary>One function for each <see cref="Stage"/>, so that each has its own name in histories, logs and metrics.</summary>
internal sealed class StageActivities(Store store, WorkBlobs blobs, InstanceCache instances, StepGuard guard)
{
    [Function(FunctionNames.Balance)]
    public Task<Outcome<StageReport>> Balance([ActivityTrigger] StageWork work) => RunAsync(work);

    [Function(FunctionNames.FlowLp)]
    public Task<Outcome<StageReport>> FlowLp([ActivityTrigger] StageWork work) => RunAsync(work);

    [Function(FunctionNames.Partition)]
    public Task<Outcome<StageReport>> Partition([ActivityTrigger] StageWork work) => RunAsync(work);

    [Function(FunctionNames.SpanningTree)]
    public Task<Outcome<StageReport>> SpanningTree([ActivityTrigger] StageWork work) => RunAsync(work);

    [Function(FunctionNames.Shortcut)]
    public Task<Outcome<StageReport>> Shortcut([ActivityTrigger] StageWork work) => RunAsync(work);

    [Function(FunctionNames.Search)]
    public Task<Outcome<StageReport>> Search([ActivityTrigger] StageWork work) => RunAsync(work);

    [Function(FunctionNames.Bound)]
    public Task<Outcome<StageReport>> Bound([ActivityTrigger] StageWork work) => RunAsync(work);

    [Function(FunctionNames.Meet)]
    public Task<Outcome<StageReport>> Meet([ActivityTrigger] StageWork work) => RunAsync(work);

    [Function(FunctionNames.Day)]
    public Task<Outcome<StageReport>> Day([ActivityTrigger] StageWork work) => RunAsync(work);

    [Function(FunctionNames.Certify)]
    public Task<Outcome<StageReport>> Certify([ActivityTrigger] StageWork work) => RunAsync(work);

    private Task<Outcome<StageReport>> RunAsync(StageWork work)
    {
        var (request, folder, call, sent) = work;
        return guard.RunAsync<StageReport>(new(request, folder, FunctionNames.Of(call.Stage), call.Round, call.Worker, sent), async () =>
        {
            if (instances.Get(request) is not { } loaded)
            {
                return new(Stop: Stop.Dropped);
            }

            // The time limit counts solving, so that slow storage does not make for worse routes.
            var workspace = blobs.In(folder);
            await using var stop = new StopSignal(store, request);
            var report = await StageRunner.RunAsync(call, loaded.Instance, workspace, stop.Token);
            report = report with { Seconds = Math.Max(0, report.Seconds - workspace.Seconds) };
            return new(report) { Interrupted = stop.Token.IsCancellationRequested };
        });
    }
}
