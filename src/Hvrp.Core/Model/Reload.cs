namespace Hvrp;

/// <summary>Places where a vehicle may reload, refuel or swap its battery in mid-route.</summary>
public sealed record Reload
{
    /// <summary>The places. Empty means the vehicle's depot.</summary>
    public IReadOnlyList<Place> At { get; init; } = [];

    /// <summary>How long one reload takes.</summary>
    public double Duration { get; init; }

    /// <summary>The most reloads on one route, at all of <see cref="At"/> together. Null means no limit.</summary>
    public int? Max { get; init; }

    /// <summary>What it restores. The default is the load.</summary>
    public Restores Restores { get; init; } = Restores.Load;

    /// <summary>By place of <see cref="At"/>: its number in a benchmark file. Empty for other formats.</summary>
    internal IReadOnlyList<string> Ids { get; init; } = [];

    /// <summary>By place of <see cref="At"/>: what the user calls it. Empty where the file names none.</summary>
    internal IReadOnlyList<string?> Names { get; init; } = [];

    internal string? NameOf(Place place) => At.Zip(Names).FirstOrDefault(named => named.First == place).Second;
}

/// <summary>What a <see cref="Reload"/> restores.</summary>
[Flags]
public enum Restores
{
    /// <summary>Pickups are put down and the next trip's deliveries taken on. Shipments stay on board.</summary>
    Load = 1,

    /// <summary><see cref="Vehicle.MaxDistance"/> counts from 0 again.</summary>
    Range = 2,
}
