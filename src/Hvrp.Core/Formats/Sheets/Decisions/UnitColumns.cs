using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Columns that only say what the number beside them is.</summary>
internal static class UnitColumns
{
    /// <summary>A copy of the table, in which "Load value" beside a "Load type" of "weight_kg" is called "Load weight_kg".</summary>
    /// <param name="table">The table.</param>
    /// <param name="types">Gets the index of each column of types.</param>
    public static Table NameTypedValues(Table table, List<int> types)
    {
        var header = (Cell?[])table.Header.Cells.Clone();
        foreach (var (type, value) in table.Columns.Zip(table.Columns.Skip(1)))
        {
            if (type.Phrase.Parts is [_, .., "type"] && value.Phrase.Key == type.Phrase.Key[..^"type".Length] + "value"
                && type.Name.EndsWith("type", StringComparison.OrdinalIgnoreCase) && ValuesIn(table, type) is [var only])
            {
                header[value.Index] = new($"{type.Name[..^"type".Length].Trim()} {only}");
                types.Add(type.Index);
            }
        }

        return new(table.Sheet, table.Header with { Cells = header }, [.. table.Rows])
        {
            File = table.File,
            Separator = table.Separator,
            RowWord = table.RowWord,
        };
    }

    /// <summary>Writes each row's unit into the cell of its number, as in "25 kg".</summary>
    /// <returns>The columns of units.</returns>
    public static List<Column> JoinToNumbers(Table table, ColumnChoices choices)
    {
        List<Column> joined = [];
        foreach (var column in table.Columns.Where(column => choices.For(column)?.Meaning.Name is null or "unit"))
        {
            bool IsNumber(Column? other) => other is { Unit: null } && !other.Phrase.Has("id", "lat", "lon", "own")
                && table.Rows.TrueForAll(row => row[other.Index] is not { } cell || Amount.Parse(cell.Text) is { Suffix: "" });
            Column?[] beside = [table.Columns.ElementAtOrDefault(column.Index - 1), table.Columns.ElementAtOrDefault(column.Index + 1)];
            if (!HoldsUnits(table, column) || Array.Find(beside, IsNumber) is not { } numbers)
            {
                continue;
            }

            joined.Add(column);
            for (int index = 0; index < table.Rows.Count; index++)
            {
                var row = table.Rows[index];
                if (row[numbers.Index] is { } number && row[column.Index] is { } unit)
                {
                    table.Rows[index] = row with { Cells = [.. row.Cells] };
                    table.Rows[index].Cells[numbers.Index] = number with { Text = $"{number.Text} {UnitIn(unit.Text)!.Symbol}" };
                }
            }
        }

        return joined;
    }

    private static string[] ValuesIn(Table table, Column column) =>
        [.. table.Rows.Select(row => row[column.Index]?.Text).OfType<string>().Distinct()];

    /// <summary>ERP systems write TO for the tonne. Anywhere else that is a word.</summary>
    private static Unit? UnitIn(string text) => Unit.Find(Words.Fold(text) == "to" ? "t" : text);

    /// <summary>Single letters are also sizes and priorities, so they need a header that says "unit".</summary>
    private static bool HoldsUnits(Table table, Column column) =>
        table.Rows.TrueForAll(row => row[column.Index] is not { } cell || UnitIn(cell.Text) is not null)
        && ValuesIn(table, column) is [_, ..] names && (column.Phrase.Has("legend") || names.Any(name => name.Length > 1))
        && !column.Phrase.Has("own", "address", "name")
        && names.Select(name => UnitIn(name)!.Measures).Distinct().ToList() is [<= Measures.Speed];
}
