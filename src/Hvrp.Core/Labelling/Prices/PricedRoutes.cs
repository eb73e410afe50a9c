namespace Hvrp.Labelling.Prices;

/// <summary>What a pass over one type's routes found.</summary>
/// <param name="Least">At most 0. After a pass over all arcs that kept every path, no route has a lower reduced cost.</param>
/// <param name="Routes">The sites of routes whose reduced cost is negative, about the cheapest first.</param>
/// <param name="IsComplete">False if the work or the memory ran out, so that <paramref name="Least"/> may be far too low.</param>
internal sealed record PricedRoutes(long Least, List<int[]> Routes, bool IsComplete = true)
{
    /// <summary>The part of the work that went into labels.</summary>
    public long LabelSteps { get; init; }

    /// <summary>
    /// The cheapest route of the grid that prices the limits, if there is one. It shows whether those prices are too low.
    /// </summary>
    public int[]? GridRoute { get; init; }
}
