using System.Text;

namespace Hvrp.Formats.Sheets.Vocabulary;

/// <summary>In the order of the columns of words.txt.</summary>
[Flags]
internal enum Languages
{
    English = 1,
    German = 2,
    French = 4,
    Spanish = 8,
    Dutch = 16,
    Italian = 32,
    Portuguese = 64,
    Polish = 128,
}

/// <summary>The senses of words, from words.txt.</summary>
internal static class Words
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûüýÿœ³ąćęłńśźż", Plain = "aaaaaaceeeeiiiinooooouuuuyyo3acelnszz";

    private static readonly string[] Endings = ["s", "es", "n", "en", "e"];
    private static readonly string[] NoEnd = ["9999-12-31", "31.12.9999", "31/12/9999", "12/31/9999"];
    private static readonly Dictionary<string, Entry> Known = Load();
    private static readonly Dictionary<string, Entry>.AlternateLookup<ReadOnlySpan<char>> Lookup =
        Known.GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Lower case without accents. Inside a word, "ae", "oe" and "ue" count as the umlauts that they may stand for.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder();
        for (int place = 0; place < text.Length; place++)
        {
            char letter = char.ToLowerInvariant(text[place]);
            bool marksUmlaut = letter == 'e' && place + 1 < text.Length && folded is [.., 'a' or 'o' or 'u'];
            if (letter == 'ß')
            {
                folded.Append("ss");
            }
            else if (letter is not (>= '\u0300' and <= '\u036F' or '\u200B' or '\uFEFF') && !marksUmlaut)
            {
                folded.Append(Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Plain[at] : letter);
            }
        }

        return folded.ToString();
    }

    /// <summary>A folded word, then what it is without each ending of a plural or of a compound's first part.</summary>
    public static IEnumerable<string> Stems(string word) => Endings
        .Where(ending => word.EndsWith(ending, StringComparison.Ordinal) && Takes(word[..^ending.Length], ending))
        .Select(ending => word[..^ending.Length]).Prepend(word);

    public static string[] SensesOf(ReadOnlySpan<char> folded) => Lookup.TryGetValue(folded, out var entry) ? entry.Senses : [];

    public static Languages LanguagesOf(string folded) => Known.GetValueOrDefault(folded)?.Languages ?? 0;

    /// <summary>True if a cell's whole text is one word of this sense.</summary>
    public static bool Is(string text, string sense) =>
        text.Length <= Phrase.Longest && SensesOf(Fold(string.Concat(text.Where(char.IsLetterOrDigit)))).Contains(sense);

    public static bool? Flag(string text) => text switch
    {
        "1" or "1.0" or "✓" or "✔" => true,
        "0" or "0.0" => false,
        [>= 'A', ..] => Is(text, "yes") ? true : Is(text, "no") ? false : null,
        _ => null,
    };

    /// <summary>True for a dash, "n/a", "any time" and the like, such as the last day of 9999 that databases write for "no end".</summary>
    public static bool IsNothing(string text) =>
        text is "-" or "--" or "–" or "—" or "∞" || (char.IsLetter(text[0]) && Is(text, "nothing"))
        || Array.Exists(NoEnd, date => text.StartsWith(date, StringComparison.Ordinal));

    private static bool Takes(string stem, string ending) => stem.Length >= (ending is "s" or "es" ? 3 : 4);

    private static Dictionary<string, Entry> Load()
    {
        Dictionary<string, Entry> known = new(StringComparer.Ordinal);
        void Add(string word, string sense, Languages language) =>
            known[word] = known.TryGetValue(word, out var old) ? new([.. old.Senses, sense], old.Languages | language)
                : new([sense], language);
        foreach (string[][] line in DataTable.Read("words.txt"))
        {
            for (int language = 1; language < line.Length; language++)
            {
                foreach (string word in Array.ConvertAll(line[language], Fold))
                {
                    Add(word, line[0][0], (Languages)(1 << (language - 1)));
                    foreach (string ending in Endings)
                    {
                        // "Boxes" is a plural of a short word, and "totes" and "notes" are none.
                        if (Takes(word, ending) && (ending == "s" || word.Length > 3 || word[^1] is 'x' or 's'))
                        {
                            Add(word + ending, line[0][0], 0);
                        }
                    }
                }
            }
        }

        return known;
    }

    private sealed record Entry(string[] Senses, Languages Languages);
}
