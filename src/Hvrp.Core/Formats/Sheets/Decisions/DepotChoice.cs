using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Finds where the vehicles start: where the user says, at a row that is plainly a depot, or else by asking.</summary>
internal sealed class DepotChoice
{
    /// <summary>The name of a depot that stands in no row.</summary>
    public const string GivenName = "Depot";

    private const int MostOffered = 6;

    private readonly Interpretation sheets;
    private readonly ReadContext context;

    private DepotChoice(Interpretation sheets) => (this.sheets, context) = (sheets, sheets.Context);

    private Layout? Stops => sheets.Stops.FirstOrDefault();

    private bool VehiclesArePlaced => sheets.Vehicles.Any(layout => layout.HasPlace(""));

    public static void Make(Interpretation sheets)
    {
        new DepotChoice(sheets).Make();
        sheets.Layouts.ForEach(layout => layout.Drop(field => field.Meaning.Name == "depot" && !sheets.Has(RowKind.Depot)));
    }

    private static bool IsCalled(Layout layout, Row row, string sense) => layout.NamesOf(row).Any(name => Words.Is(name, sense));

    private static bool HasWord(Layout layout, Row row, string sense) =>
        layout.NamesOf(row).Any(name => name.Split(' ', '-', '_').Any(word => Words.Is(word, sense)));

    /// <summary>The columns in which a customer's row has a load or an order of its own.</summary>
    private static Column[] WorkColumns(Layout layout) =>
        [.. layout.Fields.Where(field => field.Meaning.Quantity == Quantity.Load || field.Meaning.Name is "service" or "requires"
            || (field.Meaning.Name == "id" && OrderLines.IsOrderNumber(field))).Select(field => field.Column)];

    private static bool Fills(Row row, Column column) => row[column.Index] is { } cell && !ColumnEvidence.SaysNone(cell.Text);

    private void Make()
    {
        if (!context.ReadsAsEarlier)
        {
            ReturnCustomers();
            TakeRowsThatVehiclesName();
        }

        string? given = sheets.Options.Depot is { } text ? OptionEscape.Undo(text) : null;
        if (!sheets.Has(RowKind.Depot) && !sheets.HasPlacedFleet && Stops is { } stops)
        {
            TakeRowThatLooksLikeOne(stops, isNeeded: given is null && !VehiclesArePlaced);
        }

        if (given is not null)
        {
            TakeGiven(given);
        }
        else if (!sheets.Has(RowKind.Depot) && !VehiclesArePlaced && !sheets.Vehicles.Any(sheets.Addresses.MayPlace)
            && !sheets.Vehicles.Any(layout => layout.Has("lat") || layout.Has("lon")))
        {
            Ask("There is no depot: no row is marked as one, and no vehicle has a position.");
        }
    }

    private void Turn(Layout layout, IEnumerable<Row> rows, RowKind kind)
    {
        if (rows.ToList() is [_, ..] some)
        {
            some.ForEach(row => layout.Kinds[row] = kind);
            sheets.Arrange();
        }
    }

    /// <summary>A row of the type "Office" or "Home" that has a load of its own is a customer.</summary>
    private void ReturnCustomers()
    {
        if (Stops is { } stops)
        {
            var loads = stops["demand"].Concat(stops["pickup"]).Select(field => field.Column).ToList();
            bool IsBase(Row row) => stops.Kinds.Columns.Keys.Any(column =>
                row[column.Index] is { } word && new Phrase(word.Text) is var kind && kind.Has("base") && !kind.Has("depot", "from"));
            Turn(stops, stops.Kinds.RowsOf(RowKind.Depot).Where(row => IsBase(row) && loads.Exists(load => Fills(row, load))),
                RowKind.Stop);
        }
    }

    private void TakeRowsThatVehiclesName()
    {
        HashSet<string> names = [.. sheets.Vehicles.SelectMany(fleet =>
            fleet["depot"].Concat(fleet["end"]).SelectMany(field => fleet.EvidenceOf(field.Column).Values)).Select(Words.Fold)];
        names.ExceptWith(sheets.Depots.SelectMany(depots => depots.Rows.SelectMany(depots.NamesOf)).Select(Words.Fold));
        if (Stops is { } stops && names.Count > 0)
        {
            var work = WorkColumns(stops);
            bool IsNamed(Row row) => stops.NamesOf(row).Any(name => name.Any(char.IsLetter) && names.Contains(Words.Fold(name)));
            Turn(stops, stops.Kinds.RowsOf(RowKind.Stop).Where(row => IsNamed(row) && !work.Any(column => Fills(row, column))),
                RowKind.Depot);
        }
    }

    private void TakeRowThatLooksLikeOne(Layout stops, bool isNeeded)
    {
        var (rows, work) = (stops.Kinds.RowsOf(RowKind.Stop), WorkColumns(stops));
        bool HasWork(Row row) => work.Any(column => Fills(row, column));
        bool StandsApart(Row row) =>
            (row == rows[0] || row == rows[^1]) && rows.Count > 1 && rows.All(other => HasWork(other) != (other == row));

        // "Main Depot" at the top is one, and "Home Depot" is a shop.
        bool Leads(Row row) => row == rows[0] && !HasWork(row) && HasWord(stops, row, "depot") && !HasWord(stops, row, "base");
        (Predicate<Row> Fits, string Sign)[] signs = context.ReadsAsEarlier
            ?
            [
                (row => HasWord(stops, row, "depot"), "by its name"),
                (row => IsCalled(stops, row, "base"), "by its name"),
                (row => HasWord(stops, row, "base"), "by its name"),
            ]
            :
            [
                (row => IsCalled(stops, row, "base") && !HasWork(row), "by its name"),
                (row => Leads(row) || (StandsApart(row) && (HasWord(stops, row, "depot") || HasWord(stops, row, "base"))), "by its name"),
                (row => row == rows[0] && IsBare(stops, row), "as it has only a name and a position"),
            ];
        var (found, sign) = signs.Where(_ => isNeeded).Select(one => (Rows: rows.FindAll(one.Fits), one.Sign))
            .Prepend((Rows: rows.FindAll(row => IsCalled(stops, row, "depot")), Sign: "by its name"))
            .FirstOrDefault(one => one.Rows.Count > 0);
        if (found is [var depot])
        {
            context.Warn($"{stops.Table.Where(depot)}: {Quote(stops.NameOf(depot))} is taken for the depot, {sign}.");
        }

        Turn(stops, found is [_] || found?.TrueForAll(row => IsCalled(stops, row, "depot")) == true ? found : [], RowKind.Depot);
    }

    /// <summary>True if the row lacks two things that every other row has, and has no load or order.</summary>
    private static bool IsBare(Layout stops, Row row)
    {
        var (work, others) = (WorkColumns(stops), stops.Rows.FindAll(other => other != row));
        var lacked = stops.Table.Columns.Where(column => !Fills(row, column) && others.TrueForAll(other => Fills(other, column))).ToList();
        bool lacksWork = work.Length > 0 ? lacked.Intersect(work).Any()
            : lacked.Intersect(stops.Unknown).Any(column => stops.EvidenceOf(column).HoldsAmounts && !Signs.IsNamedAsNote(column));
        return others.Count > 1 && lacked.Count > 1 && lacksWork && !work.Any(column => Fills(row, column));
    }

    private void TakeGiven(string given)
    {
        var named = sheets.Depots.Concat(sheets.Stops).SelectMany(layout => layout.Rows
            .Where(row => layout.NamesOf(row).Concat(Addresses.TextsOf(layout, row)).Any(name => Words.Fold(name) == Words.Fold(given)))
            .Select(row => (Layout: layout, Row: row))).ToList();
        bool isPlanar = sheets.Layouts.Exists(layout => layout.Has("x"));
        string[] parts = given.Split(',', StringSplitOptions.TrimEntries);
        bool isPosition = isPlanar ? parts is [_, _] && parts.All(part => NumberText.Parse(part, '.') is not null)
            : PositionText.ParsePair(given, 1) is not null;
        if (named.Count > 1 || (named.Count == 0 && !isPosition && !sheets.Addresses.HasSource))
        {
            Ask($"The depot is to be {Quote(given)}, but {(named.Count == 0 ? "no row is" : $"{named.Count} rows are")} called so.");
            return;
        }

        // Vehicles that name their depots keep them.
        foreach (var layout in sheets.Depots.Where(_ => !sheets.Vehicles.Any(fleet => fleet.Has("depot") || fleet.Has("end"))))
        {
            foreach (var row in layout.Kinds.RowsOf(RowKind.Depot).Except(named.Select(one => one.Row)))
            {
                context.Warn($"{layout.Table.Where(row)}: {Quote(layout.NameOf(row))} is not used, as the depot is {Quote(given)}.");
                layout.Table.Rows.Remove(row);
            }
        }

        if (named is [var (table, depot)])
        {
            Turn(table, [depot], RowKind.Depot);
        }
        else if (isPosition && !isPlanar && PositionText.ParsePair(given, 1) is var (lat, lon))
        {
            AddDepot([("Position", FormattableString.Invariant($"{lat:0.0########}, {lon:0.0########}"))]);
        }
        else
        {
            AddDepot(isPosition ? [("X", parts[0]), ("Y", parts[1])] : [("Address", given)]);
        }
    }

    private void Ask(string cause)
    {
        var stops = Stops;
        var work = stops is null ? [] : WorkColumns(stops);
        var names = stops?.Rows.Where(row => stops.NamesOf(row).Any()).OrderBy(row => work.Any(column => Fills(row, column)))
            .Take(MostOffered).Select(stops.NameOf) ?? [];
        string text = $"{cause} Where do the vehicles start? Name one of the rows, or give a latitude and a longitude.";
        context.Ask(new()
        {
            About = QuestionChoice.Depot,
            Text = text,
            Takes = QuestionChoice.Depot,
            Choices = [.. names.Select(name =>
                new QuestionChoice { Label = Plain(name), Option = QuestionChoice.Depot, Value = OptionEscape.Of(name, "") })],
        });
        context.Errors.Add(QuestionChoice.Depot, text);

        // The file is refused, but reading goes on from a stand-in, so that the user hears of its other faults too.
        if (!sheets.Has(RowKind.Depot))
        {
            AddDepot(sheets.Layouts.Exists(layout => layout.Has("x")) ? [("X", "0"), ("Y", "0")] : [("Position", "0.0, 0.0")], "?");
        }
    }

    private void AddDepot((string Header, string Cell)[] place, string name = GivenName)
    {
        Row header = new(0, [new("Name"), .. place.Select(part => new Cell(part.Header))]);
        Row row = new(Row.Given, [new(name), .. place.Select(part => new Cell(part.Cell))]);
        sheets.Add(new(null, header, [row]), RowKind.Depot);
        sheets.Arrange();
    }
}
