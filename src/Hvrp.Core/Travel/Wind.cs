namespace Hvrp;

/// <summary>A steady wind, the same at every place and height. It carries the vehicles that fly.</summary>
public sealed record Wind
{
    /// <summary>In the unit of <see cref="Vehicle.Speed"/>.</summary>
    public required double Speed { get; init; }

    /// <summary>The compass bearing that it blows from, in degrees. On a plane, north is +y.</summary>
    public required double From { get; init; }
}
