using System.CommandLine;
using Hvrp.Cli.Input;
using Hvrp.Cli.Output;
using Hvrp.Formats.Input;
using Hvrp.Reports;
using Hvrp.Results;

namespace Hvrp.Cli.Commands;

/// <summary><c>hvrp verify</c>: holds a result and its certificate against the problem.</summary>
internal static class VerifyCommand
{
    private const int MostListed = 10;

    public static Command Create()
    {
        var file = new Argument<string>("file") { Description = "The problem file." };
        var folder = new Argument<string>("dir") { Description = $"The folder with {OutputFiles.Result} and {OutputFiles.Certificate}." };
        var command = new Command("verify", "Recompute a result's routes, cost and lower bound from the problem.") { file, folder };
        SheetFlags.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            var input = SheetFlags.Apply(parsed, [new(parsed.GetRequiredValue(file), Path.GetFileName(parsed.GetRequiredValue(file)))])[0];
            return Task.Run(() => Verify(input, parsed.GetRequiredValue(folder), Terminal.For(parsed))).WaitAsync(cancellation);
        });
        return command.WithExamples("verify fleet.json plan");
    }

    private static int Verify(InputFile file, string folder, Terminal terminal)
    {
        if (Array.Find([file.Path, Path.Combine(folder, OutputFiles.Result)], path => !File.Exists(path)) is { } missing)
        {
            throw new CommandException($"{missing}: no such file.");
        }

        string name = file.Name;
        SolveResult? result = null;
        IReadOnlyList<string> faults;
        Difference[] differences = [];
        bool exhaustive = false;
        try
        {
            var solution = Solution.Load(folder);
            var problem = ProblemFile.Read(file, asFor: solution.Result);
            (result, faults) = (solution.Result, Verifier.Verify(problem, solution));
            differences = [.. FromFlags(file), .. Scope.Differences(problem, solution)];
            exhaustive = faults.Count == 0 && CertifiedBound.Enumerates(solution.Certificate);
        }
        catch (InvalidProblemException invalid)
        {
            terminal.Errors(name, invalid.Errors);
            terminal.AnswerJson(new { File = name, Verified = false, invalid.Errors });
            return ExitCode.BadInput;
        }
        catch (Exception unreadable) when (unreadable is InvalidDataException or FileNotFoundException)
        {
            faults = [unreadable.Message];
        }

        if (result is null || faults.Count > 0)
        {
            faults.Take(MostListed).ToList().ForEach(fault => terminal.Error($"{name}: {fault}"));
            if (faults.Count > MostListed)
            {
                terminal.Error($"{name}: and {Text.Number(faults.Count - MostListed)} more, which --json lists");
            }

            terminal.Answer($"{name}: NOT verified");
            terminal.AnswerJson(new { File = name, Verified = false, faults });
            return ExitCode.Fault;
        }

        Vouch(name, result, differences, exhaustive, terminal);
        return ExitCode.Done;
    }

    private static IEnumerable<Difference> FromFlags(InputFile file)
    {
        foreach (var side in file.Beside.Where(side => side.Role != SideRole.Addresses))
        {
            yield return new(SideFile.NameOf(side.Role), $"The {SideFile.NameOf(side.Role)} are those of {side.Name}.");
        }

        if (file.Options.Columns is { } columns)
        {
            yield return new("columns", $"The columns are read as --columns says: {columns}.");
        }
    }

    private static void Vouch(string name, SolveResult result, Difference[] differences, bool exhaustive, Terminal terminal)
    {
        int served = result.StopsServed(), stops = served + result.Unassigned.Count;
        string verified = differences.Length == 0 ? "verified" : "verified, for a problem that differs from the file alone";
        string rivals = served < stops ? " The bound is about plans that serve the same required stops." : "";
        terminal.Answer($"{name}: {verified}. The routes keep every rule, and the certificate proves the bound.");
        terminal.Answer($"  {Text.Figures(result.Cost, result.LowerBound, result.Gap, result.CostUnit)}");
        terminal.Answer($"  The plan serves {Text.Number(served)} of {Text.Count(stops, "stop")}.{rivals}");
        if (exhaustive)
        {
            terminal.Answer("  The bound comes from trying every plan, with the solver's own code for judging a route.");
        }

        foreach (var difference in differences)
        {
            terminal.Answer($"  {difference.Text}");
        }

        terminal.AnswerJson(new
        {
            File = name,
            Verified = true,
            result.Cost,
            result.LowerBound,
            result.Gap,
            result.Optimal,
            served,
            stops,
            differences,
            exhaustive,
        });
    }
}
