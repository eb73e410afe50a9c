using System.Text.Json.Nodes;
using Hvrp.Cli.Pipeline.Emulator;
using Hvrp.Functions.Batches;
using Hvrp.Functions.Tests.Deployment;
using Hvrp.Functions.Tests.Http;

namespace Hvrp.Functions.Tests.Worker;

/// <summary>The app as Azure runs it: <c>Program.cs</c>, the bindings, the converters and the serializer, in the real worker.</summary>
public sealed class WorkerTests : WorkerTest
{
    private static readonly string Content = Fleet.Json(seed: 1);

    [Fact]
    public async Task Every_function_loads_and_uploads_batches_and_timers_reach_their_ends()
    {
        Settings[SettingNames.RetentionDays] = "0";
        var host = await StartWorkerAsync();
        Assert.Equal(BuiltFunction.All.Select(function => function.Name).Order(), (await host.WorkerAsync()).Functions.Keys.Order());

        string fleet = Fleet.Json(seed: 1, targets: 40);
        var upload = await UploadAsync("north/Zürich #2 100%.json", fleet, new() { Iterations = 5000 });
        Assert.True(await host.BlobCreatedAsync(FunctionNames.InstanceUploaded, Store.Instances, upload.Name));
        await VerifiedAsync(upload, fleet);

        // The blob extension takes what follows a '?' for a query, so only the sweep finds such a file.
        var missed = await UploadAsync("why?.json", Content);
        Assert.False(await host.BlobCreatedAsync(FunctionNames.InstanceUploaded, Store.Instances, missed.Name));
        await host.FireAsync(FunctionNames.Sweep);
        await VerifiedAsync(missed, Content);

        await UploadAsync("night/small.json", Content, container: Containers.Batches);
        await UploadAsync("night/large.json", Fleet.Json(seed: 2, BundleActivity.MostTargets + 1), container: Containers.Batches);
        await host.FireAsync(FunctionNames.Nightly, pastDue: true);
        await EndAsync(BatchStarter.OrchestrationId("night"));
        await Store.Requests.GetBlobClient("night").UploadAsync(BinaryData.Empty);
        await host.BlobCreatedAsync(FunctionNames.BatchRequested, Store.Requests, "night");
        await EndAsync(BatchStarter.OrchestrationId("night"));
        await Patience.UntilAsync(() => host.Logged("Batch finished") == 2);
        Assert.Equal((1, 1), (host.Logged("night, 2 files, 0 kept, 0 rejected"), host.Logged("night, 2 files, 2 kept")));
        Assert.Equal(1, host.Logged("Timer fired: Nightly, past due: True"));

        await host.FireAsync(FunctionNames.Retention);
        Assert.Empty(NamesIn(Store.Work));
        Assert.Null(await Engine.GetOrchestrationStateAsync(IdOf(upload), null));
        Assert.Empty(host.Failures);
    }

    [Fact]
    public async Task Every_http_function_answers()
    {
        var host = await StartWorkerAsync();
        var unasked = BuiltFunction.OfKind("httpTrigger").Select(function => function.Name).ToHashSet();
        async Task<string> AskAsync(int status, string function, string method, string path, string body = "")
        {
            using var response = await host.SendAsync(function, new(method), path, new StringContent(body));
            unasked.Remove(function);
            Assert.Equal((function, status), (function, (int)response.StatusCode));
            return await response.Content.ReadAsStringAsync();
        }

        await AskAsync(200, FunctionNames.Health, "GET", "/health");
        Assert.Contains("<html", await AskAsync(200, FunctionNames.Page, "GET", "/"));
        Assert.Contains("\"openapi\"", await AskAsync(200, FunctionNames.OpenApi, "GET", "/openapi.json"));
        Assert.Contains("\"cost\":60", await AskAsync(200, FunctionNames.SolveVroom, "POST", "/", HttpTest.Vroom));
        Assert.Contains("\"code\":2", await AskAsync(400, FunctionNames.SolveVroom, "POST", "/", "{"));
        Assert.Contains("\"cost\":60", await AskAsync(200, FunctionNames.SolveOptimization, "POST", "/optimization", HttpTest.Vroom));
        string sample = await AskAsync(200, FunctionNames.GetSample, "GET", "/samples/fleet.csv");
        Assert.Contains("\"valid\":true", await AskAsync(200, FunctionNames.Validate, "POST", "/validate?name=fleet.csv", sample));
        Assert.Contains("\"role\"", await AskAsync(200, FunctionNames.Glance, "POST", "/glance?name=fleet.csv", sample));

        string accepted = await AskAsync(202, FunctionNames.SubmitRun, "POST", "/runs?method=paper&code=key", Content);
        string run = (string)JsonNode.Parse(accepted)!["statusUrl"]!;
        await VerifiedAsync((await Store.FindAsync(Containers.Instances, NamesIn(Store.Instances).Single()))!, Content);
        Assert.Contains("\"state\":\"done\"", await AskAsync(200, FunctionNames.GetRun, "GET", run));
        Assert.Contains(run, await AskAsync(200, FunctionNames.ListRuns, "GET", "/runs"));
        Assert.Contains("lowerBound", await AskAsync(200, FunctionNames.GetRunFile, "GET", $"{run}/result.json"));
        Assert.Contains("now", await AskAsync(400, FunctionNames.ReplanRun, "POST", $"{run}/replan"));
        await AskAsync(202, FunctionNames.StopRun, "POST", $"{run}/stop");
        await AskAsync(204, FunctionNames.DeleteRun, "DELETE", run);

        await Store.Results.UploadBlobAsync("batches/night/north/a 1.csv/routes.csv", BinaryData.FromString("routes"));
        Assert.Equal("routes", await AskAsync(200, FunctionNames.GetBatchFile, "GET", "/batches/night/north/a%201.csv/routes.csv"));
        Assert.Equal("[]", await AskAsync(200, FunctionNames.ListBatches, "GET", "/batches"));
        Assert.Empty(unasked);
    }

    [Fact]
    public async Task A_run_outlasts_an_outage_that_fails_more_tries_than_a_stage_may()
    {
        using var relay = new Relay(await Emulator.PortsAsync());
        var host = await StartWorkerAsync(Azurite.ConnectionStringOf(Account, relay.Ports));
        var upload = await UploadAsync("fleet.json", Content);

        // A refusal that the storage client does not try again, so that each try ends at once.
        await Store.Work.DeleteAsync();
        await host.BlobCreatedAsync(FunctionNames.InstanceUploaded, Store.Instances, upload.Name);
        await Patience.UntilAsync(() => host.Failures.Count >= Retries.StageTries);
        await Store.CreateContainersAsync();

        // And broken connections, which it does.
        relay.Cut();
        await Patience.UntilAsync(() => relay.BlobsMissed || host.Logged(Log.RunFailedPrefix) > 0);
        relay.Mend();

        await VerifiedAsync(upload, Content);
        Assert.All(host.Failures, failed => Assert.Equal(
            (typeof(AggregateException).FullName, typeof(StorageFaultException).FullName),
            (failed.Failure.ErrorType, failed.Failure.InnerFailure?.ErrorType)));
    }

    [Fact]
    public async Task A_stage_whose_worker_is_killed_as_often_as_a_stage_may_throw_still_ends_well()
    {
        string fleet = Fleet.Json(seed: 1, targets: 40);
        using var relay = new Relay(await Emulator.PortsAsync());
        var host = await StartWorkerAsync(Azurite.ConnectionStringOf(Account, relay.Ports));
        var upload = await UploadAsync("fleet.json", fleet);

        relay.Stall("/partition.json");
        await host.BlobCreatedAsync(FunctionNames.InstanceUploaded, Store.Instances, upload.Name);
        for (int kills = 1; kills <= Retries.StageTries; kills++)
        {
            await Patience.UntilAsync(() => relay.Stalled == kills);
            relay.Stall(kills < Retries.StageTries ? "/partition.json" : null);
            await (await host.WorkerAsync()).KillAsync();
        }

        await VerifiedAsync(upload, fleet);
        Assert.Equal(Retries.StageTries, host.Failures.Count(failed => failed.Activity == FunctionNames.Partition));
    }
}
