using Hvrp.Formats.Days;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>What one row says of days.</summary>
internal sealed record RowDays
{
    public bool IsDepot { get; init; }

    /// <summary>A list for each column that names days. A day has to be in each.</summary>
    public List<PlanDay[]> Lists { get; } = [];

    public List<PlanDay> Closed { get; } = [];

    /// <summary>True if a list names the days of its visits, and not days to choose from.</summary>
    public bool IsVisitedOnEach { get; set; }

    /// <summary>By weekday: null if it is closed, and empty if it is open all day. Null if the row gives no hours by weekday.</summary>
    public TimeWindow[]?[]? Hours { get; set; }

    /// <summary>Its windows that have dates.</summary>
    public List<DatedSpan> Spans { get; } = [];

    public Frequency? Frequency { get; set; }

    public List<PlanDay[]> Patterns { get; } = [];

    /// <summary>True if the row itself says when or how often it is visited, and not only when it could be.</summary>
    public bool SaysWhen => Lists.Count + Spans.Count + Patterns.Count > 0 || Frequency is not null;

    public IEnumerable<PlanDay> Named =>
        Lists.Concat(Patterns).SelectMany(days => days).Concat(Spans.SelectMany(span => span.Dates).Select(PlanDay.Of))
        .Concat(Enumerable.Range(0, Weekdays.Count).Where(weekday => Hours?[weekday] is not null).Select(PlanDay.OfWeekday));

    /// <summary>The hours that hold in both. An empty list is all day, and null is never.</summary>
    public static TimeWindow[]? Both(IReadOnlyList<TimeWindow>? one, IReadOnlyList<TimeWindow>? other)
    {
        if (one is null || other is null || one.Count == 0 || other.Count == 0)
        {
            return one is null || other is null ? null : [.. one, .. other];
        }

        TimeWindow[] shared = [.. one.SelectMany(_ => other, (a, b) => new TimeWindow(Math.Max(a.From, b.From), Math.Min(a.To, b.To)))
            .Where(window => window.From <= window.To)];
        return shared.Length > 0 ? shared : null;
    }

    /// <summary>Its hours on a day: null if it is not to be had then, and empty for all day.</summary>
    public TimeWindow[]? On(PlanDay day)
    {
        if (Closed.Exists(day.Fits) || !Lists.TrueForAll(days => days.Any(day.Fits)))
        {
            return null;
        }

        TimeWindow[] dated = [.. Spans.Select(span => span.On(day.Date)).OfType<TimeWindow>()];
        return Spans.Count > 0 && dated.Length == 0 ? null
            : Both(dated.Contains(TimeWindow.Always) ? [] : dated, Hours is not null && day.Weekday is { } weekday ? Hours[weekday] : []);
    }
}
