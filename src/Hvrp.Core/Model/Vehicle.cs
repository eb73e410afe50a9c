using System.Collections.ObjectModel;
using System.Text.Json;

namespace Hvrp;

/// <summary>A vehicle, or <see cref="Count"/> identical ones. It drives at most one route a day.</summary>
public sealed record Vehicle
{
    /// <summary>Names the vehicle in the result.</summary>
    public required string Id { get; init; }

    /// <summary>Where the route starts. Null starts it at its first target.</summary>
    public required Place? Depot { get; init; }

    /// <summary>Where the route ends, if not at <see cref="Depot"/>.</summary>
    public Place? End { get; init; }

    /// <summary>False ends the route at its last target.</summary>
    public bool Returns { get; init; } = true;

    /// <summary>How it moves and what that costs.</summary>
    public TravelProfile Travel { get; init; } = new();

    /// <summary>It may serve the targets that require none but these.</summary>
    public IReadOnlyList<string> Capabilities { get; init; } = [];

    /// <summary>Paid once, and only if the vehicle is used.</summary>
    public double FixedCost { get; init; }

    /// <summary>Above 1, the copies are named <c>id#1</c>, <c>id#2</c> and so on.</summary>
    public int Count { get; init; } = 1;

    /// <summary>Distance per unit of time; 1 if null.</summary>
    public double? Speed { get; init; }

    /// <summary>The farthest it may drive: in all, or between reloads that restore its range.</summary>
    public double? MaxDistance { get; init; }

    /// <summary>The most time on one battery, hovering included: in all, or between reloads that restore its range.</summary>
    public double? Endurance { get; init; }

    /// <summary>The share of <see cref="Endurance"/> and of <see cref="MaxDistance"/> to keep, from 0 to below 1.</summary>
    public double Reserve { get; init; }

    /// <summary>Metres up per unit of time. A leg takes the longer of its level and vertical times. Null climbs in no time.</summary>
    public double? ClimbRate { get; init; }

    /// <summary>Metres down per unit of time, likewise.</summary>
    public double? DescentRate { get; init; }

    /// <summary>The most time from leaving to returning, waiting included. It leaves when that is shortest.</summary>
    public double? MaxDuration { get; init; }

    /// <summary>The most targets it may serve.</summary>
    public int? MaxStops { get; init; }

    /// <summary>The most it can carry, per dimension of <see cref="Target.Demand"/>. Empty means no limit.</summary>
    public IReadOnlyList<double> Capacity { get; init; } = [];

    /// <summary>Picks from <see cref="Target.ServiceByType"/> and <see cref="Target.SetupByType"/>.</summary>
    public string? Type { get; init; }

    /// <summary>It leaves no earlier and is done no later. Null means from time 0 on.</summary>
    public TimeWindow? Shift { get; init; }

    /// <summary>Taken in this order, and only if the vehicle is used.</summary>
    public IReadOnlyList<Break> Breaks { get; init; } = [];

    /// <summary>The cost of one unit of the route's duration, waiting included.</summary>
    public double CostPerTime { get; init; }

    /// <summary>What a long route costs on top of <see cref="CostPerTime"/>.</summary>
    public IReadOnlyList<Overtime> Overtime { get; init; } = [];

    /// <summary>Its gross weight, which <see cref="Target.MaxVehicleWeight"/> limits.</summary>
    public double? Weight { get; init; }

    /// <summary>True has it put down every <see cref="Target.Pickup"/> at a reload before its end.</summary>
    public bool EndsEmpty { get; init; }

    /// <summary>Where it may restore its load or range.</summary>
    public IReadOnlyList<Reload> Reloads { get; init; } = [];

    /// <summary>The ids of the stops that its route begins with, planned like any others. No other vehicle serves them.</summary>
    public IReadOnlyList<string> FirstStops { get; init; } = [];

    /// <summary>Those of <see cref="Problem.Days"/> on which it works. Empty means all.</summary>
    public IReadOnlyList<string> Days { get; init; } = [];

    /// <summary>Replaces <see cref="Shift"/> on some days.</summary>
    public IReadOnlyDictionary<string, TimeWindow> ShiftByDay { get; init; } = ReadOnlyDictionary<string, TimeWindow>.Empty;

    /// <summary>The most that the durations of its routes may add up to, over all days.</summary>
    public double? MaxTotalDuration { get; init; }

    /// <summary>The user's own data, copied to the result unread.</summary>
    public JsonElement? Data { get; init; }

    /// <summary>VROOM's limit on time, which leaves service out.</summary>
    internal double? MaxTravelTime { get; init; }

    /// <summary>VROOM's price on a unit of setup, service and break time.</summary>
    internal double CostPerTaskTime { get; init; }

    /// <summary>In the instance of a <see cref="Model.Week"/>: the position of this copy's day.</summary>
    internal int Day { get; init; }

    /// <summary>In a replan: the distance that it has driven since its range was last restored.</summary>
    internal double RangeUsed { get; init; }

    /// <summary>In a replan: the ids of the targets whose demand it carries from its start until it serves them, if ever.</summary>
    internal IReadOnlyList<string> OnBoard { get; init; } = [];

    internal IEnumerable<string> CopyIds() => Count > 1 ? Enumerable.Range(1, Count).Select(copy => $"{Id}#{copy}") : [Id];
}
