using System.Text.RegularExpressions;
using Hvrp.Formats.Columns;
using Hvrp.Formats.Days;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>
/// Reads the cells about days, where it takes the file's other cells to know their language and the order of their dates.
/// </summary>
internal sealed partial class DayCells
{
    private readonly TimeColumns times;
    private readonly ReadContext context;
    private readonly Weekdays weekdays;
    private readonly DateText dates;
    private readonly Dictionary<Column, int[]?> weekdaysOf = [];

    public DayCells(IReadOnlyList<Layout> layouts, TimeColumns times, ReadContext context)
    {
        string[] texts = [.. layouts.SelectMany(layout =>
            layout.Fields.Where(field => field.Meaning.IsAboutDays).SelectMany(field => layout.EvidenceOf(field.Column).Values))];
        (this.times, this.context, weekdays) = (times, context, new(texts));
        dates = new(texts.SelectMany(text => NumericDate().Matches(text)).Select(date => date.Value));
    }

    public RowDays Read(RowReader row)
    {
        var days = new RowDays { IsDepot = row.Layout.IsOfDepots, Frequency = ReadFrequency(row) };
        foreach (var field in row.Layout.Fields.Where(field => field.Meaning.IsAboutDays && row.CellOf(field) is not null))
        {
            string text = row.CellOf(field)!.Text;
            switch (field.Meaning.Name)
            {
                case "days" or "visitDays" when ReadList(row, field, text) is var list:
                    days.Lists.Add(list);
                    days.IsVisitedOnEach |= field.Meaning.Name == "visitDays" && !Alternative().IsMatch(text) && !DateRange().IsMatch(text);
                    break;
                case "closedDays":
                    days.Closed.AddRange(ReadList(row, field, text));
                    break;
                case "patterns":
                    days.Patterns.AddRange(Alternative().Split(text.Replace(';', '|')).Select(pattern => ReadList(row, field, pattern)));
                    break;
                case "openingHours":
                    days.Hours = ReadOpeningHours(row, field, text);
                    break;
            }
        }

        ReadWeekdayColumns(row, days);
        days.Spans.AddRange(times.Dated(row, "window").Concat(times.Dated(row, "pickup.window")));
        if (times.Dated(row, "shift").SelectMany(shift => shift.Dates.Take(1)).Select(PlanDay.Of).ToArray() is [_, ..] worked)
        {
            days.Lists.Add(worked);
        }

        return days;
    }

    [GeneratedRegex(DateText.Pattern)]
    private static partial Regex NumericDate();

    [GeneratedRegex(@"\||\b(?:or|oder|ou)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Alternative();

    [GeneratedRegex(@"(?<=[0-9])(?: +(?:-|to|bis|au|tot|al) +| *(?:–|\.\.) *)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateRange();

    [GeneratedRegex(@"[;|,+&\n]|\b(?:or|oder|ou|and|und|et)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ListMark();

    [GeneratedRegex(@"\b(?<unit>days|weeks|tage|wochen)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IntervalUnit();

    private static string TextOf(RowReader row, Field field) => row.Row[field.Column.Index]!.Text;

    // A bare number takes its cycle from the header: "Visits per month", or "Frequency (days)" for an interval.
    private Frequency? ReadFrequency(RowReader row)
    {
        if (row.Filled("visits") is not { } field)
        {
            return null;
        }

        var (text, header) = (row.CellOf(field)!.Text, field.Column);
        var frequency = Frequency.Parse(text);
        if (frequency is { PerDays: null } && !header.Phrase.Has("per") && IntervalUnit().Match(header.Name) is { Success: true } unit)
        {
            frequency = Frequency.Parse($"every {frequency.Times} {unit.Value}");
        }
        else if (frequency is { PerDays: null } && !header.Phrase.Has("week", "month"))
        {
            context.Warn($"The numbers in the column {Quote(header.Name)} are read as visits in a week.");
        }

        if (frequency is null or { Times: 0 } || (frequency.Times is not null && frequency.PerDays % Weekdays.Count > 0)
            || frequency.PerDays == 0)
        {
            row.Fail(field, $"{Quote(text)} is not a frequency such as \"daily\", \"twice a week\", \"every 2 weeks\" or \"monthly\".");
            return null;
        }

        return frequency with { PerDays = frequency.PerDays ?? (header.Phrase.Has("month") ? Frequency.Month : Weekdays.Count) };
    }

    private PlanDay[] ReadList(RowReader row, Field field, string text)
    {
        PlanDay[]?[] parts = ReadPart(text) is { } whole ? [whole] : [.. ListMark().Split(text).Select(ReadPart)];
        if (parts.Contains(null))
        {
            row.Fail(field, NumericDate().IsMatch(text)
                ? $"{Quote(text)} is no date, or has a day and a month that cannot be told apart. Write it as 2026-03-02."
                : $"{Quote(text)} is no date or weekday. Write a date with its year, as 2026-03-02, or weekdays, as Mon-Fri.");
        }

        return [.. parts.SelectMany(days => days ?? []).Distinct()];
    }

    private PlanDay[]? ReadPart(string text) => DateOf(text.Trim()) is { } date ? [PlanDay.Of(date)]
        : weekdays.Parse(text) is { } named ? Array.ConvertAll(named, PlanDay.OfWeekday)
        : DateRange().Split(text.Trim()) is [var first, var last] && DateOf(first) is { } from && DateOf(last) is { } to && from <= to
            ? [.. new DatedSpan(new(0, from), new(TimeText.SecondsPerDay, to)).Dates.Select(PlanDay.Of)]
        : PlanDay.Parse(text.Trim()) is { Number: not null } numbered ? [numbered]
        : null;

    private DateOnly? DateOf(string text) => DateSpelling.Parse(text) ?? (DateText.Find(text) is { } numeric ? dates.Parse(numeric) : null);

    private TimeWindow[]?[] ReadOpeningHours(RowReader row, Field field, string text)
    {
        if (OpeningHours.Parse(text, weekdays) is not { } hours)
        {
            return [.. Enumerable.Repeat(OpeningHours.SaysClosed(text) ? null : ReadTimes(row, field, text), Weekdays.Count)];
        }

        if (hours.NamesHolidays)
        {
            context.Warn($"In the column {Quote(field.Column.Name)}, the hours for holidays are not used: no day is taken for a holiday.");
        }

        return [.. hours.ByWeekday.Select(texts => texts.Count == 0 ? null
            : texts.Contains("") ? Array.Empty<TimeWindow>()
            : [.. texts.SelectMany(times => ReadTimes(row, field, times))])];
    }

    private TimeWindow[] ReadTimes(RowReader row, Field field, string text)
    {
        if (ClockText.Parse(text) is { IsRange: true } spans && spans.Spans.All(span => (span.From?.Date ?? span.To?.Date) is null))
        {
            return times.WindowsIn(row, field, spans.Spans);
        }

        row.Fail(field, field.Meaning.Name == "openingHours"
            ? $"{Quote(row.CellOf(field)!.Text)} is not hours by weekday, such as \"Mo-Fr 09:00-17:00; Sa 09:00-12:00\"."
            : $"{Quote(text)} is not hours such as 9:00-12:00, \"closed\" or a tick. "
                + "A load cannot differ by day: give each day's order a row.");
        return [];
    }

    // A row that fills none of them is open on all days. In one that fills some, an empty cell is a closed day.
    private void ReadWeekdayColumns(RowReader row, RowDays days)
    {
        var filled = row.Layout.Fields.Where(field => field.Meaning.IsOfWeekday && row.Row[field.Column.Index] is not null).ToList();
        if (filled.Count == 0)
        {
            return;
        }

        var hours = new TimeWindow[]?[Weekdays.Count];
        foreach (var same in filled.SelectMany(field => WeekdaysOf(row, field), (field, weekday) => (field, weekday))
            .GroupBy(one => one.weekday))
        {
            hours[same.Key] = ReadWeekday(row, [.. same.Select(one => one.field)]);
        }

        if (filled.TrueForAll(field => field.Meaning.Name == "weekday"))
        {
            days.Lists.Add([.. Enumerable.Range(0, Weekdays.Count).Where(weekday => hours[weekday] is not null).Select(PlanDay.OfWeekday)]);

            // "Open" and "closed" say when a visit is possible. A tick asks for one.
            bool tellsOpenDays = filled.Exists(field => field.Column.Phrase.Has("possible", "from")
                || OpeningHours.SaysAllDay(TextOf(row, field)) || OpeningHours.SaysClosed(TextOf(row, field)));
            days.IsVisitedOnEach |= row.Layout.Side == Side.Stop && !tellsOpenDays;
        }
        else
        {
            days.Hours = [.. hours.Select((own, weekday) => RowDays.Both(own, days.Hours is null ? [] : days.Hours[weekday]))];
        }
    }

    private int[] WeekdaysOf(RowReader row, Field field)
    {
        if (!weekdaysOf.TryGetValue(field.Column, out int[]? named))
        {
            weekdaysOf[field.Column] = named = DayColumns.WeekdaysOf(row.Layout, field.Column);
        }

        if (named is null)
        {
            row.Layout.Fail(field.Column, "The header has to name a weekday, as \"Mon\" does.", context.Errors);
        }

        return named ?? [];
    }

    private TimeWindow[]? ReadWeekday(RowReader row, Field[] fields)
    {
        bool SaysNo(string text) =>
            OpeningHours.SaysClosed(text) || Words.Flag(text) == false || (Words.IsNothing(text) && !OpeningHours.SaysAllDay(text));
        bool SaysYes(string text) => text is "x" or "X" || Words.Flag(text) == true || OpeningHours.SaysAllDay(text);
        Field[] open = Array.FindAll(fields, field => !SaysNo(TextOf(row, field)));
        Field[] timed = Array.FindAll(open, field => !SaysYes(TextOf(row, field)));
        Field[] opens = Array.FindAll(timed, field => field.Meaning.Leaf == "from");
        Field[] closes = Array.FindAll(timed, field => field.Meaning.Leaf == "to");
        if (opens.Length != closes.Length)
        {
            row.Fail(opens.Concat(closes).Last(), "The day's hours need both a start and an end.");
        }

        return open.Length == 0 ? null :
        [
            .. timed.Except(opens).Except(closes).SelectMany(field => ReadTimes(row, field, TextOf(row, field))),
            .. opens.Zip(closes)
                .SelectMany(pair => ReadTimes(row, pair.Second, $"{TextOf(row, pair.First)} - {TextOf(row, pair.Second)}")),
        ];
    }
}
