using System.Globalization;
using Hvrp.Formats.Input;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Plans;

/// <summary>Puts a time that is given beside a problem, such as the time of a replan, on that problem's scale.</summary>
internal sealed class DayTime(Problem problem)
{
    // Times above this many seconds are taken for Unix times: they lie after 2001.
    private const double UnixTimesFrom = 1e9;

    private readonly double secondsPerTime = problem.Units.SecondsPerTime ?? 1;

    private readonly TimeWindow[] windows =
    [
        .. problem.Vehicles.Select(vehicle => vehicle.Shift).OfType<TimeWindow>(), .. problem.Stops().SelectMany(stop => stop.Windows),
    ];

    /// <returns>The time, or else why the text is none.</returns>
    public (double? Time, string? Fault) Read(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number))
        {
            // "10.45" and "1045" are likelier to be a time of day than a number of seconds after midnight.
            bool looksLikeClock = problem.Units.HasClock && number is > 0 and <= 2400
                && windows.All(window => window.From == 0 || number < window.From);
            return looksLikeClock ? (null, $"{Quote(text)} is no time of day. Write it as 10:45.")
                : number >= 0 ? (number, null)
                : (null, "A time must be 0 or more.");
        }

        if (TimeText.ParseMoment(text) is not { } moment)
        {
            return (null, $"{Quote(text)} is no time. Write it as 10:45, as 2026-03-02T10:45, or as a number in the file's unit of time.");
        }

        if (windows.Length == 0 && !problem.Units.HasClock)
        {
            return (null, "The day has no shifts or windows, so its plan has no times of day. "
                + "Give the vehicles a shift and solve it again, or give the time since setting out as a number.");
        }

        if (!problem.Units.HasClock && windows.Any(window => window.From * secondsPerTime > UnixTimesFrom))
        {
            return moment is { Date: { } date, Offset: { } offset }
                ? ((new DateTimeOffset(date, TimeOnly.MinValue, offset).ToUnixTimeSeconds() + moment.Seconds) / secondsPerTime, null)
                : (null, "The day has Unix times. Give one too, or a date and a time with its offset, as in 2026-03-02T10:45+01:00.");
        }

        return Seconds(moment) is >= 0 and var seconds
            ? (seconds / secondsPerTime, null)
            : (null, $"{Quote(text)} is before the day of the file.");
    }

    private double Seconds(Moment moment)
    {
        if (problem.Units.Origin is { } origin && moment.Date is { } date)
        {
            return (new DateTimeOffset(date, TimeOnly.MinValue, moment.Offset ?? origin.Offset) - origin).TotalSeconds + moment.Seconds;
        }

        // On a night shift, the small hours are those of the next day.
        double today = moment.Seconds / secondsPerTime, tomorrow = (moment.Seconds + TimeText.SecondsPerDay) / secondsPerTime;
        bool isNextDay = windows.All(window => window.From == 0 || today < window.From)
            && windows.Any(window => tomorrow <= window.To && double.IsFinite(window.To))
            && windows.All(window => window.To * secondsPerTime < 2 * TimeText.SecondsPerDay || double.IsInfinity(window.To));
        return moment.Seconds + (isNextDay ? TimeText.SecondsPerDay : 0);
    }
}
