using Hvrp.Functions.Batches;
using Hvrp.Functions.Storage;
using Hvrp.Reports;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Hvrp.Functions.Http;

/// <summary><c>/batches</c>: the summaries and results of batches, to read only.</summary>
internal sealed class BatchEndpoints(Answers answers, Store store, Downloads downloads)
{
    /// <summary>The batches that have a summary, the one that finished last first.</summary>
    [Function(FunctionNames.ListBatches)]
    public Task<IResult> ListBatches([HttpTrigger(AuthorizationLevel.Function, "get", Route = "batches")] HttpRequest request) =>
        answers.ToAsync(request, async () =>
        {
            var names = await BatchFolder.NamesAsync(store);
            var finished = new DateTimeOffset?[names.Count];
            await Parallel.ForAsync(0, names.Count, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (i, token) =>
            {
                var summary = store.Results.GetBlobClient(BatchFolder.ResultPrefix(names[i]) + BatchFolder.SummaryFile);
                finished[i] = (await summary.FindAsync(token))?.LastModified;
            });
            return Answers.Json(names.Zip(finished, (name, finished) => new { name, finished })
                .Where(batch => batch.finished is not null).OrderByDescending(batch => batch.finished));
        });

    /// <summary>The paths are those of the blobs, so that the summary's links to its reports work.</summary>
    [Function(FunctionNames.GetBatchFile)]
    public Task<IResult> GetBatchFile(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "batches/{name}/{*path}")] HttpRequest request) =>
        answers.ToAsync(request, () =>
        {
            string name = request.RouteValues["name"] as string ?? "", path = request.RouteValues["path"] as string ?? "";
            bool isOutput = path.Split('/') switch
            {
                [var summary] => summary is BatchFolder.SummaryFile or "summary.csv" or "summary.html",
                _ => OutputFiles.IsOutputName(OutputFiles.Split(path).Name),
            };
            return isOutput && BatchFolder.FaultOfName(name) is null && Upload.FaultOfName($"{name}/{path}") is null
                ? downloads.SendAsync(request, store.Results.GetBlobClient(BatchFolder.ResultPrefix(name) + path))
                : throw RefusalException.NotFound("file");
        });
}
