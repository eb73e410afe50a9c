using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Makes one stop of the rows that are lines of one order.</summary>
internal static class OrderLines
{
    public static bool IsOrderNumber(Field field) =>
        field.Column.Phrase.Has("order", "delivery", "shipment") && !field.Column.Phrase.Has("name");

    /// <summary>Each further line of an order, with the order's first.</summary>
    public static Dictionary<Row, Row> FirstLines(Layout layout)
    {
        Dictionary<Row, Row> firstLines = [];
        Column[] places = [.. layout.Coordinates("").Select(field => field.Column), .. Addresses.ColumnsOf(layout, "")];
        Column[] rules = [.. layout.Fields.Where(field =>
            field.Meaning.Quantity != Quantity.Load && field.Meaning.Name is not ("id" or "status"))
            .Select(field => field.Column).Union(places)];
        bool Agrees(Row line, Row first) => layout.Kinds[line] == layout.Kinds[first]
            && rules.All(column => line[column.Index] is not { } cell || cell.Text == first[column.Index]?.Text);
        foreach (var key in layout["id"].Where(_ => layout.Side == Side.Stop))
        {
            var orders = layout.Rows.Where(row => row[key.Column.Index] is not null).GroupBy(row => row[key.Column.Index]!.Text);
            foreach (var order in orders)
            {
                // Under any other name, only a line without a place is known to continue the one before it.
                var first = firstLines.GetValueOrDefault(order.First(), order.First());
                bool Continues(Row line) => IsOrderNumber(key)
                    || (places.All(column => line[column.Index] is null) && places.Any(column => first[column.Index] is not null)
                        && layout["id"].All(name => line[name.Column.Index] is not { } cell || cell == first[name.Column.Index]));
                order.Skip(1).Where(line => Continues(line) && Agrees(line, first)).ToList().ForEach(line =>
                    firstLines.TryAdd(line, first));
            }
        }

        return firstLines;
    }

    public static void Join(Layout layout, ReadContext context)
    {
        var firstLines = FirstLines(layout);
        if (firstLines.Count == 0)
        {
            return;
        }

        foreach (var order in firstLines.GroupBy(line => line.Value, line => line.Key))
        {
            layout.FurtherLines[order.Key] = [.. order];
        }

        layout.Rows.RemoveAll(firstLines.ContainsKey);
        context.Warn("The lines of an order are one stop, and their loads are added up: "
            + $"{Listed([.. layout.FurtherLines.Keys.Select(layout.NameOf).Distinct()])}.");
        foreach (var field in layout["demand"].Where(field => field.Rank != Field.Chosen))
        {
            int index = field.Column.Index;
            if (!field.Column.Phrase.Has("quantity") && firstLines.All(line => line.Key[index] is { } cell && cell == line.Value[index]))
            {
                context.Ask(
                    field.Column,
                    $"All lines of an order have the same {Quote(field.Column.Name)}. Is it each line's own? They are added up for now.",
                    layout.Meaning(field.Column, "demand", "each line's own"),
                    layout.Meaning(field.Column, Meaning.OrderLoad, "the whole order's"));
            }
        }
    }
}
