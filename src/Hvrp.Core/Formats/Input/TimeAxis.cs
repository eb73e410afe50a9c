using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Input;

/// <summary>Puts the clock times and dates of one file on one scale, on which 0 is the midnight before the earliest.</summary>
internal sealed class TimeAxis
{
    private readonly double secondsPerTime;
    private readonly Moment[] moments;
    private readonly TimeSpan? offset;
    private readonly DateOnly? firstDay;
    private readonly bool hasSeveralDays;
    private readonly bool hasSeveralOffsets;

    /// <param name="moments">All that the file holds.</param>
    /// <param name="secondsPerTime">The file's unit of time.</param>
    public TimeAxis(IEnumerable<Moment> moments, double secondsPerTime = 1)
    {
        (this.moments, this.secondsPerTime) = ([.. moments], secondsPerTime);
        Moment[] zoned = Array.FindAll(this.moments, moment => moment.Offset is not null);
        offset = zoned.Length == 0 ? null : zoned.MinBy(moment => Since(default, TimeSpan.Zero, moment)).Offset;
        hasSeveralOffsets = zoned.Any(moment => moment.Offset != offset);
        int[] days = [.. this.moments.Where(moment => moment.Date is not null)
            .Select(moment => (int)Math.Floor(Since(default, offset, moment) / TimeText.SecondsPerDay)).Distinct()];
        (firstDay, hasSeveralDays) = (days.Length == 0 ? null : DateOnly.FromDayNumber(days.Min()), days.Length > 1);
    }

    /// <summary>These units, with what the moments say about time.</summary>
    public Units Describe(Units units) => moments.Length == 0 ? units : units with
    {
        SecondsPerTime = secondsPerTime,
        HasClock = true,
        Origin = firstDay is { } day ? new(day, TimeOnly.MinValue, offset ?? TimeSpan.Zero) : null,
    };

    public double TimeOf(Moment moment) => Since(firstDay ?? default, offset, moment) / secondsPerTime;

    /// <summary>Why this moment cannot be placed among the others, or null.</summary>
    public string? Objection(Moment moment, string text) =>
        moment.Date is null && hasSeveralDays ? $"{Quote(text)} needs a date: the file's other times fall on several days."
        : moment.Offset is null && hasSeveralOffsets ? $"{Quote(text)} needs a date and an offset: the file's other times have several."
        : null;

    // Seconds from a day's midnight, on the clock of an offset. A moment without date or offset has these.
    private static double Since(DateOnly day, TimeSpan? offset, Moment moment) =>
        (((moment.Date ?? day).DayNumber - day.DayNumber) * TimeText.SecondsPerDay) + moment.Seconds
        + ((offset - moment.Offset)?.TotalSeconds ?? 0);
}
