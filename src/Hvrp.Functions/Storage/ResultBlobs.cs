using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Hvrp.Reports;
using static Hvrp.Functions.Storage.BlobExtensions;

namespace Hvrp.Functions.Storage;

/// <summary>One input's folder in <see cref="Containers.Results"/>, which runs of several uploads may be writing at once.</summary>
/// <remarks>
/// There is no lock for a crash to leave behind. A writer looks at the folder, then checks that its upload is still current, then
/// writes on condition that each blob is as it saw it. Any newer run began after that check, so its blobs fail the condition.
/// </remarks>
internal sealed class ResultBlobs(Store store, Upload upload)
{
    // A fleet of hundreds has as many files, and each write holds a connection.
    private static readonly ParallelOptions WritesAtOnce = new() { MaxDegreeOfParallelism = 16 };

    private readonly string prefix = upload.Path + "/";

    // What LookAsync saw. A look of any age will do for a first try, since each write is conditional.
    private Dictionary<string, BlobItem>? looked;

    public BlobClient this[string name] => store.Results.GetBlobClient(prefix + name);

    /// <summary>The label of <c>result.json</c>, whichever upload it answers.</summary>
    public async Task<Label?> ResultLabelAsync(CancellationToken cancellation = default) =>
        Label.From(looked is null
            ? (await this[OutputFiles.Result].FindAsync(cancellation))?.Metadata
            : looked.GetValueOrDefault(OutputFiles.Result)?.Metadata);

    /// <summary>Lists the folder once for both <see cref="ResultLabelAsync"/> and <see cref="PublishAsync"/>.</summary>
    public async Task LookAsync() => looked = await ListAsync();

    /// <summary>The pipeline's own files by name, without those of other results further down.</summary>
    public async Task<Dictionary<string, BlobItem>> ListAsync(CancellationToken cancellation = default)
    {
        var files = new Dictionary<string, BlobItem>();

        // The list of folders grows as the result's own subfolders turn up.
        List<string> folders = [prefix];
        for (int next = 0; next < folders.Count; next++)
        {
            var items = store.Results.GetBlobsByHierarchyAsync(BlobTraits.Metadata, BlobStates.None, "/", folders[next], cancellation);
            await foreach (var item in items)
            {
                string name = (item.Prefix ?? item.Blob.Name)[prefix.Length..];
                if (item.IsPrefix && OutputFiles.Subfolders.ContainsKey(name[..^1]))
                {
                    folders.Add(prefix + name);
                }
                else if (item.IsBlob && (name == RunStatus.FileName || OutputFiles.IsOutputName(name)))
                {
                    files[name] = item.Blob;
                }
            }
        }

        return files;
    }

    /// <summary>Writes <c>status.json</c>, unless a later step of the run has. Step 0 begins a run, or begins it again.</summary>
    /// <returns>False if the upload is no longer current.</returns>
    public Task<bool> WriteStatusAsync(RunStatus status, int step) => UntilUndisturbedAsync(async () =>
    {
        var seen = await this[RunStatus.FileName].FindAsync();
        if (!await store.IsCurrentAsync(upload))
        {
            return false;
        }

        if (step == 0 || Label.From(seen?.Metadata) is not { } label || label.Run != status.Run || label.Step < step)
        {
            await this[RunStatus.FileName].WriteAsync(status.ToFile(), status.ToLabel(step).ToMetadata(), Unchanged(seen?.ETag));
        }

        return true;
    });

    /// <summary>Replaces the folder's files. <c>result.json</c> goes first and comes back last.</summary>
    /// <returns>False if the upload is no longer current. Call <see cref="WithdrawAsync"/> then.</returns>
    public Task<bool> PublishAsync(IReadOnlyList<OutputFile> files, Label label, RunStatus status) => UntilUndisturbedAsync(async () =>
    {
        var seen = Interlocked.Exchange(ref looked, null) ?? await ListAsync();
        if (RunOf(seen, OutputFiles.Result) == label.Run)
        {
            return true;
        }

        if (!await store.IsCurrentAsync(upload))
        {
            return false;
        }

        await DeleteAsync(seen, name => name == OutputFiles.Result);
        await DeleteAsync(seen, name => name != RunStatus.FileName && files.All(file => file.Name != name));
        var plain = status.ToLabel(int.MaxValue).ToMetadata();
        await Parallel.ForEachAsync(files.SkipLast(1).Append(status.ToFile()), WritesAtOnce, async (file, _) =>
            await this[file.Name].WriteAsync(file, plain, Unchanged(seen.GetValueOrDefault(file.Name)?.Properties.ETag)));
        await this[OutputFiles.Result].WriteAsync(files[^1], label.ToMetadata(), Unchanged(null));
        return true;
    });

    /// <summary>Lets the standing result answer for this upload too, if it has routes for the same content and options.</summary>
    public Task<bool> KeepAsync(string input, string run) => UntilUndisturbedAsync(async () =>
    {
        var seen = await this[OutputFiles.Result].FindAsync();
        if (Label.From(seen?.Metadata) is not { Cost: not null } label || label.Input != input || !await store.IsCurrentAsync(upload))
        {
            return false;
        }

        await this[OutputFiles.Result].SetMetadataAsync((label with { Run = run }).ToMetadata(), Unchanged(seen!.ETag));
        return true;
    });

    /// <summary>Takes back what a run left half-published, and gives it a last status unless another run has written one since.</summary>
    /// <returns>False, with nothing changed, if the run has a whole result.</returns>
    public Task<bool> WithdrawAsync(RunStatus status) => UntilUndisturbedAsync(async () =>
    {
        var seen = await ListAsync();
        if (RunOf(seen, OutputFiles.Result) == status.Run)
        {
            return false;
        }

        await DeleteAsync(seen, name => name != RunStatus.FileName && RunOf(seen, name) == status.Run);
        if (RunOf(seen, RunStatus.FileName) == status.Run)
        {
            var unchanged = Unchanged(seen[RunStatus.FileName].Properties.ETag);
            await this[RunStatus.FileName].WriteAsync(status.ToFile(), status.ToLabel(int.MaxValue).ToMetadata(), unchanged);
        }

        return true;
    });

    private static string? RunOf(Dictionary<string, BlobItem> seen, string name) => Label.From(seen.GetValueOrDefault(name)?.Metadata)?.Run;

    private static async Task<bool> UntilUndisturbedAsync(Func<Task<bool>> attempt)
    {
        // Each lost race means that another writer got ahead, and there are few of those.
        const int MostRaces = 10;
        for (int race = 1; ; race++)
        {
            try
            {
                return await attempt();
            }
            catch (RequestFailedException fault) when (fault.IsLostRace() && race < MostRaces)
            {
                await Task.Delay(Random.Shared.Next(50 * race));
            }
        }
    }

    private async Task DeleteAsync(Dictionary<string, BlobItem> seen, Func<string, bool> which)
    {
        foreach (string name in seen.Keys.Where(which).ToList())
        {
            await this[name].DeleteAsync(DeleteSnapshotsOption.IncludeSnapshots, Unchanged(seen[name].Properties.ETag));
            seen.Remove(name);
        }
    }
}
