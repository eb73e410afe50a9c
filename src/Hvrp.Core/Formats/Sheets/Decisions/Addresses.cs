using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Vocabulary;
using Hvrp.Model;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Gives rows without coordinates the positions of their addresses: from the address book, or as a geocoder found them.</summary>
internal sealed class Addresses(ReadContext context)
{
    /// <summary>The rest is asked once these are answered.</summary>
    private const int MostAsked = 100;

    private readonly OrderedDictionary<string, string> unplaced = [];

    /// <summary>Stands in for a position that is not known, so that reading goes on.</summary>
    public static Place Nowhere { get; } = new() { Lat = 0, Lon = 0 };

    /// <summary>As <see cref="ReadAs.Addresses"/>.</summary>
    public Dictionary<string, double[]> Found { get; } = [];

    /// <summary>As <see cref="SheetReading.UnknownAddresses"/>.</summary>
    public IEnumerable<string> Unknown => unplaced.Keys.Where(address => context.Options.Matches?.ContainsKey(address) != true);

    public bool HasSource => context.Options[SideRole.Addresses] is not null || context.Options.Matches is not null;

    private AddressBook Book => field ??= AddressBook.Read(context);

    /// <summary>The columns that together hold the address of one of a row's places.</summary>
    public static List<Column> ColumnsOf(Layout layout, string prefix)
    {
        if (layout[prefix + "address"].Select(field => field.Column).OrderBy(column => column.Index).ToList() is [_, ..] known)
        {
            return known;
        }

        string PrefixOf(Column column) => layout.Side == Side.Stop ? column.Phrase.Has("pickup") ? "pickup." : ""
            : column.Phrase.Has("finish") ? "end." : "";
        var parts = layout.Unknown.FindAll(column => PrefixOf(column) == prefix && !column.Phrase.Has("billing")
            && (column.Phrase.Has("housenumber", "region") || (column.Phrase.Has("address") && !column.Phrase.Has("own"))));
        return parts.Exists(column => column.Phrase.Has("address")) ? parts : [];
    }

    /// <summary>The row's own address, if it has one.</summary>
    public static IEnumerable<string> TextsOf(Layout layout, Row row) => Text(row, ColumnsOf(layout, "")) is [_, ..] text ? [text] : [];

    /// <summary>The cells in the columns' order, as in "Mill Lane 4, Leeds".</summary>
    public static string Text(Row row, IEnumerable<Column> columns) => string.Concat(columns
        .Where(column => row[column.Index] is { } cell && !Words.IsNothing(cell.Text))
        .Select(column => (column.Phrase.Has("housenumber") && !column.Phrase.Has("address") ? " " : ", ") + row[column.Index]!.Text))
        .TrimStart(',', ' ').ReplaceLineEndings(", ");

    /// <summary>True if the vehicles have addresses, and there is something to look them up in.</summary>
    public bool MayPlace(Layout fleet) => HasSource && ColumnsOf(fleet, "").Count > 0;

    public void Place(Layout layout, bool hasDepots)
    {
        var columns = ColumnsOf(layout, "");
        bool isOfFleet = layout is { Side: Side.Vehicle, IsOfDepots: false };

        // Beside a depot, a driver's address is a note, unless its header calls it the start.
        bool startsThere = layout.Has("address") || (HasSource && (!hasDepots || columns.Exists(column => column.Phrase.Has("from"))));
        if (!isOfFleet || startsThere)
        {
            bool goesByName = columns.Count == 0 && !isOfFleet && HasSource;
            Place(layout, "", goesByName ? [.. layout["id"].Take(1).Select(field => field.Column)] : columns, goesByName);
        }

        // Where the header has both coordinates and only one is filled in, each row names what it lacks.
        bool isBegun = layout.Coordinates("").Any(), lacksOnlyCells = isBegun && HeaderRows.Score(layout.Table.Header) >= HeaderRows.Placed;
        if ((!isOfFleet || isBegun) && !layout.HasPlace("") && !lacksOnlyCells)
        {
            context.Errors.Add(layout.Table.Where(layout.Table.Header), "Columns for the position are missing or empty: latitude and "
                + $"longitude, x and y, or an address. The header has {layout.Table.Names}.");
            layout.Rows.ForEach(row => layout.Places[(row, "")] = Nowhere);
        }

        // An end at the start's address needs no position of its own.
        string second = layout.Side == Side.Stop ? "pickup." : "end.";
        var others = ColumnsOf(layout, second);
        if (!layout.HasCoordinates(second) && layout.Rows.Exists(row => Text(row, others) is [_, ..] text && text != Text(row, columns)))
        {
            Place(layout, second, others, goesByName: false);
        }
    }

    /// <summary>One error stands for all the addresses that are asked about.</summary>
    public void RefuseUnplaced()
    {
        if (unplaced.Count > 0)
        {
            string advice = context.Options.Matches is null ? "Give the coordinates, list them in an address book, or name a geocoder."
                : "Give the coordinates, or say where each is.";
            context.Errors.Add(unplaced.GetAt(0).Value,
                $"{(unplaced.Count == 1 ? "This address has" : $"{unplaced.Count} addresses have")} "
                + $"no sure position: {Listed([.. unplaced.Keys])}. {advice}");
        }
    }

    private void Place(Layout layout, string prefix, List<Column> columns, bool goesByName)
    {
        var rows = layout.Rows.FindAll(row => layout.Coordinates(prefix).All(field => row[field.Column.Index] is null));
        if (rows.Count == 0 || layout.Has("x"))
        {
            return;
        }

        columns.Where(column => layout[prefix + "address"].All(field => field.Column != column)).ToList()
            .ForEach(column => layout.Infer(column, prefix + "address"));
        foreach (var row in rows)
        {
            string address = Text(row, columns);
            string[] names = prefix == "" ? [.. layout.NamesOf(row)] : [];
            var known = Book.Find(goesByName ? "" : address, row, columns, names) ?? (goesByName ? Book.Find(address, row, [], []) : null);
            address = address == "" && known is not null ? layout.NameOf(row) : address;
            var matches = context.Options.Matches?.GetValueOrDefault(address == "" ? layout.NameOf(row) : address) ?? [];
            if ((known ?? Array.Find(matches, match => match.IsSure)) is { } sure)
            {
                layout.Places[(row, prefix)] = new() { Lat = sure.Lat, Lon = sure.Lon };
                Found[address == "" ? layout.NameOf(row) : address] = [sure.Lat, sure.Lon];
            }
            else if (address != "")
            {
                layout.Places[(row, prefix)] = Nowhere;
                Ask(address, WithId(layout.Table.Where(row), names.FirstOrDefault()), matches);
            }
        }
    }

    private void Ask(string address, string where, AddressMatch[] found)
    {
        if (!unplaced.TryAdd(address, where) || unplaced.Count > MostAsked)
        {
            return;
        }

        AddressMatch[] matches = [.. Book.Near(address), .. found];
        string cause = matches.Length > 0 ? "No match is sure." : HasSource ? "It was not found." : "The row has no coordinates.";
        context.Ask(new()
        {
            About = address,
            Takes = QuestionChoice.Address,
            Text = $"Where is {Quote(address)}, of {where}? {cause}",
            Choices = [.. matches.Select(match => new QuestionChoice
            {
                Label = match.Label,
                Option = QuestionChoice.Address,
                Value = FormattableString.Invariant($"{match.Lat},{match.Lon}"),
            })],
        });
    }
}
