using Fastenshtein;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Input;

/// <summary>Compares the names of fields and choices without regard to letter case, spaces, hyphens and underscores.</summary>
internal static class FieldName
{
    // Enough for all the fields of any object.
    private const int MostAdvised = 50;

    private const int LongestName = 100;

    public static string Key(string name)
    {
        Span<char> key = stackalloc char[LongestName];
        int length = 0;
        foreach (char letter in name)
        {
            if (length < LongestName && !char.IsWhiteSpace(letter) && letter is not ('-' or '_' or '\uFEFF' or '\u200B'))
            {
                key[length++] = char.ToLowerInvariant(letter);
            }
        }

        return name.AsSpan().SequenceEqual(key[..length]) ? name : new(key[..length]);
    }

    /// <summary>The known name that this one is probably a slip for.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        string key = Key(name);
        return known
            .Select(other => (Name: other, Key: Key(other), Slips: Levenshtein.Distance(key, Key(other))))
            .Where(other => other.Slips <= Math.Max(Math.Min(2, key.Length - 1), key.Length / 3)
                || IsShortFor(other.Key, key) || IsShortFor(key, other.Key))
            .OrderBy(other => other.Slips)
            .Select(other => other.Name)
            .FirstOrDefault();
    }

    /// <summary>A sentence with the nearest right name, or else all of them.</summary>
    public static string Advice(string name, IReadOnlyCollection<string> known) =>
        Nearest(name, known) is { } nearest ? $"Did you mean {Quote(nearest)}?"
        : known.Count == 0 ? "There are none." : $"Use one of {Listed(known, MostAdvised)}.";

    private static bool IsShortFor(string part, string whole) => part.Length >= 3 && whole.Contains(part, StringComparison.Ordinal);
}
