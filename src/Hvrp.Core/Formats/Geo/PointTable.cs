using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Geo;

/// <summary>Collects a map's points as the rows of a table, so that their properties are read as a spreadsheet's columns are.</summary>
/// <param name="item">What the format calls a point.</param>
/// <param name="context">The file.</param>
internal sealed class PointTable(string item, ReadContext context)
{
    // The column that takes the third of a point's coordinates.
    private const string Altitude = "altitude (m)";

    private readonly OrderedDictionary<string, bool> columns = new() { ["latitude"] = true, ["longitude"] = true };
    private readonly HashSet<string> doubles = [];
    private readonly List<Row> rows = [];
    private readonly HashSet<string> shapes = [];
    private long cells;

    public MapAreas Areas { get; } = new(item, context);

    /// <summary>Adds a point of a map, unless it marks a zone. An altitude among its properties wins over its third coordinate.</summary>
    public void Add(int number, Cell? lat, Cell? lon, Cell? altitude, IReadOnlyList<(string Name, Cell? Value)> properties)
    {
        if (!Areas.TakesCircle(number, PlaceOf(lat, lon), properties))
        {
            bool isGiven = properties.Any(property => FieldName.Key(property.Name).Split('(')[0] is "alt" or "altitude");
            Add(number, lat, lon, properties.Append((Altitude, isGiven ? null : altitude)));
        }
    }

    /// <summary>A coordinate that is no number is missing, which validation reports.</summary>
    public static Place PlaceOf(Cell? lat, Cell? lon) => new() { Lat = NumberOf(lat), Lon = NumberOf(lon) };

    public static double? NumberOf(Cell? cell) => cell is null ? null : cell.Number ?? NumberText.Parse(cell.Text, '.');

    public void Add(int number, Cell? lat, Cell? lon, IEnumerable<(string Name, Cell? Value)> properties)
    {
        var filled = properties.Where(property => property.Value is not null && IsColumn(property.Name)).ToList();
        var row = new Cell?[columns.Count];
        filled.ForEach(property => row[columns.IndexOf(property.Name)] = property.Value);
        (row[0], row[1]) = (lat, lon);
        rows.Add(new(number, row));
        cells += row.Sum(cell => (long)Cell.CountValues(cell?.Text ?? ""));
        if (rows.Count > InputLimits.Targets + InputLimits.Vehicles || cells > InputLimits.Values)
        {
            throw context.Refusal(cells > InputLimits.Values
                ? ProblemValidator.TooMany("cells and list entries", InputLimits.Values)
                : ProblemValidator.TooMany("targets", InputLimits.Targets));
        }
    }

    /// <summary>Notes a line or a track.</summary>
    public void Skip(string shape) => shapes.Add(shape);

    public Draft Read()
    {
        string skipped = shapes.Count == 0 ? "" : $"Only points and polygons are read, not {Wording.Listed(shapes)}.";
        if (rows.Count == 0)
        {
            throw context.Refusal($"The file has no points. {skipped}".Trim());
        }

        if (skipped != "")
        {
            context.Warn(skipped);
        }

        var draft =
            SheetReader.Read([new(null, new(0, [.. columns.Keys.Select(name => new Cell(name))]), rows) { RowWord = item }], context);
        return draft with { Problem = Areas.AddTo(draft.Problem) };
    }

    /// <summary>A map made from a table often repeats the coordinates among the properties.</summary>
    private bool IsColumn(string name)
    {
        if (!columns.ContainsKey(name) && !doubles.Contains(name))
        {
            bool isDouble = name.Trim() == "" || Headers.Match(new(0, name), Side.Stop)?.Meaning.Name is "lat" or "lon";
            _ = isDouble ? doubles.Add(name) : columns.TryAdd(name, true);
        }

        return columns.Count + doubles.Count <= InputLimits.SheetColumns
            ? columns.ContainsKey(name)
            : throw context.Refusal(ProblemValidator.TooMany("properties", InputLimits.SheetColumns));
    }
}
