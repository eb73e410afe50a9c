using System.Text;

namespace Hvrp.Formats.Days;

/// <summary>Looks up the names of weekdays and months, which people shorten freely.</summary>
internal static class CalendarWord
{
    private const string Accented = "àáâäçèéêëìíîñòóôöùúûüąćęłńśźż", Plain = "aaaaceeeeiiinoooouuuuacelnszz";

    /// <summary>Lower case without accents.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder();
        foreach (char letter in text.ToLowerInvariant().Where(letter => letter is not (>= '\u0300' and <= '\u036F')))
        {
            folded.Append(Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Plain[at] : letter);
        }

        return folded.ToString();
    }

    /// <summary>The position of the one name that begins with a folded word; null if none or several do.</summary>
    public static int? Find(string[] names, string word) =>
        names.Index().Where(name => name.Item.StartsWith(word, StringComparison.Ordinal)).ToArray() is [var only] ? only.Index : null;
}
