using System.Text.Json;
using System.Text.Json.Nodes;
using Hvrp.Model;
using Hvrp.Reports;
using Hvrp.Results;

namespace Hvrp.Cli.Output;

/// <summary>What the terminal says of a finished file.</summary>
internal static class ResultSummary
{
    // The files hold them all.
    private const int MostListed = 10;

    /// <param name="terminal">The terminal.</param>
    /// <param name="name">The input, as the user knows it.</param>
    /// <param name="result">Its result, of any status.</param>
    /// <param name="folder">The local folder that holds the result's files, if there is one.</param>
    /// <returns>The exit code for this file.</returns>
    public static int Summarise(this Terminal terminal, string name, SolveResult result, string? folder)
    {
        List(terminal, name, [.. result.Warnings]);
        List(terminal, name, [.. result.Unassigned.Select(target =>
            $"{target.Type?.ToName() ?? "target"} {target.Target} is unassigned: {target.Reason}")]);
        terminal.Errors(name, result.Errors);
        terminal.Questions(name, result.Questions);
        string? report = folder is null ? null : Path.GetFullPath(Path.Combine(folder, OutputFiles.Report));
        report = File.Exists(report) ? report : null;
        if (terminal.WantsJson)
        {
            var answer = JsonSerializer.SerializeToNode(result, HvrpJson.Compact)!.AsObject();
            answer.Insert(0, "file", name);
            answer.Insert(1, "folder", folder is null ? null : Path.GetFullPath(folder));
            answer.Insert(2, "report", report);
            terminal.AnswerJson<JsonNode>(answer);
        }

        terminal.Answer($"{name}: {Outcome(result)}");
        if (result.Cost is not null)
        {
            string?[] claims = [Verdict.IsProvenOptimal(result) ? "proven optimal" : null, Verdict.Ignoring(result)];
            string proven = claims.OfType<string>().ToList() is [_, ..] made ? $"  ({string.Join(", ", made)})" : "";
            terminal.Answer($"  {Text.Figures(result.Cost, result.LowerBound, result.Gap, result.CostUnit)}{proven}");
        }

        foreach (string remark in Remarks(result))
        {
            terminal.Answer($"  {remark}");
        }

        if (report is not null)
        {
            terminal.Answer($"  Report: {report}");
        }

        return ExitCode.Of(result.Status);
    }

    /// <summary>Shown before the solve, so that a misread spreadsheet costs no waiting.</summary>
    public static void ShowReading(this Terminal terminal, string name, IReadOnlyList<ColumnReading> columns)
    {
        if (columns.Count > 0)
        {
            ColumnTable.Lines(columns).Prepend($"{name}: its columns were read as").ToList().ForEach(terminal.Info);
        }
    }

    private static string Outcome(SolveResult result)
    {
        int served = result.StopsServed(), used = result.Routes.Count(route => route.Stops.Count > 0);
        string plan = result.Days is { } days
            ? $"served over {Text.Count(days.Count, "day")} by {Text.Count(used, "route")}, in {Text.Seconds(result.Seconds)}"
            : $"served by {used} of {Text.Count(result.Routes.Count, "vehicle")}, in {Text.Seconds(result.Seconds)}";
        return result.Status switch
        {
            SolveStatus.Solved => $"{Text.Count(served, "target")} {plan}",
            SolveStatus.Partial => $"{Text.Number(served)} of {Text.Count(served + result.Unassigned.Count, "target")} {plan}",
            SolveStatus.Rejected => $"rejected, with {Text.Count(result.Errors.Count, "error")}",
            _ => "failed",
        };
    }

    private static IEnumerable<string> Remarks(SolveResult result)
    {
        if (Verdict.OnMostServed(result) is { } mostServed)
        {
            yield return mostServed;
        }

        if (Findings.OnFewestVehicles(result) is { } fewest)
        {
            yield return fewest;
        }

        if (result.PrizesForgone is > 0 and var prizes)
        {
            yield return $"The cost includes {Text.Cost(prizes, result.CostUnit)} in prizes forgone.";
        }

        if (result.Start is { } start)
        {
            yield return $"From the start plan{(start.Cost is { } cost ? $", which cost {Text.Cost(cost, result.CostUnit)}" : "")}: "
                + $"{Text.Count(start.Moved, "stop")} moved to another vehicle, {Text.Number(start.Added.Count)} added, "
                + $"{Text.Number(start.Dropped.Count)} gone, {Text.Number(start.Replanned.Count)} planned anew.";
        }

        var visits = result.Routes.SelectMany(route => route.Visits ?? []).CountBy(visit => visit.Type).ToDictionary();
        (VisitType Type, string Noun)[] kinds = [(VisitType.Pickup, "shipment"), (VisitType.Break, "break"), (VisitType.Reload, "reload")];
        string[] counts = [.. kinds.Where(kind => visits.ContainsKey(kind.Type)).Select(kind => Text.Count(visits[kind.Type], kind.Noun))];
        if (counts.Length > 0)
        {
            yield return $"On the routes: {string.Join(", ", counts)}.";
        }
    }

    private static void List(Terminal terminal, string name, List<string> warnings)
    {
        warnings.Take(MostListed).ToList().ForEach(warning => terminal.Warn($"{name}: {warning}"));
        if (warnings.Count > MostListed)
        {
            terminal.Warn($"{name}: and {Text.Number(warnings.Count - MostListed)} more, listed in {OutputFiles.Result}");
        }
    }
}
