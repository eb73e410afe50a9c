using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Hvrp.Formats.Input;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Plans;

/// <summary>A CSV table of what drivers have reported: a row for each stop that is finished, and for each position.</summary>
internal sealed class EventTable
{
    private const string Separators = ",;\t|";

    // In each list, the first name that the table has is taken.
    private static readonly string[] VehicleNames = ["vehicle", "vehicleid", "van", "truck", "driver"];
    private static readonly string[] StopNames = ["stop", "stopid", "target", "order", "orderid", "job", "customer"];
    private static readonly string[] TimeNames = ["finished", "finishedat", "completed", "completedat", "time"];
    private static readonly string[] LatNames = ["lat", "latitude"], LonNames = ["lon", "lng", "longitude"];
    private static readonly string[] OtherNames = ["status", "type", "x", "y", "index", "alt"];

    private readonly string[] header;
    private readonly ReadContext context;
    private readonly DayTime times;
    private readonly double now;

    private EventTable(string[] names, ReadContext context, Problem problem, double now) =>
        (header, this.context, times, this.now) = (Array.ConvertAll(names, FieldName.Key), context, new(problem), now);

    /// <param name="file">The table. One without rows has no events.</param>
    /// <param name="problem">Gives the scale of the times.</param>
    /// <param name="now">The time of a position that has none.</param>
    /// <exception cref="InvalidProblemException">The file is no such table, or a row cannot be read.</exception>
    public static VehicleEvent[] Read(PlanFile file, Problem problem, double now)
    {
        var context = new ReadContext(file.Name);
        using var content = new MemoryStream(file.Content);
        string text = file.Content is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, ..] or [0x1F, 0x8B, ..] ? "\0"
            : TextEncodings.Decode(TextEncodings.Narrow(new(content, context), context).ReadDocument("table"), context)
                .ReplaceLineEndings("\n").TrimEnd('\x1A');
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw context.Refusal("Events are read from text. Save a workbook's sheet as CSV, and unpack an archive.");
        }

        foreach (char separator in Separators)
        {
            // Excel's line "sep=;" and titles may stand above the header.
            var rows = Rows(text, separator, context).SkipWhile(row => !row.Cells.Select(FieldName.Key).Any(VehicleNames.Contains));
            if (rows.FirstOrDefault() is { Cells.Length: > 1 } first)
            {
                return new EventTable(first.Cells, context, problem, now).Read(first, rows.Skip(1));
            }
        }

        throw context.Refusal("This is no table of events. It needs the columns vehicle, stop and finished, and may have status.");
    }

    private static IEnumerable<Row> Rows(string text, char separator, ReadContext context)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = $"{separator}", BadDataFound = null };
        using var parser = new CsvParser(new StringReader(text), configuration);
        while (parser.Read())
        {
            yield return new($"{Plain(context.FileName)}, line {parser.RawRow}", parser.Record!);
        }
    }

    private VehicleEvent[] Read(Row names, IEnumerable<Row> rows)
    {
        // A column that was meant to be read must not be passed over, or a failed stop would count as done.
        string[] known = [.. VehicleNames, .. StopNames, .. TimeNames, .. LatNames, .. LonNames, .. OtherNames];
        foreach (string name in names.Cells.Where(name => !known.Contains(FieldName.Key(name)) && !header.Contains("status")))
        {
            if (FieldName.Key(name) is "state" or "result" or "outcome" or "failed" || FieldName.Nearest(name, ["status"]) is not null)
            {
                context.Errors.Add(names.Where, $"The column {Quote(name)} is not read. If it says whether a stop failed, call it status.");
            }
        }

        VehicleEvent[] events = [.. rows.Where(row => !row.Cells.All(string.IsNullOrWhiteSpace)).Select(Read).OfType<VehicleEvent>()];
        context.Errors.ThrowIfAny();
        return events;
    }

    private VehicleEvent? Read(Row row)
    {
        var (vehicle, stop, finished) = (Cell(row, VehicleNames), Cell(row, StopNames), Cell(row, TimeNames));
        var position = stop is null ? PositionOf(row) : null;
        var (time, timeFault) = finished is null
            ? (stop is null ? now : null, "The time at which the stop was finished is missing.")
            : times.Read(finished);
        string status = FieldName.Key(Cell(row, "status") ?? "done"), type = FieldName.Key(Cell(row, "type") ?? "");
        string? fault = row.Cells.Skip(header.Length).Any(cell => cell.Trim() != "")
                ? $"Has {row.Cells.Length} cells, but the header has {header.Length}. Put quotes around a cell that holds the separator."
            : vehicle is null ? "The vehicle is missing."
            : stop is null && position is null ? "A row needs a stop, or a position in lat and lon, x and y, or index."
            : status is not ("done" or "failed") ? $"The status {Quote(Cell(row, "status")!)} is neither done nor failed."
            : stop is null && status == "failed" ? "Only a stop can fail. To take a vehicle out, name it as unavailable."
            : time is null ? timeFault
            : null;
        if (fault is not null)
        {
            context.Errors.Add(row.Where, fault);
            return null;
        }

        return new(vehicle!, time!.Value)
        {
            Stop = stop,
            Type = type switch
            {
                "pickup" => VisitType.Pickup,
                "delivery" => VisitType.Delivery,
                "target" => VisitType.Target,
                _ => null,
            },
            Failed = status == "failed",
            Position = position,
            Where = row.Where,
        };
    }

    private Place? PositionOf(Row row)
    {
        double? index = Number(row, "index");
        if (index is { } given && !(double.IsInteger(given) && given is >= 0 and <= int.MaxValue))
        {
            context.Errors.Add(row.Where, "The index must be a whole number of 0 or more.");
        }

        var place = new Place
        {
            Lat = Number(row, LatNames),
            Lon = Number(row, LonNames),
            X = Number(row, "x"),
            Y = Number(row, "y"),
            Alt = Number(row, "alt"),
            Index = (int?)index,
        };
        return place == new Place() ? null : place;
    }

    private double? Number(Row row, params string[] names)
    {
        if (Cell(row, names) is not { } text)
        {
            return null;
        }

        if (!double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            context.Errors.Add(row.Where, $"The {names[0]} {Quote(text)} is no number.");
        }

        return number;
    }

    // Exports put an apostrophe before text that would be a formula, or write ="007" to keep the zeros.
    private string? Cell(Row row, params string[] names) =>
        row.Cells.ElementAtOrDefault(Array.IndexOf(header, Array.Find(names, header.Contains)))?.Trim() switch
        {
            null or "" => null,
            ['\'', '=' or '+' or '-' or '@', ..] and var defused => defused[1..],
            ['=', '"', .. var kept, '"'] => kept,
            var text => text,
        };

    private sealed record Row(string Where, string[] Cells);
}
