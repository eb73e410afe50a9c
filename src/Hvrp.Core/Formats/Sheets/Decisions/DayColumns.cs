using Hvrp.Formats.Columns;
using Hvrp.Formats.Days;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Finds the columns that say on which days a stop is visited or a vehicle works.</summary>
internal static class DayColumns
{
    private const int ShortestDateRange = 13;

    private static readonly string[] OfStops = ["target", "stop", "customer", "site", "order", "delivery", "pickup", "service", "arrival"];
    private static readonly string[] OfVehicles = ["vehicle", "driver", "shift", "route"];
    private static readonly string[] OfChoice = ["possible", "window", "active"];

    /// <param name="layouts">All of the problem's.</param>
    /// <param name="choosesDay">True if the user has named the one day to plan.</param>
    public static void Infer(IReadOnlyList<Layout> layouts, bool choosesDay)
    {
        foreach (var layout in layouts)
        {
            InferWeekdayColumns(layout);
            InferOpeningHours(layout);
            InferRules(layout);
        }

        // One date for all rows is only the date of their times, and is read with those.
        List<(Layout layout, Column column)> dated =
            [.. from layout in layouts from column in Candidates(layout) where NamesDays(layout, column) select (layout, column)];
        string?[] dates = [.. dated.SelectMany(one => one.layout.EvidenceOf(one.column).Values).Select(DateText.Find).Distinct()];
        if (choosesDay || dates is not ([] or [not null]) || layouts.Any(HasAny))
        {
            dated.ForEach(one => Give(one.layout, one.column, MeaningOfDays(one.layout, one.column)));
            foreach (var layout in layouts)
            {
                layout["date"].Where(field => field.Rank == Field.Chosen).ToList().ForEach(field => layout.Turn(field, "days"));
            }
        }
    }

    /// <summary>True if some column of the layout is about days.</summary>
    public static bool HasAny(Layout layout) => layout.Fields.Any(field => field.Meaning.IsAboutDays);

    /// <summary>The weekdays in a header such as "Mon", "Sat-Sun" or "Tuesday from". Null if it names none.</summary>
    public static int[]? WeekdaysOf(Layout layout, Column column)
    {
        static bool IsAboutHours(string word) =>
            new Phrase(word).IsMadeOf([], ["from", "to", "window", "time", "shift", "delivery", "possible"]);
        var weekdays = new Weekdays(layout.Table.Header.Texts);
        string[] words = column.Name.Split([' ', '_', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        return weekdays.Parse(column.Name)
            ?? weekdays.Parse(string.Join(' ', words.Where(word => weekdays.Parse(word) is not null || !IsAboutHours(word))));
    }

    // Those that the user has not settled, and that their headers do not make notes, as "Order date" is.
    private static List<Column> Candidates(Layout layout)
    {
        var byHeader = layout.Fields.Where(field => field.Rank != Field.Chosen && !field.Meaning.IsAboutDays).Select(field => field.Column);
        return [.. layout.Unknown.Concat(byHeader).Where(column => layout.CellsOf(column).Any())];
    }

    private static void Give(Layout layout, Column column, string meaning)
    {
        layout.Drop(field => field.Column == column);
        layout.Infer(column, meaning);
    }

    private static bool NamesDays(Layout layout, Column column)
    {
        if (!column.Phrase.IsMadeOf([["date", "days"]], [.. OfStops, .. OfVehicles, .. OfChoice, "closed", "off", "week"]))
        {
            return false;
        }

        var cells = layout.EvidenceOf(column);
        bool holdsDates = cells.Values.Any(text => DateText.IsDate(text) || DateSpelling.Parse(text) is not null);
        if (holdsDates || cells.Values.Any(text => new Weekdays([text]).Parse(text) is not null))
        {
            return true;
        }

        // Under such a header, what cannot be read is an error. But "Tag", "Data" and "Dia" have other senses in English.
        bool holdsTimes = cells.Is(Fact.Clock) || (cells.Is(Fact.Range) && cells.Values.All(text => text.Length < ShortestDateRange));
        bool numbersDays = column.Phrase.Key is "day" or "jour" or "dag";
        return !holdsTimes && column.Phrase.Key is not ("tag" or "data" or "dia")
            && (numbersDays || !(cells.HoldsAmounts || cells.Is(Fact.Flag)));
    }

    // "Delivery days" are each visited, and "Possible days" are a choice.
    private static string MeaningOfDays(Layout layout, Column column)
    {
        bool namesVisits = layout.Side == Side.Stop && column.Phrase.Has("stop", "delivery", "pickup", "service");
        return column.Phrase.Has("closed", "off") ? "closedDays" : namesVisits && !column.Phrase.Has(OfChoice) ? "visitDays" : "days";
    }

    // One such header may be chance, as "Ma" or "W" are.
    private static void InferWeekdayColumns(Layout layout)
    {
        if (layout.Table.Columns.Select(column => WeekdaysOf(layout, column)?[0]).OfType<int>().Distinct().Count() < 2)
        {
            return;
        }

        foreach (var column in Candidates(layout).Where(column => WeekdaysOf(layout, column) is not null))
        {
            var cells = layout.EvidenceOf(column);
            bool holdsTimes = cells.Values.Any(text => ClockText.Parse(text) is { IsRange: true } or { IsOnClock: true });
            bool holdsSpans = cells.Values.Any(text => ClockText.Parse(text) is { IsRange: true });
            string end = column.Phrase.Has("to") ? "weekday.to" : "weekday.from";
            Give(layout, column, holdsSpans ? "weekday.hours" : holdsTimes ? end : "weekday");
        }
    }

    private static void InferOpeningHours(Layout layout)
    {
        var spans = layout.Fields.Where(field => field.Meaning.Name.Split('.')[0] is "window" or "shift" or "service" or "maxDuration");
        var unknown = layout.Unknown.Where(column => !Signs.IsNamedAsNote(column) && !column.Phrase.Has("closed", "break", "not"));
        foreach (var column in spans.Select(field => field.Column).Concat(unknown).ToList())
        {
            string[] texts = layout.EvidenceOf(column).Values;
            var weekdays = new Weekdays(texts);
            bool GivesHours(string text) => OpeningHours.Parse(text, weekdays) is { } hours
                && (text == "24/7" || hours.ByWeekday.SelectMany(times => times).Any(times => ClockText.Parse(times) is { IsRange: true }));
            if (texts.Any(GivesHours))
            {
                Give(layout, column, "openingHours");
            }
        }
    }

    private static void InferRules(Layout layout)
    {
        foreach (var column in Candidates(layout))
        {
            var (name, isStop) = (column.Phrase, layout.Side == Side.Stop);
            string[] counts = [.. OfStops, "count", "number", "per", "date", "days", "week", "month", "time"];
            bool countsPerCycle = name.IsMadeOf([["week", "month"], ["stop", "delivery", "count"]], counts)
                && !name.Has("time", "date", "days", "number");
            bool isFrequency = countsPerCycle || name.IsMadeOf([["frequency"]], counts)
                || name.Key is "visits" or "timesperweek" or "daysperweek";
            bool keepsVehicle = name.IsMadeOf([["together"], ["vehicle", "driver"]], []) && layout.EvidenceOf(column).Is(Fact.Flag);
            bool isTotalHours = name.IsMadeOf([["week"]], ["max", "time", "duration", "shift", "per"])
                && (column.Unit is { Measures: Measures.Duration } || name.Has("time", "duration"));
            string? meaning = isStop && isFrequency ? "visits"
                : isStop && name.IsMadeOf([["pattern"]], [.. OfStops, "date", "days", "week", "possible"]) ? "patterns"
                : isStop && keepsVehicle ? "keepsVehicle"
                : !isStop && isTotalHours ? "maxTotalDuration"
                : null;
            if (meaning is not null)
            {
                Give(layout, column, meaning);
            }
        }
    }
}
