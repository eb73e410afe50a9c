using Hvrp.Formats.Input;
using Hvrp.Formats.Native;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Model;
using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Makes a problem of tables whose rows and columns are decided.</summary>
internal sealed class ProblemBuilder(Interpretation sheets)
{
    private readonly ReadContext context = sheets.Context;
    private Scale? scale;
    private LoadColumns? loads;

    /// <summary>True if a speed was assumed, in a file without clock times.</summary>
    public bool AssumesSpeed => scale is { DefaultSpeed: not null, HasClock: false };

    public IReadOnlyList<RowPoint> Points { get; private set; } = [];

    public List<ColumnReading> DescribeColumns() => Readings.Of(sheets.Layouts, sheets.Choices, scale, loads);

    public Draft Build()
    {
        var ids = sheets.Layouts.ToDictionary(layout => layout, layout => new RowIds(layout));
        scale = new(sheets.Layouts, context);
        var fleetLayout = sheets.Vehicles.Concat(sheets.Depots).First();
        loads = new(fleetLayout, [.. sheets.Stops], scale, context);
        var rows = ReadRows(ids, scale);
        Points = context.Options.ListsPoints ? RowPoints.Of(rows) : [];
        var times = new TimeColumns(rows, scale, context);
        var capabilities = new Capabilities(rows, context);
        var week = WeekRows.Of(rows, times, context);
        var fleetRows = new FleetRows(week?.FirstRows ?? rows, ids, scale, loads, times, capabilities, context);
        var fleet = fleetRows.Read();
        var stops = new StopRows(rows, ids, fleet, loads, times, capabilities, context);
        week?.Apply(fleet, row => fleetRows.Read(row, row.Id).Shift, stops);
        var problem = new Problem
        {
            Format = SourceFormat.Spreadsheet,
            Days = week?.Days ?? [],
            Vehicles = [.. fleet.Select(entry => entry.Vehicle)],
            Targets = [.. stops.Targets.Select(entry => entry.Target)],
            Shipments = [.. stops.Shipments.Select(entry => entry.Shipment)],
            Relations = BargainColumns.RelationsOf(stops.Named(), ids),
            Wind = FlightColumns.WindOf(rows),
            Units = times.Describe(scale.Describe()) with { Loads = loads.Names },
        };
        problem = week is null ? problem : problem with { Units = week.Describe(problem.Units) };
        return new(CapabilitySpelling.Unify(problem, context), (part, index, field) => part switch
        {
            Part.Vehicle => fleet[index].Row.Where(MeaningOf(field)),
            Part.Target => stops.Targets[index].Row.Where(MeaningOf(field)),
            Part.Pickup when stops.Shipments[index] is var (row, other, _) && row == other && field != "" =>
                row.Where($"pickup.{MeaningOf(field)}"),
            Part.Shipment or Part.Pickup => stops.Shipments[index].Pickup.Where(MeaningOf(field)),
            Part.Delivery => stops.Shipments[index].Delivery.Where(MeaningOf(field)),
            _ => Plain((field == "targets" ? sheets.Tables[0].Table : fleetLayout.Table).Title ?? context.FileName),
        });
    }

    /// <summary>The meaning of the column that holds a field of native JSON, such as "breaks[0].duration".</summary>
    private static string MeaningOf(string field) =>
        field.Split('[')[0].Replace("depot.", "", StringComparison.Ordinal).Replace("travel.", "", StringComparison.Ordinal) switch
        {
            "depot" => "",
            "windows" => "window",
            "breaks" => "break",
            "load" => "demand",
            var name => name,
        };

    private List<RowReader> ReadRows(Dictionary<Layout, RowIds> ids, Scale units)
    {
        List<RowReader> rows = [];
        Notation? ofStops = null;
        foreach (var file in sheets.Layouts.GroupBy(layout => layout.Table.File))
        {
            var notation = new Notation([.. file], ofStops);
            ofStops ??= notation;
            foreach (var table in file.GroupBy(layout => layout.Kinds))
            {
                var extras = new ExtraColumns([.. table], sheets.Choices, context);
                rows.AddRange(table.SelectMany(layout => layout.Rows.Select(row =>
                    new RowReader(layout, row, ids[layout].Of(row), notation, units, context.Errors) { Data = extras.Of(layout, row) })));
            }
        }

        // A formula's error in an id would otherwise be taken for the id.
        rows.ForEach(row => row.Filled("id"));
        return rows;
    }
}
