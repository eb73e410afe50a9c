using Hvrp.Labelling.Rules;

namespace Hvrp.Labelling.Prices;

/// <summary>What turns the cost of one type's routes into their reduced cost, in whole units.</summary>
internal sealed record RoutePrices
{
    /// <summary>The units that a cost of 1 counts.</summary>
    public required double PerCost { get; init; }

    /// <summary>By target: what a visit earns.</summary>
    public required long[] Visits { get; init; }

    /// <summary>What each route pays.</summary>
    public required long PerRoute { get; init; }

    /// <summary>What a route earns for each arc into a set of targets from outside.</summary>
    public required (int[] Targets, long Weight)[] Entries { get; init; }

    /// <summary>A route pays the weight times the share of the resource's limit that it uses, and earns the weight once.</summary>
    public required ResourcePrice[] Resources { get; init; }

    public required SubsetRows SubsetRows { get; init; }
}

/// <summary>A price on a resource, for the whole of its limit.</summary>
internal readonly record struct ResourcePrice(Resource Resource, long Weight)
{
    /// <summary>2^-40: wider than the rounding in these products.</summary>
    private const double Margin = 1.0 / (1L << 40);

    private readonly double perUnit = (double)Weight / Resource.Limit;

    /// <summary>Rounded down.</summary>
    public long OfUse(long use) => (long)double.MinNative(use * perUnit * (1 - Margin), ArcList.MostCost);

    /// <summary>Of what is left of the limit; rounded up.</summary>
    public long OfRoom(long used) => (long)((Resource.Limit - used) * perUnit * (1 + Margin)) + 1;
}
