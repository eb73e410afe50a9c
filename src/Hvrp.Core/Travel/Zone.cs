namespace Hvrp;

/// <summary>
/// An area to stay out of or, as <see cref="Problem.Fence"/>, to stay inside. It is a polygon or a circle, of any height.
/// </summary>
public sealed record Zone
{
    /// <summary>Names the zone in messages and reports.</summary>
    public required string Id { get; init; }

    /// <summary>The corners, in either direction. Empty for a circle.</summary>
    public IReadOnlyList<Place> Polygon { get; init; } = [];

    /// <summary>Null for a polygon.</summary>
    public Place? Centre { get; init; }

    /// <summary>Of a circle; metres on the globe.</summary>
    public double? Radius { get; init; }

    /// <summary>The distance to keep from its edge; metres on the globe.</summary>
    public double Margin { get; init; }

    /// <summary>The vehicles that it binds. Null means aircraft for a zone, and all vehicles for a fence.</summary>
    public ZoneScope? For { get; init; }

    /// <summary>Where a file other than native JSON gave it, for errors.</summary>
    internal string? Source { get; init; }

    internal IReadOnlyList<Place> Places => Centre is null ? Polygon : [.. Polygon, Centre];

    internal ZoneScope Scope(bool isFence) => For ?? (isFence ? ZoneScope.All : ZoneScope.Air);

    internal bool Binds(bool flies, bool isFence) => Scope(isFence) != (flies ? ZoneScope.Ground : ZoneScope.Air);
}

/// <summary>The vehicles that a <see cref="Zone"/> binds.</summary>
public enum ZoneScope
{
    /// <summary>Those that fly.</summary>
    Air,

    /// <summary>Those that do not fly.</summary>
    Ground,

    /// <summary>Both.</summary>
    All,
}
