using Hvrp.Geometry;
using Hvrp.Travel.Curves;
using static Hvrp.Travel.GlobeMetric;

namespace Hvrp.Travel.Zones;

/// <summary>The gnomonic projection, in metres: the globe as seen from its centre, on the plane that touches it at the origin.</summary>
internal sealed class GlobeChart(Place origin) : Chart
{
    /// <summary>Metres from the origin. Out there the chart enlarges lengths by 0.6%, about as much as the sphere itself is off.</summary>
    public const double Range = 500_000;

    private readonly Compass centre = CompassAt(origin);

    public override Point Project(Place place) => Project(CompassAt(place).Up);

    public override (double X, double Y) Locate(Point point) =>
        ((EarthRadius * centre.Up) + (point.X * centre.East) + (point.Y * centre.North)).LonLat;

    public override double Length(Point from, Point to)
    {
        const double Square = EarthRadius * EarthRadius;
        var step = to - from;
        double twist = from.Cross(step);
        return EarthRadius * Math.Atan2(Math.Sqrt((Square * step.Dot(step)) + (twist * twist)), Square + from.Dot(to));
    }

    public override double Stretch(Point point) => 1 + (point.Dot(point) / (EarthRadius * EarthRadius));

    public override Point Reach(Place place, double heading, double distance)
    {
        var compass = CompassAt(place);
        var (sin, cos) = Math.SinCos(distance / EarthRadius);
        return Project((cos * compass.Up) + (sin * compass.Toward(heading)));
    }

    public override Point Direction(Place place, double heading)
    {
        var compass = CompassAt(place);
        var ahead = compass.Toward(heading);
        return ((compass.Up.Dot(centre.Up) * Flat(ahead)) - (ahead.Dot(centre.Up) * Flat(compass.Up))).Unit;
    }

    public override double Heading(Place place, Point direction) =>
        CompassAt(place).BearingOf((direction.X * centre.East) + (direction.Y * centre.North));

    private static Compass CompassAt(Place place) => Compass.At(place.Lat!.Value, place.Lon!.Value);

    private Point Flat(Direction direction) => new(direction.Dot(centre.East), direction.Dot(centre.North));

    private Point Project(Direction direction) => EarthRadius / direction.Dot(centre.Up) * Flat(direction);
}
