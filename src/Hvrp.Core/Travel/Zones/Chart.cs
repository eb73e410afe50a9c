using Hvrp.Geometry;

namespace Hvrp.Travel.Zones;

/// <summary>A flat map around one place, with north as +y there, on which the shortest line between two places is straight.</summary>
internal abstract class Chart
{
    public static Chart Around(Place origin) => origin.Lat is null ? new PlaneChart(origin) : new GlobeChart(origin);

    public abstract Point Project(Place place);

    /// <summary>A point's coordinates: (x, y), or (lon, lat).</summary>
    public abstract (double X, double Y) Locate(Point point);

    /// <summary>The true length of the straight line. It is never more than the line measures on the chart.</summary>
    public abstract double Length(Point from, Point to);

    /// <summary>The most that the chart enlarges a short length at this point.</summary>
    public abstract double Stretch(Point point);

    /// <summary>The point so far from a place on a heading, in degrees as in <see cref="Place.Heading"/>.</summary>
    public abstract Point Reach(Place place, double heading, double distance);

    /// <summary>The direction on the chart, of length 1, of a heading at a place.</summary>
    public abstract Point Direction(Place place, double heading);

    /// <summary>The heading, in degrees, of a direction on the chart at a place.</summary>
    public abstract double Heading(Place place, Point direction);
}
