using Hvrp.Formats.Days;
using Hvrp.Formats.Input;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>A sheet does not list its days, so they follow from what its rows name.</summary>
internal static class Horizon
{
    private const int WorkingDays = 5;

    /// <summary>The dates or the numbered days that rows name; else the weekdays, over as many weeks as the rarest visits need.</summary>
    public static PlanDay[] Of(IReadOnlyList<RowDays> stops, IReadOnlyList<RowDays> vehicles, ReadContext context)
    {
        PlanDay[] named = [.. stops.Concat(vehicles).SelectMany(row => row.Named).Distinct()];
        if (named.Any(day => day.Number is not null) && named.Any(day => day.Number is null))
        {
            throw context.Refusal("Some days are numbers and others are dates or weekdays. Use one of the two.");
        }

        if (named.Any(day => day.Date is not null || day.Number is not null))
        {
            // A roster may reach far beyond the orders' dates.
            bool ordersAreDated = stops.All(stop => stop.Named.Any(day => day.Date is not null));
            return [.. (ordersAreDated ? stops.SelectMany(stop => stop.Named).Distinct() : named)
                .Where(day => day.Date is not null || day.Number is not null).OrderBy(day => (day.Date, day.Number))];
        }

        bool needsWorkingWeek = !vehicles.Any(vehicle => vehicle.Named.Any())
            && stops.Any(stop => stop.Frequency is not null && !stop.Named.Any());
        int[] weekdays =
            [.. WeekdaysInUse(stops, vehicles).Union(Enumerable.Range(0, needsWorkingWeek || named.Length == 0 ? WorkingDays : 0)).Order()];
        int[] cycles = [.. stops.Select(WeeksInCycle).Distinct()];
        int weeks = Enumerable.Range(1, Frequency.MostWeeks).FirstOrDefault(count => cycles.All(cycle => count % cycle == 0));
        if (weeks == 0)
        {
            throw context.Refusal(
                $"Visits every {Listed([.. cycles.Order().Select(cycle => Show(cycle))])} weeks repeat only after more than "
                + $"{Frequency.MostWeeks} weeks, which is the limit.");
        }

        return [.. Enumerable.Range(1, weeks)
            .SelectMany(_ => weekdays, (week, weekday) => new PlanDay(null, weekday, Week: weeks > 1 ? week : null))];
    }

    public static int WeeksInCycle(RowDays stop) => Math.Max(1, (stop.Frequency?.PerDays ?? 0) / Weekdays.Count);

    // A day on which nobody works is left out, unless a stop could then not even be tried, and so be given its reason.
    private static IEnumerable<int> WeekdaysInUse(IReadOnlyList<RowDays> stops, IReadOnlyList<RowDays> vehicles)
    {
        HashSet<PlanDay> worked = [.. vehicles.SelectMany(vehicle => vehicle.Named)];
        bool FitsIn(RowDays stop) => stop is { IsVisitedOnEach: false, Patterns: [] }
            && worked.Count(day => stop.On(day) is not null) >= (stop.Frequency?.Times ?? 1);
        bool allSayWhen = vehicles.Where(vehicle => !vehicle.IsDepot).ToList() is [_, ..] fleet
            && fleet.TrueForAll(vehicle => vehicle.Named.Any());
        return worked.Concat(stops.Where(stop => !allSayWhen || !FitsIn(stop)).SelectMany(stop => stop.Named))
            .Select(day => day.Weekday!.Value);
    }
}
