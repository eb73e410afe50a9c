using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Reads a vehicle's breaks. Each is due only on a route that is out at its time.</summary>
internal sealed class BreakColumns(TimeColumns times, Scale scale, ReadContext context)
{
    /// <summary>European working-time law gives a break to a day of more than six hours.</summary>
    private const double HoursWithoutBreak = 6;

    public List<Break> Read(RowReader row, TimeWindow? shift)
    {
        var spans = times.Numbered(row, "break").ToList();
        var untimed = row.Layout["break.duration"]
            .Where(field => row.CellOf(field) is not null && !spans.Exists(span => span.Number == field.Number)
                && row.Number(field) != 0).ToList();
        if (untimed.Count == 0 && row.Filled("break.after") is { } after)
        {
            row.Fail(after, "Needs a break that has a duration, and no time of day.");
        }

        List<Break> breaks =
        [
            .. spans.Select(span => Timed(row, span.Number, span.Window, shift)).OrderBy(rest => rest.Windows[0].From),
            .. untimed.Select((field, index) => Untimed(row, field, shift, (index + 1.0) / (untimed.Count + 1))),
        ];
        breaks.RemoveAll(rest => rest.Duration == 0);
        breaks = breaks.TrueForAll(rest => rest.Windows.Count > 0) ? [.. breaks.OrderBy(rest => rest.Windows[0].From)] : breaks;
        return [.. breaks.Select((rest, index) => rest with { Id = breaks.Count == 1 ? "break" : $"break {index + 1}" })];
    }

    /// <summary>A span alone is the break itself. With a duration, the break lies within it.</summary>
    private Break Timed(RowReader row, string number, TimeWindow given, TimeWindow? shift)
    {
        var span = NightWork.Of(times.DayLength, [shift], []).Place([given])[^1];
        var length = row.Filled("break.duration", number);
        double duration = length is null ? span.To - span.From : row.Number(length);
        if (length is null && (duration is 0 or double.PositiveInfinity || given.From == 0))
        {
            row.Fail("break", "A break needs a duration, or both its start and its end.");
        }

        return new()
        {
            Id = "",
            Duration = duration,
            Windows = [span with { To = span.To - duration >= span.From ? span.To - duration : span.To }],

            // No route is out over a span with an open end.
            WhenOut = !context.ReadsAsEarlier && given.From > 0 && double.IsFinite(span.To),
        };
    }

    /// <summary>A break without a time lies around a share of the shift: a lone one in its middle third.</summary>
    private Break Untimed(RowReader row, Field length, TimeWindow? shift, double share)
    {
        var rest = new Break { Id = "", Duration = row.Number(length) };
        double? most = row.Number("break.after");
        if (most is null && shift is { From: > 0, To: < double.PositiveInfinity } hours && !context.ReadsAsEarlier)
        {
            double middle = hours.From + (share * (hours.To - hours.From - rest.Duration));
            double leeway = Math.Min(share, 1 - share) * (hours.To - hours.From) / 3;
            return rest with { Windows = [new(Math.Floor(middle - leeway), Math.Ceiling(middle + leeway))], WhenOut = true };
        }

        most ??= scale.Time is null ? null : 2 * share * Unit.Convert(HoursWithoutBreak, Unit.Hour, scale.Time);
        return most is null || context.ReadsAsEarlier ? rest : rest with { After = new(most.Value / 2, most.Value) };
    }
}
