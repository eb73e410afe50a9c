using System.CommandLine;
using Hvrp.Cli.Input;
using Hvrp.Cli.Output;
using Hvrp.Cli.Pipeline.Client;
using Hvrp.Functions;
using Hvrp.Functions.Storage;

namespace Hvrp.Cli.Pipeline;

/// <summary><c>hvrp submit</c>: uploads files to a running pipeline.</summary>
internal static class SubmitCommand
{
    public static Command Create()
    {
        var files = InputFiles.Argument();
        var batch = new Option<string>("--batch")
        {
            HelpName = "name",
            Description = "Leave the files in this batch for the night, or with --wait run it now.",
        };
        var waiting = new WaitFlags("Show progress until the results are there.", "Wait, and download each result to <dir>/<file name>/.");
        var command = new Command("submit", "Upload files to a running pipeline, here or in Azure.") { files, batch };
        waiting.AddTo(command);
        SolverFlags.AddTo(command);
        SheetFlags.AddTo(command);
        command.Add(GeocoderFlag.Option);
        StartFlags.AddTo(command);
        StoreFlags.AddTo(command);
        return command.Does(async (parsed, cancellation) =>
        {
            var (terminal, options) = (Terminal.For(parsed), SolverFlags.Read(parsed));
            var inputs = InputFiles.Expand(parsed.GetRequiredValue(files));
            var (waits, outFolder) = waiting.Read(parsed);
            string? name = parsed.GetValue(batch) is { } given ? BatchClient.Checked(given) : null;
            var store = StoreFlags.Open(parsed);
            if (name is not null)
            {
                inputs = SheetFlags.Apply(parsed, inputs);
                inputs = StartFlags.Apply(parsed, inputs);

                // A folder's options and side files go into the batch as they are, and serve its lists there.
                inputs = inputs is [var only] ? [await Interview.For(parsed).SettleAsync(only, cancellation)] : inputs;
                var left = await Uploader.UploadAsync(store, Containers.Batches, name + "/", inputs, options, cancellation);
                return waits
                    ? await new BatchClient(store, terminal, name).RunAsync(outFolder, cancellation)
                    : Confirm(terminal, left, $"The batch runs at night, or now with 'hvrp batch {name}'.");
            }

            inputs = SheetFlags.Apply(parsed, FolderOptions.Apply(inputs));
            inputs = StartFlags.Apply(parsed, inputs);
            inputs = await Interview.For(parsed).SettleAsync(inputs, cancellation);
            var folders = outFolder is null ? null : LocalPath.FoldersFor(inputs, outFolder);
            var uploads = await Uploader.UploadAsync(store, Containers.Instances, "", inputs, options, cancellation);
            return waits
                ? await new RunFollower(store, terminal).FollowAsync(uploads, folders, cancellation)
                : Confirm(terminal, uploads, "'hvrp status' shows how far the pipeline is.");
        }).WithExamples(
            "submit fleet.json --out plans",
            "submit fleets/ --batch monday --time-limit 60",
            "submit fleet.json --connection https://ACCOUNT.blob.core.windows.net");
    }

    private static int Confirm(Terminal terminal, Upload[] uploads, string next)
    {
        foreach (var upload in uploads)
        {
            terminal.Answer($"Uploaded {upload.Path}");
            terminal.AnswerJson(new { File = upload.Path, SourceETag = upload.ETag });
        }

        terminal.Info(next);
        return ExitCode.Done;
    }
}
