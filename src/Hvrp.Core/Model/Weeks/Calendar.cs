using System.Numerics;

namespace Hvrp.Model.Weeks;

/// <summary>Reads the names of days that vehicles and stops give. A set of days is a number with a bit for each.</summary>
internal sealed class Calendar
{
    /// <summary>Two months, and few enough for a set to fit one number.</summary>
    public const int MostDays = 62;

    private readonly Dictionary<string, int> positions = new(StringComparer.OrdinalIgnoreCase);
    private readonly ulong everyDay;

    /// <param name="days">At most <see cref="MostDays"/>.</param>
    public Calendar(IReadOnlyList<string> days)
    {
        everyDay = (1UL << days.Count) - 1;
        foreach (var (position, day) in days.Index())
        {
            positions.TryAdd(day.Trim(), position);
        }
    }

    public static bool Has(ulong days, int day) => ((days >> day) & 1) != 0;

    public static int Count(ulong days) => BitOperations.PopCount(days);

    /// <returns>Null if no day has the name. Letter case does not count.</returns>
    public int? Find(string? name) => name is not null && positions.TryGetValue(name.Trim(), out int day) ? day : null;

    public ulong SetOf(IEnumerable<string> names) =>
        names.Select(Find).OfType<int>().Aggregate(0UL, (days, day) => days | (1UL << day));

    public ulong WorkingDays(Vehicle vehicle) => vehicle.Days.Count > 0 ? SetOf(vehicle.Days) : everyDay;

    /// <summary>The stop's own days, apart from those on which it is closed.</summary>
    public ulong OpenDays(Target stop) => (stop.Days.Count > 0 ? SetOf(stop.Days) : everyDay)
        & ~SetOf(stop.WindowsByDay.Where(entry => entry.Value.Count == 0).Select(entry => entry.Key));

    /// <summary>Those of the stop's patterns on whose days it is open.</summary>
    public ulong[] OpenPatterns(Target stop)
    {
        ulong open = OpenDays(stop);
        return [.. stop.Patterns.Select(SetOf).Where(pattern => (pattern & ~open) == 0).Distinct()];
    }

    /// <summary>The days on which some plan may visit the stop.</summary>
    public ulong VisitDays(Target stop) =>
        stop.Patterns.Count > 0 ? OpenPatterns(stop).Aggregate(0UL, (days, pattern) => days | pattern) : OpenDays(stop);

    public ulong VisitDays(Shipment shipment) => OpenDays(shipment.Pickup) & OpenDays(shipment.Delivery);

    /// <summary>For each of a problem's <see cref="Problem.Stops"/>.</summary>
    public ulong[] VisitDays(Problem problem) =>
        [.. problem.Targets.Select(VisitDays), .. problem.Shipments.SelectMany(shipment => Enumerable.Repeat(VisitDays(shipment), 2))];

    /// <summary>The stop with the hours that it has on one day.</summary>
    public Target On(int day, Target stop) => stop.WindowsByDay.Where(entry => Find(entry.Key) == day)
        .Select(entry => stop with { Windows = entry.Value }).FirstOrDefault(stop);

    /// <summary>The vehicle with the hours that it has on one day. No one route may outlast its hours for all days.</summary>
    public Vehicle On(int day, Vehicle vehicle) => vehicle with
    {
        Shift = vehicle.ShiftByDay.Where(entry => Find(entry.Key) == day).Select(entry => (TimeWindow?)entry.Value)
            .FirstOrDefault(vehicle.Shift),
        MaxDuration = new[] { vehicle.MaxDuration, vehicle.MaxTotalDuration }.Min(),
    };
}
