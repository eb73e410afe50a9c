using System.CommandLine;
using Hvrp.Formats;

namespace Hvrp.Cli.Input;

/// <summary>The solver's options as flags. Their values are checked by the code that checks files and blob metadata.</summary>
internal static class SolverFlags
{
    private static readonly Dictionary<string, Option<string>> ByName = new()
    {
        ["timeLimit"] = Flag("--time-limit", "seconds", "Wall time for the whole solve. The default grows with the number of targets."),
        ["iterations"] = Flag("--iterations", "n", "A work budget instead of a time limit, so that runs repeat exactly."),
        ["gap"] = Flag("--gap", "fraction", "Stop once the proven gap is this small; 0.01 is 1%."),
        ["threads"] = Flag("--threads", "n", "Threads to use. The default is one per core."),
        ["fanOut"] = Flag("--fan-out", "n", "Searches and bounds that run side by side in each round."),
        ["seed"] = Flag("--seed", "n", "Seeds every random choice."),
        ["method"] = Flag("--method", "best|paper", "The search with a tight bound (default), or the paper's algorithm alone."),
        ["objective"] = Flag("--objective", "total|makespan", "Minimise the sum of all routes (default), or the dearest route."),
        ["rounding"] = Flag("--rounding", "nearest|none|dimacs", "Round x/y distances: to whole numbers, not, or down to tenths."),
        ["balanceSlack"] = Flag("--balance-slack", "fraction", "How far above the least possible the busiest may be. The default is 0.1."),
        ["balance"] = Flag("--balance", "time|stops", "Share the work evenly, by capping what the busiest vehicle has."),
        ["margin"] = Flag("--margin", "minutes", "Keep this much in hand before each window closes."),
    };

    public static void AddTo(Command command)
    {
        foreach (var flag in ByName.Values)
        {
            command.Add(flag);
        }
    }

    /// <exception cref="CommandException">A value is not valid.</exception>
    public static SolveOptions Read(ParseResult parsed)
    {
        var given = ByName.Where(flag => parsed.GetValue(flag.Value) is not null)
            .ToDictionary(flag => flag.Key, flag => parsed.GetValue(flag.Value)!);
        try
        {
            return OptionText.Parse(given, "");
        }
        catch (InvalidProblemException invalid)
        {
            string FlagAt(string where) => ByName.Where(flag => where.Contains(flag.Key, StringComparison.Ordinal))
                .Select(flag => flag.Value.Name + ": ").FirstOrDefault("");
            var lines = invalid.Errors.Select(error => FlagAt(error.Where) + error.Message);
            throw new CommandException(string.Join(Environment.NewLine, lines));
        }
    }

    private static Option<string> Flag(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };
}
