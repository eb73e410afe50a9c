using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Rows that sum up the others.</summary>
internal static class Totals
{
    public static void Remove(Table table, ReadContext context)
    {
        Column[] positions = Array.FindAll(table.Columns, column =>
            Headers.Match(column, Side.Stop)?.Meaning.Leaf is "lat" or "lon" or "x" or "y");
        foreach (var row in table.Rows.Where(row => IsTotal(table, row, positions)).ToList())
        {
            table.Rows.Remove(row);
            context.Warn($"{table.Where(row)} is a row of totals ({Quote(row.Texts.First())}), and is skipped.");
        }
    }

    private static bool IsTotal(Table table, Row row, Column[] positions)
    {
        bool isLast = table.Rows.Count > 2 && row == table.Rows[^1];
        static bool IsFigure(string text) => !char.IsLetter(text[0]) && !PositionText.IsPair(text) || Words.IsNothing(text);
        string[] labels = [.. row.Texts.Where(text => !IsFigure(text))];
        bool isLabelled = labels is [var label] && (Words.Is(label, "total") || (isLast && Words.Is(label.Split(' ', ':')[0], "total")));

        // A sum without a label leaves the row's first cell empty. There are customers called Total, but they have a position.
        return (isLabelled || (isLast && labels.Length == 0 && row[0] is null && positions.Length > 0))
            && positions.All(column => row[column.Index] is not { } cell || IsFigure(cell.Text) && ValueOf(cell) is var value
                && (value is null ? !cell.Text.Any(char.IsDigit)
                    : isLabelled && IsSum(value.Value, table.Rows.Where(other => other != row), column)));
    }

    private static bool IsSum(double value, IEnumerable<Row> rows, Column column) =>
        Math.Abs(rows.Sum(row => ValueOf(row[column.Index]) ?? 0) - value) <= 1e-4 * Math.Abs(value);

    private static double? ValueOf(Cell? cell) => cell is null ? null : cell.Number ?? NumberText.Parse(cell.Text.Replace(',', '.'), '.');
}
