using System.Globalization;
using System.Text.RegularExpressions;

namespace Hvrp.Formats.Days;

/// <summary>
/// Reads the dates that need no others to be understood: those with a month's name, 20260302, and Excel's serial numbers.
/// </summary>
internal static partial class DateSpelling
{
    // From 1982 to 2119. A number outside these is more likely the number of a day in a cycle, or no date at all.
    private const double FirstSerial = 30_000, LastSerial = 80_000;

    private const int LongestText = 60;

    private static readonly DateOnly SerialZero = new(1899, 12, 30);

    private static readonly string[][] Months = Array.ConvertAll(
        [
            "january february march april may june july august september october november december",
            "januar februar marz april mai juni juli august september oktober november dezember",
            "januari februari maart april mei juni juli augustus september oktober november december",
            "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
            "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
            "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
            "stycznia lutego marca kwietnia maja czerwca lipca sierpnia wrzesnia pazdziernika listopada grudnia",
        ],
        (string names) => names.Split(' '));

    /// <summary>
    /// "2026-03-02", "02-Mar-26", "Monday, March 2nd, 2026", "2. März 2026", "20260302" or "46083". Null for anything else.
    /// </summary>
    public static DateOnly? Parse(string text)
    {
        text = text.Length <= LongestText ? Midnight().Replace(CalendarWord.Fold(text.Trim()), "") : "";
        if (DateOnly.TryParseExact(text, ["yyyyMMdd", "yyyy-M-d"], CultureInfo.InvariantCulture, default, out var compact))
        {
            return compact.Year is >= 1900 and < 2200 ? compact : null;
        }

        if (double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double serial))
        {
            return double.IsInteger(serial) && serial is >= FirstSerial and < LastSerial ? SerialZero.AddDays((int)serial) : null;
        }

        return Worded().Match(text) is { Success: true } match ? FromWords(match) : null;
    }

    // A weekday that contradicts the date shows a slip, and nobody can tell which of the two is meant.
    private static DateOnly? FromWords(Match match)
    {
        int Number(string name) => int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture);
        int year = Number("year") + (match.Groups["year"].Length == 2 ? 2000 : 0), day = Number("day");
        if (MonthOf(match.Groups["month"].Value) is not { } month || year is < 1900 or >= 2200 || day < 1
            || day > DateTime.DaysInMonth(year, month))
        {
            return null;
        }

        var date = new DateOnly(year, month, day);
        return match.Groups["weekday"] is not { Success: true } weekday || Weekdays.Single(weekday.Value) == Weekdays.Of(date)
            ? date
            : null;
    }

    private static int? MonthOf(string word) => word is "mrz" or "mrt" or "maerz" ? 3
        : Months.Select(names => CalendarWord.Find(names, word)).OfType<int>().Distinct().ToArray() is [var agreed] ? agreed + 1
        : null;

    [GeneratedRegex(@"[ t](0?0:00(:00)?|12:00(:00)? ?am)z?$")]
    private static partial Regex Midnight();

    [GeneratedRegex(
        @"^((?<weekday>\p{L}{2,12})[.,]* +)??("
        + @"(?<day>[0-9]{1,2})(st|nd|rd|th|er|\.)?[-/ ]*((of|de) )?(?<month>\p{L}{3,12})[-/., ]*(de )?'?(?<year>[0-9]{4}|[0-9]{2})"
        + @"|(?<month>\p{L}{3,12})[-/. ]*(?<day>[0-9]{1,2})(st|nd|rd|th)?[-/, ]+'?(?<year>[0-9]{4}|[0-9]{2})"
        + @"|(?<year>[0-9]{4})[-/ ](?<month>\p{L}{3,12})[-/ ](?<day>[0-9]{1,2}))$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Worded();
}
