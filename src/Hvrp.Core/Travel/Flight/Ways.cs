using Hvrp.Geometry;
using Hvrp.Travel.Zones;

namespace Hvrp.Travel.Flight;

/// <summary>
/// The way between each two sites for a vehicle that turns on the spot: in a wind, round obstacles, or both. Thread-safe.
/// </summary>
/// <param name="chart">The chart.</param>
/// <param name="sites">By site: where it is on the chart.</param>
/// <param name="wind">What the wind does to this vehicle.</param>
/// <param name="detours">Null where nothing is in the way.</param>
internal sealed class Ways(Chart chart, Point[] sites, WindTriangle wind, DetourTable? detours)
{
    public Chart Chart => chart;

    public Point[] Sites => sites;

    public WindTriangle Wind => wind;

    public Obstacles? Obstacles => detours?.Obstacles;

    /// <summary>Over the ground. Infinite where there is no way, or the wind does not let the vehicle follow it.</summary>
    public double Distance(int from, int to) => !wind.CanGoUpwind && double.IsPositiveInfinity(AirDistance(from, to))
        ? double.PositiveInfinity
        : detours?.Distance(from, to) ?? Line(from, to);

    /// <summary>See <see cref="WindTriangle"/>.</summary>
    public double AirDistance(int from, int to)
    {
        var step = sites[to] - sites[from];
        if (detours is null)
        {
            return wind.AirDistance(Line(from, to), step);
        }

        if (wind.CanGoUpwind)
        {
            return wind.OneWay(detours.MeanAirDistance(from, to), step);
        }

        Point[] way = [sites[from], .. Turns(from, to), sites[to]];
        return double.IsFinite(detours.Distance(from, to))
            ? way.Zip(way.Skip(1), (a, b) => wind.AirDistance(chart.Length(a, b), b - a)).Sum()
            : double.PositiveInfinity;
    }

    /// <summary>The corners that the way turns at, in order.</summary>
    public Point[] Turns(int from, int to) => detours?.Turns(from, to) ?? [];

    /// <summary>The place at these coordinates: (x, y), or (lon, lat).</summary>
    public Place PlaceAt((double X, double Y) point) => chart is GlobeChart ? Place.AtLatLon(point.Y, point.X) : Place.At(point.X, point.Y);

    // Always working from the lower site makes both ways agree to the last bit.
    private double Line(int from, int to) => chart.Length(sites[Math.Min(from, to)], sites[Math.Max(from, to)]);
}
