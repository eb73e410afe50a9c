namespace Hvrp.Model.Weeks;

/// <summary>Restates a valid problem of several days as one with a copy of each stop and vehicle for each of its days.</summary>
internal sealed class WeekExpansion
{
    private readonly Problem source;
    private readonly Calendar calendar;
    private readonly Customer[] customers;
    private readonly int[] customerOf;

    public WeekExpansion(Problem source)
    {
        (this.source, calendar) = (source, new(source.Days));
        var targets = ByDay(source.Targets, calendar.VisitDays);
        var shipments = ByDay(source.Shipments, calendar.VisitDays);
        int PickupOf(int shipment) => source.Targets.Count + (2 * shipment);
        (int Customer, int Day)[] copies =
        [
            .. targets,
            .. shipments.SelectMany(copy => new[] { (PickupOf(copy.Item), copy.Day), (PickupOf(copy.Item) + 1, copy.Day) }),
        ];
        customerOf = [.. copies.Select(copy => copy.Customer)];
        var copiesOf = Enumerable.Range(0, copies.Length).ToLookup(copy => customerOf[copy]);
        customers = [.. source.Stops().Select((stop, index) => Describe(stop, [.. copiesOf[index]], copy => copies[copy].Day))];

        Target[] stops = [.. copies.Select((copy, target) => CopyOf(customers[copy.Customer], target, copy.Day))];
        Expanded = source with
        {
            Vehicles = [.. ByDay(source.Vehicles, calendar.WorkingDays)
                .Select(copy => calendar.On(copy.Day, source.Vehicles[copy.Item]) with { Day = copy.Day })],
            Targets = stops[..targets.Length],
            Shipments = [.. shipments.Zip(stops[targets.Length..].Chunk(2), (copy, ends) =>
                source.Shipments[copy.Item] with { Pickup = ends[0], Delivery = ends[1], Priority = ends[0].Priority })],
        };
    }

    /// <summary>Its vehicles, targets and shipments are each in the order of their days. Copies keep their ids.</summary>
    public Problem Expanded { get; }

    /// <param name="vehicles">Those of <see cref="Expanded"/>, with counts expanded.</param>
    public Week ToWeek(IReadOnlyList<FleetVehicle> vehicles)
    {
        var vehiclesOf = Enumerable.Range(0, vehicles.Count).ToLookup(vehicle => vehicles[vehicle].Id);
        Driver[] drivers = [.. source.Vehicles.SelectMany(vehicle => vehicle.CopyIds()
            .Select(id => new Driver(id, [.. vehiclesOf[id]], vehicle.MaxTotalDuration ?? double.PositiveInfinity)))];
        var positions = drivers.Index().ToDictionary(driver => driver.Item.Id, driver => driver.Index);
        return new()
        {
            Source = source,
            Customers = customers,
            CustomerOf = customerOf,
            Drivers = drivers,
            DriverOf = [.. vehicles.Select(vehicle => positions[vehicle.Id])],
        };
    }

    private (int Item, int Day)[] ByDay<T>(IReadOnlyList<T> items, Func<T, ulong> daysOf)
    {
        ulong[] days = [.. items.Select(daysOf)];
        return [.. Enumerable.Range(0, source.Days.Count).SelectMany(day =>
            Enumerable.Range(0, items.Count).Where(item => Calendar.Has(days[item], day)).Select(item => (item, day)))];
    }

    private Customer Describe(Target stop, int[] copies, Func<int, int> dayOf)
    {
        int[][] patterns = Array.ConvertAll(calendar.OpenPatterns(stop), days => Array.FindAll(copies, k => Calendar.Has(days, dayOf(k))));
        return new(stop, copies, stop.VisitCount, patterns.Length > 0 ? patterns : null);
    }

    // The prize goes to the first copy that every pattern has, so that a bound charges it at most once.
    private Target CopyOf(Customer customer, int target, int day)
    {
        var copy = calendar.On(day, customer.Source) with { Day = day };
        if (!customer.Needs(target))
        {
            return copy with { Prize = 0, Priority = 0 };
        }

        return copy.Prize is null || target == customer.Copies.First(customer.Needs) ? copy : copy with { Prize = 0 };
    }
}
