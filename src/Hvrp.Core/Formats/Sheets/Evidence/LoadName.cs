using Hvrp.Formats.Columns;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Evidence;

/// <summary>What a column of loads or capacities counts.</summary>
/// <param name="Label">The header without words such as "max" and "load".</param>
/// <param name="Sense">"weight", "pallets" and so on; the label if that is no known word; empty if the header does not say.</param>
/// <param name="Number">Tells "capacity 2" from "capacity 1".</param>
internal sealed record LoadName(string Label, string Sense, string Number)
{
    private static readonly string[] Dimensions = ["weight", "volume", "pallets", "parcels", "boxes", "pieces", "seats"];

    /// <summary>The senses that say what a load is for, and not what it counts.</summary>
    public static IReadOnlyList<string> Roles { get; } =
        ["capacity", "max", "demand", "load", "quantity", "delivery", "pickup", "filler", "count", "vehicle"];

    public bool IsUnspecific => Sense == "";

    /// <summary>Planners use these words for one another.</summary>
    public bool IsPieces => Sense is "parcels" or "boxes" or "pieces";

    public static string LabelOf(Phrase phrase) => string.Concat(phrase.Parts.Where(part => !Words.SensesOf(part).Intersect(Roles).Any()));

    /// <summary>True if a word after a number names what is counted, as in "3 pallets".</summary>
    public static bool Counts(string word, Field field) =>
        new Phrase(word) is var phrase && (phrase.Has([.. Dimensions, "stop", "vehicle"])
            || (phrase.Key != "" && field.Column.Phrase.Key.Contains(phrase.Key, StringComparison.Ordinal)));

    public static LoadName Of(Field field, Unit? unit)
    {
        var phrase = (field.Label ?? field.Spelling.Remark) is { } given ? new Phrase(given) : field.Spelling.Phrase;
        string sense = unit?.Measures switch
        {
            Measures.Mass => "weight",
            Measures.Volume => "volume",
            _ => Array.Find(Dimensions, dimension => phrase.IndexOf(dimension) >= 0) ?? (phrase == field.Spelling.Phrase ? "" : phrase.Key),
        };
        return new(LabelOf(phrase) + unit?.Symbol, sense, field.Number);
    }

    /// <summary>A load in a word of the user's own, such as "Max barrels" beside "Barrels".</summary>
    /// <param name="column">A column of numbers that has no other meaning.</param>
    /// <param name="side">Its rows.</param>
    /// <param name="others">The columns that may hold its counterpart.</param>
    public static Field? Match(Column column, Side side, IEnumerable<Column> others)
    {
        var spelling = column.Spellings.FirstOrDefault(one => one is { Unit: not null, IsGuess: false }) ?? column.Spellings[0];
        static string LabelIn(Column any) => LabelOf(any.Unit is null ? any.Phrase : any.WithoutUnit.Phrase);
        static bool IsLimit(Column any) => any.Phrase.Has("capacity", "max");
        string label = LabelIn(column);
        bool paired = label != "" && others.Any(other => IsLimit(other) != IsLimit(column) && LabelIn(other) == label);
        string? meaning = side == Side.Vehicle
            ? column.Phrase.Has("capacity") || (paired && IsLimit(column)) ? "capacity" : null
            : paired && !IsLimit(column) ? column.Phrase.Has("pickup") ? "pickup" : "demand" : null;
        return meaning is null || column.Phrase.Has("own", "rule") || spelling.Unit is { Measures: not (Measures.Mass or Measures.Volume) }
            ? null
            : new(column, Meaning.Find(meaning)!, spelling, Field.Inferred) { Label = label };
    }
}
