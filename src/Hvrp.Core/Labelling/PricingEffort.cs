using Hvrp.Labelling.Buckets;

namespace Hvrp.Labelling;

/// <summary>How hard one pass looks. As it stands it is exact.</summary>
/// <param name="MostRoutes">How many negative routes to look for.</param>
internal sealed record PricingEffort(int MostRoutes)
{
    public Beam Beam { get; init; } = Beam.Exact;

    /// <summary>True takes only the arcs of the last shortlist, if there is one.</summary>
    public bool UsesShortlist { get; init; }

    /// <summary>A pass over all arcs draws up a shortlist of so many from each target; 0 for none.</summary>
    public int ShortlistArcs { get; init; }

    /// <summary>For the grid alone: how often it prices again without the stops of the best route, so that its routes differ.</summary>
    public int Repeats { get; init; }

    /// <summary>For the labels. Beyond it a pass ends early, and proves less.</summary>
    public long MostBytes { get; init; } = 1L << 28;

    public bool IsExact => !UsesShortlist && Beam == Beam.Exact;
}
