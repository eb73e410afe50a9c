using System.Text.RegularExpressions;

namespace Hvrp.Formats.Days;

/// <summary>
/// Hours by weekday, as in OpenStreetMap's opening_hours: "Mo-Fr 09:00-17:00; We 09:00-12:00; Su off". A rule after a semicolon replaces
/// the hours of its days, and one after a comma adds to them. A day that no rule names is closed.
/// </summary>
/// <param name="ByWeekday">The texts of each day's times: none if it is closed, and an empty one if it is open all day.</param>
/// <param name="NamesHolidays">True if a rule for public holidays was passed over, since no calendar of them is known.</param>
internal sealed partial record OpeningHours(IReadOnlyList<string>[] ByWeekday, bool NamesHolidays)
{
    private const int LongestText = 500;

    private static readonly string[] ClosedWords =
        ["closed", "off", "shut", "geschlossen", "zu", "ruhetag", "ferme", "cerrado", "gesloten", "dicht", "chiuso", "zamkniete"];

    public static bool SaysClosed(string text) => ClosedWords.Contains(CalendarWord.Fold(text.Trim()));

    public static bool SaysAllDay(string text) =>
        CalendarWord.Fold(text.Trim()) is "open" or "24h" or "24/7" or "all day" or "any" or "any time" or "anytime" or "ganztags"
            or "ganztagig";

    /// <summary>Null unless the text is such rules and names a weekday, or is "24/7". The times in it are not looked at.</summary>
    public static OpeningHours? Parse(string text, Weekdays weekdays)
    {
        var byWeekday = Enumerable.Range(0, Weekdays.Count).Select(_ => new List<string>()).ToArray();
        bool namesDays = false, namesHolidays = false;
        int[] days = [.. Enumerable.Range(0, Weekdays.Count)];

        // Rules and what parts them take turns.
        string[] pieces = text.Length <= LongestText ? Separator().Split(text.Trim().TrimEnd(';')) : [];
        for (int index = 0; index < pieces.Length; index += 2)
        {
            var parts = Parts().Match(pieces[index].Trim());
            string selector = Holidays().Replace(parts.Groups["days"].Value, "").Trim(' ', ',', ':');
            string times = parts.Groups["times"].Value.Trim();
            if (Holidays().IsMatch(parts.Groups["days"].Value))
            {
                namesHolidays = true;
                if (selector.Length == 0)
                {
                    continue;
                }
            }

            // People part a day's morning from its afternoon by a semicolon too.
            bool goesOn = selector.Length == 0 && index > 0;
            if (selector.Length > 0)
            {
                if (weekdays.Parse(selector) is not { } named)
                {
                    return null;
                }

                (days, namesDays) = (named, true);
            }

            namesDays |= times == "24/7";
            bool adds = goesOn || (index > 0 && pieces[index - 1] == ",");
            Array.ForEach(days, day => Set(byWeekday[day], times, adds));
        }

        return namesDays ? new(byWeekday, namesHolidays) : null;
    }

    private static void Set(List<string> hours, string times, bool adds)
    {
        if (!adds || SaysClosed(times))
        {
            hours.Clear();
        }

        if (!SaysClosed(times))
        {
            hours.Add(SaysAllDay(times) ? "" : times);
        }
    }

    // A comma starts a new rule only between a time, or the word for closed, and a weekday.
    [GeneratedRegex(
        @"(?<by>[;\n]+|(?<=([0-9]|[0-9] ?[ap]m|[0-9] ?u?hr?|off|closed) ?),(?= *\p{L}))",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Separator();

    [GeneratedRegex(
        @"^(?<days>[^0-9]*?)(?<times>[0-9].*|\b(closed|off|shut|open|geschlossen|zu|ruhetag|ferm[eé]|cerrado|gesloten|dicht|chiuso))?$",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Parts();

    [GeneratedRegex(@"\b[PS]H\b")]
    private static partial Regex Holidays();
}
