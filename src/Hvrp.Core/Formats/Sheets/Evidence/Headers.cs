using Hvrp.Formats.Columns;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Evidence;

/// <summary>A column with the meaning that it has for some rows.</summary>
/// <param name="Column">The column.</param>
/// <param name="Meaning">Its meaning.</param>
/// <param name="Spelling">Its name and the unit of its header.</param>
/// <param name="Rank">The line of headers.txt that fits it. The user's own choice comes before all, and what is inferred after.</param>
internal sealed record Field(Column Column, Meaning Meaning, Spelling Spelling, int Rank)
{
    public const int Chosen = -1, Inferred = int.MaxValue;

    /// <summary>What a load counts, or what a capability is about, where words.txt does not know the word.</summary>
    public string? Label { get; init; }

    /// <summary>Why it has this meaning, if its header does not say so.</summary>
    public string? Reason { get; init; }

    public Unit? Unit => Spelling.Unit;

    /// <summary>Tells a second window or break from the first.</summary>
    public string Number => Spelling.Phrase.Number is "1" ? "" : Spelling.Phrase.Number;
}

/// <summary>Finds what a header means, by headers.txt.</summary>
internal static class Headers
{
    private static readonly Pattern[] Patterns = [.. Load()];

    /// <summary>The meaning of a column for one side's rows, given the facts about those and the unit in their cells.</summary>
    public static Field? Match(Column column, Side side, Fact facts = Fact.None, Unit? inCells = null)
    {
        foreach (var spelling in column.Spellings)
        {
            var all = facts | Facts.Of(spelling.Unit ?? inCells);
            int rank = Array.FindIndex(Patterns, pattern => pattern.Side.HasFlag(side) && (all & pattern.Barred) == 0
                && pattern.Facts.All(either => (all & either) != 0) && spelling.Phrase.IsMadeOf(pattern.Needed, pattern.Allowed)
                && Suits(pattern.Meaning, spelling, column));
            if (rank >= 0)
            {
                var meaning = Patterns[rank].Meaning;
                bool turned = meaning.Leaf == "latLon" && spelling.Phrase.IndexOf("lon") is >= 0 and var at
                    && at < spelling.Phrase.IndexOf("lat");
                return new(column, turned ? Meaning.Find(meaning.Name.Replace("latLon", "lonLat", StringComparison.Ordinal))!
                    : meaning, spelling, rank);
            }
        }

        return null;
    }

    /// <summary>
    /// "No. parcels" is a load and "Parcel no." is not. A name has no unit, so "Minutes on site" names no site. "4x4" is no x.
    /// </summary>
    private static bool Suits(Meaning meaning, Spelling spelling, Column column) => meaning.Leaf is "x" or "y"
        ? spelling.Phrase.Number.Length < 2
        : meaning.Quantity == Quantity.Load
        ? !spelling.Phrase.Has("number") || spelling.Phrase.IndexOf("number") == 0 || spelling.Phrase.Has("max")
        : meaning.Name is not ("id" or "vehicle" or "shipment" or "depot") || spelling.Unit is null
            || spelling.Phrase.Key == column.Phrase.Key;

    private static IEnumerable<Pattern> Load()
    {
        Dictionary<string, string[]> groups = [];
        string[] Senses(string either) => [.. either.Split('/').SelectMany(sense => groups.GetValueOrDefault(sense, [sense]))];
        static Fact FactsIn(IEnumerable<string> names) =>
            names.Aggregate(Fact.None, (all, name) => all | Enum.Parse<Fact>(name.TrimStart('!', '@'), ignoreCase: true));
        foreach (string[][] line in DataTable.Read("headers.txt"))
        {
            if (line is [[var group, "=", var members]])
            {
                groups[group] = Senses(members);
                continue;
            }

            var needs = line[2].ToLookup(need => need[0] is '@' or '!' ? need[0] : ' ');
            string[][] needed = [.. needs[' '].Select(Senses)];
            yield return new(
                Enum.Parse<Side>(line[0][0], ignoreCase: true),
                Meaning.Find(line[1][0])!,
                needed,
                [.. line[3].SelectMany(Senses)],
                [.. needs['@'].Select(either => FactsIn(either.Split('/')))],
                FactsIn(needs['!']));
        }
    }

    private sealed record Pattern(Side Side, Meaning Meaning, string[][] Needed, string[] Allowed, Fact[] Facts, Fact Barred);
}
