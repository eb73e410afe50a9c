using System.Text.RegularExpressions;
using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;
using Hvrp.Model;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>
/// A firm's own table of addresses, or of customers, with their positions. Of two lines for one address, the later counts.
/// </summary>
internal sealed partial class AddressBook
{
    private const int MostNear = 3;

    private readonly Dictionary<string, AddressMatch> byAddress = [];
    private readonly Dictionary<string, (AddressMatch Match, bool HasAddress)> byName = [];
    private List<Column> columns = [];

    /// <summary>An empty book if there is no such file.</summary>
    public static AddressBook Read(ReadContext context)
    {
        var book = new AddressBook();
        if (context.Options[SideRole.Addresses] is { } file)
        {
            book.Add(SideTables.Read(file, context), context);
        }

        return book;
    }

    /// <exception cref="InvalidProblemException">The table is no address book.</exception>
    public static Layout LayoutOf(Table table, ReadContext context)
    {
        var choices = new ColumnChoices(context, null);
        choices.Add(table, RowKind.Stop);

        // A book may list addresses whose positions are all still missing, so its header alone must do.
        Row example = new(0, [.. table.Columns.Select(column => new Cell("?"))]);
        var layout = new Layout(new(table, RowKind.Stop, true, choices, context), Side.Stop, [.. table.Rows, example], Fact.None, choices);
        layout.Rows.Remove(example);
        ColumnShapes.Infer(layout);
        return layout.HasCoordinates("") && !layout.Has("x") && (Addresses.ColumnsOf(layout, "").Count > 0 || layout.Has("id")) ? layout
            : throw context.Errors.Fatal(
                table.Where(table.Header), $"An address book has the columns Address, Latitude and Longitude. This has {table.Names}.");
    }

    /// <summary>The line for an address. A customer's name serves where the row or the line has no address.</summary>
    /// <param name="address">The row's whole address.</param>
    /// <param name="row">The row.</param>
    /// <param name="parts">The columns of its address. The book may have only some of them.</param>
    /// <param name="names">What the row is called.</param>
    public AddressMatch? Find(string address, Row row, List<Column> parts, string[] names)
    {
        var shared = columns.Select(own => parts.Find(part => part.Phrase.Key == own.Phrase.Key && part.Phrase.Number == own.Phrase.Number))
            .OfType<Column>().ToList();
        bool hasSameParts = shared.Count == columns.Count && shared.Count > 1;
        return byAddress.GetValueOrDefault(Key(address))
            ?? (columns.Count == 0 ? byName.GetValueOrDefault(Key(address)).Match : null)
            ?? (hasSameParts ? byAddress.GetValueOrDefault(Key(Addresses.Text(row, shared))) : null)
            ?? names.Select(name => byName.GetValueOrDefault(Key(name))).FirstOrDefault(line =>
                line.Match is not null && (address == "" || !line.HasAddress)).Match;
    }

    /// <summary>The lines that differ from an address by a slip, or by a missing town.</summary>
    public IEnumerable<AddressMatch> Near(string address)
    {
        string key = Key(address);
        bool IsNear(string other) => key.StartsWith(other, StringComparison.Ordinal) || other.StartsWith(key, StringComparison.Ordinal)
            || (Math.Abs(other.Length - key.Length) <= key.Length / 5 && Fastenshtein.Levenshtein.Distance(key, other) <= key.Length / 5);
        return byAddress.Where(line => key.Length <= 2 * Phrase.Longest && IsNear(line.Key)).Take(MostNear).Select(line => line.Value);
    }

    /// <summary>Letter case, accents and punctuation do not count, but "1-12" is not "112".</summary>
    private static string Key(string address) => Sign().Replace(SignBetweenDigits().Replace(Words.Fold(address), "_"), "");

    [GeneratedRegex(@"(?<=\b[0-9]+)[^\p{L}0-9]+(?=[0-9])")]
    private static partial Regex SignBetweenDigits();

    [GeneratedRegex(@"[^\p{L}0-9_]")]
    private static partial Regex Sign();

    private static (double Lat, double Lon)? PositionIn(Layout layout, Row row)
    {
        string? Text(string meaning) => layout[meaning].Select(field => row[field.Column.Index]?.Text).FirstOrDefault();
        double? Number(string meaning) => NumberText.Parse(Text(meaning)?.Replace(',', '.') ?? "", '.');
        return (Number("lat"), Number("lon")) is ({ } lat, { } lon) ? (lat, lon)
            : Text("lonLat") is { } turned ? PositionText.ParsePair(turned, 0, lonFirst: true)
            : PositionText.ParsePair(Text("latLon") ?? $"{Text("lat")};{Text("lon")}", 0);
    }

    private void Add(Table table, ReadContext context)
    {
        Totals.Remove(table, context);
        var layout = LayoutOf(table, context);
        columns = Addresses.ColumnsOf(layout, "");

        // A line without a position is a gap for the geocoder.
        foreach (var row in table.Rows.Where(row => layout.Coordinates("").Any(field => row[field.Column.Index] is not null)))
        {
            if (PositionIn(layout, row) is not { Lat: >= -90 and <= 90, Lon: >= -180 and <= 180 } position)
            {
                context.Errors.Add(table.Where(row), "The position must be a latitude and a longitude, such as 53.8 and -1.55.");
                continue;
            }

            string address = Addresses.Text(row, columns);
            var match = new AddressMatch(address == "" ? layout.NameOf(row) : address, position.Lat, position.Lon);
            layout.NamesOf(row).ToList().ForEach(name => byName[Key(name)] = (match, address != ""));
            if (Key(address) is [_, ..] key)
            {
                byAddress[key] = match;
            }
        }
    }
}
