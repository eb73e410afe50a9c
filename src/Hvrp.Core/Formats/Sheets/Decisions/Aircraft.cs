using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Tells which rows of a fleet fly.</summary>
internal static class Aircraft
{
    /// <summary>By its own column, or else because a cell, the sheet's name or the header of its id calls it an aircraft.</summary>
    public static bool Flies(Layout fleet, Row row)
    {
        string? Text(string meaning) => fleet[meaning].Select(field => row[field.Column.Index]?.Text).FirstOrDefault();
        if (Words.Flag(Text("flies") ?? "") is { } given)
        {
            return given;
        }

        var names = fleet["id"].Where(field => row[field.Column.Index] is not null).Select(field => field.Column.Name);
        bool isCalledSo = row.Texts.Concat(names).Append(fleet.Table.Sheet ?? "").Any(text =>
            Words.Is(text, "aircraft") || (new Phrase(text).Parts is [var first, ..] && Words.Is(first, "aircraft")));
        bool isOnGround = Text("profile") is not null || (Text("model") is { } model && ColumnChoices.Key(model) is "road" or "reedsshepp");
        return (isCalledSo || Text("climbRate") is not null) && !isOnGround;
    }

    /// <summary>Without aircraft, an altitude is a note about the place.</summary>
    public static void DropIdleAltitudes(Interpretation sheets)
    {
        if (!sheets.Vehicles.Any(fleet => fleet.Rows.Exists(row => Flies(fleet, row))))
        {
            sheets.Layouts.ForEach(layout => layout.Drop(field => field is { Meaning.Name: "alt", Rank: not Field.Chosen }));
        }
    }
}
