using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Hvrp.Formats.Input;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Plans;

/// <summary>A table such as <c>routes.csv</c>: a row for each stop, or a row for each vehicle with a list of stops.</summary>
internal sealed class PlanTable
{
    private const int MostRowsAboveHeader = 10;

    // In each list, the first name that the table has is taken.
    private static readonly string[] VehicleNames =
        ["vehicle", "vehicleid", "vehiclename", "van", "truck", "driver", "drivername", "route"];
    private static readonly string[] IdNames = ["target", "stops", "stopid", "id", "orderid", "job", "customer", "name", "stop", "order"];
    private static readonly string[] DayNames = ["day", "date", "weekday", "deliverydate"];
    private static readonly string[] SequenceNames = ["sequence", "seq", "position", "stopnumber", "stop"];

    private readonly string[] header;
    private readonly ReadContext context;
    private readonly string? vehicleColumn, idColumn, sequenceColumn, dayColumn;

    private PlanTable(string[] names, bool hasDays, ReadContext context)
    {
        (header, this.context) = (Array.ConvertAll(names, FieldName.Key), context);
        (vehicleColumn, idColumn) = (Array.Find(VehicleNames, header.Contains), Array.Find(IdNames, header.Contains));
        dayColumn = hasDays ? Array.Find(DayNames, header.Contains) : null;
        sequenceColumn = Array.Find(SequenceNames, name => name != idColumn && header.Contains(name));
    }

    /// <returns>Null if the text has no header with a vehicle and a stop.</returns>
    public static GivenPlan? Read(string text, bool hasDays, ReadContext context)
    {
        foreach (char separator in ",;\t|")
        {
            foreach (var (index, row) in Rows(text, separator).Take(MostRowsAboveHeader + 1).Index())
            {
                if (new PlanTable(row.Cells, hasDays, context) is { vehicleColumn: not null, idColumn: not null } table)
                {
                    return table.Read(Rows(text, separator).Skip(index + 1));
                }
            }
        }

        return null;
    }

    private static IEnumerable<Row> Rows(string text, char separator)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = $"{separator}", BadDataFound = null };
        using var parser = new CsvParser(new StringReader(text), configuration);
        while (parser.Read())
        {
            yield return new(parser.RawRow, parser.Record!);
        }
    }

    // Exports put an apostrophe before text that would be a formula, or write ="007" to keep the zeros.
    private string? Cell(Row row, string? column) => row.Cells.ElementAtOrDefault(Array.IndexOf(header, column))?.Trim() switch
    {
        null or "" => null,
        ['\'', '=' or '+' or '-' or '@', ..] and var defused => defused[1..],
        ['=', '"', .. var kept, '"'] => kept,
        var text => text,
    };

    private double? Number(Row row, string? column) =>
        double.TryParse(Cell(row, column)?.Replace(',', '.'), CultureInfo.InvariantCulture, out double number) ? number : null;

    private GivenPlan Read(IEnumerable<Row> rows)
    {
        OrderedDictionary<(string Vehicle, string? Day), List<(GivenStop Stop, double? Number)>> routes = [];
        List<GivenStop> unassigned = [];
        string? vehicle = null, day = null;
        foreach (var row in rows)
        {
            string type = FieldName.Key(Cell(row, "type") ?? "");
            GivenStop[] stops = [.. StopsOf(row, type)];
            if (type == "unassigned")
            {
                unassigned.AddRange(stops);
                continue;
            }

            if (Cell(row, vehicleColumn) is null && stops.Length > 0)
            {
                context.Warn("A row without a vehicle is taken to belong to the vehicle above it.");
            }

            if ((vehicle = Cell(row, vehicleColumn) ?? vehicle) is not null)
            {
                day = Cell(row, dayColumn) ?? day;
                routes.TryAdd((vehicle, day), []);
                routes[(vehicle, day)].AddRange(stops.Select(stop => (stop, Number(row, sequenceColumn))));
            }
            else if (stops.Length > 0)
            {
                context.Errors.Add($"line {row.Line}", $"The stop {Wording.Quote(stops[0].Id ?? "")} has no vehicle.");
            }
        }

        var given =
            routes.Select(route => new GivenRoute(route.Key.Vehicle, InOrder(route.Key.Vehicle, route.Value)) { Day = route.Key.Day });
        return new([.. given]) { Unassigned = unassigned };
    }

    private IEnumerable<GivenStop> StopsOf(Row row, string type) => (Cell(row, "shipmentend") ?? type, Cell(row, idColumn)) switch
    {
        ("start" or "end" or "break" or "depot", _) => [],
        ("reload", _) => [ReloadOf(row)],
        (_, null) => [],
        (_, var list) when idColumn == "stops" =>
            list.Split([';', ',', '|', '>', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(id => new GivenStop(id)),
        ("pickup", var id) => [new(id, VisitType.Pickup)],
        ("delivery", var id) => [new(id, VisitType.Delivery)],
        ("stop", var id) when idColumn == "target" => [new(id, VisitType.Target)],
        (_, var id) => [new(id)],
    };

    private GivenStop ReloadOf(Row row) => new(null, VisitType.Reload)
    {
        Place = new()
        {
            X = Number(row, "x"),
            Y = Number(row, "y"),
            Lat = Number(row, "lat"),
            Lon = Number(row, "lon"),
            Index = (int?)Number(row, "index"),
        },
        RestoresLoad = Cell(row, "restores")?.Contains("load", StringComparison.OrdinalIgnoreCase),
        RestoresRange = Cell(row, "restores")?.Contains("range", StringComparison.OrdinalIgnoreCase),
    };

    // Numbers decide where each stop has its own. A reload without one stays behind the stop above it.
    private GivenStop[] InOrder(string vehicle, List<(GivenStop Stop, double? Number)> rows)
    {
        GivenStop[] written = [.. rows.Select(row => row.Stop)];
        double?[] numbers = [.. rows.Where(row => row.Stop.Type != VisitType.Reload).Select(row => row.Number)];
        if (numbers.Contains(null) || numbers.Distinct().Count() < numbers.Length || numbers.Order().SequenceEqual(numbers))
        {
            return written;
        }

        context.Warn($"The stops of vehicle {vehicle} are taken in the order of their numbers, not of their rows.");
        double above = double.NegativeInfinity;
        return [.. rows.Select(row => (row.Stop, Key: above = row.Number ?? above)).OrderBy(row => row.Key).Select(row => row.Stop)];
    }

    private sealed record Row(int Line, string[] Cells);
}
