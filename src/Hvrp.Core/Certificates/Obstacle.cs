namespace Hvrp.Certificates;

internal enum ObstacleKind
{
    MaxStops,
    Capacity,
    Unreachable,
    MaxDistance,
    Endurance,
    MaxTravelTime,
    MaxDuration,

    /// <summary>The last window has closed before the vehicle can be there.</summary>
    Window,

    /// <summary>The vehicle cannot be back before its shift ends.</summary>
    Shift,
}

/// <summary>A limit that every route of one vehicle type through one target breaks.</summary>
/// <param name="Kind">Which.</param>
/// <param name="Least">The least that such a route needs.</param>
/// <param name="Limit">The most allowed.</param>
/// <param name="Index">The dimension of a capacity, or the target whose window closes.</param>
internal sealed record Obstacle(ObstacleKind Kind, double Least = 0, double Limit = 0, int Index = 0);
