using System.CommandLine;
using Hvrp.Cli.Input;
using Hvrp.Cli.Output;
using Hvrp.Model;

namespace Hvrp.Cli.Commands;

/// <summary><c>hvrp validate</c>: reads files as a solve would, and stops there.</summary>
internal static class ValidateCommand
{
    public static Command Create()
    {
        var files = InputFiles.Argument();
        var command = new Command("validate", "Show how problem files are read, and their mistakes, without solving them.")
        {
            files, GeocoderFlag.Option,
        };
        SheetFlags.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var (terminal, interview) = (Terminal.For(parsed), Interview.For(parsed));
            var codes = new List<int>();
            foreach (var input in SheetFlags.Apply(parsed, FolderOptions.Apply(InputFiles.Expand(parsed.GetRequiredValue(files)))))
            {
                cancellation.ThrowIfCancellationRequested();
                codes.Add(Validate(await interview.SettleAsync(input, cancellation), terminal));
            }

            return ExitCode.Worst(codes);
        });
        return command.WithExamples("validate fleet.xlsx", "validate orders.csv --vehicles vans.csv", "validate fleets/ --json");
    }

    private static int Validate(InputFile input, Terminal terminal)
    {
        try
        {
            var instance = InstanceBuilder.Build(RoadUse.Provisional(ProblemFile.Read(input)), input.Options);
            var (vehicles, targets, warnings) = (instance.Vehicles.Count, instance.TargetCount, instance.Problem.Warnings);
            warnings.ToList().ForEach(warning => terminal.Warn($"{input.Name}: {warning}"));
            terminal.Answer($"{input.Name}: valid, with {Text.Count(vehicles, "vehicle")} and {Text.Count(targets, "target")}");
            var (errors, columns) = (Array.Empty<InputError>(), Show(instance.Problem.Columns, terminal));
            var (ignored, questions) = (instance.Problem.Reading.Ignored, instance.Problem.Reading.Questions);
            terminal.Questions(input.Name, questions);
            terminal.AnswerJson(new { File = input.Name, Valid = true, vehicles, targets, warnings, errors, columns, ignored, questions });
            return ExitCode.Done;
        }
        catch (InvalidProblemException invalid)
        {
            terminal.Errors(input.Name, invalid.Errors);
            terminal.Answer($"{input.Name}: not valid, with {Text.Count(invalid.Errors.Count, "error")}");
            var columns = Show(invalid.Columns, terminal);
            terminal.Questions(input.Name, invalid.Questions);
            terminal.AnswerJson(
                new { File = input.Name, Valid = false, invalid.Errors, columns, invalid.Reading.Ignored, invalid.Questions });
            return ExitCode.BadInput;
        }
    }

    private static IReadOnlyList<ColumnReading>? Show(IReadOnlyList<ColumnReading> columns, Terminal terminal)
    {
        ColumnTable.Lines(columns).ToList().ForEach(terminal.Answer);
        return columns.Count == 0 ? null : columns;
    }
}
