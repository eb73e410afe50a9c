using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Sheets.Tables;

/// <summary>A table whose cells are separated by commas, semicolons, tabs or bars.</summary>
internal static partial class CsvFile
{
    private const string Separators = ",;\t|";
    private const int HeadLength = 64 << 10;

    /// <summary>The separator that Excel's first line announces, or else the one under which the best header shows.</summary>
    public static char? FindSeparator(string text)
    {
        string head = text[..Math.Min(text.Length, HeadLength)];
        if (SeparatorLine().Match(head) is { Success: true } match)
        {
            return match.Groups[1].Value[0];
        }

        var scores = Separators.Where(head.Contains).Select(separator =>
            (separator, HeaderRows.Find(Rows(head, separator, _ => { }))?.Score));
        return scores.DefaultIfEmpty().MaxBy(entry => entry.Score) is (var best, not null) ? best : null;
    }

    /// <summary>One table, or two where a second header follows.</summary>
    public static List<Table> Read(InputStream content, ReadContext context)
    {
        // Old DOS tools end a file with Ctrl-Z. Unicode's other line breaks are pasted into notes, and end no row.
        string text = TextEncodings.Decode(content.ReadDocument("CSV file"), context).Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n').TrimEnd('\x1A');
        char separator = FindSeparator(text)
            ?? Separators.MaxBy(candidate => text.TrimStart().TakeWhile(letter => letter != '\n').Count(candidate.Equals));
        if (Cell.CountValues(text) > InputLimits.Values)
        {
            throw context.Refusal(ProblemValidator.TooMany("cells and list entries", InputLimits.Values));
        }

        void Misquoted(int line) =>
            throw context.Errors.Fatal($"line {line}", "A quoted cell does not end with its quote. Double any quote inside it.");
        var rows = Rows(text, separator, Misquoted).Select(row => row.Cells.Length <= InputLimits.SheetColumns
            ? row
            : throw context.Errors.Fatal($"line {row.Number}", ProblemValidator.TooMany("columns", InputLimits.SheetColumns)));
        var table = Table.Read(null, rows, isExpected: true, context)
            ?? throw context.Refusal(HeaderRows.Missing(rows.FirstOrDefault(row => !row.IsBlank)));
        return [.. table.Split().Select(part => WithoutShifted(part, context) with { Separator = separator })];
    }

    private static Table WithoutShifted(Table table, ReadContext context)
    {
        // The cells of such a row are probably shifted, so reading them would only add false errors.
        var shifted = table.Rows.Where(row => row.Cells.Skip(table.Header.Cells.Length).Any(cell => cell is not null)).ToHashSet();
        foreach (var row in shifted)
        {
            context.Errors.Add(table.Where(row), $"Has {row.Cells.Length} cells, but the header has {table.Header.Cells.Length}. "
                + "Put quotes around a cell that holds the separator, such as a list or a decimal comma.");
        }

        table.Rows.RemoveAll(shifted.Contains);
        return table;
    }

    private static IEnumerable<Row> Rows(string text, char separator, Action<int> misquoted)
    {
        int line = 1;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A quote in the middle of a cell, as in 5" pipe, is just a letter.
            BadDataFound = bad =>
            {
                if (bad.Field.TrimStart().StartsWith('"'))
                {
                    misquoted(line);
                }
            },
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        for (; parser.Read(); line = parser.RawRow + 1)
        {
            // ="007" is how exports keep Excel from dropping the zeros.
            yield return new(line, Array.ConvertAll(parser.Record!, cell => Cell.Of(cell is ['=', '"', .. var kept, '"'] ? kept : cell)));
        }
    }

    [GeneratedRegex("""\A"?sep=([,;:|\t])""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SeparatorLine();
}
