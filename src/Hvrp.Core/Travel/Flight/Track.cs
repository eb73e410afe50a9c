using Hvrp.Geometry;
using Hvrp.Travel.Zones;

namespace Hvrp.Travel.Flight;

/// <summary>A point on the chart, and the angle that the vehicle's nose points at there.</summary>
internal readonly record struct Pose(Point At, double Nose);

/// <summary>
/// An arc or a straight in the moving air, and the track that it leaves on the ground. Turned in a wind, an arc's track is a trochoid.
/// </summary>
/// <param name="Start">Where it begins.</param>
/// <param name="Curvature">1 over the radius for a left turn, minus that for a right one, and 0 for a straight.</param>
/// <param name="AirDistance">Negative in reverse, which only happens in still air.</param>
/// <param name="Drift">As <see cref="WindTriangle.Drift"/>.</param>
internal readonly record struct Segment(Pose Start, double Curvature, double AirDistance, Point Drift)
{
    /// <summary>A chord strays from its arc by less than this share of the radius.</summary>
    public const double ChordError = ArcStep * ArcStep / 8;

    private const double ArcStep = 10 * Degrees.ToRadians;

    public Pose End => After(AirDistance);

    private int Chords => Math.Max(1, (int)Math.Ceiling(Math.Abs(Curvature * AirDistance) / ArcStep));

    /// <summary>The length of the track, by Gauss's two-point rule on each chord's arc.</summary>
    public double GroundDistance()
    {
        if (Drift == default)
        {
            return Math.Abs(AirDistance);
        }

        const double Aside = 0.28867513459481287;
        double step = AirDistance / Chords, sum = 0;
        for (int chord = 0; chord < Chords; chord++)
        {
            sum += GroundSpeed((chord + 0.5 - Aside) * step) + GroundSpeed((chord + 0.5 + Aside) * step);
        }

        return sum * step / 2;
    }

    /// <summary>The end of each chord.</summary>
    public IEnumerable<Point> Points()
    {
        for (int chord = 1; chord <= Chords; chord++)
        {
            yield return After(AirDistance * chord / Chords).At;
        }
    }

    public bool IsClear(Obstacles obstacles) => IsClear(obstacles, 0, Start.At, AirDistance, End.At);

    // A track strays from its chord by no more than curvature times length squared over 8. Where that is too much, its halves decide.
    private bool IsClear(Obstacles obstacles, double from, Point first, double to, Point last)
    {
        double turn = Math.Abs(Curvature * (to - from)), middle = (from + to) / 2;
        if (obstacles.IsClear(first, last, turn * Math.Abs(to - from) / 8))
        {
            return true;
        }

        if (turn <= ArcStep)
        {
            return false;
        }

        var halfway = After(middle).At;
        return IsClear(obstacles, from, first, middle, halfway) && IsClear(obstacles, middle, halfway, to, last);
    }

    private double GroundSpeed(double flown) => (Point.Toward(Start.Nose + (Curvature * flown)) + Drift).Length;

    private Pose After(double flown)
    {
        double turn = Curvature * flown, chord = Curvature == 0 ? flown : 2 * Math.Sin(turn / 2) / Curvature;
        return new(Start.At + (chord * Point.Toward(Start.Nose + (turn / 2))) + (flown * Drift), Start.Nose + turn);
    }
}

/// <summary>The path of a vehicle with a turning radius, as segments that join without a kink.</summary>
internal sealed record Track(Segment[] Segments)
{
    public double AirDistance { get; } = Segments.Sum(segment => Math.Abs(segment.AirDistance));

    /// <param name="start">Where it begins.</param>
    /// <param name="radius">Of its arcs.</param>
    /// <param name="drift">As <see cref="WindTriangle.Drift"/>.</param>
    /// <param name="steps">1 for left, -1 for right or 0 for straight, each with its air distance in radii.</param>
    public static Track Of(Pose start, double radius, Point drift, IEnumerable<(int Turn, double Radii)> steps)
    {
        List<Segment> segments = [];
        foreach (var (turn, radii) in steps.Where(step => step.Radii != 0))
        {
            segments.Add(new(segments.Count == 0 ? start : segments[^1].End, turn / radius, radii * radius, drift));
        }

        return new([.. segments]);
    }

    public double GroundDistance() => Segments.Sum(segment => segment.GroundDistance());

    public bool IsClear(Obstacles obstacles) => Array.TrueForAll(Segments, segment => segment.IsClear(obstacles));

    /// <summary>Points along it, without its two ends.</summary>
    public IEnumerable<Point> InnerPoints() => Segments.SelectMany(segment => segment.Points()).SkipLast(1);
}
