using DurableTask.AzureStorage;
using DurableTask.Core;
using Hvrp.Functions;
using Hvrp.Functions.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Hvrp.Cli.Pipeline.Host;

/// <summary>Runs the app's own functions on the engine that Durable Functions uses. It adds triggers, and no pipeline logic.</summary>
internal sealed class LocalHost : IAsyncDisposable
{
    // Handing partitions back saves the next host a few seconds, which is not worth a long wait when storage is away.
    private static readonly TimeSpan StopTime = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource stop = new();
    private readonly ServiceProvider services;
    private readonly AzureStorageOrchestrationService engine;
    private readonly TaskHubWorker worker;
    private readonly List<BlobWatcher> watchers = [];
    private readonly List<TimerLoop> timers = [];
    private Task? loops;

    /// <param name="address">The store.</param>
    /// <param name="settings">The app settings.</param>
    /// <param name="options">The host's own settings.</param>
    /// <param name="configure">Adds logging, and may replace any of the app's services.</param>
    /// <exception cref="SettingException">A setting is not valid.</exception>
    public LocalHost(StoreAddress address, IConfiguration settings, HostOptions options, Action<IServiceCollection> configure)
    {
        var collection = new ServiceCollection().AddLogging().AddPipeline(address, PipelineSettings.From(settings));
        configure(collection);
        services = collection.BuildServiceProvider();
        Store = services.GetRequiredService<Store>();
        engine = new(options.ForEngine(address, services.GetRequiredService<ILoggerFactory>()));
        worker = EngineWorker.Create(engine, services);
        Client = new EngineClient(engine);
        foreach (var function in AppFunction.All)
        {
            if (function.Trigger is BlobTriggerAttribute blob)
            {
                watchers.Add(new(Store[blob.BlobPath.Split('/')[0]], Trigger(function.Name), options.Polling));
            }
            else if (function.Trigger is TimerTriggerAttribute timer)
            {
                var monitor = timer.UseMonitor ? Store[TimerLoop.Container].GetBlobClient(function.Name) : null;
                timers.Add(new(Trigger(function.Name), TimerLoop.ScheduleOf(timer, settings), monitor));
            }
        }
    }

    public Store Store { get; }

    public DurableTaskClient Client { get; }

    /// <summary>The blob or timer function of this name.</summary>
    public TriggerCall Trigger(string name) =>
        new(AppFunction.All.Single(function => function.Name == name), services, Client, services.GetRequiredService<ILogger<LocalHost>>());

    /// <inheritdoc cref="HttpServer.StartAsync"/>
    public Task<HttpServer> OpenHttpAsync(int port, params string[] origins) => HttpServer.StartAsync(port, origins, services, Client);

    /// <summary>Once this returns, every upload is noticed: earlier ones by the first sweep, later ones by their trigger.</summary>
    public async Task StartAsync(CancellationToken cancellation)
    {
        // Solvers' parallel loops borrow pool threads, and the engine must still find one at once.
        ThreadPool.GetMinThreads(out int threads, out int ports);
        ThreadPool.SetMinThreads(Math.Max(threads, 4 * Environment.ProcessorCount), ports);

        await Task.WhenAll(
            Store.CreateContainersAsync(cancellation), Store[TimerLoop.Container].CreateIfNotExistsAsync(cancellationToken: cancellation));
        await Task.WhenAll([worker.StartAsync().WaitAsync(cancellation), .. watchers.Select(watcher => watcher.PrimeAsync(cancellation))]);
        loops = Task.WhenAll(
            [.. watchers.Select(watcher => watcher.WatchAsync(stop.Token)), .. timers.Select(timer => timer.RunAsync(stop.Token))]);
    }

    /// <summary>Takes no more work. Activities under way are not waited for: the engine delivers them again.</summary>
    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        if (loops is not null)
        {
            var stopping = Task.WhenAll(loops, worker.StopAsync(isForced: true));
            await stopping.WaitAsync(StopTime).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
