using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Evidence;

/// <summary>What a column without a meaning looks like: a note, a rule, or a rule that Hvrp lacks.</summary>
internal static class Signs
{
    /// <summary>Among this many rows, a category would have come up twice.</summary>
    private const int RowsToRepeat = 8;

    private const Languages LaterLanguages = Languages.Italian | Languages.Portuguese | Languages.Polish;

    private static readonly string[] RuleSenses =
    [
        "rule", "max", "window", "shift", "break", "time", "duration", "service", "setup", "release", "endurance", "capacity", "demand",
        "load", "quantity", "weight", "volume", "pallets", "parcels", "range", "speed", "cost", "priority", "prize", "requires", "skills",
        "reload", "recharge", "pickup", "returns", "cooling", "freezing", "taillift", "hazmat", "active", "depot",
    ];

    private static readonly string[] CommonNames =
    [
        "capacity", "demand", "weight", "service", "duration", "priority", "maxDistance", "maxDuration", "requires", "timeWindow",
        "fixedCost",
    ];

    private static readonly (Side Side, string[][] Needed, string Rule)[] Lacking = [.. DataTable.Read("lacking.txt").Select(line => (
        Enum.Parse<Side>(line[0][0], ignoreCase: true), Array.ConvertAll(line[1], need => need.Split('/')), string.Join(' ', line[2])))];

    /// <summary>True if the header itself says that this is the user's own data.</summary>
    public static bool IsNamedAsNote(Column column) =>
        column.Phrase.Has("own", "address", "name", "id", "number") && !column.Phrase.Has("max");

    /// <summary>True if nobody would take the column for a rule.</summary>
    public static bool IsNote(Column column, ColumnEvidence cells)
    {
        if (cells.IsIdle || (column.Unit ?? cells.Unit)?.Measures == Measures.Money || Words.Is(column.Name, "total"))
        {
            return true;
        }

        // "Skill level" and "No. of kegs" have a note's word, and more.
        if (IsNamedAsNote(column))
        {
            bool counts = column.Phrase.IndexOf("number") == 0 && column.Phrase.Parts.Length > 1 && cells.HoldsAmounts
                && !column.Phrase.Has("own", "address", "order", "customer", "row", "stop", "vehicle");

            // Yes and no identify nothing, so "Key held" is no key.
            bool isFlag = cells.Is(Fact.Flag) && !cells.HoldsAmounts && !column.Phrase.Has("own", "address");
            return !counts && !isFlag && !(column.Phrase.Has("requires", "skills") && !cells.HoldsRemarks);
        }

        bool isText = !cells.HoldsAmounts && !cells.Is(Fact.Flag | Fact.Clock | Fact.Dates | Fact.Pair);
        bool tellsNoRowsApart = cells is { Values: [var only], Cells.Length: > 2 } && !new Phrase(only).Has(RuleSenses);
        bool neverRepeats = cells.Cells.Length >= RowsToRepeat && cells.Values.Length == cells.Cells.Length;
        return cells.HoldsContacts || cells.HoldsRemarks || (isText && (tellsNoRowsApart || neverRepeats));
    }

    /// <summary>Why a plan that ignored the column could probably not be driven. Null if nothing says so.</summary>
    public static string? OfRule(Column column, Side side, ColumnEvidence cells)
    {
        bool isSameEverywhere = column.Phrase.Has("active", "depot") && cells.Values.Length == 1;

        // Files with these words have always been solved, and scripts rely on it. They get the same question, with a plan.
        bool hasLaterWord = column.Phrase.Parts.Select(Words.LanguagesOf).Any(some => some != 0 && (some & ~LaterLanguages) == 0);
        return IsNamedAsNote(column) || cells.IsIdle || isSameEverywhere ? null
            : cells.Is(Fact.Clock) ? "Its cells are clock times"
            : !hasLaterWord && (column.Phrase.Has(RuleSenses) || (side == Side.Stop && column.Phrase.Has("vehicle")))
                ? "Its name sounds like a rule"
            : (column.Unit ?? cells.Unit) is { Measures: not (Measures.Money or Measures.Angle) } unit
                ? $"Its unit, {unit.Symbol}, is that of a rule"
            : Misspelt(column) is { } name ? $"Its name is close to {name}"
            : null;
    }

    /// <summary>The rule that the header asks for, if lacking.txt has it.</summary>
    public static string? LackingRule(Column column, Side side) => Array.Find(Lacking, line =>
        line.Side.HasFlag(side) && line.Needed.All(either => column.Phrase.Has(either)) &&
        (column.Phrase.Has("level") || !column.Phrase.Has("own", "name"))).Rule;

    /// <summary>The common header that this one is a slip for.</summary>
    public static string? Misspelt(Column column) => Array.Find(CommonNames, name => column.Spellings.Any(spelling =>
        spelling.Phrase.Key is var key && key.StartsWith(name[..2], StringComparison.Ordinal)
        && Fastenshtein.Levenshtein.Distance(key, Words.Fold(FieldName.Key(name))) <= (name.Length > 7 ? 2 : 1)));
}
