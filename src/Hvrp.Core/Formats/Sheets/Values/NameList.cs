using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Values;

/// <summary>A cell with several names, such as skills or vehicles.</summary>
internal static class NameList
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    public static IReadOnlyList<string> Equipment { get; } = ["cooling", "freezing", "taillift", "hazmat"];

    public static string[] Split(string text) => text.Split([';', '|', ',', '\n'], Tidy);

    /// <summary>What a vehicle's cell offers. "Gas/Plumbing" may be one name or two, so it offers all three.</summary>
    public static IEnumerable<string> Offered(string text) =>
        Split(text).SelectMany(name => name.Split(['/', '+', '&'], Tidy).Prepend(name)).Distinct();

    /// <summary>The same for "Tail lift", "tail-lift" and "liftgate".</summary>
    public static string Key(string name) => Equipment.FirstOrDefault(sense => Words.Is(name, sense))
        ?? Words.Fold(string.Concat(name.Where(letter => !char.IsWhiteSpace(letter) && letter is not ('-' or '_'))));
}
