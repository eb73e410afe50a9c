using System.CommandLine;
using Hvrp.Cli.Input;
using Hvrp.Cli.Output;
using Hvrp.Cli.Pipeline.Client;
using Hvrp.Cli.Pipeline.Emulator;
using Hvrp.Cli.Pipeline.Host;
using Hvrp.Functions;
using Hvrp.Functions.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;

namespace Hvrp.Cli.Pipeline;

/// <summary><c>hvrp run</c>: the whole pipeline for the length of one command, on a store that lives in memory.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var files = InputFiles.Argument();
        var outFlag = new Option<string>("--out", "-o")
        {
            HelpName = "dir",
            Description = "Each result goes to <dir>/<file name>/.",
            DefaultValueFactory = _ => "out",
        };
        var command = new Command("run", "Solve through the pipeline: start a storage emulator and the host, upload, download, stop.")
        {
            files, outFlag, RouterFlag.Option,
        };
        SolverFlags.AddTo(command);
        SheetFlags.AddTo(command);
        command.Add(GeocoderFlag.Option);
        StartFlags.AddTo(command, keepsResults: false);
        return command.Does(async (parsed, cancellation) =>
        {
            var inputs = SheetFlags.Apply(parsed, FolderOptions.Apply(InputFiles.Expand(parsed.GetRequiredValue(files))));
            inputs = StartFlags.Apply(parsed, inputs);
            var (options, router) = (SolverFlags.Read(parsed), RouterFlag.Setting(parsed));
            inputs = await Interview.For(parsed).SettleAsync(inputs, cancellation);
            return await RunAsync(inputs, options, router, parsed.GetRequiredValue(outFlag), Terminal.For(parsed), cancellation);
        }).WithExamples("run fleet.json", "run fleets/ --out plans --time-limit 30");
    }

    private static async Task<int> RunAsync(
        IReadOnlyList<InputFile> inputs, SolveOptions options, string? router, string outFolder, Terminal terminal,
        CancellationToken cancellation)
    {
        var folders = LocalPath.FoldersFor(inputs, outFolder);
        var warm = WarmUp.RunAsync();
        await using var azurite = await Azurite.StartAsync(folder: null, ports: null, terminal.Info, cancellation);
        return await azurite.DuringAsync(SolveAsync, cancellation);

        async Task<int> SolveAsync(CancellationToken stop)
        {
            // No other host will come, so there is no need to look often, or to let go of work quickly.
            var alone = new HostOptions { Polling = TimeSpan.FromSeconds(1), Claim = TimeSpan.FromMinutes(5) };
            var address = StoreAddress.Parse(azurite.ConnectionString, nameof(Azurite));
            var logging = TerminalLogger.To(terminal, LogLevel.Warning);
            await using var host = new LocalHost(address, ServeCommand.Settings(options.Threads, router), alone, logging);
            await host.Store.CreateContainersAsync(stop);
            var uploads = await Uploader.UploadAsync(host.Store, Containers.Instances, "", inputs, options, stop);

            // A running engine that finds a start before its record is written puts it off for two seconds, so the starts come first.
            await host.Trigger(FunctionNames.Sweep).InvokeAsync(new TimerInfo()).WaitAsync(stop);
            await warm;
            await host.StartAsync(stop);
            return await new RunFollower(host.Store, terminal).FollowAsync(uploads, folders, stop);
        }
    }
}
