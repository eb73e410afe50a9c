using System.Text;
using System.Text.Unicode;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Model;
using static System.FormattableString;

namespace Hvrp.Formats.Sheets;

/// <summary>Adds lines to an address book.</summary>
internal static class AddressLines
{
    private const string Header = "Address,Latitude,Longitude\n";

    /// <summary>The book with further lines. A CSV file in UTF-8 keeps its bytes, and any other book is written anew as one.</summary>
    /// <param name="book">Null starts a new one.</param>
    /// <param name="lines">Each with its address as the label.</param>
    /// <exception cref="InvalidProblemException">The book is not valid.</exception>
    public static SideFile Add(SideFile? book, IEnumerable<AddressMatch> lines)
    {
        book ??= new(SideRole.Addresses, "addresses.csv", Encoding.UTF8.GetBytes(Header), IsShared: true);
        var context = new ReadContext(book.Name);
        var table = SideTables.Read(book, context);
        var layout = AddressBook.LayoutOf(table, context);
        int? IndexOf(string meaning) => layout[meaning].Select(field => (int?)field.Column.Index).FirstOrDefault();
        int address = Addresses.ColumnsOf(layout, "").Concat(layout["id"].Select(field => field.Column)).First().Index;
        char separator = table.Separator ?? ',';
        string Line(IEnumerable<string?> cells) => string.Join(separator, cells.Select(cell => Quoted(cell ?? "", separator))) + "\n";
        string added = string.Concat(lines.Select(line => Line(table.Columns.Select(column => column.Index).Select(index =>
            index == address ? line.Label
            : index == IndexOf("lat") ? Invariant($"{line.Lat:0.0########}")
            : index == IndexOf("lon") ? Invariant($"{line.Lon:0.0########}")
            : index == IndexOf("latLon") ? Invariant($"{line.Lat:0.0########}, {line.Lon:0.0########}")
            : index == IndexOf("lonLat") ? Invariant($"{line.Lon:0.0########}, {line.Lat:0.0########}")
            : null))));
        bool keepsBytes = table.Separator is not null && Utf8.IsValid(book.Content);
        byte[] old = keepsBytes ? book.Content
            : Encoding.UTF8.GetBytes(
                string.Concat(table.Rows.Prepend(table.Header).Select(row => Line(row.Cells.Select(cell => cell?.Text)))));
        return book with { Content = [.. old, .. Encoding.UTF8.GetBytes(old[^1] == '\n' ? added : "\n" + added)] };
    }

    /// <summary>The line that an answer to a question about an address gives. Null if the text is no position.</summary>
    public static AddressMatch? Of(string address, string position) =>
        PositionText.ParsePair(position, 0) is { Lat: >= -90 and <= 90, Lon: >= -180 and <= 180 } at ? new(address, at.Lat, at.Lon) : null;

    /// <summary>
    /// A spreadsheet program would run an address that starts as a formula does. The apostrophe does not count in a look-up.
    /// </summary>
    private static string Quoted(string cell, char separator)
    {
        cell = cell is ['=' or '@', ..] || (cell is ['+' or '-', ..] && cell.Any(char.IsLetter)) ? "'" + cell : cell;
        return cell.AsSpan().ContainsAny(separator, '"', '\n') ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }
}
