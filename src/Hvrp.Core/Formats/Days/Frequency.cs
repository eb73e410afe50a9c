using System.Globalization;
using System.Text.RegularExpressions;
using Calendar = Hvrp.Model.Weeks.Calendar;

namespace Hvrp.Formats.Days;

/// <summary>How often a stop is visited, as a person wrote it.</summary>
/// <param name="Times">Null for every day on which it is open.</param>
/// <param name="PerDays">The length of the cycle in days. Null where the text gives only a number.</param>
internal sealed partial record Frequency(int? Times, int? PerDays)
{
    /// <summary>A month counts as four weeks, so that its visits keep their weekday.</summary>
    public const int Month = 28;

    /// <summary>The whole weeks that fit the limit on days.</summary>
    public const int MostWeeks = Calendar.MostDays / Weekdays.Count;

    private const int LongestText = 60;

    private static readonly Dictionary<string, int> Counts = new (string Words, int Count)[]
    {
        ("once one einmal eenmaal une una", 1),
        ("twice two zweimal tweemaal twee deux dos", 2),
        ("thrice three dreimal driemaal drie trois tres", 3),
        ("four viermal vier quatre cuatro", 4),
        ("five funfmal vijf cinq cinco", 5),
        ("six sechsmal zes seis", 6),
    }.SelectMany(entry => entry.Words.Split(' '), (entry, word) => (word, entry.Count)).ToDictionary();

    private static readonly Dictionary<string, int> Cycles = new (string Words, int Days)[]
    {
        ("day days daily everyday tag tage taglich dag dagelijks jour quotidien dia diario diaria", 1),
        ("w wk week weeks weekly woche wochen wochentlich wekelijks weken semaine semaines hebdomadaire semana semanas semanal",
            Weekdays.Count),
        ("fortnight fortnightly quincenal", 2 * Weekdays.Count),
        ("month monthly monat monatlich maand maandelijks mois mensuel mes mensual", Month),
    }.SelectMany(entry => entry.Words.Split(' '), (entry, word) => (word, entry.Days)).ToDictionary();

    private static readonly string[] Fillers =
        ["x", "×", "/", "-", "a", "per", "times", "time", "visits", "visit", "pro", "mal", "die", "keer", "fois", "par", "vez", "veces",
            "por", "la", "al"];

    private static readonly string[] Every = ["every", "each", "alle", "jede", "elke", "chaque", "cada"];

    /// <summary>
    /// "2", "2x", "twice weekly", "3 times a week", "daily", "every 2 weeks". "Biweekly" can mean two things, and is null.
    /// </summary>
    public static Frequency? Parse(string text)
    {
        int? times = null, cycle = null, cycles = null;
        bool isInterval = false;
        foreach (string word in Token().Matches(text.Length <= LongestText ? CalendarWord.Fold(text) : "?").Select(token => token.Value))
        {
            if (CountOf(word) is { } count && (isInterval ? cycles : times) is null)
            {
                times = isInterval ? times : count;
                cycles = isInterval ? count : cycles;
            }
            else if (cycle is null && Cycles.TryGetValue(word, out int days))
            {
                cycle = days;
            }
            else if (Every.Contains(word))
            {
                isInterval = true;
            }
            else if (!Fillers.Contains(word))
            {
                return null;
            }
        }

        return (times, cycle * (cycles ?? 1)) switch
        {
            (null or 1, 1) => new(null, 1),
            (_, 1) or (null, null) => null,
            (_, null) when isInterval => null,
            var (count, days) => new(count ?? 1, days),
        };
    }

    private static int? CountOf(string word) => word == "other" ? 2
        : Counts.TryGetValue(word, out int count)
            || int.TryParse(word.Split('.')[0], NumberStyles.None, CultureInfo.InvariantCulture, out count)
            ? count
            : null;

    [GeneratedRegex(@"[0-9]{1,3}(\.0+\b)?|\p{L}+|\S")]
    private static partial Regex Token();
}
