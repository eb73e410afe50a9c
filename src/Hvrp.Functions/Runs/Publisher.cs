using Hvrp.Functions.Storage;
using Hvrp.Model;
using Hvrp.Replanning;
using Hvrp.Reports;
using Microsoft.Extensions.Logging;

namespace Hvrp.Functions.Runs;

/// <summary>Gives a run its result, whether it had an orchestration of its own or was solved in a bundle.</summary>
internal sealed class Publisher(ILogger<Publisher> logger)
{
    // Metadata holds 8 KB, and an escaped character takes six bytes.
    private const int LongestLabelText = 400;

    /// <summary>Looks at the standing result. In a batch, that is kept if the content and options are unchanged.</summary>
    /// <returns>The run with its input and previous cost noted, or null if the standing result answers it.</returns>
    public static async Task<Run?> BeginAsync(ResultBlobs results, Run run, LoadedInstance loaded)
    {
        var standing = await results.ResultLabelAsync();
        bool unchanged = run.Request.Batch is not null && standing?.Input == loaded.Input;
        return standing?.Run == run.Request.Id || (unchanged && await results.KeepAsync(loaded.Input, run.Request.Id))
            ? null
            : run with { Input = loaded.Input, PreviousCost = standing?.LatestCost };
    }

    /// <returns>Null if the file has been replaced or deleted. Call <see cref="EndAsync"/> then.</returns>
    public async Task<Label?> PublishAsync(ResultBlobs results, Run run, LoadedInstance loaded, Solution solution, Router? router)
    {
        if (loaded.Replan is { } replan)
        {
            var (wholeDay, files) = await ShownDay.FilesAsync(replan.Day, replan.Join(solution), router);
            return await WriteAsync(results, run, wholeDay, files);
        }

        solution = router is null ? solution : await router.TraceAsync(loaded.Instance, solution);
        return await WriteAsync(results, run, solution.Result, OutputFiles.For(loaded.Instance, solution), loaded.Instance);
    }

    /// <summary>Ends a run that has no routes: with a rejected or failed result, or with none if its file is no longer there.</summary>
    public async Task EndAsync(ResultBlobs results, Run run, Stop stop)
    {
        var (upload, id) = (run.Request.Upload, run.Request.Id);
        if (stop.Status is { } status)
        {
            var result = new SolveResult { Name = upload.FileName, Status = status, Errors = stop.Errors, Seconds = run.Seconds };
            result = result with { Questions = stop.Questions ?? [], Ignored = stop.Ignored ?? [] };
            run = run with { PreviousCost = run.PreviousCost ?? (await results.ResultLabelAsync())?.LatestCost };
            if (await WriteAsync(results, run, result, OutputFiles.For(result)) is not null)
            {
                if (status == SolveStatus.Failed)
                {
                    logger.RunFailed(upload.Path, id, stop.Errors[0].Where, stop.Errors[0].Message);
                }

                return;
            }
        }

        if (await results.WithdrawAsync(run.Status(RunState.Cancelled)))
        {
            logger.RunDropped(upload.Path, id);
        }
    }

    private static string? Shortened(string? text) =>
        text?.Length > LongestLabelText ? string.Concat(text.EnumerateRunes().Take(LongestLabelText)) + "…" : text;

    private async Task<Label?> WriteAsync(
        ResultBlobs results, Run run, SolveResult result, IReadOnlyList<OutputFile> files, Instance? instance = null)
    {
        string? error = result.Errors is [var first, ..] ? $"{first.Where}: {first.Message}" : null;
        var label = new Label
        {
            Run = run.Request.Id,
            Status = result.Status,
            Cost = result.Cost,
            CostUnit = Shortened(result.CostUnit),
            LowerBound = result.LowerBound,
            Seconds = result.Seconds,
            Unassigned = result.Unassigned.Count,
            Optional = result.Unassigned.Count(left => left.Optional),
            Concern = instance is null ? null : Shortened(Concerns.Of(instance, result).FirstOrDefault()),
            PrizesForgone = result.PrizesForgone,
            Moved = result.Start?.Moved,
            PreviousCost = run.PreviousCost,
            Error = Shortened(error),
            Input = run.Input,
            BatchRun = run.Request.Batch?.BatchRun,
        };
        var last = new ProgressPoint("publish", run.Seconds, result.Cost, result.LowerBound);
        var status = run.Status(RunStatus.StateOf(result.Status)) with { Stages = [.. run.Stages, last] };
        if (!await results.PublishAsync(files, label, status))
        {
            return null;
        }

        logger.RunPublished(run.Request.Upload.Path, label.Run, result.Status, result.Cost, result.LowerBound);
        return label;
    }
}
