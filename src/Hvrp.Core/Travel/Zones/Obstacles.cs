using Hvrp.Geometry;
using NetTopologySuite.Algorithm.Locate;
using Location = NetTopologySuite.Geometries.Location;

namespace Hvrp.Travel.Zones;

/// <summary>All that one kind of vehicle has to stay out of, joined into one area. Thread-safe.</summary>
internal sealed class Obstacles
{
    private readonly EdgeTree edges;
    private readonly IndexedPointInAreaLocator? inside;
    private readonly double graze;

    /// <param name="area">What is forbidden.</param>
    /// <param name="graze">As <see cref="Surroundings.Graze"/>.</param>
    public Obstacles(NetTopologySuite.Geometries.Geometry area, double graze)
    {
        // Lines are tested against a slightly smaller area, so that one along an edge or through a corner meets nothing.
        var core = ZoneShape.Offset(area, -graze);
        edges = new(ZoneShape.Rings(core).SelectMany(ring => ring.Select((corner, i) => (corner, ring[(i + 1) % ring.Length]))));
        (inside, this.graze) = (core.IsEmpty ? null : new(core), graze);
        Corners = [.. ZoneShape.Rings(area).SelectMany(CornersOf).Where(corner => corner.Arriving.Cross(corner.Leaving) > 0)];
    }

    /// <summary>The corners that stick out. A shortest way turns at no others.</summary>
    public Corner[] Corners { get; }

    public bool Contains(Point point)
    {
        lock (edges)
        {
            return inside?.Locate(ZoneShape.CoordinateOf(point)) is Location.Interior or Location.Boundary;
        }
    }

    /// <summary>For a line from a point outside: true if it stays outside, and at least so far from every edge.</summary>
    public bool IsClear(Point from, Point to, double clearance = 0) => edges.IsClear(from, to, clearance);

    /// <summary>True if the line from a point to a corner would pass it by. A shortest way turns there only from such a line.</summary>
    public bool IsTangent(Point from, in Corner corner)
    {
        var offset = from - corner.At;
        double before = corner.Arriving.Cross(offset), after = corner.Leaving.Cross(offset);
        return Math.Min(before, after) <= graze && Math.Max(before, after) >= -graze;
    }

    private static IEnumerable<Corner> CornersOf(Point[] ring) => ring.Select((at, i) =>
        new Corner(at, (at - ring[(i + ring.Length - 1) % ring.Length]).Unit, (ring[(i + 1) % ring.Length] - at).Unit));
}

/// <summary>A corner of an outline, with the directions of the edges into it and out of it.</summary>
internal readonly record struct Corner(Point At, Point Arriving, Point Leaving);
