using System.Diagnostics;
using System.Text.Json;
using Azure.Storage.Blobs.Models;
using Hvrp.Cli.Output;
using Hvrp.Functions;
using Hvrp.Functions.Batches;
using Hvrp.Functions.Storage;
using Hvrp.Reports;
using Hvrp.Results;

namespace Hvrp.Cli.Pipeline.Client;

/// <summary>Asks for a batch to be run now, and fetches what comes of it.</summary>
internal sealed class BatchClient(Store store, Terminal terminal, string name)
{
    private const int DownloadsAtOnce = 4;

    // Listing a large batch is far dearer than looking whether it has ended.
    private static readonly TimeSpan TallyInterval = TimeSpan.FromSeconds(10);

    private readonly string prefix = BatchFolder.ResultPrefix(name);
    private readonly Waiting waiting = new(terminal);

    public static string Checked(string name) =>
        BatchFolder.FaultOfName(name.TrimEnd('/')) is { } fault ? throw new CommandException($"'{name}': {fault}") : name.TrimEnd('/');

    public async Task RequestAsync(CancellationToken cancellation)
    {
        if ((await BatchFolder.ListAsync(store, name, cancellation: cancellation)).Files.Count == 0)
        {
            throw new CommandException($"There are no files in {prefix}. Add some with 'hvrp submit FILE... --batch NAME'.");
        }

        await store.Requests.GetBlobClient(name).UploadAsync(BinaryData.Empty, overwrite: true, cancellation);
    }

    /// <summary>Asks for the batch, waits for it, sums it up, and downloads summary and results if a folder is given.</summary>
    /// <returns>The exit code.</returns>
    public async Task<int> RunAsync(string? outFolder, CancellationToken cancellation)
    {
        await RequestAsync(cancellation);
        var summary = await WaitAsync(cancellation);
        if (outFolder is not null)
        {
            await DownloadAsync(summary, outFolder, cancellation);
        }

        foreach (var entry in summary.Files)
        {
            terminal.Errors(entry.File, entry.Error is null ? [] : [new("", entry.Error)]);
            if (entry.Concern is { } concern)
            {
                terminal.Warn($"{entry.File}: {concern}");
            }

            string outcome = $"{entry.Status.ToString().ToLowerInvariant()}{(entry.Kept ? ", unchanged" : "")}";
            terminal.Answer($"{entry.File}: {outcome}  {Text.Figures(entry.Cost, entry.LowerBound, entry.Gap, entry.CostUnit)}".TrimEnd());
        }

        string place = outFolder is null ? $"{Containers.Results}/{prefix}summary.html" : Path.Combine(outFolder, "summary.html");
        int routed = summary.Files.Count(file => file.Cost is not null);
        terminal.Answer($"Batch {name}: {Text.Count(summary.Files.Count, "file")}, {routed} with routes.");
        terminal.Answer($"  Summary: {place}");
        terminal.AnswerJson(summary);
        return ExitCode.Worst(summary.Files.Select(entry => ExitCode.Of(entry.Status)));
    }

    private Task<BatchSummary> WaitAsync(CancellationToken cancellation)
    {
        var (sinceTally, shown) = (Stopwatch.StartNew(), "");
        return waiting.UntilAsync(LookAsync, cancellation);

        async Task<BatchSummary?> LookAsync()
        {
            // The pipeline removes the request only after a summary that covers it.
            if (!await store.Requests.GetBlobClient(name).ExistsAsync(cancellation))
            {
                var summary = await store.Results.GetBlobClient(prefix + BatchFolder.SummaryFile).ReadAsync(cancellation)
                    ?? throw new CommandException($"The request for batch {name} was removed before it had a summary.", ExitCode.Fault);
                return JsonSerializer.Deserialize<BatchSummary>(summary.Content, HvrpJson.Compact);
            }

            if (sinceTally.Elapsed > TallyInterval)
            {
                var files = await Overview.ListAsync(store, prefix, cancellation);
                bool moved = shown.Length > 0 && Overview.Tally(files) != shown;
                if (Overview.Tally(files) != shown)
                {
                    terminal.Info($"{name}: {shown = Overview.Tally(files)}");
                }

                if (moved || files.Exists(file => file.State == RunState.Running))
                {
                    waiting.NoteProgress();
                }

                sinceTally.Restart();
            }

            return null;
        }
    }

    private async Task DownloadAsync(BatchSummary summary, string outFolder, CancellationToken cancellation)
    {
        var listed = new Dictionary<string, Dictionary<string, BlobItem>>();
        await foreach (var blob in store.Results.List(prefix, cancellation))
        {
            var (folder, file) = OutputFiles.Split(blob.Name);
            listed.TryAdd(folder, []);
            listed[folder][file] = blob;
        }

        // A result with the summary's very figures stood before this listing, which then serves for all its files.
        bool TryCopyListed(BatchEntry entry, Upload upload, ResultFolder folder) =>
            listed.GetValueOrDefault(upload.Path) is { } files && files.GetValueOrDefault(OutputFiles.Result) is { } result
            && Label.From(result.Metadata) is { Cost: not null } label && (label.Cost, label.Seconds) == (entry.Cost, entry.Seconds)
            && ResultDownload.TryCopy(store.ResultsOf(upload), files, result.Properties.ETag, folder, cancellation);

        var parallel = new ParallelOptions { MaxDegreeOfParallelism = DownloadsAtOnce, CancellationToken = cancellation };
        await Parallel.ForEachAsync(summary.Files, parallel, async (entry, token) =>
        {
            var upload = new Upload(Containers.Batches, $"{name}/{entry.File}", "");
            var folder = Upload.FaultOfName(upload.Name) is null ? ResultFolder.Create(LocalPath.Below(outFolder, entry.File)) : null;
            if (folder is not null && !TryCopyListed(entry, upload, folder)
                && await ResultDownload.FetchAsync(store.ResultsOf(upload), folder, token) is null)
            {
                terminal.Warn($"{entry.File}: its result is being replaced, and was not downloaded.");
            }
        });
        foreach (var file in SummaryFiles.For(summary))
        {
            await using var local = File.Create(Path.Combine(outFolder, file.Name));
            file.Write(local);
        }
    }
}
