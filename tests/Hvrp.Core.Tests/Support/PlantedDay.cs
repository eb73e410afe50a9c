using Hvrp.Model;

namespace Hvrp.Tests.Support;

/// <summary>Seeded days whose windows and loads are drawn tightly around a good plan, which is therefore feasible.</summary>
internal static class PlantedDay
{
    private const int StopsPerRoute = 10, Service = 20, Lunch = 30, StopsBeforeLunch = 5;

    /// <summary>Odd seeds pay wages, and each third has shipments. There is a vehicle for every stop.</summary>
    public static (Instance Instance, Plan Plan) Draw(int stops, int seed)
    {
        var random = new Random(seed);
        var (targets, shipments, routes) = (new List<Target>(), new List<Shipment>(), new List<string[]>());
        for (int route = 0; route < stops / StopsPerRoute; route++)
        {
            var own = Route(route, 2 * Math.PI * route * StopsPerRoute / stops, random);
            routes.Add([.. own.Select(stop => stop.Id)]);
            bool ships = seed % 3 == 2;
            targets.AddRange(own.Where((_, at) => !ships || at is not (1 or 3)));
            shipments.AddRange(ships ? [new() { Id = $"s{route}", Pickup = own[1] with { Demand = [] },
                Delivery = own[3] with { Demand = [] }, Load = [1] }] : []);
        }

        Vehicle van = new()
        {
            Id = "van",
            Count = stops,
            Depot = Place.At(0, 0),
            Speed = 1,
            Capacity = [5 * StopsPerRoute],
            FixedCost = 200,
            CostPerTime = seed % 2,
            Shift = new(0, 900),
            Breaks = [new() { Id = "lunch", Duration = Lunch, Windows = [new(200, 500)] }],
        };
        var instance = InstanceBuilder.Build(
            new() { Targets = targets, Shipments = shipments, Vehicles = [van, van with { Id = "small", Count = 2, Capacity = [20] }] });
        var sites = instance.Targets.Index().ToDictionary(target => target.Item.Id, target => target.Index);
        return (instance, PlanOf(instance, routes.Select(ids => Array.ConvertAll(ids, id => sites[id]))));
    }

    /// <summary>A route for each target or shipment.</summary>
    public static Plan Singles(Instance instance) =>
        PlanOf(instance, Enumerable.Range(0, instance.TargetCount).Select(instance.JobOf).DistinctBy(job => job[0]));

    private static Plan PlanOf(Instance instance, IEnumerable<int[]> routes) =>
        new([.. routes.Concat(instance.Vehicles.Select(_ => Array.Empty<int>())).Take(instance.Vehicles.Count)
            .Select(stops => new PlannedRoute(stops))]);

    // A walk in short steps, which begins 100 from the depot.
    private static Target[] Route(int route, double angle, Random random)
    {
        var (x, y, time) = (100 * Math.Cos(angle), 100 * Math.Sin(angle), 100.0);
        var stops = new Target[StopsPerRoute];
        for (int at = 0; at < stops.Length; at++)
        {
            var window = new TimeWindow(Math.Max(0, time - random.Next(60)), time + 1 + random.Next(60));
            stops[at] = new(
                )
            { Id = $"t{route}-{at}", Place = Place.At(x, y), Service = Service, Demand = [random.Next(4, 6)], Windows = [window] };
            var (east, north) = (random.Next(-8, 9), random.Next(-8, 9));
            (x, y, time) = (x + east, y + north, time + Service + double.Hypot(east, north) + (at == StopsBeforeLunch ? Lunch : 0));
        }

        return stops;
    }
}
