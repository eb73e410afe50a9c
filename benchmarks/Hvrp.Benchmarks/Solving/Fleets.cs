namespace Hvrp.Benchmarks.Solving;

/// <summary>
/// Seeded fleets on a square of 20 km, in metres. All but the surveys have whole costs, so that OR-Tools sees the same numbers.
/// </summary>
internal sealed class Fleets
{
    public static readonly string[] Unlimited = ["payloads", "wind", "terrain", "towns"];
    public static readonly string[] Limited = ["capacity", "range", "makespan"];
    public static readonly string[] All = [.. Unlimited, .. Limited, "survey", "crowd", "month"];

    private const int Side = 20_000;

    private readonly Random random;
    private readonly Place[] places;
    private readonly int targets;
    private readonly int types;

    private Fleets(int targets, int types, int seed, bool clustered)
    {
        (this.targets, this.types, random) = (targets, types, new(seed));
        Place[] centres = [.. Enumerable.Range(0, 3 + (targets / 60)).Select(_ => Anywhere())];
        places = [.. Enumerable.Range(0, targets + types).Select(i =>
            (clustered && random.Next(5) > 0 ? Near(centres[random.Next(centres.Length)]) : Anywhere()) with { Index = i })];
    }

    /// <param name="kind">One of <see cref="All"/>.</param>
    /// <param name="targets">How many targets.</param>
    /// <param name="types">How many unlike vehicles. Some kinds have several of each.</param>
    /// <param name="seed">Seeds every random choice.</param>
    public static Problem Generate(string kind, int targets, int types, int seed)
    {
        var fleets = new Fleets(targets, types, seed + (1000 * Array.IndexOf(All, kind)), clustered: kind == "towns");
        return fleets.Build(kind) with { Name = $"{kind}-{targets}-{types}-{seed}" };
    }

    private Problem Month()
    {
        const int Hour = 3600;
        Target Customer(int k) => new()
        {
            Id = $"{k}",
            Place = places[k] with { Index = null },
            Visits = random.GetItems([1, 2, 4, 4, 8], 1)[0],
            Demand = [random.Next(1, 10)],
            Service = 600,
            Windows = random.Next(5) < 2 && random.Next(8, 14) * Hour is var opens ? [new(opens, opens + (3 * Hour))] : [],
        };
        var van = new Vehicle { Id = "van", Depot = Place.At(Side / 2, Side / 2), Speed = 8, Shift = new(8 * Hour, 17 * Hour) };
        return new()
        {
            Days = [.. Enumerable.Range(1, 31).Select(day => $"{day}")],
            Vehicles = [van with { Count = types, Capacity = [100] }],
            Targets = [.. Enumerable.Range(0, targets).Select(Customer)],
        };
    }

    private Problem Build(string kind) => kind switch
    {
        // Customers are visited 1 to 8 times on any of 31 days, and 40% have a slot of three hours. The vans are alike.
        "month" => Month(),

        // A quarter of the targets need one vehicle's payload, and each vehicle is 12% dearer than the last.
        "payloads" => Fleet(Rated, needs: 0.25),

        // Drones of different airspeeds in a wind that circles the centre: asymmetric.
        "wind" => Fleet(v => Tabled((a, b) => InWind(a, b, airspeed: 1 + (0.15 * v), price: 1 + (0.17 * v)))),

        // Each vehicle is slow on its own patches of ground. No triangle inequality.
        "terrain" => Fleet(v => Tabled((a, b) => Straight(a, b) * (Roughness(a, v) + Roughness(b, v)) / 2)),

        // Clustered targets. Ground vehicles follow street grids at different angles, and a dearer aircraft flies straight.
        "towns" => Fleet(v => Tabled((a, b) => v == 0 ? 1.3 * Straight(a, b) : OnGrid(a, b, Math.PI / 2 * v / (types - 1)))),

        // Larger vehicles cost more to send out and to drive. The fleet can carry half as much again as is asked for.
        "capacity" => Loaded(Fleet(Rated), vehicles: targets / 12, v => 500 * (4 + v)),

        // One vehicle's range covers about a third of a tour of everything, and its stops half of the targets.
        "range" => Each(Fleet(Rated, needs: 0.1), (vehicle, v) => vehicle with
        {
            Count = 2,
            MaxDistance = Math.Round((1 + (0.12 * v)) * Side * (2.5 + (0.15 * Math.Sqrt(targets)))),
            MaxStops = (targets / 2) + 1,
        }),
        "makespan" => Fleet(Rated, needs: 0.1) with { Options = new() { Objective = Objective.Makespan } },

        // Coordinates alone, for sizes at which no matrix fits.
        "survey" => Fleet(Unrounded, needs: 0.25),
        _ => Loaded(Fleet(Unrounded), vehicles: targets / 25, v => 500 * (4 + v)),
    };

    private Problem Fleet(Func<int, TravelProfile> travel, double needs = 0) => new()
    {
        Vehicles = [.. Enumerable.Range(0, types).Select(v =>
            new Vehicle { Id = $"v{v}", Depot = places[targets + v], Capabilities = [$"payload{v}"], Travel = travel(v) })],
        Targets = [.. Enumerable.Range(0, targets).Select(k => new Target
        {
            Id = $"t{k}",
            Place = places[k],
            Requires = random.NextDouble() < needs ? [$"payload{random.Next(types)}"] : [],
        })],
    };

    private Problem Loaded(Problem problem, int vehicles, Func<int, double> fixedCost)
    {
        Target[] loads = [.. problem.Targets.Select(target => target with { Demand = [random.Next(1, 20)] })];
        int count = Math.Max(1, vehicles / types);
        double mean = 1.5 * loads.Sum(target => target.Demand[0]) / (count * types);
        return Each(problem with { Targets = loads }, (vehicle, v) => vehicle with
        {
            Count = count,
            FixedCost = fixedCost(v),
            Capacity = [Math.Ceiling(mean * (0.5 + ((v + 0.5) / types)))],
        });
    }

    private static Problem Each(Problem problem, Func<Vehicle, int, Vehicle> change) =>
        problem with { Vehicles = [.. problem.Vehicles.Select(change)] };

    private static TravelProfile Unrounded(int vehicle) => new() { CostPerUnit = 1 + (0.12 * vehicle) };

    private TravelProfile Rated(int vehicle) => Tabled((a, b) => (1 + (0.12 * vehicle)) * Straight(a, b));

    private TravelProfile Tabled(Func<Place, Place, double> length) =>
        new() { Matrix = TravelMatrix.Adopt([.. places.Select(a => Array.ConvertAll(places, b => Math.Ceiling(length(a, b))))]) };

    private Place Anywhere() => Place.At(random.Next(Side), random.Next(Side));

    private Place Near(Place centre)
    {
        double reach = Side / 12.0 * random.NextDouble(), angle = Math.Tau * random.NextDouble();
        return Place.At(Math.Round(centre.X!.Value + (reach * Math.Cos(angle))), Math.Round(centre.Y!.Value + (reach * Math.Sin(angle))));
    }

    private static (double X, double Y) Step(Place a, Place b) => (b.X!.Value - a.X!.Value, b.Y!.Value - a.Y!.Value);

    private static double Straight(Place a, Place b) => double.Hypot(Step(a, b).X, Step(a, b).Y);

    private static double OnGrid(Place a, Place b, double angle)
    {
        var ((x, y), (sin, cos)) = (Step(a, b), Math.SinCos(angle));
        return Math.Abs((x * cos) + (y * sin)) + Math.Abs((y * cos) - (x * sin));
    }

    private static double Roughness(Place place, int vehicle) =>
        1.5 + (0.5 * Math.Sin((7 * place.X!.Value / Side) + (2.1 * vehicle)) * Math.Cos((6 * place.Y!.Value / Side) - (1.3 * vehicle)));

    private static double InWind(Place a, Place b, double airspeed, double price)
    {
        var ((x, y), length) = (Step(a, b), Straight(a, b));
        double east = 0.5 - ((a.Y!.Value + (y / 2)) / Side), north = ((a.X!.Value + (x / 2)) / Side) - 0.5;
        return length == 0 ? 0 : price * length / (airspeed + (0.6 * ((east * x) + (north * y)) / length));
    }
}
