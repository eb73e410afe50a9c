using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.Valid;
using Point = Hvrp.Geometry.Point;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Hvrp.Travel.Zones;

/// <summary>A zone or the fence on a chart, with its margin. Round edges become polygons that err on the safe side.</summary>
internal sealed class ZoneShape
{
    /// <summary>Such a polygon reaches 0.12% of the radius beyond its circle, and is 0.08% longer.</summary>
    public const int CircleSides = 64;

    // A margin rounds a corner in steps of 11 degrees. The library may stretch a step by half, and lays chords inside the arc.
    private const int StepsPerQuarter = 8;
    private static readonly double ChordAllowance = 1 / Degrees.SinCos(1.5 * 45 / StepsPerQuarter).Cos;

    public ZoneShape(Zone zone, bool isFence, Chart chart)
    {
        (Zone, IsFence) = (zone, isFence);
        double margin = isFence ? -zone.Margin : zone.Margin;
        if (zone.Centre is { } centre)
        {
            double radius = (zone.Radius!.Value + margin) / (isFence ? 1 : Degrees.SinCos(180.0 / CircleSides).Cos);
            var corners = Enumerable.Range(0, CircleSides).Select(side => chart.Reach(centre, side * 360.0 / CircleSides, radius));
            Area = radius > 0 ? PolygonOf([.. corners]) : Factory.CreatePolygon();
            return;
        }

        Point[] outline = [.. zone.Polygon.Select(chart.Project)];
        double width = margin * ChordAllowance * outline.Max(chart.Stretch);
        Area = margin == 0 ? PolygonOf(outline) : PolygonOf(outline).Buffer(width, StepsPerQuarter);
    }

    /// <summary>Its overlay is the library's newer one, which does not fail on nearly coinciding edges.</summary>
    public static GeometryFactory Factory { get; } = new NetTopologySuite.NtsGeometryServices(GeometryOverlay.NG).CreateGeometryFactory();

    public Zone Zone { get; }

    public bool IsFence { get; }

    /// <summary>What a zone forbids, or what the fence allows.</summary>
    public Shape Area { get; }

    /// <summary>A point where an outline of three or more distinct corners crosses or touches itself; null if there is none.</summary>
    public static Point? SelfCrossing(Point[] outline) =>
        new IsValidOp(PolygonOf(outline)).ValidationError?.Coordinate is { } at ? new(at.X, at.Y) : null;

    /// <summary>The area with its edges moved outward, or for a negative distance inward, and its corners kept sharp.</summary>
    public static Shape Offset(Shape area, double distance) => area.Buffer(distance, new BufferParameters { JoinStyle = JoinStyle.Mitre });

    /// <summary>The closed outlines of an area, each with the area to its left and without a repeated corner.</summary>
    public static IEnumerable<Point[]> Rings(Shape area)
    {
        foreach (var polygon in NetTopologySuite.Geometries.Utilities.PolygonExtracter.GetPolygons(area).Cast<Polygon>())
        {
            foreach (var ring in polygon.Holes.Prepend(polygon.Shell).Where(ring => !ring.IsEmpty))
            {
                Point[] corners = [.. CoordinateArrays.RemoveRepeatedPoints(ring.Coordinates).Skip(1).Select(at => new Point(at.X, at.Y))];
                bool isShell = ReferenceEquals(ring, polygon.Shell);
                yield return ring.IsCCW == isShell ? corners : [.. Enumerable.Reverse(corners)];
            }
        }
    }

    public static Coordinate CoordinateOf(Point point) => new(point.X, point.Y);

    public bool Binds(bool flies) => Zone.Binds(flies, IsFence);

    private static Polygon PolygonOf(Point[] corners) => Factory.CreatePolygon([.. corners.Append(corners[0]).Select(CoordinateOf)]);
}
