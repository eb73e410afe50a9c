using Azure;
using Azure.Storage.Blobs.Models;
using Hvrp.Formats;
using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Functions.Runs;
using Hvrp.Functions.Storage;

namespace Hvrp.Functions.Batches;

/// <summary>One folder of <see cref="Containers.Batches"/> as it stands now: a run per file, under the batch's options.</summary>
internal sealed record BatchFolder(string Name, IReadOnlyList<RunRequest> Files)
{
    /// <summary>The file at the top of a batch's folder that holds options for all the others.</summary>
    public const string OptionsFile = "options.json";

    public const string SummaryFile = "summary.json";

    /// <summary>Changes when a file is added, uploaded again or deleted, and when the options change.</summary>
    public string Fingerprint => Digest.Of(Files.Select(file => file.Id));

    /// <summary>Why no batch can have this name, or null if one can.</summary>
    public static string? FaultOfName(string name) => name.Length == 0 || name.AsSpan().ContainsAny('/', '\\')
        ? "A batch's name is that of one folder, without slashes."
        : Upload.FaultOfName(name);

    /// <summary>The batch's folder in <see cref="Containers.Results"/>.</summary>
    public static string ResultPrefix(string name) => $"{Containers.Batches}/{name}/";

    public static async Task<List<string>> NamesAsync(Store store, CancellationToken cancellation = default)
    {
        var names = new List<string>();
        await foreach (var item in store.Batches.GetBlobsByHierarchyAsync(BlobTraits.None, BlobStates.None, "/", null, cancellation))
        {
            if (item.IsPrefix && FaultOfName(item.Prefix[..^1]) is null)
            {
                names.Add(item.Prefix[..^1]);
            }
        }

        return names;
    }

    /// <param name="store">The store.</param>
    /// <param name="name">The batch.</param>
    /// <param name="batchRun">As <see cref="BatchTerms.BatchRun"/>. It makes no difference to the runs' ids.</param>
    /// <param name="cancellation">Stops the listing.</param>
    public static async Task<BatchFolder> ListAsync(
        Store store, string name, string batchRun = "", CancellationToken cancellation = default)
    {
        var uploads = new List<RunRequest>();
        await foreach (var blob in store.Batches.List(name + "/", cancellation))
        {
            if (Upload.Of(Containers.Batches, blob) is { } upload)
            {
                uploads.Add(new(upload) { Bytes = blob.Properties.ContentLength ?? 0 });
            }
        }

        var optionsFile = uploads.Find(file => file.Upload.Name == $"{name}/{OptionsFile}")?.Upload;
        var (options, errors) = optionsFile is null ? (new(), []) : await ReadOptionsAsync(store, optionsFile, cancellation);
        SideRole? RoleOf(Upload upload) => SideFile.RoleOfName(upload.Name[(name.Length + 1)..]);
        Upload[] beside =
            [.. uploads.Select(file => file.Upload).Where(upload => RoleOf(upload) is not null && ServesOthers(store, upload))];
        errors = [.. errors, .. beside.GroupBy(RoleOf).Where(same => same.Count() > 1)
            .Select(same => new InputError(same.Last().FileName, SideFile.OnlyOne(same.Key!.Value)))];
        string[] answers = options.Answers is { } saved ? [SheetOptions.Describe(saved)] : [];
        string digest = Digest.Of(options, [.. errors.Select(error => error.ToString()), .. beside.Select(file => file.ETag), .. answers]);
        var fleet = Array.Find(beside, file => RoleOf(file) == SideRole.Vehicles);
        var terms = new BatchTerms(batchRun, options, errors, digest, fleet) { Others = Array.FindAll(beside, file => file != fleet) };
        var problems = uploads.Where(file => file.Upload != optionsFile && !beside.Contains(file.Upload));
        return new(name, [.. problems.Select(file => file with { Batch = terms })]);
    }

    /// <summary>A file's path below the batch's folder.</summary>
    public string PathOf(RunRequest file) => file.Upload.Name[(Name.Length + 1)..];

    /// <summary>A file that cannot be read counts as a side file, so that the lists report its fault.</summary>
    private static bool ServesOthers(Store store, Upload file)
    {
        try
        {
            return !ProblemReader.IsWholeProblem(SideBlobs.Download(store, file));
        }
        catch (Exception fault) when (fault is InvalidProblemException || (fault is RequestFailedException failed && failed.IsLostRace()))
        {
            return true;
        }
    }

    private static async Task<(SolveOptions, IReadOnlyList<InputError>)> ReadOptionsAsync(
        Store store, Upload file, CancellationToken cancellation)
    {
        // The errors travel with every file of the batch.
        const int MostErrors = 3, MostBytes = 1 << 16;
        using var download = (await store.BlobOf(file).DownloadStreamingAsync(cancellationToken: cancellation)).Value;
        try
        {
            return download.Details.ContentLength > MostBytes
                ? (new(), [new(OptionsFile, "This name is kept for the batch's options, and the file is too large to be that.")])
                : (OptionText.ReadJson(new SourceStream(download.Content), OptionsFile), []);
        }
        catch (InvalidProblemException invalid)
        {
            return (new(), [.. invalid.Errors.Take(MostErrors)]);
        }
    }
}
