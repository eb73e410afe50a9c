using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Pairs the columns of loads with those of capacities. Each capacity is a dimension, and gives it its unit.</summary>
internal sealed class LoadColumns
{
    private readonly List<Entry> dimensions;
    private readonly Dictionary<(Layout, string), Field?[]> columns = [];
    private readonly Unit?[] units;
    private readonly ReadContext context;

    /// <param name="fleet">The layout of the vehicles.</param>
    /// <param name="stops">Those of the stops. A load that no capacity limits is taken out of them.</param>
    /// <param name="scale">Knows the columns' units.</param>
    /// <param name="context">The file.</param>
    public LoadColumns(Layout fleet, IReadOnlyList<Layout> stops, Scale scale, ReadContext context)
    {
        this.context = context;
        List<Entry> Entries(Layout layout, string meaning) =>
            [.. layout[meaning].Select(field =>
                new Entry(layout, field, LoadName.Of(field, layout.UnitOf(field)), scale.UnitOf(field) ?? layout.UnitOf(field)))];
        var loads = stops.SelectMany(layout => new[] { Entries(layout, "demand"), Entries(layout, "pickup") }).Where(some =>
            some.Count > 0).ToList();
        dimensions = [.. Entries(fleet, "capacity").OrderBy(entry => entry.Field.Column.Index)];
        columns[(fleet, "capacity")] = [.. dimensions.Select(entry => entry.Field)];
        bool isLimited = dimensions.Count > 0;
        if (!isLimited && loads.Count > 0)
        {
            dimensions = loads[0][0].Name.IsUnspecific ? [loads[0][0]] : [.. loads[0].DistinctBy(entry => entry.Name.Sense)];
        }

        var matches = loads.ConvertAll(some => Match(some, isLimited));
        Entry?[] Matched(int dimension) => [dimensions[dimension], .. matches.Select(match => match.ElementAtOrDefault(dimension))];
        units = [.. dimensions.Select((_, d) => Matched(d).Select(entry => entry?.Unit).FirstOrDefault(unit => unit is not null))];
        Names = [.. units.Select((unit, d) => unit?.Symbol
            ?? Matched(d).Select(entry => entry?.Name.Sense).FirstOrDefault(sense => sense is not (null or "" or "weight" or "volume")))];
    }

    /// <summary>By dimension: a unit, or what is counted.</summary>
    public string?[] Names { get; }

    public string? NameOf(Field field) =>
        columns.Values.Select(some => Names.ElementAtOrDefault(Array.IndexOf(some, field))).FirstOrDefault(name => name is not null);

    /// <summary>The row's load by dimension. A lone column may hold a list such as 10|20.</summary>
    public double[] Read(RowReader row, string meaning)
    {
        var fields = columns.GetValueOrDefault((row.Layout, meaning), []);
        var cells = Array.ConvertAll(fields, field => field is null ? null : CellsOf(row, field).FirstOrDefault());
        if (cells.All(cell => cell is null))
        {
            return [];
        }

        if (cells is [{ Number: null } list] && list.Text.AsSpan().ContainsAny(';', '|'))
        {
            return [.. list.Text.Split([';', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(part => row.Measure(fields[0]!, new(part)).Value)];
        }

        if (meaning == "capacity" && cells.Contains(null))
        {
            row.Fail(fields[Array.IndexOf(cells, null)]!, "Fill in the capacity of every dimension, or write \"unlimited\" in all.");
        }

        return [.. fields.Select((field, d) => field is null ? 0 : CellsOf(row, field).Sum(cell => Convert(row, field, cell, units[d])))];
    }

    /// <summary>The cells of all lines of an order, or one of them where each holds the whole order's load.</summary>
    private static IEnumerable<Cell> CellsOf(RowReader row, Field field)
    {
        var cells = row.Layout.FurtherLines.GetValueOrDefault(row.Row, []).Select(line => line[field.Column.Index])
            .Prepend(row.CellOf(field)).OfType<Cell>().Where(cell => cell.Fault is not null || !Words.IsNothing(cell.Text));
        return row.Layout.Choices.For(field.Column)?.Meaning.Name == Meaning.OrderLoad ? cells.Take(1) : cells;
    }

    private static double Convert(RowReader row, Field field, Cell cell, Unit? wanted)
    {
        var (value, unit) = row.Measure(field, cell);
        if (unit is not null && wanted is not null && unit.Measures != wanted.Measures)
        {
            row.Fail(field, $"{Quote(cell.Text)} cannot be converted to {wanted.Symbol}.");
        }

        return Unit.Convert(value, unit, wanted);
    }

    /// <summary>By the same words, then by the same sense, and last because just one of each is left.</summary>
    private Entry?[] Match(List<Entry> loads, bool isLimited)
    {
        var (layout, meaning) = (loads[0].Layout, loads[0].Field.Meaning.Name);
        var found = new Entry?[dimensions.Count];
        List<Entry> left = [.. loads];
        void Pair(Func<LoadName, LoadName, bool> fit)
        {
            for (int d = 0; d < found.Length; d++)
            {
                found[d] ??= left.Find(load => fit(dimensions[d].Name, load.Name));
                left.Remove(found[d]!);
            }
        }

        Pair((limit, load) => limit == load);
        Pair((limit, load) => limit.Label != "" && (limit.Label.TrimEnd('s'), limit.Number) == (load.Label.TrimEnd('s'), load.Number));
        Pair((limit, load) => (limit.Sense, limit.Number) == (load.Sense, load.Number));
        var free = dimensions.Where((_, d) => found[d] is null).ToList();
        bool none = free.Count == dimensions.Count;
        if (free.Count == 1 && left.Count == 1)
        {
            Pair((limit, load) => limit.IsUnspecific || (load.IsUnspecific && none) || (limit.IsPieces && load.IsPieces));
        }

        if (none && free.Count > 1 && left is [{ Name.IsUnspecific: true } list] && layout.CellsOf(list.Field.Column).All(cell =>
            cell.Text.AsSpan().ContainsAny(';', '|')))
        {
            (found, left) = ([list], []);
        }

        free = [.. dimensions.Where((_, d) => found.ElementAtOrDefault(d) is null)];
        left.ForEach(load => AskAbout(load, isLimited ? free : [], isOnlyOne: isLimited && found.All(entry => entry is null)));
        found.OfType<Entry>().Where(_ => isLimited).ToList().ForEach(WarnOfGaps);
        columns[(layout, meaning)] = Array.ConvertAll(found, entry => entry?.Field);
        return found;
    }

    /// <summary>In a column that nearly every row fills, an empty cell is rather a load that nobody has entered.</summary>
    private void WarnOfGaps(Entry load)
    {
        const int RowsPerGap = 4;
        var (layout, column) = (load.Layout, load.Field.Column);
        var rows = layout.Rows.Where(row => layout.Kinds[row] == RowKind.Stop)
            .SelectMany(row => layout.FurtherLines.GetValueOrDefault(row, []).Prepend(row)).ToList();
        var gaps = rows.FindAll(row => row[column.Index] is not { } cell || Words.IsNothing(cell.Text));
        if (gaps.Count > 0 && gaps.Count * RowsPerGap <= rows.Count)
        {
            context.Warn($"{Quote(column.Name)} is missing, and counts as 0, for {Listed([.. gaps.Select(layout.NameOf)])}.");
        }
    }

    /// <summary>A load that no capacity has taken is idle, unless a capacity is left over too.</summary>
    private void AskAbout(Entry load, List<Entry> free, bool isOnlyOne)
    {
        var (layout, column) = (load.Layout, load.Field.Column);
        QuestionChoice Pairing(Entry limit)
        {
            string label = load.Unit?.Symbol ?? (load.Name.Label is [_, ..] own ? own : "units");
            string shared = limit.Unit?.Symbol ?? label, loadUnit = load.Unit?.Symbol ?? shared;
            return Questions.Both(
                $"{Quote(limit.Field.Column.Name)} limits it",
                layout.Meaning(column, $"{load.Field.Meaning.Name} {loadUnit}"),
                limit.Layout.Meaning(limit.Field.Column, $"capacity {shared}"));
        }

        // Pallets are not limited in kilograms.
        var fitting = free.FindAll(limit => limit.Unit is null ? load.Unit is null || limit.Name.IsUnspecific
            : load.Unit?.Measures == limit.Unit.Measures || (load.Unit is null && load.Name.Sense is "" or "weight" or "volume"));
        var choices = fitting.Select(Pairing).Append(layout.Note(column, "nothing limits it"));
        string limits = Listed([.. free.Select(entry => entry.Field.Column.Name)]);
        string text = free is [{ Name.IsUnspecific: true }]
            ? $"It is not clear whether {limits} limits the load {Quote(column.Name)}. Does it?"
            : $"The load {Quote(column.Name)} matches no capacity: the vehicles have {limits}. What limits it?";
        if (isOnlyOne)
        {
            context.Insist(layout, column, text, choices);
            return;
        }

        layout.Drop(load.Field.Equals);
        context.Warn($"The load {Quote(column.Name)} has no effect: no vehicle has a capacity for it.");
        if (fitting.Count > 0)
        {
            context.Ignore(layout, column, $"{text} It is ignored for now.", choices);
        }
    }

    private sealed record Entry(Layout Layout, Field Field, LoadName Name, Unit? Unit);
}
