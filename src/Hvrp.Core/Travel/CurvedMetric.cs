using Hvrp.Geometry;
using Hvrp.Travel.Curves;

namespace Hvrp.Travel;

/// <summary>
/// Path lengths of a vehicle with a turning radius. <see cref="Between(int, int)"/> is exact where both sites have a heading,
/// and otherwise a floor under every choice of the missing ones.
/// </summary>
/// <param name="sites">The sites and their headings, which all radii share.</param>
/// <param name="turnRadius">Above 0.</param>
/// <param name="reverses">True for Reeds-Shepp, false for Dubins.</param>
internal class CurvedMetric(CurveSites sites, double turnRadius, bool reverses) : Metric(sites.Headings.Length)
{
    private readonly Surface surface = sites.Surface;

    public CurveSites Sites => sites;

    public double TurnRadius => turnRadius;

    public bool Reverses => reverses;

    public Surface Surface => surface;

    /// <summary>True if the arcs are only floors, as where some site has no heading.</summary>
    public virtual bool HasFreeHeadings => sites.AnyFree;

    /// <summary>True if no arc's floor is more than the straight line.</summary>
    public virtual bool FloorsAreStraight => sites.FloorsAreStraight;

    public override bool IsSymmetric => reverses || sites.FloorsAreStraight;

    public override bool ObeysTriangleInequality => !HasFreeHeadings && surface is PlaneSurface;

    public override Embedding? Embedding => surface.Straight.Embedding;

    public override double Between(int from, int to) => sites.FloorsAreStraight
        ? surface.Straight.Between(from, to)
        : (sites.Headings[from], sites.Headings[to]) switch
        {
            ({ } leaving, { } arriving) => Between(from, leaving, to, arriving),
            ({ } leaving, null) when !reverses => FloorWithOneHeading(from, leaving, to),
            (null, { } arriving) when !reverses => FloorWithOneHeading(to, arriving + 180, from),
            _ => surface.Straight.Between(from, to),
        };

    public override void FillInto(int to, Span<double> values)
    {
        if (FloorsAreStraight)
        {
            surface.Straight.FillInto(to, values);
        }
        else
        {
            base.FillInto(to, values);
        }
    }

    public override double Between(int from, double fromHeading, int to, double toHeading) =>
        // A vehicle that reverses can retrace any path. Always working from the lower site makes both ways agree to the last bit.
        reverses && from > to ? Between(to, toHeading, from, fromHeading) : Along(surface.LineBetween(from, to), fromHeading, toHeading);

    /// <summary>The same, for trying many headings on one line. Never below the line's length.</summary>
    public virtual double Along(in Line line, double fromHeading, double toHeading) =>
        Math.Max(line.Length, turnRadius * Shortest(line, fromHeading, toHeading).Length);

    /// <summary>The way between two sites that the vehicle would take if it could turn on the spot.</summary>
    public virtual Line LineBetween(int from, int to) => surface.LineBetween(from, to);

    /// <summary>Points along the path under these headings, both ends included: (x, y) on a plane, (lon, lat) on the globe.</summary>
    public virtual IReadOnlyList<(double X, double Y)> Trace(int from, double fromHeading, int to, double toHeading)
    {
        var line = surface.LineBetween(from, to);
        var inner = Shortest(line, fromHeading, toHeading).Curve
            .Walk(LeftOf(line.Departure, fromHeading), surface.DrawingStep / turnRadius)
            .SkipLast(1).Select(point => surface.Locate(from, line.Departure, turnRadius * point.X, turnRadius * point.Y));
        return [surface.Locate(from), .. inner, surface.Locate(to)];
    }

    private ShortestCurve Shortest(in Line line, double fromHeading, double toHeading) =>
        new(line.Length / turnRadius, LeftOf(line.Departure, fromHeading), LeftOf(line.Arrival, toHeading), reverses);

    private double LeftOf(double direction, double heading) =>
        surface.Leftward * (Degrees.Normalise(heading) - direction) * Degrees.ToRadians;

    /// <summary>
    /// Driving forward to a point outside both turning circles, nothing beats turning toward it and then going straight. The length
    /// jumps at the circles, so there and inside them the floor is the straight line.
    /// </summary>
    private double FloorWithOneHeading(int from, double heading, int to)
    {
        // Far more than the exact length can gain from its tolerance, or either from rounding.
        const double Margin = 1000 * ShortestCurve.Tolerance;
        var line = surface.LineBetween(from, to);
        var (sin, cos) = Math.SinCos(LeftOf(line.Departure, heading));
        double distance = line.Length / turnRadius, ahead = distance * cos, outward = 1 - (distance * Math.Abs(sin));
        double fromCentre = double.Hypot(ahead, outward);
        if (fromCentre < 1 + Margin)
        {
            return line.Length;
        }

        double straight = Math.Sqrt((fromCentre - 1) * (fromCentre + 1));
        double arc = Math.Atan2(Math.Abs(ahead), outward) is var angle && ahead < 0 ? Math.Tau - angle : angle;
        return Math.Max(line.Length, turnRadius * (((straight + arc - Math.Atan(straight)) * (1 - 1e-12)) - Margin));
    }
}
