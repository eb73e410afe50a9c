using System.Globalization;

namespace Hvrp.Model.Validation;

/// <summary>Puts values into messages: short, on one line, and the same in every locale.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int LongestList = 20;

    public static string Quote(string text) => $"\"{Plain(text)}\"";

    public static string Plain(string text)
    {
        var runes = text.EnumerateRunes().Take(LongestQuote + 1).Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString());
        return string.Concat(runes.Select((rune, i) => i < LongestQuote ? rune : "..."));
    }

    public static string Show(double number) =>
        number.ToString(double.IsInteger(number) && Math.Abs(number) < 1e12 ? "N0" : "G", CultureInfo.InvariantCulture);

    public static string Listed(IReadOnlyCollection<string> names, int most = LongestList) =>
        string.Join(", ", names.Take(most).Select(Quote))
            + (names.Count > most ? $" and {names.Count - most} more" : "");

    public static string WithId(string where, string? id) => string.IsNullOrWhiteSpace(id) ? where : $"{where} (id {Quote(id)})";

    public static string Path(string parent, string field) =>
        parent.Length == 0 || field.Length == 0 ? parent + field : $"{parent}.{field}";
}
