using System.Security.Cryptography;
using Azure;
using Azure.Storage.Blobs;
using Hvrp.Formats.Plans;
using Hvrp.Replanning;

namespace Hvrp.Functions.Storage;

/// <summary>
/// What makes an upload a replan: the time in its metadata, and the blobs of the plan and the events that the metadata names.
/// </summary>
internal static class ReplanBlobs
{
    public const string Now = "now", Plan = "plan", Events = "events", Unavailable = "unavailable";

    /// <returns>The value for <see cref="Plan"/> or <see cref="Events"/>.</returns>
    public static async Task<string> UploadAsync(Store store, PlanFile file, CancellationToken cancellation) =>
        $"{Containers.Work}/starts/{await StartBlobs.UploadAsync(store, file, cancellation)}";

    /// <returns>Null unless the metadata has a time.</returns>
    /// <exception cref="InvalidProblemException">It names no plan, or a blob that is not there.</exception>
    public static ReplanFiles? Find(Store store, IDictionary<string, string> metadata, string run)
    {
        string? Value(string name) => metadata.FirstOrDefault(pair => name.Equals(pair.Key, StringComparison.OrdinalIgnoreCase)).Value;
        if (Value(Now) is not { } now)
        {
            return null;
        }

        string plan = Value(Plan) ?? throw new InvalidProblemException(
            $"metadata {Plan}",
                $"Is missing. With {Now}, name the result that is being driven, as in results/instances/day.csv/result.json.");
        var unavailable = (Value(Unavailable) ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return new(
            Named(store, Plan, plan, run),
            Uri.UnescapeDataString(now),
            Value(Events) is { } events ? Named(store, Events, events, run) : null,
            Array.ConvertAll(unavailable, Uri.UnescapeDataString));
    }

    /// <summary>What tells one replan of a file from another; nothing if the upload is no replan.</summary>
    public static IEnumerable<string> HashesOf(ReplanFiles? files) =>
        files is null ? [] : [files.Now, HashOf(files.Plan), files.Events is null ? "" : HashOf(files.Events), .. files.Unavailable];

    private static string HashOf(PlanFile file) => Convert.ToHexStringLower(SHA256.HashData(file.Content));

    // The run keeps a copy, since the blob may change and each of its activities must see the same.
    private static PlanFile Named(Store store, string field, string value, string run)
    {
        string path = Uri.UnescapeDataString(value), fileName = path.Split('/')[^1];
        var copy = store.Work.GetBlobClient($"{run}/{field}");
        if (Download(copy, fileName) is { } kept)
        {
            return kept;
        }

        var file = path.Split('/', 2) is [Containers.Results or Containers.Work, var name] parts && Upload.FaultOfName(name) is null
            ? Download(store[parts[0]].GetBlobClient(name), fileName)
                ?? throw new InvalidProblemException($"metadata {field}", $"There is no blob {path}.")
            : throw new InvalidProblemException(
                $"metadata {field}", $"Must be a blob's path that begins with {Containers.Results}/ or {Containers.Work}/.");
        try
        {
            copy.Upload(new BinaryData(file.Content), overwrite: false);
            return file;
        }
        catch (RequestFailedException fault) when (fault.IsLostRace())
        {
            return Named(store, field, value, run);
        }
    }

    private static PlanFile? Download(BlobClient blob, string fileName)
    {
        try
        {
            using var download = blob.DownloadStreaming().Value;
            return PlanFile.Read(new SourceStream(download.Content), fileName);
        }
        catch (RequestFailedException fault) when (fault.Status == 404)
        {
            return null;
        }
    }
}
