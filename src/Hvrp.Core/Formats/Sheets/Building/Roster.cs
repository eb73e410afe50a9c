using Hvrp.Formats.Sheets.Decisions;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>A roster lists one vehicle in several rows, which differ in their days and hours alone.</summary>
internal static class Roster
{
    /// <summary>Each further row of a vehicle, with its first.</summary>
    public static Dictionary<RowReader, RowReader> FurtherRows(IEnumerable<RowReader> rows, Func<RowReader, RowDays> daysOf)
    {
        Dictionary<RowReader, RowReader> further = [];
        foreach (var same in rows.Where(row => row.Kind == RowKind.Vehicle).GroupBy(row => (row.Layout, row.Id)))
        {
            var (first, named) = (same.First(), same.SelectMany(row => daysOf(row).Named).ToList());
            var rules = first.Layout.Fields.Where(field => !field.Meaning.IsAboutDays && field.Meaning.Name.Split('.')[0] != "shift")
                .ToList();
            bool areAlike = same.All(row => rules.TrueForAll(field => row.CellOf(field)?.Text == first.CellOf(field)?.Text));
            bool areApart = same.All(row => daysOf(row).Named.Any()) && named.TrueForAll(day => named.Count(day.Fits) == 1);
            foreach (var row in same.Skip(1).Where(_ => areAlike && areApart))
            {
                further[row] = first;
            }
        }

        return further;
    }
}
