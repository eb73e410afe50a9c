using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Tables;

/// <summary>A header and the rows under it.</summary>
/// <param name="Sheet">Null outside a workbook.</param>
/// <param name="Header">The row of column names.</param>
/// <param name="Rows">The rows that hold something.</param>
internal sealed record Table(string? Sheet, Row Header, List<Row> Rows)
{
    public Column[] Columns { get; } =
    [
        .. Enumerable.Range(0, Rows.Append(Header).Max(row => row.Cells.Length))
            .Select(index => new Column(index, Header[index]?.Text ?? $"column {Letters(index)}")),
    ];

    /// <summary>The table's file, if that is not the problem's own.</summary>
    public string? File { get; init; }

    /// <summary>Between the cells of a CSV file.</summary>
    public char? Separator { get; init; }

    /// <summary>What messages call a row outside a workbook.</summary>
    public string RowWord { get; init; } = "line";

    /// <summary>The file and the sheet, as far as they tell it from other tables.</summary>
    public string? Title => File is not null && Sheet is not null ? $"{File}, {Sheet}" : File ?? Sheet;

    /// <summary>The header's names, to quote in a message.</summary>
    public string Names => Listed([.. Header.Texts]);

    private string Prefix => File is null ? "" : $"{Plain(File)}, ";

    /// <summary>Null if there is no header. The rest of such a sheet is then not read.</summary>
    /// <param name="sheet">The sheet's name.</param>
    /// <param name="source">Its rows.</param>
    /// <param name="isExpected">True if it must be a table, so that its first row of words will do for a header.</param>
    /// <param name="context">The file.</param>
    public static Table? Read(string? sheet, IEnumerable<Row> source, bool isExpected, ReadContext context)
    {
        const int MostRows = InputLimits.Targets + InputLimits.Vehicles + HeaderRows.RowsSearched;
        using var rest = source.Where(row => !row.IsBlank).GetEnumerator();
        var rows = new List<Row>();
        void ReadUpTo(int count)
        {
            while (rows.Count < count && rest.MoveNext())
            {
                rows.Add(rest.Current);
            }
        }

        ReadUpTo(HeaderRows.RowsSearched);
        if ((HeaderRows.Find(rows)?.Row ?? (isExpected ? HeaderRows.Widest(rows) : null)) is not { } header)
        {
            return null;
        }

        ReadUpTo(MostRows + 1);
        if (rows.Count > MostRows)
        {
            throw context.Errors.Fatal(Where(sheet, "line", rows[^1].Number), ProblemValidator.TooMany("targets", InputLimits.Targets));
        }

        foreach (var above in rows.Where(row => row.Number < header.Number && HeaderRows.HoldsRule(row)))
        {
            context.Warn($"{Where(sheet, "line", above.Number)} is above the header and is not read: {Listed([.. above.Texts])}.");
        }

        // Printed reports repeat the header on each page.
        rows.RemoveAll(row => row.Number <= header.Number || row.Cells.SequenceEqual(header.Cells));
        return rows is [var second, ..] && HeaderRows.Join(header, second) is { } joined ? new(sheet, joined, rows[1..])
            : new(sheet, header, rows);
    }

    /// <summary>The table, or two if another header stands among its rows, perhaps under a title.</summary>
    public Table[] Split()
    {
        int second = Rows.FindIndex(row =>
            row.Texts.All(text => char.IsLetter(text[0]) && !char.IsDigit(text[^1])) && HeaderRows.Score(row) >= HeaderRows.Placed);
        return second < 1 ? [this]
            : [new(Sheet, Header, Rows[..(Rows[second - 1].Texts.Count() == 1 ? second - 1 : second)]),
                new(Sheet, Rows[second], Rows[(second + 1)..])];
    }

    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    public string Where(Row row) => Prefix + row.Number switch
    {
        0 => "properties",
        Row.Given => "the given depot",
        _ => Where(Sheet, RowWord, row.Number),
    };

    public string Where(Row row, Column column) =>
        Sheet is null ? $"{Where(row)}, column {Quote(column.Name)}" : $"{Prefix}{Plain(Sheet)}!{Letters(column.Index)}{row.Number}";

    private static string Where(string? sheet, string word, int row) => sheet is null ? $"{word} {row}" : $"{Plain(sheet)}, row {row}";
}
