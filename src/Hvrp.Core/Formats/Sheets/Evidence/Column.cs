using System.Text.RegularExpressions;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Evidence;

/// <summary>A column, and the ways to part its header into a name and a unit: "Speed (m/s)", "Range km", "kg_max".</summary>
internal sealed partial class Column
{
    private const int LongestUnit = 3;

    public Column(int index, string name)
    {
        (Index, Name, Phrase) = (index, name, new(name));
        var match = WithRemark().Match(name[..Math.Min(name.Length, Phrase.Longest)]);
        string remark = match.Groups["remark"].Value, outside = $"{match.Groups["before"]} {match.Groups["after"]}";
        if (!match.Success)
        {
            Spellings = [.. Part(name[..Math.Min(name.Length, Phrase.Longest)])];
        }
        else if (Unit.Find(remark) is { } unit)
        {
            // In "Cost per km (€)" the rest of the unit stands outside.
            var prices = Part(outside).Where(other => unit.Measures == Measures.Money && other.Unit is { Top: null, Bottom: not null })
                .Select(other => other with { Unit = Unit.Find(unit.Symbol + other.Unit!.Symbol) });
            Spellings = [.. prices, new(new(outside), unit)];
        }
        else
        {
            Spellings = [.. Part($"{outside} {remark}"), .. Part(outside).Select(spelling => spelling with { Remark = remark.Trim() })];
        }
    }

    public int Index { get; }

    public string Name { get; }

    public Phrase Phrase { get; }

    /// <summary>The likeliest first.</summary>
    public Spelling[] Spellings { get; }

    /// <summary>The header apart from the unit that it plainly has, if any.</summary>
    public Spelling WithoutUnit => Spellings.LastOrDefault(one => one is { IsGuess: false, Unit: { } unit } && unit == Unit)
        ?? Spellings[0];

    public Unit? Unit => Spellings.FirstOrDefault(one => one is { Unit: not null, IsGuess: false })?.Unit;

    private static List<Spelling> Part(string text)
    {
        string[] words = [.. Gap().Split(text).Where(word => word != "")];
        List<Spelling> found = [];
        for (int count = Math.Min(LongestUnit, words.Length); count > 0; count--)
        {
            for (int end = words.Length; end >= count; end--)
            {
                string candidate = string.Join(' ', words[(end - count)..end]);
                if ((candidate.Length > 1 || end == words.Length || !char.IsLetter(candidate[0])) && Unit.Find(candidate) is { } unit)
                {
                    found.Add(new(new(string.Join(' ', [.. words[..(end - count)], .. words[end..]])), unit));
                }
            }
        }

        // The "hours" of "Opening hours" belong to the name, and those of "Working hours" are its unit too.
        var whole = new Spelling(new(text), found.FirstOrDefault()?.Unit);
        var joined = Enumerable.Range(3, Math.Max(0, whole.Phrase.Key.Length - 4)).Where(_ => found.Count == 0)
            .Select(at => Unit.Find(whole.Phrase.Key[at..]) is { } unit ? new Spelling(new(whole.Phrase.Key[..at]), unit, IsGuess: true)
                : null);
        return whole.Unit is { Bottom: not null } or { Symbol: "m3" or "ft3" } ? found : [whole, .. found, .. joined.OfType<Spelling>()];
    }

    [GeneratedRegex(@"^(?<before>[^(\[（]*)[(\[（](?<remark>[^)\]）]*)[)\]）](?<after>[^(\[（]*)$")]
    private static partial Regex WithRemark();

    [GeneratedRegex(@"[\s_,*?-]+|:(?!\w)|(?=/)|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Gap();
}

/// <param name="Phrase">A header without its unit.</param>
/// <param name="Unit">The unit.</param>
/// <param name="Remark">What stood in brackets, if that was left out and is no unit.</param>
/// <param name="IsGuess">True if the unit was cut from the end of a word, as from "Serviceminuten".</param>
internal sealed record Spelling(Phrase Phrase, Unit? Unit, string? Remark = null, bool IsGuess = false);
