using System.CommandLine;
using Hvrp.Cli.Output;
using Hvrp.Cli.Pipeline.Client;

namespace Hvrp.Cli.Pipeline;

/// <summary><c>hvrp status</c>: where each input of a store stands.</summary>
internal static class StatusCommand
{
    public static Command Create()
    {
        var prefix = new Argument<string>("prefix")
        {
            Description = "Show only files whose path starts like this, such as instances/ or batches/monday/.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("status", "Show which files are waiting, running, done, rejected and failed.") { prefix };
        StoreFlags.AddTo(command);
        return command.Does(async (parsed, cancellation) =>
        {
            var terminal = Terminal.For(parsed);
            var files = await Overview.ListAsync(StoreFlags.Open(parsed), parsed.GetValue(prefix) ?? "", cancellation);
            foreach (var file in files)
            {
                string? stage = file.Stage is null ? null : $"after {file.Stage}";
                string?[] parts = [file.File, stage, Text.Figures(file.Cost, file.LowerBound, file.Gap, file.CostUnit), file.Error];
                string state = file.Status == SolveStatus.Partial ? "partial" : Overview.NameOf(file.State);
                terminal.Answer($"{state,-8}  {string.Join("  ", parts.Where(part => !string.IsNullOrEmpty(part)))}");
                terminal.AnswerJson(file);
            }

            terminal.Answer(files.Count == 0 ? "No files." : Overview.Tally(files));
            return ExitCode.Done;
        }).WithExamples("status", "status batches/monday/ --json");
    }
}
