using System.CommandLine;
using Hvrp.Formats;
using Hvrp.Formats.Plans;

namespace Hvrp.Cli.Input;

/// <summary>The flags that name a plan to start from, and what it costs to change it.</summary>
internal static class StartFlags
{
    private static readonly Option<string> Start = new("--start")
    {
        HelpName = "plan",
        Description = "A plan to improve on: a result.json, routes.csv, .sol or VROOM's output.",
    };

    public static readonly Option<string> MoveCost = new("--move-cost")
    {
        HelpName = "cost",
        Description = "Paid for each stop that another vehicle serves than in the start.",
    };

    private static readonly Option<bool> WarmStart = new("--warm-start") { Description = "Start each file from its previous result." };

    /// <param name="command">The command.</param>
    /// <param name="keepsResults">False for a command that never finds a previous result.</param>
    public static void AddTo(Command command, bool keepsResults = true)
    {
        command.Add(Start);
        command.Add(MoveCost);
        if (keepsResults)
        {
            command.Add(WarmStart);
        }
    }

    public static string? PathOfStart(ParseResult parsed) => parsed.GetValue(Start);

    /// <summary>The files with what the flags say.</summary>
    /// <exception cref="CommandException">A flag is not valid.</exception>
    public static IReadOnlyList<InputFile> Apply(ParseResult parsed, IReadOnlyList<InputFile> files)
    {
        var options = ReadMoveCost(parsed) with { WarmStart = parsed.GetValue(WarmStart) ? true : null };
        var start = PathOfStart(parsed) is { } path ? Read(path) : null;
        return [.. files.Select(file => file with { Start = start, Options = options.Over(file.Options) })];
    }

    /// <exception cref="CommandException">The file cannot be read.</exception>
    public static PlanFile Read(string path)
    {
        try
        {
            using var content = File.Exists(path)
                ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
                : throw new CommandException($"{path}: {(Directory.Exists(path) ? "is a folder; name the plan's file" : "no such file")}.");
            return PlanFile.Read(content, Path.GetFileName(path));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or InvalidProblemException)
        {
            throw new CommandException($"{path}: {fault.Message}");
        }
    }

    /// <exception cref="CommandException">The flag is not valid.</exception>
    public static SolveOptions ReadMoveCost(ParseResult parsed)
    {
        try
        {
            return parsed.GetValue(MoveCost) is { } text ? OptionText.Parse([new("moveCost", text)], "") : new();
        }
        catch (InvalidProblemException invalid)
        {
            throw new CommandException($"{MoveCost.Name}: {invalid.Errors[0].Message}");
        }
    }
}
