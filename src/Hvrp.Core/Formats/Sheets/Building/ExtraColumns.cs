using System.Text.Json;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Model;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>The columns of a table that are no rules, such as notes and addresses. They become each row's <c>data</c>.</summary>
internal sealed class ExtraColumns
{
    private readonly Dictionary<string, Column> columns = [];

    public ExtraColumns(IReadOnlyList<Layout> layouts, ColumnChoices choices, ReadContext context)
    {
        var (table, kinds) = (layouts[0].Table, layouts[0].Kinds);
        var used = layouts.SelectMany(layout => layout.Fields).Where(field => field.Meaning.Leaf is not ("address" or "status"))
            .Select(field => field.Column).Concat(kinds.Columns.Keys);
        foreach (var column in table.Columns.Except(used).Where(column => table.Rows.Exists(row => row[column.Index] is not null)))
        {
            string name = Plain(column.Name);
            for (int copy = 2; !columns.TryAdd(name, column); copy++)
            {
                name = $"{Plain(column.Name)} {copy}";
            }
        }

        bool IsUnused(Column column) => choices.For(column)?.Meaning.Name != ColumnReading.Data
            && !layouts.SelectMany(layout => layout.Fields).Any(field => field.Column == column);
        if (columns.Where(pair => IsUnused(pair.Value)).Select(pair => pair.Key).ToList() is [_, ..] names)
        {
            string of = table.Title is null ? "" : $" of {(table.Sheet is null ? "" : "the sheet ")}{Quote(table.Title)}";
            context.Warn($"These columns{of} are copied to the result and not used: {Listed(names)}.");
        }
    }

    /// <summary>Where the lines of an order differ, all their texts are kept.</summary>
    public JsonElement? Of(Layout layout, Row row)
    {
        Row[] lines = [row, .. layout.FurtherLines.GetValueOrDefault(row, [])];
        string TextIn(Column column) => string.Join("; ", lines.Select(line => line[column.Index]?.Text).OfType<string>().Distinct());
        var filled = columns.Select(pair => KeyValuePair.Create(pair.Key, TextIn(pair.Value))).Where(pair => pair.Value != "")
            .ToDictionary();
        return filled.Count > 0 ? JsonSerializer.SerializeToElement(filled) : null;
    }
}
