using System.Text.Json.Serialization;

namespace Hvrp;

/// <summary>Where a replanned day stood, and what has changed for drivers and customers.</summary>
public sealed record ReplanReport
{
    /// <summary>The time of the replan.</summary>
    public required double Now { get; init; }

    /// <summary>What the fixed visits have cost. With the objective total, both the cost and the lower bound include it.</summary>
    public required double PastCost { get; init; }

    /// <summary>The vehicles that have been taken out, now or earlier in the day.</summary>
    public IReadOnlyList<string> Unavailable { get; init; } = [];

    /// <summary>Each vehicle that had set out. The verifier rebuilds the rest of the day from these.</summary>
    public IReadOnlyList<VehicleState> Vehicles { get; init; } = [];

    /// <summary>For each driver whose stops differ from the plan that was being driven.</summary>
    public IReadOnlyList<RouteChange> Changes { get; init; } = [];

    /// <summary>The customers who must be told: their time has moved, they have one for the first time, or they have lost it.</summary>
    public IReadOnlyList<NewTime> NewTimes { get; init; } = [];

    /// <summary>The positions that the problem's file does not have, in the order in which a router measured them.</summary>
    [JsonInclude]
    internal IReadOnlyList<Place> Positions { get; init; } = [];
}

/// <summary>How far a vehicle had come at the time of a replan.</summary>
/// <param name="Vehicle">Its id.</param>
/// <param name="FixedVisits">How many of its route's visits could not be changed: those done, and the rest of the leg it was on.</param>
/// <param name="OnBoard">The stops whose goods it had.</param>
public sealed record VehicleState(string Vehicle, int FixedVisits, IReadOnlyList<GivenStop> OnBoard);

/// <summary>What one driver must be told.</summary>
/// <param name="Vehicle">The vehicle's id.</param>
/// <param name="Came">The stops that are new on its route.</param>
/// <param name="Went">The stops that it no longer makes.</param>
/// <param name="Moved">The fewest stops whose moving gives the new order of the others.</param>
public sealed record RouteChange(string Vehicle, IReadOnlyList<string> Came, IReadOnlyList<string> Went, IReadOnlyList<string> Moved)
{
    /// <summary>Those of <see cref="Came"/> whose goods it must first fetch from a vehicle that has been taken out.</summary>
    public IReadOnlyList<string> Collects { get; init; } = [];
}

/// <summary>What one customer must be told.</summary>
/// <param name="Stop">The stop's id.</param>
/// <param name="Type">Whether it is a target, or a shipment's pickup or delivery.</param>
/// <param name="Vehicle">The vehicle that now serves it; null if none does.</param>
/// <param name="Was">When it was to start; null if it had no time.</param>
/// <param name="Start">When it starts now; null if it is left out.</param>
public sealed record NewTime(string Stop, VisitType Type, string? Vehicle, double? Was, double? Start);
