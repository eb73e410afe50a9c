using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Takes out the orders and vehicles that are not to be planned: by the user's filter, or by their own status.</summary>
internal sealed class RowsBehind
{
    private const int MostOffered = 5;

    private readonly Interpretation sheets;
    private readonly ReadContext context;
    private readonly HashSet<Row> behind = [];

    /// <summary>The columns that the option <c>only</c> names, each with whether it lists the values that go.</summary>
    private readonly Dictionary<(Layout, Column), bool> filtered = [];

    private RowsBehind(Interpretation sheets) => (this.sheets, context) = (sheets, sheets.Context);

    public static void Remove(Interpretation sheets) => new RowsBehind(sheets).Remove();

    private static string Noun(Layout layout) => layout.Side == Side.Stop ? "stops" : "vehicles";

    private void Remove()
    {
        RowChoice.Parse(sheets.Options.Only, message => context.Errors.Add(QuestionChoice.Only, message)).ForEach(Filter);
        Layout[] layouts = [.. sheets.Stops, .. sheets.Vehicles];
        foreach (var layout in layouts)
        {
            foreach (var field in layout["status"].Where(field => !filtered.GetValueOrDefault((layout, field.Column))))
            {
                ByStatus(layout, field);
            }
        }

        sheets.Vehicles.ToList().ForEach(WithoutCapacity);
        foreach (var side in layouts.GroupBy(layout => layout.Side).Where(side =>
            side.All(layout => layout.Rows.TrueForAll(behind.Contains))))
        {
            throw context.Refusal($"All {Noun(side.First())} stay behind, so there is nothing to plan. {context.Warnings[^1]}");
        }

        if (behind.Count > 0)
        {
            sheets.Tables.ForEach(table => table.Table.Rows.RemoveAll(behind.Contains));
            sheets.Arrange();
            sheets.Layouts.ForEach(layout => layout.Drop(field => field.Meaning.Name == "depot" && !sheets.Has(RowKind.Depot)));
        }

        // A column that chose the rows has done its work.
        foreach (var layout in sheets.Layouts)
        {
            filtered.Keys.Select(key => key.Item2).Intersect(layout.Unknown).ToList().ForEach(column => layout.Infer(column, "status"));
        }
    }

    /// <summary>Leaves the rows behind for which this is true of a column's text. An order's further lines go with its first.</summary>
    private List<Row> Leave(Layout layout, Column column, Func<string, bool> stays, string cause)
    {
        var firstLines = OrderLines.FirstLines(layout);
        string TextOf(Row row) => (row[column.Index] ?? firstLines.GetValueOrDefault(row)?[column.Index])?.Text ?? "";
        var rows = layout.Rows.FindAll(row => layout.Kinds[row] is not (RowKind.Reload or RowKind.Recharge)
            && !behind.Contains(row) && stays(TextOf(row)));
        behind.UnionWith(rows);
        if (rows.Count > 0)
        {
            context.Warn($"These {Noun(layout)} stay behind, {cause}: {Listed([.. rows.Select(layout.NameOf).Distinct()])}.");
        }

        return rows;
    }

    private void Filter(RowChoice choice)
    {
        HashSet<string> values = [.. choice.Values.Select(ColumnChoices.Key)];
        var found = sheets.Stops.Concat(sheets.Vehicles)
            .SelectMany(layout =>
                sheets.Choices.Named(choice.Column, layout.Table).Take(1).Select(column => (Layout: layout, Column: column)))
            .ToList();
        if (found.Count == 0)
        {
            context.Errors.Add(QuestionChoice.Only,
                $"There is no column {Quote(choice.Column)}. The header has {sheets.Tables[0].Table.Names}.");
        }

        // In a table of both, a column that only one side fills is about that side.
        static bool IsFilled((Layout Layout, Column Column) one) => one.Layout.Rows.Exists(row => row[one.Column.Index] is not null);
        found = found.Exists(IsFilled) ? found.FindAll(one => IsFilled(one) || !one.Layout.Given.HasFlag(Fact.Mixed)) : found;
        foreach (var (layout, column) in found)
        {
            // The fleet's "Status" has other values than that of the orders.
            bool isListed = layout.Rows.Exists(row => values.Contains(ColumnChoices.Key(row[column.Index]?.Text ?? "")));
            if (layout.Side == Side.Stop || isListed || found.Count == 1)
            {
                filtered[(layout, column)] = choice.Keeps;
                string listed = string.Join(" or ", choice.Values.Select(Quote));
                string cause = $"as their {Quote(column.Name)} is {(choice.Keeps ? "not " : "")}{listed}";
                Leave(layout, column, text => values.Contains(ColumnChoices.Key(text)) != choice.Keeps, cause);
            }
        }
    }

    private void ByStatus(Layout layout, Field field)
    {
        var (column, cells) = (field.Column, layout.EvidenceOf(field.Column));
        string cause = $"by their {Quote(column.Name)}";
        bool isSettled = field.Rank == Field.Chosen || filtered.ContainsKey((layout, column));
        if (column.Phrase.Has("cancelled", "held", "delivered", "outofservice") && (cells.Is(Fact.Flag) || !column.Phrase.Has("status")))
        {
            var left = Leave(layout, column, text => text != "" && !ColumnEvidence.SaysNone(text), cause);
            if (left.Count > 0 && column.Phrase.Has("held") && !isSettled)
            {
                context.Ask(
                    column,
                    $"Do the {Noun(layout)} that are marked in {Quote(column.Name)} go? They stay behind for now.",
                    layout.Meaning(column, "status", "they stay behind"),
                    layout.Note(column, "they go"));
            }

            return;
        }

        // A list in which everything is delivered is a past day, planned again.
        bool isPast = cells.Values.All(text => Words.Is(text, "delivered"));
        bool Halts(string text) => new Phrase(text).Parts is [var first, ..] && (Words.Is(first, "cancelled") || Words.Is(text, "cancelled")
            || Words.Is(text, "outofservice") || (Words.Is(text, "delivered") && !isPast));
        bool SaysNo(string text) =>
            Words.Flag(text) == false && (column.Phrase.Has("active") || (layout.Side == Side.Vehicle && text.Length > 1));
        Leave(layout, column, text => text != "" && (Halts(text) || SaysNo(text)), cause);

        bool Goes(string text) => Words.Is(text, "going") || (Words.Flag(text) == true && (column.Phrase.Has("active") || text.Length > 1));
        string[] planned =
            [.. layout.Rows.Except(behind).Select(row => row[column.Index]?.Text ?? "").Distinct(StringComparer.OrdinalIgnoreCase)];
        string[] unclear = [.. planned.Where(text => text != "" && !Words.IsNothing(text) && !Goes(text))];
        if (unclear.Length > 0 && planned.Length > 1 && !isSettled)
        {
            var each = unclear.Take(MostOffered).Select(text => layout.Rows(column, $"{Quote(text)} stays behind", keeps: false, text));
            context.Ignore(
                layout,
                column,
                $"Do the {Noun(layout)} whose {Quote(column.Name)} is {string.Join(" or ", unclear.Take(MostOffered).Select(Quote))} go? "
                    + "They are planned for now.",
                [
                    layout.Meaning(column, "status", "they go"),
                    .. unclear.Length is > 1 and <= MostOffered && unclear.Length < planned.Length
                        ? each.Prepend(layout.Rows(column, "none of them goes", keeps: false, unclear)) : each,
                ]);
        }
    }

    /// <summary>An empty capacity beside filled ones is a gap in the list, and no vehicle without a limit.</summary>
    private void WithoutCapacity(Layout fleet)
    {
        bool IsLimited(Row row) => fleet["capacity"].Any(field => row[field.Column.Index] is { } cell
            && (!Words.IsNothing(cell.Text) || cell.Text == "∞" || Words.Is(cell.Text, "unlimited")));
        bool hasLoads = sheets.Stops.Any(stops => stops.Has("demand") || stops.Has("pickup"));
        var rows = fleet.Rows.FindAll(row => !behind.Contains(row));
        if (hasLoads && rows.Exists(IsLimited) && rows.FindAll(row => !IsLimited(row)) is [_, ..] open)
        {
            behind.UnionWith(open);
            context.Warn("These vehicles stay behind, as they have no capacity and the others have one: "
                + $"{Listed([.. open.Select(fleet.NameOf)])}. Fill it in, or write \"unlimited\".");
        }
    }
}
