using System.CommandLine;
using System.Diagnostics;
using Hvrp.Cli.Input;
using Hvrp.Cli.Output;
using Hvrp.Model;
using Hvrp.Reports;
using Hvrp.Reports.Layout;

namespace Hvrp.Cli.Commands;

/// <summary><c>hvrp audit</c>: judges a plan that was made elsewhere.</summary>
internal static class AuditCommand
{
    // audit.json holds them all.
    private const int MostListed = 20;

    public static Command Create()
    {
        var clock = Stopwatch.StartNew();
        var file = new Argument<string>("file") { Description = "The problem file." };
        var plan = new Argument<string>("plan") { Description = "A table of vehicles and stops, a result.json, a .sol or VROOM's output." };
        var outFlag = new Option<string>("--out", "-o")
        {
            HelpName = "dir",
            Description = $"Where to write. The best plan found goes to <dir>/{OutputFiles.BestFolder}.",
            DefaultValueFactory = _ => "audit",
        };
        var command = new Command("audit", "Check a plan made elsewhere, and prove what a better one could save.") { file, plan, outFlag };
        SolverFlags.AddTo(command);
        SheetFlags.AddTo(command);
        command.Add(RouterFlag.Option);
        command.SetAction(async (parsed, cancellation) =>
        {
            var (terminal, options) = (Terminal.For(parsed), SolverFlags.Read(parsed));
            string path = parsed.GetRequiredValue(file), planPath = parsed.GetRequiredValue(plan);
            string outPath = parsed.GetRequiredValue(outFlag);
            var given = File.Exists(path) ? StartFlags.Read(planPath) : throw new CommandException($"{path}: no such file.");
            var input = SheetFlags.Apply(parsed, [new(path, Path.GetFileName(path))])[0];
            var router = RouterFlag.Read(parsed);
            try
            {
                var problem = ProblemFile.Read(input);
                clock.Stop();
                problem = router is null ? problem : await router.MeasureAsync(problem, cancellation);
                clock.Start();
                var instance = Auditor.InstanceFor(problem, PlanReader.Read(given, problem), options.Over(input.Options));
                var folder = ResultFolder.Create(outPath, path, planPath);
                var bestFolder = ResultFolder.Create(Path.Combine(outPath, OutputFiles.BestFolder), path, planPath);
                Audit audit;
                using (var progress = terminal.Track(input.Name))
                {
                    audit = await Auditor.AuditAsync(instance, clock.Elapsed.TotalSeconds, progress, cancellation);
                }

                audit = router is null ? audit : await WithStreetsAsync(audit, instance, router);
                var view = new AuditView(instance, audit);
                bestFolder.Write(OutputFiles.ForBest(view));
                folder.Write(OutputFiles.For(view));
                Summarise(terminal, given.Name, view, folder.Location);
                return audit.Valid ? ExitCode.Done : ExitCode.Fault;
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
        });
        return command.WithExamples("audit fleet.xlsx today.csv --out check", "audit X-n101-k25.vrp X-n101-k25.sol --time-limit 30");
    }

    private static async Task<Audit> WithStreetsAsync(Audit audit, Instance instance, Router router) => new(
        audit.Cost,
        audit.Violations,
        audit.Given is null ? null : await router.TraceAsync(instance, audit.Given),
        await router.TraceAsync(instance, audit.Best));

    private static void Summarise(Terminal terminal, string name, AuditView view, string folder)
    {
        var (audit, best) = (view.Audit, view.Best.Result);
        best.Warnings.ToList().ForEach(terminal.Warn);
        terminal.AnswerJson(audit);
        terminal.Answer($"{name}: {(audit.Valid ? "valid" : $"NOT valid, with {Text.Count(audit.Violations.Count, "fault")}")}");
        audit.Violations.Take(MostListed).ToList().ForEach(fault => terminal.Answer($"  {fault.Message}"));
        if (audit.Violations.Count > MostListed)
        {
            terminal.Answer($"  And {Text.Number(audit.Violations.Count - MostListed)} more, listed in {OutputFiles.Audit}.");
        }

        string Cost(double? cost, SolveResult? result) => $"cost {Text.Cost(cost!.Value, best.CostUnit)}"
            + (result?.Unassigned.Count is > 0 and var left ? $", with {Text.Count(left, "target")} left out" : "");
        if (audit.Cost is not null)
        {
            terminal.Answer($"  This plan    {Cost(audit.Cost, audit.Given?.Result)}");
        }

        terminal.Answer($"  Best found   {Cost(best.Cost, best)}");
        terminal.Answer($"  Lower bound  {Text.Cost(audit.LowerBound, best.CostUnit)}");
        terminal.Answer($"  {AuditVerdict.Found(view)} {AuditVerdict.Limit(audit)}".TrimEnd());
        terminal.Answer($"  Report: {Path.Combine(folder, OutputFiles.Report)}");
        terminal.Answer($"  Best plan: {Path.Combine(folder, OutputFiles.BestFolder, OutputFiles.Report)}");
    }
}
