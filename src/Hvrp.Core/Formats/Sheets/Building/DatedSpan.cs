using Hvrp.Formats.Input;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>A window whose cells have dates, in a sheet of several days. An open end is null.</summary>
internal sealed record DatedSpan(Moment? From, Moment? To)
{
    // A night's window ends on the next date by this time of day, and still belongs to the evening before.
    private const double EndOfNight = 6 * 3600;

    // More dates than any plan may have, which is then an error.
    private const int MostDates = 400;

    private DateOnly? LastDate => IsOneNight ? From!.Value.Date : To?.Date;

    private bool IsOneNight => To is { Seconds: <= EndOfNight, Date: { } end } && From?.Date?.AddDays(1) == end;

    public IEnumerable<DateOnly> Dates => (From?.Date, LastDate) is ({ } first, { } last)
        ? Enumerable.Range(0, Math.Clamp(last.DayNumber - first.DayNumber + 1, 1, MostDates)).Select(first.AddDays)
        : new[] { From?.Date, LastDate }.OfType<DateOnly>();

    /// <summary>Its part of one day, in seconds from that midnight. Null if it has none.</summary>
    public TimeWindow? On(DateOnly? date)
    {
        if (date is null || date < From?.Date || date > LastDate)
        {
            return null;
        }

        double opens = From is { } from && from.Date == date ? from.Seconds : 0;
        double closes = To is { } to && date == LastDate ? to.Seconds + (IsOneNight ? TimeText.SecondsPerDay : 0) : TimeText.SecondsPerDay;
        return (opens, closes) is (0, TimeText.SecondsPerDay) ? TimeWindow.Always : new(opens, closes);
    }
}
