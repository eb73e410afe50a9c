using System.CommandLine;
using Hvrp.Cli.Commands;
using Hvrp.Cli.Output;
using Hvrp.Cli.Pipeline;

namespace Hvrp.Cli;

/// <summary>The <c>hvrp</c> command: parses the arguments, runs a subcommand and turns what it throws into an exit code.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        // Without response files, a file name may start with @.
        var parsed = Root().Parse(
            args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args, new() { ResponseFileTokenReplacer = null });
        var terminal = new Terminal(output, error);
        try
        {
            if (Mistakes(parsed) is [_, ..] mistakes)
            {
                mistakes.ForEach(terminal.Error);
                string command = parsed.CommandResult.Command is RootCommand ? "hvrp" : $"hvrp {parsed.CommandResult.Command.Name}";
                terminal.Info($"See '{command} --help'.");
                return ExitCode.BadInput;
            }

            return await parsed.InvokeAsync(
                new() { Output = output, Error = error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null },
                cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            terminal.Info("Stopped.");
            return ExitCode.Interrupted;
        }
        catch (Exception fault)
        {
            return terminal.Explain(fault);
        }
    }

    private static RootCommand Root()
    {
        var root = new RootCommand("Routes for fleets of unlike vehicles, with a proof of how close to optimal they are.");
        root.Directives.Clear();
        root.Options.OfType<VersionOption>().Single().Recursive = true;
        root.Add(Terminal.QuietFlag);
        root.Add(Terminal.JsonFlag);
        Command[] commands =
        [
            SolveCommand.Create(), ReplanCommand.Create(), AuditCommand.Create(), VerifyCommand.Create(), ValidateCommand.Create(),
            .. PipelineCommands.All(),
        ];
        Array.ForEach(commands, root.Add);
        HelpExamples.Install(root);
        return root.WithExamples("run fleet.json", "solve fleet.xlsx --out plan --time-limit 30", "verify fleet.xlsx plan");
    }

    private static List<string> Mistakes(ParseResult parsed)
    {
        // The parser takes a mistyped flag for a file name.
        var flags = parsed.CommandResult.Tokens.Select(token => token.Value).Where(text => text.StartsWith('-') && !Path.Exists(text));
        var known = parsed.CommandResult.Command.Options.Concat(parsed.RootCommandResult.Command.Options).Select(option => option.Name);
        var commands = parsed.CommandResult.Command.Subcommands.Select(command => command.Name);
        List<string> unknown = [.. flags.Concat(parsed.UnmatchedTokens).Select(text => text switch
        {
            ['-', ..] => $"Unknown option '{text}'.{Suggestion(text.Split('=')[0], known)}",
            _ when commands.Any() => $"Unknown command '{text}'.{Suggestion(text, commands)}",
            _ => $"Unexpected argument '{text}'.",
        }).Take(1)];
        return parsed.Action is { ClearsParseErrors: true } ? []
            : unknown.Count > 0 ? unknown : [.. parsed.Errors.Select(error => error.Message)];
    }

    private static string Suggestion(string typed, IEnumerable<string> names)
    {
        int Distance(string name) =>
            typed.Length > 3 && name.StartsWith(typed, StringComparison.Ordinal) ? 0 : Fastenshtein.Levenshtein.Distance(typed, name);
        return names.MinBy(Distance) is { } nearest && Distance(nearest) <= Math.Max(2, nearest.Length / 3)
            ? $" Did you mean '{nearest}'?"
            : "";
    }
}
