using System.CommandLine;
using Hvrp.Formats;
using Hvrp.Formats.Input;

namespace Hvrp.Cli.Input;

/// <summary>The flags that say how to read a spreadsheet: the files beside it, what its columns mean, and which rows count.</summary>
internal static class SheetFlags
{
    private static readonly Dictionary<SideRole, Option<string>> Files = new()
    {
        [SideRole.Vehicles] = FileFlag("--vehicles", "A spreadsheet with the fleet, for a list of stops that has none."),
        [SideRole.Depots] = FileFlag("--depots", "A spreadsheet with the depots."),
        [SideRole.Addresses] = FileFlag("--addresses", "An address book with positions. The default is addresses.csv beside the file."),
    };

    private static readonly Option<string[]> Columns = new("--columns")
    {
        HelpName = "name=meaning",
        Description = "What columns mean, as in \"Gross=demand kg; Slot=window; Ref=data\". May be repeated.",
    };

    private static readonly Option<string> Depot = new("--depot")
    {
        HelpName = "lat,lon|name",
        Description = "Where the vehicles start: a position, the name of a row, or an address.",
    };

    private static readonly Option<string[]> Only = new("--only")
    {
        HelpName = "column=value|value",
        Description = "Plan only these rows, or with != all but these. May be repeated.",
    };

    private static readonly Option<string> Day = new("--day")
    {
        HelpName = "date|weekday",
        Description = "Plan one day of a file that has several, such as 2026-03-03 or Tuesday.",
    };

    private static readonly Option<bool> Strict =
        new("--strict") { Description = "Refuse a spreadsheet with a column that would be ignored." };

    public static void AddTo(Command command)
    {
        Option[] flags = [.. Files.Values, Depot, Columns, Only, Day, Strict];
        Array.ForEach(flags, command.Add);
    }

    /// <summary>The files with what the flags say, and without those that the flags name if a folder or wildcard took them in.</summary>
    /// <exception cref="CommandException">A flag is not valid.</exception>
    public static IReadOnlyList<InputFile> Apply(ParseResult parsed, IReadOnlyList<InputFile> files)
    {
        var options = ReadOptions(parsed);
        var paths = Files.Where(flag => parsed.GetValue(flag.Value) is not null).ToDictionary(flag => flag.Key, flag =>
            parsed.GetValue(flag.Value)!);
        SideFile[] named = [.. paths.Select(path => ProblemFile.ReadBeside(path.Key, path.Value, isShared: false))];
        return [.. files.Where(file => files.Count == 1 || !paths.Values.Select(Path.GetFullPath).Contains(Path.GetFullPath(file.Path)))
            .Select(file => FolderOptions.WithWhatWasSaved(file with
            {
                Beside = [.. named.Concat(file.Beside).DistinctBy(side => side.Role)],
                AddressBookPath = paths.GetValueOrDefault(SideRole.Addresses) ?? file.AddressBookPath,
                Options = options.Over(file.Options),
            }))];
    }

    private static Option<string> FileFlag(string name, string description) => new(name) { HelpName = "file", Description = description };

    private static SolveOptions ReadOptions(ParseResult parsed)
    {
        Dictionary<string, string> given = new()
        {
            [QuestionChoice.Columns] = string.Join(';', parsed.GetValue(Columns) ?? []),
            [QuestionChoice.Depot] = parsed.GetValue(Depot) ?? "",
            [QuestionChoice.Day] = parsed.GetValue(Day) ?? "",
            [QuestionChoice.Only] = string.Join(';', parsed.GetValue(Only) ?? []),
        };
        try
        {
            return OptionText.Parse(given, "") with { Strict = parsed.GetValue(Strict) ? true : null };
        }
        catch (InvalidProblemException invalid)
        {
            throw new CommandException($"--{invalid.Errors[0].Where.Trim()}: {invalid.Errors[0].Message}");
        }
    }
}
