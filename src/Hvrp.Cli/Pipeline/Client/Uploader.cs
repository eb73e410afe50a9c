using Azure.Storage.Blobs.Models;
using Hvrp.Cli.Input;
using Hvrp.Formats;
using Hvrp.Formats.Input;
using Hvrp.Functions;
using Hvrp.Functions.Batches;
using Hvrp.Functions.Storage;

namespace Hvrp.Cli.Pipeline.Client;

internal static class Uploader
{
    private const int AtOnce = 4;

    /// <summary>Uploads files under their names, with the options as metadata.</summary>
    /// <returns>The uploads, in the files' order.</returns>
    public static async Task<Upload[]> UploadAsync(
        Store store, string container, string prefix, IReadOnlyList<InputFile> files, SolveOptions options, CancellationToken cancellation)
    {
        foreach (var file in files)
        {
            if (Upload.FaultOfName(prefix + file.Name) is { } fault)
            {
                throw new CommandException($"{file.Path}: {fault}");
            }
        }

        // All files of a command have the same start. A batch's files outlive what is kept in the work container.
        string? start = files is not [{ Start: { } plan }, ..] ? null
            : container == Containers.Batches ? throw new CommandException("A batch takes no --start. Use --warm-start for its files.")
            : await StartBlobs.UploadAsync(store, plan, cancellation);

        // Side files come first, since a list may be read as soon as it is there. A batch keeps them for later nights.
        Dictionary<SideFile, KeyValuePair<string, string>> stored = [];
        foreach (var side in files.SelectMany(file => file.Beside).Distinct())
        {
            if (container != Containers.Batches)
            {
                stored[side] = await SideBlobs.UploadAsync(store, side, cancellation);
            }
            else if (!side.IsShared || !files.Any(file => SideFile.RoleOfName(file.Name) == side.Role))
            {
                var blob = store.Batches.GetBlobClient(prefix + side.SharedName);
                await blob.UploadAsync(new BinaryData(side.Content), overwrite: true, cancellation);
            }
        }

        // A batch that gets the options file finds its answers there, also after they have changed.
        bool bringsOptions = container == Containers.Batches && files.Any(file => file.Name == BatchFolder.OptionsFile);
        var uploads = new Upload[files.Count];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = cancellation };
        await Parallel.ForAsync(0, files.Count, parallel, async (i, token) =>
        {
            string name = prefix + files[i].Name;
            await using var content = File.OpenRead(files[i].Path);
            var own = bringsOptions ? files[i].Options : ProblemFile.OptionsWithAnswers(files[i]);
            var labelled = new BlobUploadOptions { Metadata = OptionText.Format(options.Over(own)) };
            foreach (var side in files[i].Beside.Where(stored.ContainsKey))
            {
                labelled.Metadata.Add(stored[side]);
            }

            if (start is not null)
            {
                labelled.Metadata[StartBlobs.MetadataName] = start;
            }

            var written = await store[container].GetBlobClient(name).UploadAsync(content, labelled, token);
            uploads[i] = Upload.Of(container, name, written.Value.ETag);
        });
        return uploads;
    }
}
