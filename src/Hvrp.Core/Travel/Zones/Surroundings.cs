using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using Point = Hvrp.Geometry.Point;

namespace Hvrp.Travel.Zones;

/// <summary>The wind, the zones and the fence of a problem, on one chart.</summary>
internal sealed class Surroundings
{
    // A leg may touch a zone, so it must be able to enter one by a rounding error. This share of the map's size is allowed.
    private const double GrazeShare = 1e-8;

    private readonly Envelope map = new();
    private readonly Lazy<IPreparedGeometry>[] strictAreas;
    private readonly Lazy<Obstacles?> inAir, onGround;

    /// <param name="places">Every place of the problem, the chart's origin first.</param>
    /// <param name="wind">Null for still air.</param>
    /// <param name="zones">Each is sound.</param>
    /// <param name="fence">Null for none.</param>
    public Surroundings(IReadOnlyList<Place> places, Wind? wind, IReadOnlyList<Zone> zones, Zone? fence)
    {
        Chart = Chart.Around(places[0]);
        var (sin, cos) = Degrees.SinCos(wind?.From ?? 0);
        Wind = -(wind?.Speed ?? 0) * new Point(sin, cos);
        Shapes = [.. zones.Select(zone => new ZoneShape(zone, isFence: false, Chart)), .. fence is null ? [] : Fenced(fence)];
        foreach (var place in places)
        {
            map.ExpandToInclude(ZoneShape.CoordinateOf(Chart.Project(place)));
        }

        Array.ForEach(Shapes, shape => map.ExpandToInclude(shape.Area.EnvelopeInternal));
        Graze = GrazeShare * map.Diameter;
        strictAreas = Array.ConvertAll(Shapes, shape => new Lazy<IPreparedGeometry>(() =>
            PreparedGeometryFactory.Prepare(ZoneShape.Offset(shape.Area, shape.IsFence ? Graze : -Graze))));
        (inAir, onGround) = (new(() => Join(flies: true)), new(() => Join(flies: false)));
    }

    public Chart Chart { get; }

    /// <summary>The velocity of the air.</summary>
    public Point Wind { get; }

    /// <summary>The zones, then the fence.</summary>
    public ZoneShape[] Shapes { get; }

    /// <summary>How far into a zone, or out of the fence, still counts as touching it.</summary>
    public double Graze { get; }

    /// <summary>Null if nothing binds such a vehicle.</summary>
    public Obstacles? ObstaclesFor(bool flies) => (flies ? inAir : onGround).Value;

    /// <summary>The first zone that such a vehicle would be in at a place, or else the fence that it would be outside.</summary>
    public ZoneShape? Forbidding(Place place, bool flies) => Forbidding([Chart.Project(place)], flies);

    /// <summary>The same for a track. The test is the library's, and shares nothing with the search for ways.</summary>
    public ZoneShape? Forbidding(IReadOnlyList<Point> track, bool flies) => track.All(point => point == track[0])
        ? Forbidding(ZoneShape.Factory.CreatePoint(ZoneShape.CoordinateOf(track[0])), flies)
        : Forbidding(ZoneShape.Factory.CreateLineString([.. track.Select(ZoneShape.CoordinateOf)]), flies);

    private ZoneShape[] Fenced(Zone fence) => [new(fence, isFence: true, Chart)];

    private ZoneShape? Forbidding(NetTopologySuite.Geometries.Geometry figure, bool flies)
    {
        // Prepared geometries build their indexes on first use.
        lock (strictAreas)
        {
            return Shapes.Where((shape, index) => shape.Binds(flies)
                && (shape.IsFence ? !strictAreas[index].Value.Covers(figure) : strictAreas[index].Value.Intersects(figure)))
                .FirstOrDefault();
        }
    }

    private Obstacles? Join(bool flies)
    {
        // The outside of the fence ends at a frame that no place is near.
        var frame = map.Copy();
        frame.ExpandBy(map.Diameter);
        var areas = Shapes.Where(shape => shape.Binds(flies))
            .Select(shape => shape.IsFence ? ZoneShape.Factory.ToGeometry(frame).Difference(shape.Area) : shape.Area).ToList();
        return areas.Count == 0 ? null : new(NetTopologySuite.Operation.OverlayNG.OverlayNGRobust.Union(areas), Graze);
    }
}
