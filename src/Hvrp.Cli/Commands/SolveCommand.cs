using System.CommandLine;
using System.Diagnostics;
using Hvrp.Cli.Input;
using Hvrp.Cli.Output;
using Hvrp.Model;
using Hvrp.Reports;

namespace Hvrp.Cli.Commands;

/// <summary><c>hvrp solve</c>: the pipeline's stages in this process, one file after another.</summary>
internal static class SolveCommand
{
    private const string DefaultFolder = "out";

    public static Command Create()
    {
        // The first file's time limit also pays for starting up.
        var clock = Stopwatch.StartNew();
        var files = InputFiles.Argument();
        var outFlag = new Option<string>("--out", "-o")
        {
            HelpName = "dir",
            Description = $"Where to write; several files get a folder each in it. The default is {DefaultFolder}/<file name>.",
        };
        var command = new Command("solve", "Solve in this process. Ctrl-C writes the best result so far.")
        {
            files, outFlag, RouterFlag.Option, GeocoderFlag.Option,
        };
        SolverFlags.AddTo(command);
        SheetFlags.AddTo(command);
        StartFlags.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var (terminal, options) = (Terminal.For(parsed), SolverFlags.Read(parsed));
            var inputs = SheetFlags.Apply(parsed, FolderOptions.Apply(InputFiles.Expand(parsed.GetRequiredValue(files))));
            inputs = StartFlags.Apply(parsed, inputs);
            string? outFolder = parsed.GetValue(outFlag);
            bool direct = outFolder is not null && parsed.GetRequiredValue(files) is [var only] && File.Exists(only);
            var router = RouterFlag.Read(parsed);
            var codes = new List<int>();
            var interview = Interview.For(parsed);
            foreach (var given in inputs)
            {
                cancellation.ThrowIfCancellationRequested();

                // The time limit is for solving, not for waiting on an answer.
                clock.Stop();
                var input = await interview.SettleAsync(given, cancellation);
                clock.Start();
                var folder = ResultFolder.Create(Path.Combine(outFolder ?? DefaultFolder, direct ? "" : input.Name), input.Path);
                var (result, outputs) = await SolveAsync(input, options, router, folder, clock, terminal, cancellation);

                // A mistake in today's file must not cost the plan that it was to start from.
                bool holdsStart = StartFlags.PathOfStart(parsed) is { } start ? folder.WouldReplace(start)
                    : input.Options.WarmStart == true && File.Exists(folder.ResultPath);
                bool writes = result.Cost is not null || !holdsStart;
                if (writes)
                {
                    folder.Write(outputs);
                }

                codes.Add(terminal.Summarise(input.Name, result, writes ? folder.Location : null));
                clock.Restart();
            }

            return ExitCode.Worst(codes);
        });
        return command.WithExamples(
            "solve fleet.json --out plan",
            "solve fleet.xlsx --out plan --time-limit 60 --gap 0.01",
            "solve tuesday.csv --start monday/result.json --move-cost 5",
            "solve \"fleets/*.csv\" --objective makespan --json");
    }

    private static async Task<(SolveResult Result, IReadOnlyList<OutputFile> Files)> SolveAsync(
        InputFile input, SolveOptions options, Router? router, ResultFolder folder, Stopwatch clock, Terminal terminal,
        CancellationToken cancellation)
    {
        SolveResult result;
        try
        {
            using var progress = terminal.Track(input.Name);
            using var notice = cancellation.Register(() => terminal.Info("Writing the best result so far. Ctrl-C again quits."));
            var problem = ProblemFile.Read(input);

            // The time limit is for solving, not for waiting on a router.
            clock.Stop();
            problem = router is null ? problem : await router.MeasureAsync(problem, cancellation);
            clock.Start();
            options = options.Over(input.Options);
            var start = input.Start is { } given ? PlanReader.Read(given, problem)
                : problem.WantsPreviousResult(options) ? PreviousPlan(folder, problem, terminal)
                : problem.Start;
            var instance = InstanceBuilder.Build(problem with { Start = start }, options);
            terminal.ShowReading(input.Name, instance.Problem.Columns);
            var solution = await Solver.SolveAsync(instance, clock.Elapsed.TotalSeconds, progress, cancellation);
            if (router is not null && instance.Problem.Roads is not null)
            {
                terminal.Info($"{input.Name}: asking the router for the streets to draw.");
                solution = await router.TraceAsync(instance, solution, CancellationToken.None);
            }

            return (solution.Result, OutputFiles.For(instance, solution));
        }
        catch (InvalidProblemException invalid)
        {
            result = new() { Status = SolveStatus.Rejected, Name = input.Name, Errors = invalid.Errors };
            result = result with { Ignored = invalid.Reading.Ignored, Questions = invalid.Questions };
            terminal.ShowReading(input.Name, invalid.Columns);
            return (result, OutputFiles.For(result, invalid.Columns));
        }
        catch (RouterException fault)
        {
            result = new() { Status = SolveStatus.Failed, Name = input.Name, Errors = [new("roads", fault.Message)] };
        }
        catch (Exception fault) when (fault is not OperationCanceledException || !cancellation.IsCancellationRequested)
        {
            terminal.Explain(fault);
            result = new() { Status = SolveStatus.Failed, Name = input.Name, Errors = [new("solver", fault.Message)] };
        }

        return (result, OutputFiles.For(result));
    }

    private static GivenPlan? PreviousPlan(ResultFolder folder, Problem problem, Terminal terminal)
    {
        try
        {
            return File.Exists(folder.ResultPath) ? PlanReader.Read(folder.ResultPath, problem) : null;
        }
        catch (InvalidProblemException)
        {
            terminal.Warn($"{folder.ResultPath} has no routes to start from.");
            return null;
        }
    }
}
