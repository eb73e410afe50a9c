namespace Hvrp.Tests.Support;

/// <summary>Seeded problems of several days: those of <see cref="RandomRules"/>, with every rule about days drawn on top.</summary>
internal static class RandomWeeks
{
    public static Problem Draw(int seed, int stops, int vehicles, int dayCount)
    {
        var (oneDay, random) = (RandomRules.Draw(seed, stops, vehicles), new Random(seed));
        string[] days = [.. Enumerable.Range(1, dayCount).Select(day => $"d{day}")];
        string[] Some(int count) => [.. days.OrderBy(_ => random.Next()).Take(count)];
        bool areDated = random.Next(6) == 0, limitsHours = !areDated && random.Next(4) == 0;

        // A stop borrows its hours for one day from another stop, so that they have the problem's scale.
        Target WithHours(Target stop) => random.Next(3) == 0 && oneDay.Stops().ElementAt(random.Next(stops)).Windows is [_, ..] hours
            ? stop with { WindowsByDay = new Dictionary<string, IReadOnlyList<TimeWindow>> { [Some(1)[0]] = hours } }
            : stop;
        Target WithDays(Target stop) => WithHours(stop) with { FormerVehicle = null } is var own && areDated
            ? own with { Days = Some(1) }
            : random.Next(6) switch
            {
                0 => own with { Days = Some(random.Next(1, dayCount)) },
                1 => own with { Visits = random.Next(2, dayCount + 1) },
                2 => own with { Visits = 2, SameVehicle = true },
                3 => own with { Patterns = [Some(2), Some(2)] },
                _ => own,
            };
        return oneDay with
        {
            Days = days,
            MoveCost = 0,
            Relations = [],
            Options = new() { Objective = random.Next(8) == 0 ? Objective.Makespan : null },
            Targets = [.. oneDay.Targets.Select(WithDays)],
            Shipments = [.. oneDay.Shipments.Select(shipment => shipment with
            {
                Pickup = WithHours(shipment.Pickup) with { Days = Some(areDated ? 1 : random.Next(dayCount)) },
            })],
            Vehicles = [.. oneDay.Vehicles.Select(vehicle => vehicle with
            {
                FirstStops = [],
                Days = Some(random.Next(dayCount)),
                MaxTotalDuration = limitsHours ? (3 + random.Next(6)) * oneDay.Stops().Max(stop => stop.Place.X) / 2 : null,
            })],
        };
    }
}
