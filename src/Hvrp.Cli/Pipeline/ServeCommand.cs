using System.CommandLine;
using Hvrp.Cli.Input;
using Hvrp.Cli.Output;
using Hvrp.Cli.Pipeline.Client;
using Hvrp.Cli.Pipeline.Host;
using Hvrp.Functions;
using Hvrp.Functions.Storage;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace Hvrp.Cli.Pipeline;

/// <summary><c>hvrp serve</c>: the local host until it is stopped.</summary>
internal static class ServeCommand
{
    /// <summary>The start of the line that says the host is taking work.</summary>
    public const string Ready = "Serving";

    public static Command Create()
    {
        var port = Number("--port", 0, 65533, "The first of the local store's three ports: 10000 if free, and 0 takes any free ones.");
        var httpPort = Number("--http-port", 0, 65535, "Also open the HTTP API and the page on 127.0.0.1. 0 takes a free port.");
        var origins = new Option<string[]>("--allow-origin")
        {
            HelpName = "url",
            Description = "A site whose pages may send VROOM requests, such as http://localhost:9966. Repeat it for more.",
        };
        var threads = Number("--threads", 1, 1000, "How many LPs, bounds and searches run at once. The default is one per core.");
        var activities = Number("--activities", 1, 1000, "How many activities this host takes at once. Fewer leave more to other hosts.");
        var verbose = new Option<bool>("--verbose") { Description = "Also log the start of each stage, and the engine's warnings." };
        var command = new Command("serve", "Keep the pipeline running, so that any tool can drop files into its store.")
        {
            port, httpPort, origins, threads, activities, verbose, RouterFlag.Option, GeocoderFlag.Option,
        };
        StoreFlags.AddTo(command);
        return command.Does((parsed, cancellation) =>
        {
            var terminal = Terminal.For(parsed);
            var settings = Settings(parsed.GetValue(threads), RouterFlag.Setting(parsed), parsed.GetValue(GeocoderFlag.Option));
            int solvers = PipelineSettings.From(settings).Solvers;
            var options = new HostOptions { Activities = parsed.GetValue(activities) ?? Math.Max(16, 4 * solvers) };
            var logging = TerminalLogger.To(terminal, parsed.GetValue(verbose) ? LogLevel.Debug : LogLevel.Information, terminal.WantsJson);
            string[] sites = [.. (parsed.GetValue(origins) ?? []).Select(Origin)];
            var warm = WarmUp.RunAsync();
            return StoreFlags.Named(parsed) is { } named
                ? ServeAsync(named, cancellation)
                : StoreFlags.Local(parsed).ServeAsync(parsed.GetValue(port), terminal.Info, ServeLocalAsync, cancellation);

            Task<int> ServeLocalAsync(string connection, CancellationToken stop) =>
                ServeAsync(StoreAddress.Parse(connection, "The local store"), stop);

            async Task<int> ServeAsync(StoreAddress address, CancellationToken stop)
            {
                await using var host = new LocalHost(address, settings, options, logging);
                await Task.WhenAll(host.StartAsync(stop), warm);
                await using var http = parsed.GetValue(httpPort) is { } wanted ? await host.OpenHttpAsync(wanted, sites) : null;
                if (http is not null)
                {
                    terminal.Info($"The page and the HTTP API are at {http.Address}");
                }

                terminal.Info($"{Ready} {address}. Drop files into '{Containers.Instances}', or use 'hvrp submit'. Ctrl-C stops.");
                await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                return ExitCode.Done;
            }
        }).WithExamples(
            "serve", "serve --http-port 3000", "serve --data ./store --port 0", "serve --connection https://ACCOUNT.blob.core.windows.net");
    }

    /// <summary>The environment's app settings, with defaults for a machine instead of an Azure worker.</summary>
    /// <param name="solvers">Wins over the environment.</param>
    /// <param name="router">Likewise.</param>
    /// <param name="geocoder">Likewise.</param>
    public static IConfiguration Settings(int? solvers, string? router = null, string? geocoder = null) => new ConfigurationBuilder()
        .AddInMemoryCollection([new(SettingNames.Solvers, $"{Environment.ProcessorCount}"), new(SettingNames.SweepSchedule, "0 * * * * *")])
        .AddConfiguration(StoreFlags.Settings())
        .AddInMemoryCollection(solvers is null ? [] : [new(SettingNames.Solvers, $"{Math.Min(solvers.Value, 1000)}")])
        .AddInMemoryCollection(router is null ? [] : [new(SettingNames.Router, router)])
        .AddInMemoryCollection(geocoder is null ? [] : [new(SettingNames.Geocoder, geocoder)])
        .Build();

    private static string Origin(string text) => Uri.TryCreate(text, UriKind.Absolute, out var site) && site.Scheme is "http" or "https"
        ? site.GetLeftPart(UriPartial.Authority)
        : throw new CommandException("--allow-origin takes the address of one site, such as http://localhost:9966.");

    private static Option<int?> Number(string name, int least, int most, string description) => new(name)
    {
        HelpName = "n",
        Description = description,
        CustomParser = given =>
        {
            if (!int.TryParse(given.Tokens[0].Value, out int value) || value < least || value > most)
            {
                given.AddError($"{name} must be a whole number from {least} to {most}.");
            }

            return value;
        },
    };
}
