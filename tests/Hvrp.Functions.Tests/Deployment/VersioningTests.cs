using DurableTask.AzureStorage;
using DurableTask.Core;
using Hvrp.Cli.Pipeline.Host;
using Hvrp.Functions.Runs;
using Microsoft.DurableTask;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hvrp.Functions.Tests.Deployment;

public sealed class VersioningTests : PipelineTest
{
    private static readonly string Content = Fleet.Json(seed: 1);

    /// <summary>If this fails, runs in flight cannot be replayed by the new code. See <see cref="Orchestrations.Version"/>.</summary>
    [Fact]
    public async Task Version_2_makes_these_calls_and_each_is_an_activity_of_the_built_app()
    {
        await StartHostAsync();
        var upload = await UploadAsync("fleet.json", Content);

        var ended = await EndAsync(IdOf(upload));

        string[] calls = await CallsAsync(IdOf(upload));
        Assert.Equal("2.1", ended.Version);
        Assert.Equal(
            ["Read", "FlowLp", "Partition", "SpanningTree", "SpanningTree", "Shortcut", "Shortcut", "Meet", "Certify", "Publish"],
            calls.Where(call => call != FunctionNames.WriteStatus));
        Assert.Empty(calls.Except(BuiltFunction.OfKind("activityTrigger").Select(function => function.Name)));
    }

    [Fact]
    public async Task A_long_run_starts_its_history_afresh_and_keeps_its_version()
    {
        // Every vehicle has a target of its own, so each gets a tree and a shortcut.
        const int Vehicles = RunOrchestrator.CallsPerHistory / 2;
        string fleet = Fleet.Json(seed: 1, targets: 4 * Vehicles, Vehicles);
        await StartHostAsync();
        var upload = await UploadAsync("fleet.json", fleet, Paper with { Iterations = 1000 });

        await VerifiedAsync(upload, fleet);
        var ended = await EndAsync(IdOf(upload));

        Assert.Equal((Vehicles, Vehicles), (Logs.Starts(FunctionNames.SpanningTree), Logs.Starts(FunctionNames.Shortcut)));
        Assert.Equal(["Meet", "Certify", "Publish"], (await CallsAsync(IdOf(upload))).Where(call => call != FunctionNames.WriteStatus));
        Assert.Equal(Orchestrations.Version, ended.Version);
    }

    [Fact]
    public async Task A_host_finishes_runs_of_an_older_version_and_leaves_those_of_a_newer_one()
    {
        var (older, newer) = (await UploadAsync("older.json", Content), await UploadAsync("newer.json", Content));
        await BeginAsync(Engine, newer, "1000.0");
        await BeginAsync(Engine, older, "1");

        await StartHostAsync();

        await VerifiedAsync(older, Content);
        Assert.Equal("1", (await EndAsync(IdOf(older))).Version);
        Assert.DoesNotContain(Logs.Entries, entry => entry["File"] == newer.Path);
    }

    [Fact]
    public async Task A_run_whose_history_the_new_code_cannot_replay_is_started_again()
    {
        var upload = await UploadAsync("fleet.json", Content);
        var brief = Steady with { Claim = TimeSpan.FromSeconds(6) };
        var address = StoreAddress.Parse(Connection, Account);
        var engine = new AzureStorageOrchestrationService(brief.ForEngine(address, NullLoggerFactory.Instance));
        using var retired = new TaskHubWorker(engine);
        retired.AddTaskOrchestrations(new NameValueObjectCreator<TaskOrchestration>(FunctionNames.SolveFile, "0", typeof(Napping)));
        await BeginAsync(engine, upload, "0");
        await Task.Run(retired.StartAsync);
        await Patience.UntilAsync(async () =>
            (await Engine.GetOrchestrationStateAsync(IdOf(upload), null)).OrchestrationStatus == OrchestrationStatus.Running);
        await retired.StopAsync(isForced: true);

        Settings[SettingNames.SweepSchedule] = "* * * * * *";
        await StartHostAsync(brief);

        await VerifiedAsync(upload, Content);
        Assert.Equal(Orchestrations.Version, (await EndAsync(IdOf(upload))).Version);
    }

    private static Task<string> BeginAsync(AzureStorageOrchestrationService engine, Upload upload, string version) =>
        new EngineClient(engine).ScheduleNewOrchestrationInstanceAsync(
            FunctionNames.SolveFile,
            new Checkpoint(new(new(upload))),
            new StartOrchestrationOptions(IdOf(upload)) { Version = version },
            CancellationToken.None);

    /// <summary>An orchestrator of the same name that makes other calls.</summary>
    private sealed class Napping : TaskOrchestration<bool, object>
    {
        public override async Task<bool> RunTask(OrchestrationContext context, object input)
        {
            while (true)
            {
                await context.CreateTimer(context.CurrentUtcDateTime.AddSeconds(1), true);
            }
        }
    }
}
