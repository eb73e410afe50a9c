using Hvrp.Functions.Batches;
using Hvrp.Functions.Http;
using Hvrp.Functions.Runs;
using Hvrp.Functions.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Hvrp.Functions;

internal static class PipelineServices
{
    /// <summary>All that the functions need, in Azure and on the local host alike.</summary>
    public static IServiceCollection AddPipeline(this IServiceCollection to, StoreAddress store, PipelineSettings settings) => to
        .AddSingleton(settings)
        .AddSingleton(new Store(store.Blobs()))
        .AddSingleton(TimeProvider.System)
        .AddSingleton<InstanceCache>()
        .AddSingleton<AddressLookup>()
        .AddSingleton<WorkBlobs>()
        .AddSingleton<WorkGate>()
        .AddSingleton<StepGuard>()
        .AddSingleton<Publisher>()
        .AddSingleton<Answers>()
        .AddSingleton<Admission>()
        .AddSingleton<Downloads>()
        .AddSingleton<RunStarter>()
        .AddSingleton<BatchStarter>();
}
