using Azure.Storage.Blobs.Models;
using Hvrp.Formats;
using Hvrp.Functions.Runs;
using Hvrp.Functions.Storage;
using Hvrp.Model.Validation;
using Hvrp.Reports;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;

namespace Hvrp.Functions.Http;

/// <summary><c>/runs</c>: submit, follow, stop, fetch and delete. All state is in storage, so any worker can answer.</summary>
internal sealed class RunEndpoints(
    Answers answers, Admission admission, Store store, RunStarter starter, Downloads downloads, ILogger<RunEndpoints> logger)
{
    /// <summary>How many runs are listed, and looked at for those that are under way.</summary>
    public const int Recent = 50;

    private const AuthorizationLevel Key = AuthorizationLevel.Function;

    [Function(FunctionNames.SubmitRun)]
    public Task<IResult> SubmitRun(
        [HttpTrigger(Key, "post", Route = "runs")] HttpRequest request, [DurableClient] DurableTaskClient client) => answers.ToAsync(
        request, () => admission.UploadAsync(CountUnfinishedAsync, () => SubmitAsync(request, client)), InputLimits.FileBytes);

    [Function(FunctionNames.ListRuns)]
    public Task<IResult> ListRuns([HttpTrigger(Key, "get", Route = "runs")] HttpRequest request) =>
        answers.ToAsync(request, async () => Answers.Json((await HttpRun.RecentAsync(store, Recent)).Select(run => Describe(run))));

    [Function(FunctionNames.GetRun)]
    public Task<IResult> GetRun([HttpTrigger(Key, "get", Route = "runs/{id}")] HttpRequest request) => WithRunAsync(request, async run =>
        run.HasEnded
            ? Answers.Json(Describe(run, (await store.ResultsOf(run.Upload).ListAsync()).Keys.Where(OutputFiles.IsOutputName)))
            : Accepted(request, run));

    [Function(FunctionNames.GetRunFile)]
    public Task<IResult> GetRunFile([HttpTrigger(Key, "get", Route = "runs/{id}/{*file}")] HttpRequest request) =>
        WithRunAsync(request, run => run.HasEnded && request.RouteValues["file"] is string file && OutputFiles.IsOutputName(file)
            ? downloads.SendAsync(request, store.ResultsOf(run.Upload)[file])
            : throw RefusalException.NotFound("file"));

    /// <summary>Starts a new run, for the rest of the day of this run's plan.</summary>
    [Function(FunctionNames.ReplanRun)]
    public Task<IResult> ReplanRun(
        [HttpTrigger(Key, "post", Route = "runs/{id}/replan")] HttpRequest request, [DurableClient] DurableTaskClient client) =>
        answers.ToAsync(
            request, () => admission.UploadAsync(CountUnfinishedAsync, () => ReplanAsync(request, client)), InputLimits.FileBytes);

    /// <summary>The run ends early, with the best plan and bound that it has.</summary>
    [Function(FunctionNames.StopRun)]
    public Task<IResult> StopRun([HttpTrigger(Key, "post", Route = "runs/{id}/stop")] HttpRequest request) =>
        WithRunAsync(request, async run =>
        {
            await StopSignal.RequestAsync(store, new(run.Upload));
            return Accepted(request, run);
        });

    /// <summary>Cancels the run if it is under way, and removes its file and results.</summary>
    [Function(FunctionNames.DeleteRun)]
    public Task<IResult> DeleteRun([HttpTrigger(Key, "delete", Route = "runs/{id}")] HttpRequest request) =>
        WithRunAsync(request, async run =>
        {
            // The file goes first, or the sweep would find it without a result and solve it again.
            await store.BlobOf(run.Upload).DeleteIfExistsAsync();
            await StopSignal.RequestAsync(store, new(run.Upload));
            var results = store.ResultsOf(run.Upload);
            await Task.WhenAll((await results.ListAsync()).Keys.Select(name => results[name].DeleteIfExistsAsync()));
            return TypedResults.NoContent();
        });

    private static object Describe(HttpRun run, IEnumerable<string>? files = null)
    {
        var at = run.Standing;
        return new
        {
            run.Id,
            Name = run.Upload.FileName,
            StatusUrl = $"/runs/{run.Id}",
            run.Submitted,
            at.State,
            at.Stage,
            at.Status,
            at.Seconds,
            at.Cost,
            at.CostUnit,
            at.LowerBound,
            at.Gap,
            at.Error,
            files,
        };
    }

    private static IResult Accepted(HttpRequest request, HttpRun run)
    {
        var headers = request.HttpContext.Response.Headers;
        (headers.Location, headers.RetryAfter) = ($"/runs/{run.Id}", "1");
        return Answers.Json(Describe(run), StatusCodes.Status202Accepted);
    }

    private Task<IResult> WithRunAsync(HttpRequest request, Func<HttpRun, Task<IResult>> answer) =>
        answers.ToAsync(request, async () => await answer(await HttpRun.FindAsync(store, request.RouteValues["id"] as string)));

    private async Task<int> CountUnfinishedAsync() => (await HttpRun.RecentAsync(store, Recent)).Count(run => !run.HasEnded);

    private async Task<IResult> SubmitAsync(HttpRequest request, DurableTaskClient client)
    {
        var file = await Submission.ReadAsync(request);
        return await StartAsync(request, client, file, OptionText.Format(file.Options));
    }

    private async Task<IResult> ReplanAsync(HttpRequest request, DurableTaskClient client)
    {
        var driven = await HttpRun.FindAsync(store, request.RouteValues["id"] as string);
        var (file, metadata) = await ReplanSubmission.ReadAsync(request, store, driven);
        await using var content = file.Content;
        return await StartAsync(request, client, file, metadata);
    }

    private async Task<IResult> StartAsync(
        HttpRequest request, DurableTaskClient client, Submission file, Dictionary<string, string> metadata)
    {
        var (gone, now) = (request.HttpContext.RequestAborted, DateTimeOffset.UtcNow);
        var labelled = new BlobUploadOptions { Metadata = metadata };
        foreach (var side in file.Beside)
        {
            labelled.Metadata.Add(await SideBlobs.UploadAsync(store, side, gone));
        }

        string id = HttpRun.NewId(now), name = HttpRun.BlobName(id, file.Name);
        var written = await store.Instances.GetBlobClient(name).UploadAsync(file.Content, labelled, gone);
        var upload = Upload.Of(Containers.Instances, name, written.Value.ETag);
        try
        {
            await starter.StartAsync(client, name);
        }
        catch (Exception fault)
        {
            // The file is stored, so its trigger or the sweep will start it. A refusal would only have it sent twice.
            logger.RequestThrew(fault, request.Method, request.Path);
        }

        return Accepted(request, new(id, upload, now, new(upload.Path, RunState.Waiting)));
    }
}
