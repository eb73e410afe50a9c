using System.CommandLine;
using System.Diagnostics;
using Hvrp.Certificates;
using Hvrp.Model;

namespace Hvrp.Benchmarks.Solving;

/// <summary>Times the legs among zones, and measures what intervals of headings add to the bound on Dubins tours.</summary>
internal static class FlightBenchmark
{
    private const int Corners = 20;

    public static Command Zones()
    {
        var (targets, zones) = (Flags.Targets(1000), Flags.One("--zones", "The number of zones.", 100));
        var command =
            new Command("zones", "The time to find every leg among zones of 20 corners, in a wind, on one thread.") { targets, zones };
        command.SetAction(parsed =>
        {
            Table.Head("targets", "zones", "margin", "legs with a detour", "time");
            foreach (int size in parsed.GetValue(targets)!)
            {
                MeasureLegs(size, parsed.GetValue(zones), margin: 0);
                MeasureLegs(size, parsed.GetValue(zones), margin: 20);
            }
        });
        return command;
    }

    public static Command Headings()
    {
        var (targets, seeds, seconds) = (Flags.Targets(20), Flags.Seeds(1, 2, 3), Flags.Seconds(5));
        var radii = Flags.Many("--radii", "The turning radii, in a square of side 1,000.", 50.0, 100.0, 200.0);
        var command = new Command("headings", "The gap of Dubins tours with open headings.") { targets, seeds, seconds, radii };
        command.SetAction(async (parsed, cancellation) =>
        {
            Table.Head("targets", "radius", "median gap by straight lines", "median gap by intervals", "intervals");
            foreach (var (position, size) in parsed.GetValue(targets)!.Index())
            {
                foreach (double radius in parsed.GetValue(radii)!)
                {
                    await MeasureGapsAsync(size, radius, parsed.GetValue(seeds)!, parsed.GetValue(seconds)!.At(position), cancellation);
                }
            }
        });
        return command;
    }

    private static void MeasureLegs(int targets, int zones, double margin)
    {
        var problem = AmongZones(targets, zones, margin);
        var clock = Stopwatch.StartNew();
        var instance = InstanceBuilder.Build(problem);
        var (type, row) = (instance.Types[0], new double[instance.Sites.Count]);
        for (int site = 0; site < row.Length; site++)
        {
            type.TravelTime!.Value.Metric.FillFrom(site, row);
        }

        double seconds = clock.Elapsed.TotalSeconds;
        double detours = Enumerable.Range(1, targets - 1).Average(site => type.Ways!.Turns(site - 1, site).Length > 0 ? 1 : 0);
        Table.Row($"{targets}", $"{zones}", $"{margin} m", Table.Percent(detours), Table.Time(seconds));
    }

    /// <summary>Concave zones of up to 600 m across in a square of 10 km on the globe, with every stop outside them.</summary>
    private static Problem AmongZones(int targets, int zones, double margin)
    {
        const double Side = 10_000, Largest = 300, MetresPerDegree = 111_195;
        var random = new Random(targets);
        (double X, double Y) Anywhere() => (Side * random.NextDouble(), Side * random.NextDouble());
        static Place OnGlobe(double x, double y) => Place.AtLatLon(y / MetresPerDegree, x / MetresPerDegree);
        (double X, double Y)[] centres = [.. Enumerable.Range(0, zones).Select(_ => Anywhere())];
        Place Corner((double X, double Y) centre, int corner)
        {
            var (sin, cos) = Math.SinCos(Math.Tau * corner / Corners);
            double radius = Largest * (0.7 + (0.3 * random.NextDouble()));
            return OnGlobe(centre.X + (radius * cos), centre.Y + (radius * sin));
        }

        Place[] Outline((double X, double Y) centre) => [.. Enumerable.Range(0, Corners).Select(corner => Corner(centre, corner))];
        Place[] places = [.. Enumerable.Range(0, int.MaxValue).Select(_ => Anywhere())
            .Where(spot => centres.All(centre => double.Hypot(centre.X - spot.X, centre.Y - spot.Y) > Largest + (2 * margin)))
            .Take(targets + 1).Select(spot => OnGlobe(spot.X, spot.Y))];
        return new()
        {
            Wind = new() { Speed = 6, From = 240 },
            Zones = [.. centres.Select((centre, z) => new Zone { Id = $"{z}", Margin = margin, Polygon = Outline(centre) })],
            Vehicles = [new() { Id = "quad", Depot = places[^1], Speed = 15, CostPerTime = 1, Travel = new() { Flies = true } }],
            Targets = [.. places.SkipLast(1).Select((place, k) => new Target { Id = $"{k}", Place = place })],
        };
    }

    // Both gaps are those of the same routes. The best bound that straight lines can give is their own proven optimum.
    private static async Task MeasureGapsAsync(int targets, double radius, int[] seeds, double seconds, CancellationToken cancellation)
    {
        List<(double Straight, double Curved, int Intervals)> gaps = [];
        foreach (int seed in seeds)
        {
            var options = new SolveOptions { TimeLimit = seconds };
            var straight = await Solver.SolveAsync(Square(targets, seed, new()), options, progress: null, cancellation);
            var curved = await Solver.SolveAsync(
                Square(targets, seed, new() { Model = TravelModel.Dubins, TurnRadius = radius }), options, progress: null, cancellation);
            HeadingProof? proof = curved.Certificate.Headings;
            gaps.Add(
                ((curved.Result.Cost!.Value / straight.Result.LowerBound!.Value) - 1, curved.Result.Gap!.Value, proof?.Intervals ?? 0));
        }

        Table.Row(
            $"{targets}",
            $"{radius}",
            Table.Percent(Table.Median(gaps.Select(gap => gap.Straight))),
            Table.Percent(Table.Median(gaps.Select(gap => gap.Curved))),
            string.Join(", ", gaps.Select(gap => gap.Intervals)));
    }

    private static Problem Square(int targets, int seed, TravelProfile travel)
    {
        var random = new Random(seed);
        Place Anywhere() => Place.At(1000 * random.NextDouble(), 1000 * random.NextDouble());
        return new()
        {
            Vehicles = [new() { Id = "wing", Depot = Anywhere(), Travel = travel }],
            Targets = [.. Enumerable.Range(0, targets).Select(k => new Target { Id = $"{k}", Place = Anywhere() })],
        };
    }
}
