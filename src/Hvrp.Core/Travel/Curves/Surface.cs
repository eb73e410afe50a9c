namespace Hvrp.Travel.Curves;

/// <summary>The shortest line between two sites, and the headings, in degrees, that follow it at its two ends.</summary>
internal readonly record struct Line(double Length, double Departure, double Arrival)
{
    /// <summary>The site that it leaves. Set only where curves depend on what lies around the line.</summary>
    public int From { get; init; }

    /// <summary>The site that it reaches, likewise.</summary>
    public int To { get; init; }
}

/// <summary>What curves are drawn on. A curve is worked out beside the line between its ends, so a surface need only give lines.</summary>
/// <param name="straight">The lines' lengths.</param>
internal abstract class Surface(Metric straight)
{
    public Metric Straight { get; } = straight;

    /// <summary>1 where a left turn raises the heading, -1 where it lowers it.</summary>
    public abstract int Leftward { get; }

    /// <summary>The longest piece of a line that may be drawn straight between its coordinates.</summary>
    public abstract double DrawingStep { get; }

    /// <summary>Between coinciding sites, both headings are 0.</summary>
    public abstract Line LineBetween(int from, int to);

    /// <summary>A site's coordinates: (x, y), or (lon, lat).</summary>
    public abstract (double X, double Y) Locate(int site);

    /// <summary>The coordinates reached by leaving a site on a heading, going so far along that line, then so far to its left.</summary>
    public abstract (double X, double Y) Locate(int site, double heading, double along, double left);
}
