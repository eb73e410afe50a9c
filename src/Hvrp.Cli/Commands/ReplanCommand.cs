using System.CommandLine;
using System.Diagnostics;
using Hvrp.Cli.Input;
using Hvrp.Cli.Output;
using Hvrp.Replanning;

namespace Hvrp.Cli.Commands;

/// <summary><c>hvrp replan</c>: plans the rest of a day that is under way, in this process.</summary>
internal static class ReplanCommand
{
    private static readonly Argument<string> Day = new("file")
    {
        Description = "The day as it now stands, with new orders added and cancelled ones gone.",
    };

    private static readonly Argument<string> Plan = new("plan") { Description = "The result.json that is being driven, or its folder." };

    private static readonly Option<string> Now = new("--now")
    {
        HelpName = "time",
        Description = "The time, as in 10:45.",
        Required = true,
    };

    private static readonly Option<string> Events = new("--events")
    {
        HelpName = "file",
        Description =
            "A CSV table of vehicle, stop, finished and status (done or failed), or of positions. Without it, all went as planned.",
    };

    private static readonly Option<string[]> Unavailable = new("--unavailable")
    {
        HelpName = "id",
        Description = "Takes a vehicle out where it stands. May be repeated.",
    };

    private static readonly Option<string> Out = new("--out", "-o")
    {
        HelpName = "dir",
        Description = "Where to write.",
        DefaultValueFactory = _ => "replan",
    };

    public static Command Create()
    {
        var clock = Stopwatch.StartNew();
        var command = new Command("replan", "Plan the rest of a day that is under way. What is done stays as it is.")
        {
            Day, Plan, Now, Events, Unavailable, Out, StartFlags.MoveCost, RouterFlag.Option,
        };
        SolverFlags.AddTo(command);
        SheetFlags.AddTo(command);
        command.SetAction((parsed, cancellation) => RunAsync(parsed, clock, cancellation));
        return command.WithExamples(
            "replan day.csv plan/result.json --now 10:45 --unavailable \"Van 2\" --out plan-1045",
            "replan day.json plan --now 13:10 --events finished.csv --move-cost 5");
    }

    private static async Task<int> RunAsync(ParseResult parsed, Stopwatch clock, CancellationToken cancellation)
    {
        var (terminal, path, planPath) = (Terminal.For(parsed), parsed.GetRequiredValue(Day), parsed.GetRequiredValue(Plan));
        planPath = Directory.Exists(planPath) ? Path.Combine(planPath, Reports.OutputFiles.Result) : planPath;
        string? eventsPath = parsed.GetValue(Events);
        var files = new ReplanFiles(
            File.Exists(path) ? StartFlags.Read(planPath) : throw new CommandException($"{path}: no such file."),
            parsed.GetRequiredValue(Now),
            eventsPath is null ? null : StartFlags.Read(eventsPath),
            parsed.GetValue(Unavailable) ?? []);
        var input = SheetFlags.Apply(parsed, [new(path, Path.GetFileName(path))])[0];
        var (options, router) = (SolverFlags.Read(parsed).Over(StartFlags.ReadMoveCost(parsed)), RouterFlag.Read(parsed));
        try
        {
            input = input with { Options = files.ReadingOptions(input.Options) };
            var problem = ProblemFile.Read(input);
            var request = files.Read(problem);
            clock.Stop();
            problem = router is null ? problem : await router.MeasureAsync(request.WithPositions(problem), cancellation);
            clock.Start();
            var replan = new Replan(problem, request, options.Over(input.Options));

            // The plan may be replaced by its replan, which holds all of its past. Nothing is written unless there is one.
            var folder = ResultFolder.Create(
                parsed.GetRequiredValue(Out), [path, .. eventsPath is null ? Array.Empty<string>() : [eventsPath]]);
            Solution solution;
            using (var progress = terminal.Track(input.Name))
            {
                solution = replan.Join(await Solver.SolveAsync(replan.Instance, clock.Elapsed.TotalSeconds, progress, cancellation));
            }

            var (result, outputs) = await ShownDay.FilesAsync(replan.Day, solution, router);
            folder.Write(outputs);
            int code = terminal.Summarise(input.Name, result, folder.Location);
            terminal.ShowChanges(result, replan.Day.Units);
            return code;
        }
        catch (InvalidProblemException invalid)
        {
            terminal.Errors(input.Name, invalid.Errors);
            terminal.AnswerJson(new { File = input.Name, invalid.Errors });
            return ExitCode.BadInput;
        }
        catch (RouterException fault)
        {
            throw new CommandException(fault.Message, ExitCode.Fault);
        }
    }
}
