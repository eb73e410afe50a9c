using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Reads the windows, shifts and breaks of all rows, in one cell or two, and puts them on one axis.</summary>
internal sealed class TimeColumns
{
    private const double Day = TimeText.SecondsPerDay, Hour = 3600, LongestNight = 14 * Hour;

    private static readonly string[] Meanings = ["window", "pickup.window", "release", "shift", "break"];

    private readonly Dictionary<(RowReader Row, string Meaning), List<Span>> spans = [];
    private readonly Dictionary<(RowReader Row, string Meaning), DatedSpan[]> dated = [];
    private readonly Scale scale;
    private readonly ReadContext context;
    private readonly ClockCells cells;
    private readonly TimeAxis axis;

    public TimeColumns(IReadOnlyList<RowReader> rows, Scale scale, ReadContext context)
    {
        (this.scale, this.context, cells) = (scale, context, new(rows, scale, context));
        foreach (var layout in rows.GroupBy(row => row.Layout))
        {
            foreach (string meaning in Meanings)
            {
                string[] numbers = [.. layout.Key[meaning].Concat(layout.Key[meaning + ".from"]).Concat(layout.Key[meaning + ".to"])
                    .Select(field => field.Number).Distinct().Order(StringComparer.Ordinal)];
                bool byDay = meaning == (layout.Key.Side == Side.Stop ? "window" : "shift") && layout.Key.Has("date")
                    && cells.HasSeveralDays;
                foreach (var row in layout.Where(_ => numbers.Length > 0 || byDay))
                {
                    var found = spans[(row, meaning)] = [.. numbers.SelectMany(number => Read(row, meaning, number))];
                    if (found.Count == 0 && byDay && cells.DayOf(row) is { } day)
                    {
                        found.Add(new(row.Filled("date")!, new(0, day), new(Day, day)));
                    }
                }
            }
        }

        CountByDay = !context.ReadsAsEarlier && (rows.Select(row => row.Layout).Distinct().Any(DayColumns.HasAny) || DatesAreDays());
        if (CountByDay)
        {
            spans.Keys.ToList().ForEach(TakeDatesOut);
        }

        // The end of a span that runs past midnight adds no day to the plan.
        var moments = spans.Values.SelectMany(some => some).Select(span => span.From ?? span.To!.Value with { Seconds = 0 });
        axis = new(CountByDay ? moments.Append(new(0)) : moments, scale.Time?.Size ?? 1);
    }

    /// <summary>True if the sheet is about days. All times are then times of day, and windows with dates are <see cref="Dated"/>.</summary>
    public bool CountByDay { get; }

    /// <summary>A day in the problem's units, if times of day may belong to the next one.</summary>
    public double? DayLength => scale.HasClock && (CountByDay || !cells.HasSeveralDays) ? Day : null;

    public Units Describe(Units units) => scale.HasClock ? axis.Describe(units) : units;

    /// <summary>The row's spans of one meaning, each with the number of its column.</summary>
    public IEnumerable<(string Number, TimeWindow Window)> Numbered(RowReader row, string meaning)
    {
        foreach (var (field, from, to) in spans.GetValueOrDefault((row, meaning), []))
        {
            if (axis.Objection(from ?? to!.Value, row.CellOf(field)!.Text) is { } objection)
            {
                row.Fail(field, objection);
            }

            double start = from is { } first ? axis.TimeOf(first) : 0;
            yield return (field.Number, new(start, to is { } last ? axis.TimeOf(last) : double.PositiveInfinity));
        }
    }

    public TimeWindow[] Windows(RowReader row, string meaning) => [.. Numbered(row, meaning).Select(span => span.Window)];

    public DatedSpan[] Dated(RowReader row, string meaning) => dated.GetValueOrDefault((row, meaning), []);

    /// <summary>The windows of times without dates, from a part of a cell.</summary>
    public TimeWindow[] WindowsIn(RowReader row, Field field, IEnumerable<(ClockTime? From, ClockTime? To)> times) =>
    [
        .. times.Select(time => Close(row, field, time.From, time.To, day: null))
            .Select(span => new TimeWindow(span.From?.Seconds ?? 0, span.To?.Seconds ?? double.PositiveInfinity)),
    ];

    // One night's work and a journey of several days have several dates too. Each is one route, on one axis.
    private bool DatesAreDays()
    {
        Span[] Of(params string[] meanings) =>
            [.. spans.Where(entry => meanings.Contains(entry.Key.Meaning)).SelectMany(entry => entry.Value)];
        static double? SecondsOf(Moment? moment) => (moment?.Date?.DayNumber * Day) + moment?.Seconds;
        Span[] windows = Of("window", "pickup.window"), shifts = Of("shift");
        double?[] starts = [.. windows.Select(window => SecondsOf(window.From))];
        if (context.Options.Given.Day is not null)
        {
            return windows.Any(window => window.HasDate);
        }

        bool shiftsRepeat = shifts.Any(shift => !shift.HasDate);
        bool isJourney = shifts.Any(shift => shift.From?.Date < shift.To?.Date) || Of("release").Any(release => release.HasDate)
            || windows.Any(window => window.From?.Seconds > 0 && SecondsOf(window.To) - SecondsOf(window.From) > Day);
        bool isOneNight = starts.Max() - starts.Min() <= LongestNight && !windows.Any(window => window.From?.Seconds == 0);
        return cells.HasSeveralDays
            && (shiftsRepeat ? windows.Any(window => window.HasDate) : starts.Max() is not null && !isJourney && !isOneNight);
    }

    private void TakeDatesOut((RowReader Row, string Meaning) key)
    {
        var withDates = spans[key].FindAll(span => span.HasDate);
        dated[key] = [.. withDates.Select(span => new DatedSpan(span.From, span.To))];
        spans[key].RemoveAll(withDates.Contains);
        foreach (var (field, from, to) in withDates.Where(_ => !key.Meaning.EndsWith("window", StringComparison.Ordinal)))
        {
            double? end = to?.Seconds + (Day * ((to?.Date?.DayNumber - from?.Date?.DayNumber) ?? 0));
            if (key.Meaning == "release" || end - from?.Seconds > Day)
            {
                key.Row.Fail(field, "Each day has its own routes, so this has to be a time of day, or hours within one day.");
            }

            spans[key].Add(new(field, from is { } start ? new(start.Seconds) : null, end is { } seconds ? new(seconds) : null));
        }
    }

    private IEnumerable<Span> Read(RowReader row, string meaning, string number)
    {
        var day = cells.DayOf(row);
        if (row.Filled(meaning, number) is { } both && cells.Read(row, both) is { } text)
        {
            if (!text.IsRange && meaning is not ("release" or "break") && text.Spans[0].From!.Seconds is not null)
            {
                context.Warn($"A single time in the column {Quote(both.Column.Name)} is read as the exact time. Write a span, or \"before "
                    + $"10:00\".");
            }

            foreach (var (from, to) in text.Spans)
            {
                yield return Close(row, both, from, to, day);
            }
        }

        var (opens, closes) = (row.Filled(meaning + ".from", number), row.Filled(meaning + ".to", number));
        ClockTime? End(Field? field)
        {
            var found = field is null ? null : cells.Read(row, field);
            if (found is { Spans: not [_] } or { IsRange: true, Spans: [({ }, { })] })
            {
                row.Fail(field!, $"Must be one time, but is {Quote(row.CellOf(field!)!.Text)}.");
            }

            return found?.Spans[0].From ?? found?.Spans[0].To;
        }

        if ((End(opens), End(closes)) is var (start, end) && (start ?? end) is not null)
        {
            yield return Close(row, closes ?? opens!, start, end, day);
        }
    }

    private Span Close(RowReader row, Field field, ClockTime? start, ClockTime? end, DateOnly? day)
    {
        Moment? Place(ClockTime? time, DateOnly? otherwise, double wholeDay) =>
            time is null ? null
                : new(time.Seconds ?? wholeDay, time.Date is null ? otherwise : cells.Date(row, field, time.Date), time.Offset);
        var from = Place(start, day, 0);
        var to = Place(end, from?.Date ?? day, Day);
        if (day is not null && cells.HasSeveralDays && field.Meaning.Name != "release")
        {
            (from, to) = (from ?? new(0, day), to ?? new(Day, day));
        }

        if (scale.IsPlainTime(field) || (from, to) is not ({ } first, { } last) || first.Date != last.Date || first.Offset != last.Offset)
        {
            return new(field, from, to);
        }

        // "9-5" ends in the afternoon, "22:00-06:00" on the next day, and "14:00-13:00" is a slip.
        double later = last.Seconds > first.Seconds || (last.Seconds == first.Seconds && (first.Seconds > 0 || ReferenceEquals(start, end)))
            ? 0
            : end!.MayBePm && first.Seconds < 13 * Hour && last.Seconds is > 0 and <= 9 * Hour
                && last.Seconds + (Day / 2) > first.Seconds + (first.Seconds < 12 * Hour ? 2 * Hour : 0) ? Day / 2
            : last.Seconds <= 6 * Hour || last.Seconds + Day - first.Seconds <= 16 * Hour ? Day
            : double.NaN;
        if (double.IsNaN(later))
        {
            var clock = new Units { HasClock = true };
            row.Fail(field,
                $"Ends at {clock.Time(last.Seconds)}, before it starts at {clock.Time(first.Seconds)}. For the next day, add \"+1d\".");
        }
        else if (later > 0 && last.Seconds > 0)
        {
            context.Warn($"In the column {Quote(field.Column.Name)}, an end before its start is read "
                + $"as {(later < Day ? "pm" : "on the next day")}.");
        }

        return new(field, from, last with { Seconds = last.Seconds + (double.IsNaN(later) ? Day : later) });
    }

    private sealed record Span(Field Field, Moment? From, Moment? To)
    {
        public bool HasDate => (From?.Date ?? To?.Date) is not null;
    }
}
