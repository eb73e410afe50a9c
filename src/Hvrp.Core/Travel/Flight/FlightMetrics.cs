using Hvrp.Geometry;
using Hvrp.Travel.Zones;

namespace Hvrp.Travel.Flight;

/// <summary>What a vehicle's legs depend on beyond its <see cref="TravelProfile"/>. The default changes nothing.</summary>
/// <param name="CostPerTime">The price of a unit of the route's duration.</param>
/// <param name="ClimbRate">Metres per unit of time; null for no limit.</param>
/// <param name="DescentRate">Likewise.</param>
internal readonly record struct Performance(double CostPerTime, double? ClimbRate, double? DescentRate);

/// <summary>Puts wind, zones and climbing into the metrics of valid vehicles. Vehicles that they affect alike share the metrics.</summary>
/// <param name="surroundings">Null where there is no wind, zone or fence.</param>
/// <param name="sites">By site.</param>
/// <param name="heights">For vehicles that fly, or that do not: each site's height in metres.</param>
internal sealed class FlightMetrics(Surroundings? surroundings, IReadOnlyList<Place> sites, Func<bool, double[]> heights)
{
    private readonly SharedObjects shared = new();
    private readonly Point[] points = surroundings is null ? [] : [.. sites.Select(surroundings.Chart.Project)];

    /// <summary>
    /// The distances and the times at speed 1, from those in still air with nothing in the way, and the ways that are taken.
    /// </summary>
    public (Metric Distance, Metric Time, Ways? Ways) Level(Metric still, TravelProfile travel, double speed, Performance performance)
    {
        var obstacles = surroundings?.ObstaclesFor(travel.Flies);
        var wind = travel.Flies && surroundings is { Wind: var air } ? new WindTriangle(new(air.X / speed, air.Y / speed)) : default;
        if (obstacles is null && wind.IsStill)
        {
            return (still, still, null);
        }

        double perTime = (travel.CostPerTime + performance.CostPerTime) / speed;
        var ways = WaysOf(obstacles, wind, timeShare: travel.CostPerUnit == 0 ? 1 : perTime / (perTime + travel.CostPerUnit));
        if (still is CurvedMetric curves)
        {
            var tracks = shared.Of(
                (curves, ways), () => new TrackMetric(curves, sites, WaysOf(obstacles, wind, 0), WaysOf(obstacles, wind, 1), ways));
            return (tracks, tracks.Time, ways);
        }

        Metric Lengths(bool throughAir) => shared.Of((ways, throughAir), () => new WayMetric(ways, throughAir));
        var distance = obstacles is null && wind.CanGoUpwind ? still : Lengths(throughAir: false);
        return (distance, wind.IsStill ? distance : Lengths(throughAir: true), ways);
    }

    /// <summary>The times at speed 1 with climbing, from those without.</summary>
    public Metric WithClimb(Metric level, bool flies, double speed, Performance performance)
    {
        double perClimb = speed / performance.ClimbRate ?? 0, perDescent = speed / performance.DescentRate ?? 0;
        return perClimb + perDescent == 0
            ? level
            : shared.Of((level, flies, perClimb, perDescent), () => new ClimbMetric(level, heights(flies), perClimb, perDescent));
    }

    private Ways WaysOf(Obstacles? obstacles, WindTriangle wind, double timeShare)
    {
        // An aircraft that is slower than the wind has no mean air distance, and keeps to the shortest way.
        var steering = wind.CanGoUpwind ? wind : default;
        timeShare = obstacles is null || steering.IsStill ? 0 : timeShare;
        var chart = surroundings!.Chart;
        DetourTable Detours(Obstacles known) =>
            new(chart, points, known, shared.Of(known, () => new Lazy<VisibilityGraph>(() => new(known, points))), steering, timeShare);
        return shared.Of((obstacles, wind, timeShare), () => new Ways(chart, points, wind, obstacles is null ? null : Detours(obstacles)));
    }
}
