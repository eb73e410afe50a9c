using Hvrp.Geometry;

namespace Hvrp.Travel;

/// <summary>A non-negative number for each ordered pair of sites; infinite where the pair cannot be driven. Thread-safe.</summary>
internal abstract class Metric(int siteCount)
{
    public int SiteCount { get; } = siteCount;

    /// <summary>True if both directions of every pair are equal.</summary>
    public abstract bool IsSymmetric { get; }

    /// <summary>True if every finite value is a whole number, the same on every machine.</summary>
    public virtual bool IsWhole => false;

    /// <summary>True if the triangle inequality holds by construction. False says only that this is not known.</summary>
    public virtual bool ObeysTriangleInequality => false;

    /// <summary>Points whose straight distances give a floor to this metric. Null for matrices.</summary>
    public virtual Embedding? Embedding => null;

    /// <summary>True if some pair of sites may be unreachable.</summary>
    public virtual bool HasGaps => false;

    public abstract double Between(int from, int to);

    /// <summary>The exact value under these headings, in degrees as in <see cref="Place.Heading"/>. Only curves depend on them.</summary>
    public virtual double Between(int from, double fromHeading, int to, double toHeading) => Between(from, to);

    /// <summary>Fills a row with just what <see cref="Between(int, int)"/> gives from sites 0, 1, ... into one site.</summary>
    public virtual void FillInto(int to, Span<double> values)
    {
        for (int from = 0; from < values.Length; from++)
        {
            values[from] = Between(from, to);
        }
    }

    /// <summary>Fills a row with just what <see cref="Between(int, int)"/> gives from one site to sites 0, 1, ...</summary>
    public virtual void FillFrom(int from, Span<double> values)
    {
        if (IsSymmetric)
        {
            FillInto(from, values);
            return;
        }

        for (int to = 0; to < values.Length; to++)
        {
            values[to] = Between(from, to);
        }
    }
}
