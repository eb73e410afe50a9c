using Hvrp.Model;

namespace Hvrp.Tests.Flying;

/// <summary>Small problems for aircraft, and plain geometry to judge their legs by.</summary>
internal static class Surveys
{
    public static Vehicle Quad { get; } = new() { Id = "quad", Depot = Place.At(0, 0), Speed = 10, Travel = new() { Flies = true } };

    public static Vehicle Wing(double radius) =>
        Quad with { Id = "wing", Travel = new() { Flies = true, Model = TravelModel.Dubins, TurnRadius = radius } };

    public static Problem Of(Vehicle vehicle, params Place[] stops) =>
        new() { Vehicles = [vehicle], Targets = [.. stops.Select((place, k) => new Target { Id = $"{k}", Place = place })] };

    public static Zone Box(string id, double left, double bottom, double right, double top) =>
        new() { Id = id, Polygon = [Place.At(left, bottom), Place.At(right, bottom), Place.At(right, top), Place.At(left, top)] };

    /// <summary>Solves briefly. The solver verifies every result that it returns.</summary>
    public static Task<Solution> SolveAsync(Problem problem, int iterations = 3_000) =>
        Solver.SolveAsync(problem, new() { Iterations = iterations, Threads = 1 });

    public static VehicleType TypeOf(Problem problem) => InstanceBuilder.Build(problem).Types[0];

    /// <summary>
    /// Stops among concave zones that may overlap, in a square of side 1,000. Some stops lie in zones, and the depot in none.
    /// </summary>
    public static Problem AmongZones(Random random, Vehicle vehicle, int stops)
    {
        Place Anywhere() => Place.At(1000 * random.NextDouble(), 1000 * random.NextDouble());
        Zone Star(int id)
        {
            var centre = Anywhere();
            int corners = random.Next(4, 10);
            Place Corner(int corner)
            {
                var (angle, radius) = (Math.Tau * corner / corners, 40 + (140 * random.NextDouble()));
                return Place.At(centre.X!.Value + (radius * Math.Cos(angle)), centre.Y!.Value + (radius * Math.Sin(angle)));
            }

            return new()
            {
                Id = $"{id}",
                For = ZoneScope.All,
                Margin = random.Next(2) * 10,
                Polygon =
                [.. Enumerable.Range(0, corners).Select(Corner)]
            };
        }

        return Of(vehicle with { Depot = Place.At(-250, 500) }, [.. Enumerable.Range(0, stops).Select(_ => Anywhere())]) with
        {
            Zones = [.. Enumerable.Range(0, 6).Select(Star)],
            Wind = new() { Speed = random.Next(3) * 3, From = random.Next(360) },
        };
    }

    /// <summary>How far a point lies outside a polygon; negative inside.</summary>
    public static double Clearance(Zone zone, double x, double y)
    {
        var (least, inside) = (double.PositiveInfinity, false);
        foreach (var (from, to) in zone.Polygon.Zip([.. zone.Polygon.Skip(1), zone.Polygon[0]]))
        {
            double ax = from.X!.Value - x, ay = from.Y!.Value - y, dx = to.X!.Value - from.X.Value, dy = to.Y!.Value - from.Y.Value;
            double share = Math.Clamp(-((ax * dx) + (ay * dy)) / ((dx * dx) + (dy * dy)), 0, 1);
            least = Math.Min(least, double.Hypot(ax + (share * dx), ay + (share * dy)));
            inside ^= (ay > 0) != (ay + dy > 0) && ax - (ay * dx / dy) > 0;
        }

        return inside ? -least : least;
    }
}
