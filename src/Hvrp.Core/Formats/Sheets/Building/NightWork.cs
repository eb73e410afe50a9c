namespace Hvrp.Formats.Sheets.Building;

/// <summary>Moves times of day to the day on which the fleet is at work: in a shift from 22:00 to 06:00, 01:00 is tomorrow.</summary>
/// <param name="Day">A day's length. Null leaves all times as they are.</param>
/// <param name="Hours">From the first vehicle's start to the last one's end.</param>
internal readonly record struct NightWork(double? Day, TimeWindow Hours)
{
    /// <summary>
    /// Without shifts, windows that all lie in the evening and the small hours, one of them over midnight, are one night's.
    /// </summary>
    public static NightWork Of(double? day, IReadOnlyList<TimeWindow?> shifts, IEnumerable<TimeWindow> windows)
    {
        if (day is not { } length || shifts.Any(shift => shift is not null))
        {
            TimeWindow[] given = [.. shifts.OfType<TimeWindow>().DefaultIfEmpty()];
            return new(day, new(given.Min(shift => shift.From), given.Max(shift =>
                double.IsFinite(shift.To) ? shift.To : shift.From + ((day ?? 0) / 2))));
        }

        bool isNight = windows.Any(window => double.IsFinite(window.To) && window.To >= length && window.From > 0)
            && windows.All(window => window.From >= length * 2 / 3 || window.To <= length / 3);
        return isNight ? new(day, new(length / 2, length * 3 / 2)) : default;
    }

    public IReadOnlyList<TimeWindow> Place(IReadOnlyList<TimeWindow> windows)
    {
        if (Day is not { } day)
        {
            return windows;
        }

        List<TimeWindow> placed = [];
        foreach (var window in windows)
        {
            // An open window from 01:00 is tomorrow's too, if today's is over before any vehicle starts.
            bool isOpen = double.IsPositiveInfinity(window.To), fitsTomorrow = Hours.To > day && window.From + day < Hours.To;
            bool isOver = fitsTomorrow && (isOpen ? window.From > 0 : window.To < Hours.From);
            placed.AddRange(!isOpen && window.To - day > Hours.From ? [new(0, window.To - day)] : []);
            placed.AddRange(isOver ? [] : [window]);
            placed.AddRange(fitsTomorrow && (isOver || !isOpen) ? [new(window.From + day, window.To + day)] : []);
        }

        return placed;
    }
}
