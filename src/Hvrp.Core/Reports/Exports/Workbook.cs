using Hvrp.Reports.Layout;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Hvrp.Reports.Exports;

/// <summary><c>routes.xlsx</c>: an overview, a sheet for each route, and one for the targets left out.</summary>
internal sealed class Workbook
{
    public const string MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    // Excel's limits.
    private const int LongestSheetName = 31, LongestText = 32_767;

    // In characters. A longer note would push the other columns off the screen.
    private const int WidestColumn = 45;

    private const string Overview = "Overview", LeftOut = "Left out";

    private readonly Spreadsheet book;
    private readonly StyleId heading, clock, date;

    // Excel keeps the name "History" for itself.
    private readonly HashSet<string> sheetNames = new(StringComparer.OrdinalIgnoreCase) { Overview, LeftOut, "History" };

    private Workbook(Spreadsheet book)
    {
        this.book = book;
        heading = book.AddStyle(new() { Font = { Bold = true } });
        clock = book.AddStyle(new() { Format = NumberFormat.Custom("[hh]:mm") });
        date = book.AddStyle(new() { Format = NumberFormat.Custom("yyyy-mm-dd hh:mm") });
    }

    public static void Write(PlanView plan, Stream stream)
    {
        // The library only writes asynchronously. In memory it never has to wait.
        using var buffer = new MemoryStream();
        WriteAsync(plan, buffer).GetAwaiter().GetResult();
        buffer.WriteTo(stream);
    }

    private static async Task WriteAsync(PlanView plan, MemoryStream buffer)
    {
        using var book = await Spreadsheet.CreateNewAsync(buffer, new() { DocumentProperties = null }).ConfigureAwait(false);
        var (writer, columns) = (new Workbook(book), new WorkbookColumns(plan));
        await writer.AddSheetAsync(Overview, columns.OfRoutes(), plan.Itineraries).ConfigureAwait(false);
        foreach (var route in plan.Itineraries)
        {
            await writer.AddSheetAsync(writer.SheetName(route.Name), columns.OfSteps(route), route.Steps).ConfigureAwait(false);
        }

        if (plan.Unassigned.Count > 0)
        {
            await writer.AddSheetAsync(LeftOut, columns.OfLeftOut(), plan.Unassigned).ConfigureAwait(false);
        }

        await book.FinishAsync().ConfigureAwait(false);
    }

    private static string Shortened(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)];

    private static int WidthOf(object? cell) => cell switch { string text => text.Length, DateTime => "2026-03-02 10:25".Length, _ => 0 };

    private string SheetName(string id)
    {
        string plain = string.Concat(UserText.OneLine(id).Select(sign => @"/\*?[]:'".Contains(sign) || sign == '\t' ? '-' : sign)).Trim();
        string name = Shortened(plain, LongestSheetName);
        for (int copy = 2; name.Length == 0 || !sheetNames.Add(name); copy++)
        {
            string suffix = $" ({copy})";
            name = Shortened(plain, LongestSheetName - suffix.Length) + suffix;
        }

        return name;
    }

    private async Task AddSheetAsync<TRow>(string name, IEnumerable<TableColumn<TRow>> possible, IReadOnlyList<TRow> rows)
    {
        var columns = possible.Select(column => (column.Header, Cells: rows.Select(column.Cell).ToArray()))
            .Where((column, index) => index == 0 || column.Cells.Any(cell => cell is not null)).ToList();
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, (header, cells)) in columns.Index())
        {
            options.Column(index + 1).Width = Math.Clamp(cells.Append(header).Max(WidthOf) + 3, 9, WidestColumn);
        }

        await book.StartWorksheetAsync(name, options).ConfigureAwait(false);
        await book.AddRowAsync(columns.ConvertAll(column => new Cell(UserText.Visible(column.Header), heading))).ConfigureAwait(false);
        for (int row = 0; row < rows.Count; row++)
        {
            await book.AddRowAsync(columns.ConvertAll(column => CellOf(column.Cells[row]))).ConfigureAwait(false);
        }
    }

    // A text cell is never run as a formula, and keeps the zeros of an id such as 007.
    private Cell CellOf(object? value) => value switch
    {
        null => default,
        int whole => new(whole),
        double number => new(number),
        TimeSpan time => new(time.TotalDays, clock),
        DateTime moment => new(moment, date),
        _ => new(Shortened(UserText.Visible((string)value), LongestText)),
    };
}
