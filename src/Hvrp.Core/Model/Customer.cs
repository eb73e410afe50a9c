namespace Hvrp.Model;

/// <summary>One stop over all days of a <see cref="Week"/>. A plan serves the copies of one of its patterns, or none.</summary>
/// <param name="Source">The stop as it was given. Its prize and priority count once, whatever its copies say.</param>
/// <param name="Copies">Its targets: one for each day on which it may be visited, in the order of the days.</param>
/// <param name="Visits">How many copies each pattern has.</param>
/// <param name="Patterns">The allowed sets of copies, each rising. Null allows any so many, which may be too many sets to list.</param>
internal sealed record Customer(Target Source, int[] Copies, int Visits, int[][]? Patterns)
{
    public bool HasChoice => Copies.Length > Visits;

    /// <summary>True if all its visits have to be made by one driver.</summary>
    public bool KeepsDriver => Source.SameVehicle && Visits > 1;

    /// <summary>As <see cref="Instance.IsOptional"/>.</summary>
    public bool IsOptional => Source.IsOptional;

    /// <param name="served">By target.</param>
    public bool IsServed(bool[] served) => Array.Exists(Copies, copy => served[copy]);

    /// <summary>True if every pattern has this copy.</summary>
    public bool Needs(int copy) => Patterns?.All(pattern => pattern.Contains(copy)) ?? !HasChoice;

    /// <summary>True if some pattern has only such copies.</summary>
    public bool HasPattern(Func<int, bool> isAllowed) =>
        Patterns?.Any(pattern => pattern.All(isAllowed)) ?? Copies.Count(isAllowed) >= Visits;

    /// <summary>The pattern whose copies' prices have the least sum.</summary>
    public int[] CheapestPattern(Func<int, double> priceOfCopy) =>
        Patterns?.MinBy(pattern => pattern.Sum(priceOfCopy)) ?? [.. Copies.OrderBy(priceOfCopy).Take(Visits).Order()];
}
