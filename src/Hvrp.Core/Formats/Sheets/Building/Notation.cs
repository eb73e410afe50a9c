using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>What one file means by 1,234 and 1.234, and by the O after a longitude.</summary>
internal sealed class Notation
{
    private const Languages Romance = Languages.French | Languages.Spanish | Languages.Italian | Languages.Portuguese;

    private readonly Dictionary<Column, HashSet<char>> byColumn = [];
    private readonly HashSet<char> inFile;
    private readonly char? separator;

    /// <param name="layouts">Those of one file.</param>
    /// <param name="sibling">That of the stops, for a file beside them.</param>
    public Notation(IReadOnlyList<Layout> layouts, Notation? sibling = null)
    {
        separator = layouts[0].Table.Separator;
        foreach (var layout in layouts)
        {
            foreach (var field in layout.Fields.Where(field => field.Meaning.Quantity is not (Quantity.Text or Quantity.Clock)))
            {
                byColumn.TryAdd(field.Column, []);
                byColumn[field.Column].UnionWith(layout.CellsOf(field.Column).Select(cell => ProvedBy(cell, field.Meaning)).OfType<char>());
            }
        }

        inFile = [.. byColumn.Values.SelectMany(marks => marks)];

        // A fleet's file is too short to prove much, and comes from the same program as the stops' if it has the same separator.
        if (inFile.Count == 0 && sibling?.separator == separator && sibling?.inFile.SetEquals([UsualMark]) == true)
        {
            inFile.Add(UsualMark);
        }

        var languages = layouts.SelectMany(layout => layout.Table.Columns).SelectMany(column =>
            column.Phrase.Parts).Select(Words.LanguagesOf).ToList();
        int Count(Languages family) => languages.Count(some => some != 0 && (some & ~family) == 0);
        SignOfO = Math.Sign(Count(Languages.German | Languages.Dutch) - Count(Romance));
    }

    /// <summary>1 for Ost and oost, -1 for ouest and oeste, and 0 if the headers' language does not tell.</summary>
    public int SignOfO { get; }

    /// <summary>Spreadsheet programs separate by semicolons where the decimal mark is a comma.</summary>
    private char UsualMark => separator == ';' ? ',' : '.';

    /// <summary>The decimal mark of a column, from the numbers that can be read in one way only. Null if that cannot be told.</summary>
    public char? DecimalMark(Field field, char doubtful)
    {
        if (IsCoordinate(field.Meaning))
        {
            return doubtful;
        }

        var proved = byColumn.GetValueOrDefault(field.Column) is { Count: > 0 } own ? own : inFile;
        return proved.Count == 1 ? proved.Single() : proved.Count == 0 && doubtful == UsualMark ? UsualMark : null;
    }

    private static bool IsCoordinate(Meaning meaning) => meaning.Leaf is "lat" or "lon";

    private static char? ProvedBy(Cell cell, Meaning meaning)
    {
        if (cell.Number is not null || !cell.Text.AsSpan().ContainsAny('.', ',')
            || Amount.Parse(cell.Text) is not { Number: var text } amount)
        {
            return null;
        }

        // Degrees have no thousands, and a comma in a bare load may be meant to part its dimensions.
        char? mark = NumberText.DecimalMarkOf(text) ?? (IsCoordinate(meaning) ? NumberText.DoubtfulMarkOf(text) : null);
        return mark == ',' && meaning.Quantity == Quantity.Load && amount.Suffix == "" ? null : mark;
    }
}
