using System.Globalization;
using System.Text;
using ExcelDataReader;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Sheets.Tables;

/// <summary>Reads the cells of an .xlsx file as their owner sees them.</summary>
internal sealed class XlsxFile(ReadContext context)
{
    private const int ExcelRows = 1 << 20;

    private long cellsLeft = InputLimits.Values;

    /// <summary>Cells share their text, so a small file can hold much of it.</summary>
    private long lettersLeft = InputLimits.DocumentBytes;

    /// <summary>Each sheet's name, with its table if it has one.</summary>
    public List<(string Name, Table? Table)> Read(byte[] file, Predicate<string> isExpected)
    {
        // The library asks for code page 1252 as it starts, and getting it here first makes it known.
        var western = TextEncodings.Western;
        var configuration = new ExcelReaderConfiguration { FallbackEncoding = western };
        try
        {
            using var package = new XlsxPackage(file, context);
            package.CheckSize();
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(package.Transitional() ?? file), configuration);
            var sheets = new List<(string, Table?)>();
            do
            {
                string name = reader.Name ?? "";
                sheets.Add((name, Table.Read(name, Rows(reader, name, package.FaultyCells(name)), isExpected(name), context)));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception fault) when (fault is not (InvalidProblemException or OutOfMemoryException))
        {
            // The libraries report damage by exceptions of many types. The bytes are in memory, so none is a passing fault.
            throw context.Refusal("The workbook is damaged or cut short. Open it in a spreadsheet program and save it again as .xlsx.");
        }
    }

    private static Cell? ReadCell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => null,

        // The round trip replaces half a surrogate pair, which no result could hold.
        string text => Cell.Of(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text))),

        // An id shown as 007 is stored as 7, with the format 000.
        double number when double.IsInteger(number)
            && reader.GetNumberFormatString(column) is ['0', '0', ..] format && format.All(c => c == '0') =>
            new(number.ToString(format, CultureInfo.InvariantCulture), number),
        double number => new(number.ToString(CultureInfo.InvariantCulture) + UnitShown(reader.GetNumberFormatString(column)), number),
        bool flag => new(flag ? "TRUE" : "FALSE"),

        // A time alone is stored on day 0 of the workbook's calendar, and one past 24:00 on the next days.
        DateTime { Year: 1899 or 1900 } time => Clock(time - new DateTime(1899, 12, time.Year == 1899 ? time.Day : 31)),
        DateTime { Year: 1904 } time => Clock(time - new DateTime(1904, 1, 1)),
        DateTime time => new(time.AddSeconds(0.5).ToString(time == time.Date ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture)),
        TimeSpan span when span >= TimeSpan.Zero => Clock(span),
        var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    private static Cell Clock(TimeSpan span)
    {
        long seconds = (long)Math.Round(span.TotalSeconds);
        return new(string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}"));
    }

    /// <summary>The format 0" km" shows 15 as 15 km.</summary>
    private static string UnitShown(string? format) =>
        format?.Split('"') is [_, var text, ..] && Unit.Find(text) is { Measures: not Measures.Money } ? $" {text.Trim()}" : "";

    private IEnumerable<Row> Rows(IExcelDataReader reader, string sheet, Dictionary<string, Cell> faulty)
    {
        if (reader.FieldCount > InputLimits.SheetColumns || reader.RowCount > ExcelRows)
        {
            throw context.Errors.Fatal(Wording.Plain(sheet), reader.RowCount > ExcelRows
                ? ProblemValidator.TooMany("rows", ExcelRows)
                : ProblemValidator.TooMany("columns", InputLimits.SheetColumns));
        }

        // A value in cells merged down a column is stored in the top one, and meant for each row.
        var merges = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        var merged = new (Cell? Cell, int LastRow)[reader.FieldCount];
        var cells = new Cell?[reader.FieldCount];
        for (int row = 0; row < reader.RowCount && reader.Read(); row++)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = ReadCell(reader, column)
                    ?? (faulty.Count == 0 ? null : faulty.GetValueOrDefault($"{Table.Letters(column)}{row + 1}"));
            }

            foreach (var range in merges[row].Where(range => range.FromColumn < cells.Length))
            {
                merged[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
            }

            if (Array.Exists(cells, cell => cell is not null))
            {
                yield return Counted(
                    new(row + 1, [.. cells.Zip(merged, (own, above) => own ?? (row <= above.LastRow ? above.Cell : null))]));
            }
        }
    }

    private Row Counted(Row row)
    {
        cellsLeft -= row.Cells.Sum(cell => (long)Cell.CountValues(cell?.Text ?? ""));
        lettersLeft -= row.Cells.Sum(cell => (long)(cell?.Text.Length ?? 0));
        return cellsLeft < 0 ? throw context.Refusal(ProblemValidator.TooMany("cells and list entries", InputLimits.Values))
            : lettersLeft < 0 ? throw context.Refusal(ProblemValidator.TooMany("characters in all cells", InputLimits.DocumentBytes)) : row;
    }
}
