using Hvrp.Formats.Columns;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Model;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Tells the user how each column was read.</summary>
internal static class Readings
{
    /// <summary>The units that were assumed are missing until <paramref name="scale"/> and <paramref name="loads"/> are known.</summary>
    public static List<ColumnReading> Of(IReadOnlyList<Layout> layouts, ColumnChoices choices, Scale? scale, LoadColumns? loads)
    {
        string? UnitOf(Field field) => field.Meaning.Quantity switch
        {
            Quantity.Text or Quantity.Number or Quantity.Degrees => null,
            Quantity.Clock when scale?.IsPlainTime(field) != true => null,
            var quantity => (scale?.UnitOf(field) ?? field.Unit)?.Symbol ?? quantity switch
            {
                Quantity.Load => loads?.NameOf(field),
                Quantity.Length => scale?.Length?.Symbol,
                Quantity.PricePerLength when scale?.Length is { } length => $"/{length.Symbol}",
                Quantity.Speed when scale is { Length: { } length, Time: { } time } && !scale.HasSeveralUnits(field) =>
                    $"{length.Symbol}/{time.Symbol}",
                _ => null,
            },
        };

        List<ColumnReading> readings = [];
        foreach (var table in layouts.Where(layout => layout.Rows is not [{ Number: Row.Given }]).GroupBy(layout => layout.Kinds))
        {
            var (kinds, side) = (table.Key, table.Min(layout => layout.Side));
            foreach (var column in kinds.Table.Columns)
            {
                Field[] fields = [.. table.OrderBy(layout => layout.Side).SelectMany(layout => layout.Fields).Where(field =>
                    field.Column == column)];
                bool isEmpty = kinds.Table.Rows.TrueForAll(row => row[column.Index] is null);
                if (isEmpty && kinds.Table.Header[column.Index] is null)
                {
                    continue;
                }

                // An empty column shows the meaning that it will have on a day when it is filled.
                var idle = isEmpty
                    ? choices.For(column)?.Meaning ?? (Headers.Match(column, side) ?? Headers.Match(column, Side.Vehicle))?.Meaning : null;
                Meaning[] meanings = [.. fields.Select(field => field.Meaning).Distinct()
                    .DefaultIfEmpty(idle ?? Meaning.Find(kinds.Columns.GetValueOrDefault(column, ColumnReading.Data))!)];
                string description = isEmpty ? "empty" : string.Join(", and a vehicle's ", meanings.Select(meaning => meaning.Description));
                string meaning = choices.For(column)?.Meaning.Name is Meaning.OrderLoad ? Meaning.OrderLoad : meanings[0].Name;
                readings.Add(new(kinds.Table.Title, column.Name, meaning, fields.Select(UnitOf).FirstOrDefault(), description)
                {
                    Key = choices.KeyOf(column),
                });
            }
        }

        return readings;
    }
}
