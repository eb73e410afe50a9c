using Hvrp.Geometry;

namespace Hvrp.Travel.Zones;

/// <summary>The user's own plane, shifted so that large coordinates, such as a national grid's, lose no precision.</summary>
internal sealed class PlaneChart(Place origin) : Chart
{
    private readonly Point zero = new(origin.X!.Value, origin.Y!.Value);

    public override Point Project(Place place) => new Point(place.X!.Value, place.Y!.Value) - zero;

    public override (double X, double Y) Locate(Point point) => (point.X + zero.X, point.Y + zero.Y);

    public override double Length(Point from, Point to) => (to - from).Length;

    public override double Stretch(Point point) => 1;

    public override Point Reach(Place place, double heading, double distance) => Project(place) + (distance * Direction(place, heading));

    public override Point Direction(Place place, double heading)
    {
        var (sin, cos) = Degrees.SinCos(heading);
        return new(cos, sin);
    }

    public override double Heading(Place place, Point direction) => direction.Angle / Degrees.ToRadians;
}
