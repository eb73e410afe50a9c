using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Chooses the column that names the rows of a layout. The other candidates become data.</summary>
internal sealed class RowIds
{
    private static readonly Comparer<Row> ByNumber = Comparer<Row>.Create((a, b) => a.Number - b.Number);

    private readonly Layout layout;
    private readonly Field? chosen;

    public RowIds(Layout layout)
    {
        (this.layout, Candidates) = (layout, [.. layout["id"]]);
        var complete = Candidates.Where(field => layout.Rows.TrueForAll(row => row[field.Column.Index] is not null)).ToList();
        bool IsDistinct(Field field) =>
            layout.Rows.DistinctBy(row => (layout.Kinds[row], row[field.Column.Index]!.Text)).Count() == layout.Rows.Count;
        chosen = complete.Find(field => field.Rank == Field.Chosen || IsId(field) || IsDistinct(field))
            ?? complete.Concat(Candidates).FirstOrDefault();
        layout.Drop(field => Candidates.Contains(field) && field != chosen);
    }

    public Field[] Candidates { get; }

    /// <summary>A row without a name goes by its address or its number.</summary>
    public string Of(Row row) => Candidates.Prepend(chosen).Concat(layout["shipment"]).OfType<Field>().Select(field => field.Column)
        .Concat(layout.Table.Columns.Where(column => layout.Side == Side.Stop && column.Phrase.Has("address")))
        .Select(column => row[column.Index]?.Text).FirstOrDefault(text => text is not null)
        ?? $"{(layout.Side == Side.Stop ? "stop" : "vehicle")} {layout.Rows.BinarySearch(row, ByNumber) + 1}";

    /// <summary>The row's id, and its names in the other columns.</summary>
    public IEnumerable<string> NamesOf(Row row) =>
        Candidates.Select(field => row[field.Column.Index]?.Text).OfType<string>().Prepend(Of(row));

    /// <summary>
    /// Numbers the repeats of a name: two branches of one customer are two stops. A repeated id is refused, unless rows have days.
    /// </summary>
    public static string[] Distinct(IReadOnlyList<RowReader> rows, ReadContext context)
    {
        HashSet<string> taken = [.. rows.Select(row => row.Id)], repeated = [];
        Dictionary<string, int> copies = [];
        string Next(RowReader row)
        {
            if (copies.TryAdd(row.Id, 1) || (row.Layout["id"].Any(IsId) && !row.Layout.Has("days") && !row.Layout.Has("visitDays")))
            {
                return row.Id;
            }

            repeated.Add(row.Id);
            while (!taken.Add($"{row.Id} ({++copies[row.Id]})"))
            {
            }

            return $"{row.Id} ({copies[row.Id]})";
        }

        string[] ids = [.. rows.Select(Next)];
        if (repeated.Count > 0)
        {
            context.Warn($"Several rows share each of these names, so the later ones get \"(2)\" and so on added: {Listed(repeated)}.");
        }

        return ids;
    }

    private static bool IsId(Field field) => field.Spelling.Phrase.IsMadeOf([["id"]], ["target", "stop", "vehicle"]);
}
