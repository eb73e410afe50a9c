using System.Text.Json;
using Hvrp.Travel;
using static System.FormattableString;

namespace Hvrp.Results;

/// <summary>One way in which a verified problem is not the one that its file states.</summary>
/// <param name="About">The option or file that makes the difference.</param>
/// <param name="Text">A sentence for people.</param>
internal sealed record Difference(string About, string Text);

/// <summary>A result's folder can change the problem that is verified. This names each way in which it does.</summary>
internal static class Scope
{
    /// <param name="problem">As its file states it.</param>
    /// <param name="solution">A solution of it.</param>
    public static IEnumerable<Difference> Differences(Problem problem, Solution solution)
    {
        var (own, result) = (problem.Options, solution.Result);
        double moveCost = result.Start?.MoveCost ?? 0;
        Difference?[] found =
        [
            Option("objective", Name(result.Objective), Name(own.Objective ?? Objective.Total)),
            Option("rounding", Name(result.Rounding), Name(own.Rounding ?? problem.DefaultRounding)),
            Option("margin", Invariant($"{result.Margin ?? 0}"), Invariant($"{own.Margin ?? 0}")),
            result.Balance is { } balance
                ? new("balance", Invariant($"Only plans within the result's cap on {Name(balance.Measure)}, {balance.Cap:G7}, count. ")
                    + "It is not proved that the cap is the one asked for.")
                : Option("balance", "none", own.Balance is { } measure ? Name(measure) : "none"),
            moveCost > 0
                ? new("moveCost", Invariant($"Each stop that moves from its vehicle in the result's start plan costs {moveCost}."))
                : null,
            result.Replan is { } replan
                ? new("replan", $"What was done by {problem.Units.Time(replan.Now)}, and what was on board then, is taken as stated. "
                    + "Rules are checked from there on, and the bound is about plans with the same past.")
                : null,
            result.Columns is { } columns ? new("columns", $"The columns are read as the result says: {columns}.") : null,
            result.ReadAs?.Depot is { } depot ? new("depot", $"The depot is {Uri.UnescapeDataString(depot)}.") : null,
            result.ReadAs?.Only is { } only ? new("only", $"Only some rows count: {Uri.UnescapeDataString(only)}.") : null,
            result.ReadAs?.Day is { } day ? new("day", $"Only one day is planned: {Uri.UnescapeDataString(day)}.") : null,
            result.ReadAs?.Addresses is not null
                ? new("addresses", "Addresses stand at the positions that the address book, or else the result, gives them.")
                : null,
            problem.Reading.Ignored is [_, ..] ignored ? new("ignored", $"These columns are ignored: {string.Join(", ", ignored)}.") : null,
            solution.Roads is not null && problem.Roads is null
                ? new("roads", $"Distances and times are those of {RoadTables.FileName}, which no router was asked to confirm.")
                : null,
        ];
        return found.OfType<Difference>();
    }

    private static Difference? Option(string name, string used, string stated) =>
        used == stated ? null : new(name, $"The {name} is {used}, where the file alone has {stated}.");

    private static string Name(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
