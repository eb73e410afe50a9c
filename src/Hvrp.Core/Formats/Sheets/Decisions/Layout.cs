using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Model;
using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>
/// Which column of a table holds what, for its stops, its vehicles or its depots. Only columns that they fill count. It starts from
/// the user's word and the headers; the other decisions then add to it.
/// </summary>
internal sealed class Layout
{
    private readonly Dictionary<Column, ColumnEvidence> evidence = [];
    private readonly List<Field> fields = [];
    private ILookup<string, Field>? byMeaning;

    /// <param name="kinds">The table.</param>
    /// <param name="side">What the rows are.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="given">The facts about the rows and the file.</param>
    /// <param name="choices">The user's word on columns.</param>
    /// <param name="earlier">As <see cref="ReadOptions.Earlier"/>.</param>
    public Layout(RowKinds kinds, Side side, List<Row> rows, Fact given, ColumnChoices choices, EarlierReading? earlier = null)
    {
        (Kinds, Side, Rows, Given, Choices) = (kinds, side, rows, given, choices);
        var wasData = side == Side.Stop ? earlier?.StopData : earlier?.VehicleData;
        foreach (var column in Table.Columns.Except(kinds.Columns.Keys).Where(column => rows.Exists(row => row[column.Index] is not null)))
        {
            evidence[column] = new(rows.Select(row => row[column.Index]).OfType<Cell>());
            var field = choices.FieldOf(column, side) ?? ByHeader(column, asksForLackingRules: earlier is null);
            if (wasData?.Contains(Plain(column.Name)) == true)
            {
                // A stop may name its vehicle by a column that is not the vehicle's id.
                fields.AddRange(side == Side.Vehicle && field?.Meaning.Name == "id" ? [field with { Rank = Field.Inferred }] : []);
            }
            else if (field is null)
            {
                Unknown.Add(column);
            }
            else if (field.Meaning.Name is not (ColumnReading.Data or "kind" or "isDepot" or "unit"))
            {
                fields.Add(field);
            }
            else if (field.Rank != Field.Chosen)
            {
                Notes.Add(column);
            }
        }
    }

    public RowKinds Kinds { get; }

    public Table Table => Kinds.Table;

    public Side Side { get; }

    public Fact Given { get; }

    public bool IsOfDepots => Given.HasFlag(Fact.Depot);

    public ColumnChoices Choices { get; }

    public List<Row> Rows { get; }

    /// <summary>The columns that are used.</summary>
    public IReadOnlyList<Field> Fields => fields;

    /// <summary>The columns that have no meaning for these rows, not even as data.</summary>
    public List<Column> Unknown { get; } = [];

    /// <summary>The columns that their headers make data, such as a type of customer.</summary>
    public List<Column> Notes { get; } = [];

    /// <summary>The further lines of an order, by its first. They are not among <see cref="Rows"/>.</summary>
    public Dictionary<Row, Row[]> FurtherLines { get; } = [];

    /// <summary>The positions that addresses stand for, by the row and the prefix of the place.</summary>
    public Dictionary<(Row Row, string Prefix), Place> Places { get; } = [];

    /// <summary>The columns of one meaning, the likeliest first.</summary>
    public IEnumerable<Field> this[string meaning] =>
        (byMeaning ??= fields.OrderBy(field => field.Rank).ToLookup(field => field.Meaning.Name))[meaning];

    public bool Has(string meaning) => this[meaning].Any();

    /// <summary>True if there is a span of this name, or one of its ends.</summary>
    public bool HasSpan(string name) => Has(name) || Has(name + ".from") || Has(name + ".to");

    public bool HasCoordinates(string prefix) => Has(prefix + "latLon") || Has(prefix + "lonLat")
        || (Has(prefix + "lat") && Has(prefix + "lon")) || (Has(prefix + "x") && Has(prefix + "y"));

    public bool HasPlace(string prefix) => HasCoordinates(prefix) || Has(prefix + "address");

    /// <summary>The columns of one position's coordinates.</summary>
    public IEnumerable<Field> Coordinates(string prefix) =>
        fields.Where(field => field.Meaning.IsCoordinate && field.Meaning.Name == prefix + field.Meaning.Leaf);

    public ColumnEvidence EvidenceOf(Column column) => evidence[column];

    /// <summary>The unit of the header, or else of most cells.</summary>
    public Unit? UnitOf(Field field) => field.Unit ?? evidence[field.Column].Unit;

    /// <summary>Without those that say "nothing".</summary>
    public IEnumerable<Cell> CellsOf(Column column) => evidence[column].Cells;

    /// <summary>What a row is called, for messages that come before the ids are chosen.</summary>
    public string NameOf(Row row) => NamesOf(row).OrderBy(name => name.Any(char.IsDigit)).FirstOrDefault() ?? Table.Where(row);

    public IEnumerable<string> NamesOf(Row row) => this["id"].Select(field => row[field.Column.Index]?.Text).OfType<string>();

    /// <summary>Gives a column the meaning that its cells or its place show.</summary>
    /// <param name="column">The column.</param>
    /// <param name="meaning">The meaning's name.</param>
    /// <param name="reason">Why, for a warning.</param>
    /// <param name="label">As <see cref="Field.Label"/>.</param>
    public void Infer(Column column, string meaning, string? reason = null, string? label = null)
    {
        Unknown.Remove(column);
        Notes.Remove(column);
        fields.Add(new(column, Meaning.Find(meaning)!, column.WithoutUnit, Field.Inferred) { Reason = reason, Label = label });
        byMeaning = null;
    }

    public void Turn(Field field, string meaning, int rank = 0)
    {
        fields[fields.IndexOf(field)] = field with { Meaning = Meaning.Find(meaning)!, Rank = Math.Max(rank, field.Rank) };
        byMeaning = null;
    }

    /// <summary>Makes these columns data.</summary>
    public void Drop(Func<Field, bool> needless)
    {
        fields.RemoveAll(fields.Where(needless).ToList().Contains);
        byMeaning = null;
    }

    public void Fail(Column column, string message, ErrorList errors) => errors.Add(Table.Where(Table.Header, column), message);

    private Field? ByHeader(Column column, bool asksForLackingRules)
    {
        // In a table of both stops and vehicles, a choice for one side leaves the column to that side.
        if (Choices.For(column) is not null && Given.HasFlag(Fact.Mixed))
        {
            return null;
        }

        var cells = evidence[column];
        bool lacks = asksForLackingRules && Signs.LackingRule(column, Side) is not null && cells.HoldsAmounts;
        return lacks ? null : Headers.Match(column, Side, cells.Facts | Given, cells.Unit)
            ?? (cells.Is(Fact.Words) ? null : LoadName.Match(column, Side, Choices.AllColumns));
    }
}
