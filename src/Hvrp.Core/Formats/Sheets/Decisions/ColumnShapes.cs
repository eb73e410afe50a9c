using Hvrp.Formats.Columns;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Gives columns of unknown names the meanings that their cells show, in any language.</summary>
internal static class ColumnShapes
{
    public static void Infer(Layout layout)
    {
        InferPositions(layout);
        InferStatus(layout);
        InferHours(layout);
        InferPlainPickups(layout);
        InferReadyTime(layout);
    }

    /// <summary>Where no header names the rows, the first column of texts that hardly repeat does.</summary>
    public static void InferNames(Layout layout)
    {
        bool Names(Column column) => layout.EvidenceOf(column) is var cells && !cells.HoldsAmounts && !cells.HoldsContacts
            && !cells.Is(Fact.Flag | Fact.Clock | Fact.Dates | Fact.Pair) && Signs.OfRule(column, layout.Side, cells) is null
            && 5 * cells.Values.Length >= 4 * layout.Rows.Count && !Signs.IsNamedAsNote(column);
        int firstUsed = layout.Fields.Select(field => field.Column.Index).DefaultIfEmpty(int.MaxValue).Min();

        // Stops may ask for a vehicle by its name, under the same header.
        var open = layout.Unknown.Concat(layout["capabilities"].Where(field => field.Rank == Field.Inferred).Select(field => field.Column));
        if (!layout.Has("id") && open.FirstOrDefault(column => column.Index <= firstUsed && Names(column)) is { } names)
        {
            layout.Infer(names, "id");
        }
    }

    private static void InferPositions(Layout layout)
    {
        var pairs = layout.Unknown.FindAll(column => layout.EvidenceOf(column).Is(Fact.Pair) && !column.Phrase.Has("own"));
        var (prefix, sense) = layout.Side == Side.Stop ? ("pickup.", "pickup") : ("end.", "finish");
        var (seconds, firsts) = (pairs.FindAll(column => column.Phrase.Has(sense)), pairs.FindAll(column => !column.Phrase.Has(sense)));
        if (seconds is [var second] && !layout.HasPlace(prefix))
        {
            layout.Infer(second, prefix + "latLon");
        }

        if (firsts is [var first] && !layout.HasPlace(""))
        {
            layout.Infer(first, "latLon");
        }

        if (layout.HasPlace(""))
        {
            return;
        }

        var degrees = layout.Unknown.FindAll(column => column.Unit is null or { Measures: Measures.Angle }
            && layout.EvidenceOf(column).HoldsDegrees);
        if (degrees is [var only] && layout.Has("lat") != layout.Has("lon"))
        {
            layout.Infer(only, layout.Has("lat") ? "lon" : "lat", "it holds degrees");
        }
        else if (degrees is [var left, var right] && !layout.Has("lat") && !layout.Has("lon"))
        {
            bool isTurned = layout.EvidenceOf(left).Numbers.Any(value => Math.Abs(value) > 90);
            layout.Infer(isTurned ? right : left, "lat", "it is one of two columns of degrees");
            layout.Infer(isTurned ? left : right, "lon", "it is one of two columns of degrees");
        }
    }

    /// <summary>Two columns of clock times side by side, the second always the later, are a span. So is one column of spans.</summary>
    private static void InferHours(Layout layout)
    {
        // Times with their dates are as often those at which a row was made and changed.
        static bool HasDates(ColumnEvidence cells) => ClockText.Parse(cells.Cells[0].Text)?.Spans[0].From?.Date is not null;
        string span = layout.Side == Side.Stop ? "window" : "shift";
        var clocks = layout.Unknown.FindAll(column => layout.EvidenceOf(column) is var cells && cells.Is(Fact.Clock) && cells.Is(Fact.Times)
            && !HasDates(cells) && !Signs.IsNamedAsNote(column)
            && !column.Phrase.Has("break", "closed", "not", "rule", "pickup", "release", "weekday"));
        if (clocks is [var only] && layout.EvidenceOf(only).Is(Fact.Range) && !layout.HasSpan(span))
        {
            layout.Infer(only, span, "it holds spans of clock times");
            return;
        }

        var known = layout[span + ".from"].Concat(layout[span + ".to"]).Select(field => field.Column);
        if (layout.Has(span) || known.Concat(clocks).OrderBy(column => column.Index).ToList() is not [var from, var to]
            || to.Index != from.Index + 1 || layout[span + ".to"].Any(field => field.Column == from)
            || layout[span + ".from"].Any(field => field.Column == to))
        {
            return;
        }

        // "Dock opens" and "Dock closes" are about one thing, and "Samples ready" and "Lab cut-off" about two.
        static IEnumerable<string> Subject(Column column) => column.Phrase.Parts.Where(part => Words.SensesOf(part).Length == 0);
        if (from.Phrase.Has("from") && to.Phrase.Has("to") && !Subject(from).SequenceEqual(Subject(to)))
        {
            return;
        }

        static double? SecondsIn(Cell? cell) =>
            cell is not null && ClockText.Parse(cell.Text) is { IsRange: false } time ? time.Spans[0].From?.Seconds : null;
        var lengths = layout.Rows.Select(row => SecondsIn(row[to.Index]) - SecondsIn(row[from.Index])).OfType<double>().ToList();
        if (lengths.Count > 0 && lengths.TrueForAll(length => length >= 0))
        {
            clocks.ForEach(column =>
                layout.Infer(column, span + (column == from ? ".from" : ".to"), "it is one of two columns of clock times"));
        }
    }

    /// <summary>On a round of collections, "Collect from" is about the row's own place.</summary>
    private static void InferPlainPickups(Layout layout)
    {
        if (layout.Coordinates("pickup.").Any() || layout.Has("destination") || Addresses.ColumnsOf(layout, "pickup.").Count > 0)
        {
            return;
        }

        bool hasWindow = layout.HasSpan("window");
        foreach (var field in layout.Fields.Where(field => field.Meaning.Name.StartsWith("pickup.", StringComparison.Ordinal)).ToList())
        {
            string own = field.Meaning.Name["pickup.".Length..];
            if (field.Rank != Field.Chosen && !(field.Meaning.Quantity == Quantity.Clock ? hasWindow : layout.Has(own)))
            {
                layout.Turn(field, own);
            }
        }
    }

    private static void InferStatus(Layout layout)
    {
        foreach (var column in layout.Unknown.Concat(layout.Notes).Where(_ => !layout.IsOfDepots).ToList())
        {
            var (cells, name) = (layout.EvidenceOf(column), column.Phrase);
            bool isNamed = name.Has("status", "cancelled") || (name.Has("active", "delivered", "outofservice") && cells.Is(Fact.Flag))
                || (name.Has("held") && (name.Has("delivery", "order", "own") || (cells.Is(Fact.Flag) && name.IsMadeOf([["held"]], []))));
            if ((isNamed && !name.Has("rule", "cost") && !cells.HoldsRemarks) || (!Signs.IsNamedAsNote(column) && cells.Values.Any(Halts)))
            {
                layout.Infer(column, "status");
            }
        }

        bool Halts(string text) => Words.Is(text, "cancelled") || (layout.Side == Side.Vehicle && Words.Is(text, "outofservice"));
    }

    /// <summary>
    /// In a row with both ends of a shipment, "Ready at" is about the pickup, and so is a time among the pickup's columns.
    /// </summary>
    private static void InferReadyTime(Layout layout)
    {
        if (!layout.HasCoordinates("pickup.") || !layout.HasCoordinates("") || layout.HasSpan("pickup.window"))
        {
            return;
        }

        int pickup = layout.Coordinates("pickup.").Min(field => field.Column.Index);
        int delivery = layout.Coordinates("").Min(field => field.Column.Index);
        foreach (var field in layout.Fields.Where(field =>
            field.Rank != Field.Chosen && field.Meaning.Name.Split('.')[0] == "window").ToList())
        {
            bool isAmongPickups = pickup < field.Column.Index && field.Column.Index < delivery;
            if (!field.Column.Phrase.Has("delivery") && (field.Column.Phrase.Has("ready") || isAmongPickups))
            {
                layout.Turn(field, "pickup." + field.Meaning.Name);
            }
        }
    }
}
