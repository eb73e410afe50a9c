using System.Globalization;
using System.Text.RegularExpressions;

namespace Hvrp.Formats.Days;

/// <summary>
/// Reads the weekdays of one file. Monday is 0. "Ma" is a Monday in Dutch and a Tuesday in French, so the file's language decides.
/// </summary>
internal sealed partial class Weekdays
{
    public const int Count = 7;

    private const int LongestText = 200;

    private static readonly string[][] Languages =
    [
        ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"],
        ["montag", "dienstag", "mittwoch", "donnerstag", "freitag", "samstag", "sonntag"],
        ["maandag", "dinsdag", "woensdag", "donderdag", "vrijdag", "zaterdag", "zondag"],
        ["lundi", "mardi", "mercredi", "jeudi", "vendredi", "samedi", "dimanche"],
        ["lunes", "martes", "miercoles", "jueves", "viernes", "sabado", "domingo"],
        ["lunedi", "martedi", "mercoledi", "giovedi", "venerdi", "sabato", "domenica"],
        ["poniedzialek", "wtorek", "sroda", "czwartek", "piatek", "sobota", "niedziela"],
    ];

    private static readonly Dictionary<string, int> Irregular = new()
    {
        ["m"] = 0,
        ["w"] = 2,
        ["f"] = 4,
        ["weds"] = 2,
        ["sonnabend"] = 5,
        ["pn"] = 0,
        ["pt"] = 4,
        ["sb"] = 5,
        ["nd"] = 6,
    };

    private static readonly Dictionary<string, int[]> Sets = new (string Words, int[] Days)[]
    {
        ("daily everyday anyday any all alldays taglich dagelijks quotidien touslesjours diario todoslosdias", [0, 1, 2, 3, 4, 5, 6]),
        ("weekdays weekday workdays wochentags weekdagen werkdagen ensemaine entresemana", [0, 1, 2, 3, 4]),
        ("weekend weekends wochenende findesemana", [5, 6]),
        ("mtwtf mtwrf mtwthf", [0, 1, 2, 3, 4]),
        ("mwf", [0, 2, 4]),
        ("tth tuth", [1, 3]),
    }.SelectMany(set => set.Words.Split(' '), (set, word) => (word, set.Days)).ToDictionary();

    private static readonly string[] Joints = ", ; / | & + . and or und oder en of et ou y o e du de every on only".Split(' ');

    private readonly string[] language;

    /// <param name="texts">The cells and headers that may name weekdays.</param>
    public Weekdays(IEnumerable<string> texts)
    {
        string[] words = [.. texts.Where(text => text.Length <= LongestText).Distinct()
            .SelectMany(text => Word().Matches(CalendarWord.Fold(text))).Select(word => word.Value).Distinct()];
        language = Languages.MaxBy(names => words.Count(word => In(names, word) is not null))!;
    }

    public static int Of(DateOnly date) => ((int)date.DayOfWeek + Count - 1) % Count;

    /// <summary>"Mon" to "Sun": what results call a weekday.</summary>
    public static string NameOf(int weekday) => CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedDayNames[(weekday + 1) % Count];

    /// <summary>The one weekday that a text names alone; null for anything else.</summary>
    public static int? Single(string text) => new Weekdays([text]).Parse(text) is [var only] ? only : null;

    /// <summary>"Tue", "Mon-Fri", "Sa to Mo", "Mon, Wed and Fri", "weekdays". The days are rising; null if it is no such text.</summary>
    public int[]? Parse(string text)
    {
        string folded = text.Length <= LongestText ? CalendarWord.Fold(text) : "";
        if (Sets.TryGetValue(string.Concat(folded.Where(letter => letter != ' ')), out int[]? named))
        {
            return named;
        }

        SortedSet<int> days = [];
        int? previous = null;
        bool isRange = false;
        foreach (string token in Token().Matches(folded).Select(token => token.Value))
        {
            if (token is "-" or "–" or "—" or ".." or "to" or "thru" or "through" or "bis" or "t/m" or "tot" or "au" or "a" or "al")
            {
                if (previous is null || isRange)
                {
                    return null;
                }

                isRange = true;
            }
            else if (Find(token) is { } day)
            {
                int first = isRange ? previous!.Value : day;
                days.UnionWith(Enumerable.Range(first, ((day - first + Count) % Count) + 1).Select(later => later % Count));
                (previous, isRange) = (day, false);
            }
            else if (!Joints.Contains(token))
            {
                return null;
            }
        }

        return days.Count > 0 && !isRange ? [.. days] : null;
    }

    // A plural such as "Mondays" is the same day.
    private static int? In(string[] names, string word) => word.Length < 2 ? null
        : CalendarWord.Find(names, word) ?? (word is [.. var one, 's'] && Array.IndexOf(names, one) is >= 0 and var day ? day : null);

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"t/m|\p{L}+|\.\.|\S")]
    private static partial Regex Token();

    // A word of another language counts only if all that know it agree.
    private int? Find(string word) => In(language, word)
        ?? (Irregular.TryGetValue(word, out int day) ? day
            : Languages.Select(names => In(names, word)).OfType<int>().Distinct().ToArray() is [var agreed] ? agreed
            : null);
}
