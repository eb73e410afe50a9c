using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Values;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>What each row and each column of a problem's tables is taken for.</summary>
/// <param name="context">The file.</param>
/// <param name="options">The user's, with the saved answers.</param>
internal sealed class Interpretation(ReadContext context, SolveOptions options)
{
    private bool hasOwnFleet;

    public ReadContext Context => context;

    public SolveOptions Options => options;

    public ColumnChoices Choices { get; } = new(context, options.Columns);

    /// <summary>The table of the stops comes first.</summary>
    public List<RowKinds> Tables { get; } = [];

    public List<Layout> Layouts { get; } = [];

    public IEnumerable<Layout> Stops => Layouts.Where(layout => layout.Side == Side.Stop);

    public IEnumerable<Layout> Vehicles => Layouts.Where(layout => layout is { Side: Side.Vehicle, IsOfDepots: false });

    public IEnumerable<Layout> Depots => Layouts.Where(layout => layout.IsOfDepots);

    /// <summary>Each as <see cref="NameList.Key"/> gives it.</summary>
    public IEnumerable<string> VehicleNames => Vehicles.SelectMany(fleet => fleet.Rows.SelectMany(fleet.NamesOf)).Select(NameList.Key);

    public Addresses Addresses => field ??= new(context);

    /// <summary>True if the problem's own file has vehicles, and says where they start.</summary>
    public bool HasPlacedFleet => hasOwnFleet && Vehicles.Any(layout => layout.HasPlace(""));

    /// <summary>Takes the decisions, each of which builds on those before it.</summary>
    /// <param name="own">The tables of the problem's own file, each with what its rows usually are.</param>
    public void Decide(List<(Table Table, RowKind? Usual)> own)
    {
        AddTables(own);
        Arrange();
        DepotChoice.Make(this);
        if (!context.ReadsAsEarlier)
        {
            RowsBehind.Remove(this);
            Stops.ToList().ForEach(layout => OrderLines.Join(layout, context));
        }

        Layouts.ForEach(layout => Addresses.Place(layout, hasDepots: Depots.Any()));
        Layouts.ForEach(layout => ColumnQuestions.Ask(layout, this));
        Addresses.RefuseUnplaced();
    }

    public bool Has(RowKind kind) => Tables.Exists(table => table.RowsOf(kind).Count > 0);

    public void Add(Table source, RowKind? usual, bool fleetIsPlaced = false)
    {
        // Decisions remove rows, and the tables may be read again.
        List<int> types = [];
        var table = context.ReadsAsEarlier ? source with { Rows = [.. source.Rows] } : UnitColumns.NameTypedValues(source, types);
        Choices.Add(table, usual);
        Totals.Remove(table, context);
        var unitColumns = context.ReadsAsEarlier ? [] : UnitColumns.JoinToNumbers(table, Choices);
        var kinds = new RowKinds(table, usual, fleetIsPlaced, Choices, context);
        unitColumns.AddRange(types.Select(index => table.Columns[index]));
        unitColumns.ForEach(column => kinds.Columns[column] = "unit");
        Tables.Add(kinds);
    }

    /// <summary>Lays the columns out for the rows as they now are. It warns of nothing, and so can be done again.</summary>
    public void Arrange()
    {
        Layouts.Clear();
        foreach (var table in Tables)
        {
            var stops = table.RowsOf(RowKind.Stop, RowKind.Pickup, RowKind.Reload, RowKind.Recharge);
            bool isMixed = table.RowsOf(RowKind.Stop, RowKind.Pickup).Count > 0 && table.RowsOf(RowKind.Vehicle, RowKind.Depot).Count > 0;
            var facts = (isMixed ? Fact.Mixed : 0) | (hasOwnFleet ? Fact.OwnFleet : 0);
            (Side Side, List<Row> Rows, Fact Facts)[] parts =
            [
                (Side.Stop, stops, facts), (Side.Vehicle, table.RowsOf(RowKind.Vehicle), facts),
                (Side.Vehicle, table.RowsOf(RowKind.Depot, RowKind.Finish), facts | Fact.Depot),
            ];
            Layouts.AddRange(parts.Where(part => part.Rows.Count > 0)
                .Select(part => new Layout(table, part.Side, part.Rows, part.Facts, Choices, context.Options.Earlier)));
        }

        if (!context.ReadsAsEarlier)
        {
            DayColumns.Infer(Layouts, choosesDay: options.Day is not null);
        }

        Layouts.ForEach(RivalColumns.Settle);
        if (!context.ReadsAsEarlier)
        {
            Layouts.ForEach(ColumnShapes.Infer);
            ColumnPairs.Infer(this);
            Layouts.ForEach(ColumnShapes.InferNames);
        }
    }

    private void AddTables(List<(Table Table, RowKind? Usual)> own)
    {
        bool isPlaced = own.Exists(entry => entry.Usual == RowKind.Vehicle && HeaderRows.Score(entry.Table.Header) >= HeaderRows.Placed);
        own.ForEach(entry => Add(entry.Table, entry.Usual, isPlaced));
        hasOwnFleet = Has(RowKind.Vehicle);
        if (context.Options[SideRole.Vehicles] is { } fleet && !hasOwnFleet)
        {
            Add(SideTables.Read(fleet, context), RowKind.Vehicle);
        }

        if (context.Options[SideRole.Depots] is { } depots && !(depots.IsShared && Has(RowKind.Depot)))
        {
            Add(SideTables.Read(depots, context), RowKind.Depot);
        }

        Choices.WarnOfUnused();
    }
}
