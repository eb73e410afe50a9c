using Azure;
using Hvrp.Functions.Runs;
using Hvrp.Functions.Storage;
using Hvrp.Reports;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;

namespace Hvrp.Functions.Batches;

/// <summary>The two ends of a pass over a batch. Both work from listings, so neither depends on what an earlier pass remembers.</summary>
internal sealed class BatchActivities(Store store, PipelineSettings settings, TimeProvider time, ILogger<BatchActivities> logger)
{
    // Bounds the plan's message and the orchestration's history. Wide batches take more, to keep their workers busy.
    private const int FilesPerPass = 250;

    [Function(FunctionNames.PlanBatch)]
    public async Task<BatchPlan> PlanBatch([ActivityTrigger] BatchRun batch)
    {
        var (folder, results) = await SurveyAsync(batch);
        var isSmall = Unanswered(folder, results).Take(Math.Max(FilesPerPass, 2 * settings.BatchWidth))
            .ToLookup(file => settings.BundleTime > TimeSpan.Zero && file.Bytes <= BundleActivity.MostBytes);

        // A few files make small bundles, so that they still spread over the workers.
        int size = Math.Clamp(isSmall[true].Count() * BundleActivity.FilesAtOnce / settings.BatchWidth, 1, BundleActivity.MostFiles);
        return new([.. isSmall[false]], settings.BatchWidth, [.. isSmall[true].Chunk(size)]);
    }

    /// <summary>Writes the summary and removes the batch's request.</summary>
    /// <returns>False if a file still lacks its result or a new request has come, so that another pass is due.</returns>
    [Function(FunctionNames.SummariseBatch)]
    public async Task<bool> SummariseBatch([ActivityTrigger] BatchRun batch)
    {
        // Seen before the files, so that the summary covers all that was uploaded before this request.
        var request = store.Requests.GetBlobClient(batch.Name);
        var asked = await request.FindAsync();
        var (folder, results) = await SurveyAsync(batch);
        if (Unanswered(folder, results).Any())
        {
            return false;
        }

        BatchEntry[] entries = [.. folder.Files.Select(file => EntryOf(folder.PathOf(file), file, results))];
        var label = new Label { Run = batch.Id!, Input = folder.Fingerprint }.ToMetadata();
        foreach (var file in SummaryFiles.For(new(batch.Name, time.GetUtcNow(), entries)))
        {
            await store.Results.GetBlobClient(BatchFolder.ResultPrefix(batch.Name) + file.Name).WriteAsync(file, label);
        }

        logger.BatchFinished(batch.Name, entries.Length, entries.Count(entry => entry.Kept), entries.Count(entry => entry.Cost is null));
        try
        {
            return asked is null || await request.DeleteIfExistsAsync(conditions: BlobExtensions.Unchanged(asked.ETag)) is not null;
        }
        catch (RequestFailedException fault) when (fault.IsLostRace())
        {
            return false;
        }
    }

    private static IEnumerable<RunRequest> Unanswered(BatchFolder folder, ResultIndex results) =>
        folder.Files.Where(file => Upload.FaultOfName(file.Upload.Name) is null && results.ResultOf(file.Upload, file.Id)?.Status is null);

    private static BatchEntry EntryOf(string path, RunRequest file, ResultIndex results)
    {
        if (results.ResultOf(file.Upload, file.Id) is not { Status: { } status } label)
        {
            return new() { File = path, Status = SolveStatus.Rejected, Error = Upload.FaultOfName(file.Upload.Name) };
        }

        bool kept = label.BatchRun != file.Batch!.BatchRun;
        return new()
        {
            File = path,
            Status = status,
            Cost = label.Cost,
            CostUnit = label.CostUnit,
            LowerBound = label.LowerBound,
            Gap = SolveResult.GapBetween(label.Cost, label.LowerBound),
            Seconds = label.Seconds,
            Unassigned = label.Unassigned,
            Optional = label.Optional,
            Concern = label.Concern,
            PrizesForgone = label.PrizesForgone,
            Moved = kept ? null : label.Moved,
            PreviousCost = kept ? label.Cost : label.PreviousCost,
            Kept = kept,
            Error = label.Error,
        };
    }

    private async Task<(BatchFolder, ResultIndex)> SurveyAsync(BatchRun batch) => (
        await BatchFolder.ListAsync(store, batch.Name, batch.Id!),
        await ResultIndex.ListAsync(store, BatchFolder.ResultPrefix(batch.Name)));
}
