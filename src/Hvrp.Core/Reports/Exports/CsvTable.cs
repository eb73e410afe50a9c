using System.Buffers;
using System.Globalization;

namespace Hvrp.Reports.Exports;

/// <summary>Writes RFC 4180 tables that Excel opens by double click, and in which no text becomes a formula.</summary>
internal static class CsvTable
{
    public const string MediaType = "text/csv";

    private static readonly SearchValues<char> InNumbers = SearchValues.Create("0123456789.,");
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static void Write<TRow>(TextWriter writer, IReadOnlyList<TableColumn<TRow>> columns, IEnumerable<TRow> rows)
    {
        void WriteLine(IEnumerable<object?> cells)
        {
            writer.Write(string.Join(',', cells.Select(Field)));
            writer.Write("\r\n");
        }

        // Without a byte-order mark, Excel reads UTF-8 in the machine's code page.
        writer.Write('\uFEFF');
        WriteLine(columns.Select(column => column.Header));
        foreach (var row in rows)
        {
            WriteLine(columns.Select(column => column.Cell(row)));
        }
    }

    private static string Field(object? cell) => cell switch
    {
        null => "",
        bool truth => truth ? "true" : "false",
        int whole => whole.ToString(CultureInfo.InvariantCulture),

        // Excel keeps 15 digits, and what lies beyond them is the noise of adding up.
        double number => number.ToString("G15", CultureInfo.InvariantCulture),
        _ => Quoted(Defused(UserText.Visible((string)cell))),
    };

    private static string Defused(string text)
    {
        bool startsFormula = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..];
        bool isNegativeNumber = text is ['-', >= '0' and <= '9', ..] && !text.AsSpan(1).ContainsAnyExcept(InNumbers);
        return startsFormula && !isNegativeNumber ? "'" + text : text;
    }

    private static string Quoted(string text) =>
        !text.AsSpan().ContainsAny(NeedQuotes) ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
