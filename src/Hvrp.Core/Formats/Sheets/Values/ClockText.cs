using System.Globalization;
using System.Text.RegularExpressions;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Values;

/// <summary>A time as a person wrote it.</summary>
/// <param name="Seconds">Since midnight. Null for a date alone.</param>
/// <param name="Date">Not yet read, since that takes the file's other dates.</param>
/// <param name="MayBePm">True for the 5 of "9-5": no am or pm, and no zero in front.</param>
/// <param name="Offset">From UTC.</param>
internal sealed record ClockTime(double? Seconds, string? Date = null, bool MayBePm = false, TimeSpan? Offset = null);

/// <summary>A cell of times: "9:30", "8am-12pm", "9h à 12h30", "before 10:00", "08:00-12:00; 14:00-18:00".</summary>
/// <param name="Spans">An open end is null. A single time is both ends.</param>
/// <param name="IsRange">False for a single time.</param>
/// <param name="IsOnClock">False if it could as well be plain numbers, as 9-12 could.</param>
internal sealed partial record ClockText(IReadOnlyList<(ClockTime? From, ClockTime? To)> Spans, bool IsRange, bool IsOnClock)
{
    private const double Noon = TimeText.SecondsPerDay / 2;
    private const int LongestText = 200;

    private const string Time =
        @"(?<![0-9])((?<h>[0-9]{1,2})(((?<mark>:| ?[hu] ?)|\.)(?<m>[0-5][0-9])(:(?<s>[0-5][0-9])(\.[0-9]+)?)?)?|(?<h>[0-9]{1,2})"
            + @"(?<m>[0-5][0-9]))"
        + @"(?![0-9])(\s?(?<half>[ap])\.?\s?m\b\.?|(?<half>[ap])\b|(?<mark>\s?(h|hs|hrs|u|uhr|uur|heures?|horas?)\b))?"
        + @"(\s?\(?\+(?<days>[1-9])\s?d?\)?(?![0-9:]))?";

    public static ClockText? Parse(string text)
    {
        if (text.Length > LongestText)
        {
            return null;
        }

        if (!text.Any(char.IsAsciiDigit) && (Words.Is(text, "morning") || Words.Is(text, "afternoon")))
        {
            double start = Words.Is(text, "morning") ? 0 : Noon;
            return new([(new(start), new(start + Noon))], IsRange: true, IsOnClock: true);
        }

        text = Midnight().Replace(Midday().Replace(text, "12:00"), "00:00");
        var tokens = Token().Matches(text).ToArray();
        var times = Array.ConvertAll(tokens, TimeOf);
        string[] gaps = [.. tokens.Select(token => token.Index).Append(text.Length)
            .Zip(tokens.Select(token => token.Index + token.Length).Prepend(0), (to, from) => text[from..to].Trim())];
        if (tokens.Length == 0 || times.Contains(null) || gaps[1..^1].Any(gap => gap is "." or ":")
            || !gaps.All(gap => Says(gap, "from", "to", "and", "time", "filler")))
        {
            return null;
        }

        bool onClock = tokens.Any(token => token.Groups["mark"].Success || token.Groups["half"].Success);
        if (times is [var only])
        {
            bool Either(string sense) => gaps.Any(gap => new Phrase(gap).Has(sense));
            bool opens = gaps[0].StartsWith('>') || gaps[0] == "≥" || gaps[1] is "-" or "–" or "+"
                || (gaps[0] + gaps[1] != "" && Either("from"));
            bool closes = !opens && (gaps[0].StartsWith('<') || gaps[0] == "≤" || (onClock && gaps[0] is "-" or "–")
                || (gaps[0] is not ("" or "a" or "à" or "a las") && Either("to")));
            return gaps[0] is "-" && !closes ? null : new([(closes ? null : only, opens ? null : only)], opens || closes, onClock);
        }

        List<(ClockTime?, ClockTime?)> spans = [];
        for (int first = 0; first + 1 < times.Length; first += 2)
        {
            string link = gaps[first + 1];
            if (link is "-" or "–" or "—" or "\u2212" or "~" or ".." or "->" or "→" || (link == "/" && times.Length == 2)
                || new Phrase(link).Has("to")
                || (first == 0 && gaps[0] != "" && Words.Is(link, "and")))
            {
                // "1-3pm" starts in the afternoon too.
                var (start, end) = (times[first]!, times[first + 1]!);
                bool inherits = start.MayBePm && tokens[first + 1].Groups["half"].Value is "p" or "P"
                    && start.Seconds + Noon <= end.Seconds;
                spans.Add((inherits ? start with { Seconds = start.Seconds + Noon } : start, end));
            }
        }

        return 2 * spans.Count == times.Length ? new(spans, IsRange: true, onClock) : null;
    }

    private static bool Says(string gap, params string[] senses) =>
        !gap.Any(char.IsDigit) && (!gap.Any(char.IsLetter) || new Phrase(gap).IsMadeOf([], senses));

    private static ClockTime? TimeOf(Match token)
    {
        string Part(string name) => token.Groups[name].Value;
        if (Part("iso") != "")
        {
            return TimeText.ParseMoment(Part("iso")) is { } moment
                ? new(moment.Seconds, moment.Date!.Value.ToString("O", CultureInfo.InvariantCulture), Offset: moment.Offset)
                : null;
        }

        string? date = Part("date") == "" ? null : Part("date");
        if (Part("h") == "")
        {
            return new(null, date);
        }

        // Some programs write 13:00 PM.
        int hours = int.Parse(Part("h"), CultureInfo.InvariantCulture);
        string half = Part("half") == "" || hours is 0 or > 12 ? "" : Part("half") + "m", days = Part("days") == "" ? ""
            : $"+{Part("days")}d";
        return hours < 48
            && TimeText.ParseMoment($"{hours}:{Part("m").PadLeft(2, '0')}:{Part("s").PadLeft(2, '0')}{half}{days}") is { } time
            ? new(time.Seconds, date, Part("half") == "" && hours < 12 && Part("h")[0] != '0')
            : null;
    }

    // ISO 8601 with an offset, a date with or without a time, or a time.
    [GeneratedRegex(
        @"(?<mark>(?<iso>[0-9]{4}-[0-9]{2}-[0-9]{2}(T[0-9:.]+| [0-9]{2}:[0-9]{2}:[0-9.]+)"
        + @"(Z|([+-][0-9]{2}:?| [+-][0-9]{2})[0-9]{2}(?![0-9:-]))))"
        + $"|(?<date>{DateText.Pattern})(?![0-9:])([T, ]+{Time})?|{Time}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Token();

    [GeneratedRegex(@"\b(12\s?)?(noon|midday|midi|mediod[ií]a|mittags?)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Midday();

    [GeneratedRegex(@"\b(12\s?)?(midnight|minuit|medianoche|mitternacht|middernacht)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Midnight();
}
