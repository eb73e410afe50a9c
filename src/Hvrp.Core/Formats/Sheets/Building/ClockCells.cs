using System.Globalization;
using System.Text.RegularExpressions;
using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Reads single cells of times and dates, where it takes the file's other cells to know what they mean.</summary>
internal sealed partial class ClockCells
{
    private readonly Scale scale;
    private readonly ReadContext context;
    private readonly Dictionary<string, ClockText?> parsed = [];
    private readonly HashSet<Column> inFractions = [];
    private readonly DateText dates;

    public ClockCells(IReadOnlyList<RowReader> rows, Scale scale, ReadContext context)
    {
        (this.scale, this.context) = (scale, context);
        HashSet<string> days = [];
        foreach (var layout in rows.Select(row => row.Layout).Distinct())
        {
            days.UnionWith(layout["date"].SelectMany(field => layout.CellsOf(field.Column)).Select(cell =>
                DateText.Find(cell.Text)).OfType<string>());
            foreach (var field in layout.Fields.Where(field => field.Meaning.Quantity == Quantity.Clock && !scale.IsPlainTime(field)))
            {
                var cells = layout.CellsOf(field.Column).ToList();
                days.UnionWith(cells.SelectMany(cell => Parse(cell.Text)?.Spans ?? []).SelectMany(span =>
                    new[] { span.From?.Date, span.To?.Date }).OfType<string>());
                if (cells.Exists(cell => NumberIn(cell) is > 0 and < 1) && cells.TrueForAll(cell => NumberIn(cell) is null or < 2))
                {
                    inFractions.Add(field.Column);
                }
            }
        }

        dates = new(days);
        HasSeveralDays = days.Select(dates.Parse).Distinct().Count() > 1;
    }

    public bool HasSeveralDays { get; }

    public DateOnly? DayOf(RowReader row)
    {
        if (row.Filled("date") is not { } field)
        {
            return null;
        }

        return Date(row, field, DateText.Find(row.CellOf(field)!.Text) ?? row.CellOf(field)!.Text);
    }

    public DateOnly? Date(RowReader row, Field field, string text)
    {
        var day = dates.Parse(text);
        if (day is null && !(dates.IsOneUnknownDay && DateText.IsDate(text)))
        {
            row.Fail(field, $"{Quote(text)} is no date, or has a day and a month that cannot be told apart. Write it as 2026-03-02.");
        }

        return day;
    }

    /// <summary>Null, with an error, if the cell holds no time.</summary>
    public ClockText? Read(RowReader row, Field field)
    {
        var cell = row.CellOf(field)!;
        var text = scale.IsPlainTime(field) ? Plain(row, field, cell) : NumberIn(cell) is { } number ? FromNumber(field, cell, number)
            : Parse(cell.Text);
        if (text is null)
        {
            row.Fail(field, $"{Quote(cell.Text)} is not a time such as 9:30 or 2 pm, or a span such as 9:00-12:00. "
                + "Minutes or seconds since midnight need their unit in the header.");
        }

        return text;
    }

    private static double? NumberIn(Cell cell) => cell.Number
        ?? (double.TryParse(cell.Text.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double value)
        ? value : null);

    private static ClockText Single(ClockTime time) => new([(time, time)], IsRange: false, IsOnClock: true);

    [GeneratedRegex(@"^\[?([^-–]+?)\s*(?:[-–]|, )\s*([^-–\]]+)\]?$")]
    private static partial Regex PlainSpan();

    private ClockText? Parse(string text) => parsed.TryGetValue(text, out var found) ? found : parsed[text] = ClockText.Parse(text);

    private static ClockText Plain(RowReader row, Field field, Cell cell)
    {
        ClockTime Time(Cell number)
        {
            var (value, unit) = row.Measure(field, number);
            return new(double.IsNaN(value) ? 0 : value * (unit?.Size ?? 1));
        }

        var matches = cell.Text.Split([';', '|'], StringSplitOptions.TrimEntries).Select(part => PlainSpan().Match(part)).ToList();
        return matches.TrueForAll(match => match.Success)
            ? new([.. matches.Select(match => (Time(new(match.Groups[1].Value)), Time(new(match.Groups[2].Value))))], IsRange: true,
                IsOnClock: false)
            : Single(Time(cell));
    }

    /// <summary>9, 9.30, 9.5 and 0930 are times of day, and so is a workbook's fraction of a day that has lost its format.</summary>
    private ClockText? FromNumber(Field field, Cell cell, double number)
    {
        bool isQuarter = double.IsInteger(number * 4), isInHours = field.Unit == Unit.Hour
            && field.Spelling.Phrase.Key != field.Column.Phrase.Key;
        var text = inFractions.Contains(field.Column) ? Single(new(Math.Round(number * TimeText.SecondsPerDay)))
            : number <= 48 && !double.IsInteger(number) && (isInHours || (isQuarter && !cell.Text.EndsWith('0')))
                ? Single(new(number * 3600))
            : number <= 48 ? Parse(double.IsInteger(number) ? $"{(int)number}" : number.ToString("0.00", CultureInfo.InvariantCulture))
            : double.IsInteger(number) && number <= 2400 && (cell.Text[0] == '0' || number % 100 is 0 or 15 or 30 or 45 or 59)
                ? Parse(cell.Text)
            : null;
        if (text?.Spans[0].From?.Seconds is not null)
        {
            context.Warn($"The plain numbers in the column {Quote(field.Column.Name)} are read as times of day.");
        }

        return text;
    }
}
