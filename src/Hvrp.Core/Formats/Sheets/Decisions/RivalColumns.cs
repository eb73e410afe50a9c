using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Decides between columns whose headers are each known, and which cannot all count.</summary>
internal static class RivalColumns
{
    public static void Settle(Layout layout)
    {
        void Drop(Func<Field, bool> needless) => layout.Drop(field => field.Rank != Field.Chosen && needless(field));
        foreach (string place in Meaning.PlacePrefixes)
        {
            bool apart = layout.Has(place + "lat") && layout.Has(place + "lon");
            bool onGlobe = apart || layout.Has(place + "latLon") || layout.Has(place + "lonLat");
            Drop(field => field.Meaning.Name == place + field.Meaning.Leaf
                && (field.Meaning.Leaf is "x" or "y" ? onGlobe : field.Meaning.Leaf is "latLon" or "lonLat" && apart));
        }

        // Without pickups, a shipment's number is only another id.
        if (layout.Kinds.RowsOf(RowKind.Pickup).Count == 0)
        {
            layout["shipment"].ToList().ForEach(field => layout.Turn(field, "id", Field.Inferred));
        }

        // Beside a payload, "Weight" is the vehicle's own.
        var weights = layout["capacity"].Where(field => LoadName.Of(field, layout.UnitOf(field)).Sense is "" or "weight").ToList();
        var own = weights.Exists(IsLimit) ? weights.FindAll(field => !IsLimit(field)) : [];
        (layout.Given.HasFlag(Fact.Mixed) ? layout.Unknown : layout.Notes).AddRange(own.Select(field => field.Column));
        Drop(own.Contains);

        SettleDates(layout);
        Drop(field => !layout.CellsOf(field.Column).Any() && field.Meaning.Name != "id");
    }

    public static bool IsLimit(Field field) => field.Rank == Field.Chosen || field.Column.Phrase.Has("capacity", "max");

    /// <summary>Two columns of one meaning may share the rows between them, or agree. Of two positions, the better named counts.</summary>
    public static void AskAboutDoubles(Layout layout, ReadContext context)
    {
        var single = layout.Fields.Where(field => !field.Meaning.MayRepeat);
        foreach (var same in single.GroupBy(field => (field.Meaning, IsNumbered(field) ? field.Number : "")).ToList())
        {
            var first = same.MinBy(field => field.Rank)!;
            foreach (var other in same.Where(other => other != first && layout.Rows.Exists(row => Differ(row, first.Column, other.Column))))
            {
                bool yields = first.Rank == Field.Chosen ? other.Rank != Field.Chosen : other.Meaning.Name is "vehicle" or "depot"
                    || (other.Meaning.Leaf is "lat" or "lon" or "x" or "y" or "latLon" or "heading" or "speed" or "model"
                        && other.Column.Phrase.Key != first.Column.Phrase.Key);
                layout.Drop(other.Equals);
                if (!yields)
                {
                    context.Insist(
                        layout,
                        other.Column,
                        $"Says the same as the column {Quote(first.Column.Name)}: {first.Meaning.Description}. Which of the two counts?",
                        first.Column.Name == other.Column.Name ? []
                            : [layout.Note(other.Column, Plain(first.Column.Name)), layout.Note(first.Column, Plain(other.Column.Name))]);
                }
            }
        }
    }

    /// <summary>Dates are a rule beside times, or where a column such as "Delivery date" names several days.</summary>
    private static void SettleDates(Layout layout)
    {
        bool HoldsDates(Field field) => layout.EvidenceOf(field.Column).Is(Fact.Dates);
        bool IsDays(Field field) => field.Meaning.Name == "date" || (field.Meaning.Quantity == Quantity.Clock && HoldsDates(field));
        bool IsOneDay(Field field) => layout.EvidenceOf(field.Column).Values.Length <= 1;
        bool hasTimes = layout.Fields.Any(field => field.Meaning.Quantity == Quantity.Clock && !IsDays(field));
        layout.Fields.Where(field => hasTimes && IsDays(field)).ToList().ForEach(field => layout.Turn(field, "date"));
        layout.Drop(field => field.Rank != Field.Chosen && IsDays(field)
            && (hasTimes ? IsOneDay(field) && !HoldsDates(field) : IsOneDay(field) || field.Spelling.Phrase.IsMadeOf([["date"]], [])));
    }

    private static bool IsNumbered(Field field) => field.Meaning.Quantity == Quantity.Clock || field.Meaning.Name == "break.duration";

    private static bool Differ(Row row, Column one, Column other) =>
        row[one.Index] is { } a && row[other.Index] is { } b && a.Text != b.Text;
}
