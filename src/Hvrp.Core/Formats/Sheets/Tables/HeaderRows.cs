using Hvrp.Formats.Columns;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Tables;

/// <summary>Finds the row of column names among titles and remarks.</summary>
internal static class HeaderRows
{
    /// <summary>Titles and export details above the header are rarely more than a few rows.</summary>
    public const int RowsSearched = 50;

    /// <summary>A row that names a position outscores all that do not.</summary>
    public const int Placed = 1000;

    /// <summary>
    /// The first row that names a position, or else the row of words with the most known names, if those are two or more.
    /// </summary>
    public static (Row Row, int Score)? Find(IEnumerable<Row> rows)
    {
        (Row Row, int Score)? best = null;
        foreach (var row in rows.Where(row => !row.IsBlank).Take(RowsSearched))
        {
            int score = Score(row);
            if (score >= Placed)
            {
                return (row, score);
            }

            best = score > (best?.Score ?? 1) && !HasNumber(row) ? (row, score) : best;
        }

        return best;
    }

    /// <summary>The first of the fullest rows of words above the first full row with a number.</summary>
    public static Row? Widest(IReadOnlyList<Row> rows)
    {
        int width = rows.Select(row => row.Texts.Count()).DefaultIfEmpty().Max();
        return rows.TakeWhile(row => !HasNumber(row) || 2 * row.Texts.Count() <= width).Where(row => !HasNumber(row))
            .MaxBy(row => row.Texts.Count());
    }

    public static string Missing(Row? first) => "No row of column names, such as Name, Latitude and Longitude, was found."
        + (first is null ? "" : $" The first row has {Listed([.. first.Texts])}.");

    /// <summary>How many known names a row has, plus <see cref="Placed"/> if they include a position.</summary>
    public static int Score(Row row)
    {
        var (score, leaves) = (0, new HashSet<string>());
        foreach (var column in row.Texts.Where(text => text.Any(char.IsLetter)).Select(text => new Column(0, text)))
        {
            var facts = column.Phrase.Has("coordinates") ? Fact.Pair : Fact.None;
            var field = column.Phrase.Key == "" ? null : Headers.Match(column, Side.Stop, facts)
                ?? Headers.Match(column, Side.Vehicle, facts);
            score += field is not null || column.Phrase.IsMadeOf([["address", "own", "kind"]], []) ? 1 : 0;
            leaves.Add(field?.Meaning.Leaf ?? "");
        }

        bool placed = leaves.IsSupersetOf(["lat", "lon"]) || leaves.IsSupersetOf(["x", "y"])
            || (score > 1 && leaves.Overlaps(["latLon", "lonLat"]));
        return score + (placed ? Placed : 0);
    }

    /// <summary>The header with the row under it, if that holds units, or words such as "from" and "to". Otherwise null.</summary>
    public static Row? Join(Row header, Row under)
    {
        static bool IsWord(string text) => text.Length > 1 && !text.Any(char.IsAsciiDigit)
            && new Phrase(text).IsMadeOf([["from", "to", "pallets", "parcels", "pieces", "boxes", "weight", "volume", "time"]], []);
        string[] texts = [.. under.Texts.Where(text => !Words.IsNothing(text))];
        bool isSecondHeader = texts.Any(text => Unit.Find(text) is not null) || texts.Count(IsWord) > 1;
        if (!isSecondHeader
            || !texts.All(text => Unit.Find(text) is not null || IsWord(text) || Words.Is(text, "filler") || Words.Is(text, "legend")))
        {
            return null;
        }

        // A name merged over several columns is stored in the first.
        string above = "";
        return header with
        {
            Cells = [.. Enumerable.Range(0, Math.Max(header.Cells.Length, under.Cells.Length)).Select(index =>
            {
                above = header[index]?.Text ?? above;
                return under[index]?.Text is not { } text || above.EndsWith($"({text.Trim('(', ')')})", StringComparison.Ordinal)
                    ? header[index]
                    : Unit.Find(text) is not null ? new($"{above} ({text.Trim('(', ')', '[', ']')})")
                    : IsWord(text) ? new Cell($"{above} {text}") : header[index];
            })],
        };
    }

    /// <summary>True for a row such as "Capacity: 500 kg".</summary>
    public static bool HoldsRule(Row row) =>
        row.Texts.Any(text => new Phrase(text).Has("capacity", "max", "speed", "shift", "range", "break", "service", "window"))
        && (row.Texts.Count() > 1 || row.Texts.Any(text => text.Contains(':', StringComparison.Ordinal)));

    private static bool HasNumber(Row row) => row.Cells.Any(cell => cell is not null && Amount.Parse(cell.Text) is { Suffix: "" });
}
