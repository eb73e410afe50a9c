using Hvrp.Formats.Days;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Turns a row's frequency, visit days and patterns into visits over the days that are planned.</summary>
/// <param name="days">All days.</param>
/// <param name="worked">Those on which some vehicle works.</param>
internal sealed class VisitPatterns(PlanDay[] days, IReadOnlySet<PlanDay> worked)
{
    private readonly int weeks = days[^1].Week ?? 1;

    /// <param name="stop">With its days.</param>
    /// <param name="row">Its row.</param>
    /// <param name="said">What the row says of days.</param>
    public Target Apply(Target stop, RowReader row, RowDays said)
    {
        PlanDay[] open = Array.FindAll(days, day => said.On(day) is not null);
        if (said.Patterns.Count > 0)
        {
            if (said.Frequency is { } given
                && (given.PerDays != Weekdays.Count || said.Patterns.Exists(pattern => pattern.Length != given.Times)))
            {
                row.Fail("patterns", "A pattern has the days of one week, and this row's frequency says otherwise.");
            }

            return stop with { Patterns = [.. said.Patterns.Select(pattern => Names(days.Where(day => pattern.Any(day.Fits))))] };
        }

        if (said.Frequency is not { Times: { } times })
        {
            int visits = said.Frequency is not null ? open.Count(worked.Contains) : said.IsVisitedOnEach ? open.Length : 1;
            return stop with { Visits = visits > 1 ? visits : null };
        }

        int cycle = Horizon.WeeksInCycle(said);
        if (days[0].Date is { } first && (days[^1].Date >= first.AddDays(Weekdays.Count) || cycle > 1))
        {
            // A row with one date is one visit, and its frequency only tells why it is listed.
            if (open.Length != 1 || said.Lists.All(list => list is not [{ Date: not null }]))
            {
                row.Fail("visits",
                    "With dates, a frequency has to be weekly, and the dates within one week. Give each visit a row with its date.");
            }

            return stop;
        }

        // Twice in four weeks is once in two.
        (times, cycle) = cycle % times == 0 ? (1, cycle / times) : times % cycle == 0 ? (times / cycle, 1) : (times, cycle);
        int[] weekdays = [.. open.Select(day => day.Weekday).OfType<int>().Distinct()];
        return weeks == 1 || (times > 1 && cycle > 1) || times > weekdays.Length
            ? stop with { Visits = times * weeks / cycle }
            : stop with { Patterns = [.. Repeating(weekdays, times, cycle)] };
    }

    private static string[] Names(IEnumerable<PlanDay> some) => [.. some.Select(day => day.Name)];

    // Customers expect their visits on the same weekdays in every cycle.
    private IEnumerable<string[]> Repeating(int[] weekdays, int times, int cycle) =>
        from set in Enumerable.Range(0, 1 << weekdays.Length)
        where int.PopCount(set) == times
        from offset in Enumerable.Range(0, cycle)
        select Names(days.Where(day => (day.Week - 1) % cycle == offset && Array.IndexOf(weekdays, day.Weekday) is >= 0 and var bit
            && ((set >> bit) & 1) == 1));
}
