using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Model;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Reads the windows, shifts and breaks of all rows, in one cell or two, and puts them on one axis.</summary>
internal sealed class TimeColumns
{
    private const double Day = TimeText.SecondsPerDay, Hour = 3600;

    private static readonly string[] Meanings = ["window", "pickup.window", "release", "shift", "break"];

    private readonly Dictionary<(RowReader Row, string Meaning), List<Span>> spans = [];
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

        // The end of a span that runs past midnight adds no day to the plan.
        axis = new(spans.Values.SelectMany(some => some).Select(span => span.From ?? span.To!.Value with { Seconds = 0 }), scale.Time?.Size
            ?? 1);
    }

    /// <summary>A day in the problem's units, if times of day may belong to the next one.</summary>
    public double? DayLength => scale.HasClock && !cells.HasSeveralDays ? Day : null;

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

    private sealed record Span(Field Field, Moment? From, Moment? To);
}
