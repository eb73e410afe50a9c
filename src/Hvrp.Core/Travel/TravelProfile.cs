using Hvrp.Travel;

namespace Hvrp;

/// <summary>How a vehicle's distances are measured and priced.</summary>
public sealed record TravelProfile
{
    internal const string DefaultProfile = "car";

    /// <summary>Null picks by what is given: a matrix, else straight lines for x and y, else great circles.</summary>
    public TravelModel? Model { get; init; }

    /// <summary>The cost of one unit of distance.</summary>
    public double CostPerUnit { get; init; } = 1;

    /// <summary>The tightest turn of a Dubins or Reeds-Shepp vehicle; metres on the globe.</summary>
    public double? TurnRadius { get; init; }

    /// <summary>Distances by <see cref="Place.Index"/>. Vehicles given the same object share it.</summary>
    public TravelMatrix? Matrix { get; init; }

    /// <summary>For <see cref="TravelModel.Road"/>: the router's profile, such as <c>bike</c>. The default is <c>car</c>.</summary>
    public string? Profile { get; init; }

    /// <summary>True for an aircraft: its speed is its airspeed, the wind carries it, and zones for the air bind it.</summary>
    public bool Flies { get; init; }

    /// <summary>True if the vehicle goes by road where there is a router, and on great circles otherwise.</summary>
    internal bool PrefersRoads { get; init; }

    /// <summary>Where the input gives no speed, the one that its reader assumed. A router's times replace it.</summary>
    internal double? AssumedSpeed { get; init; }

    /// <summary>Once a router has answered: where the matrices came from. Their rows are then found by position, not by index.</summary>
    internal RoadTables? Roads { get; init; }

    /// <summary>Travel times at speed 1, by <see cref="Place.Index"/>, where they do not follow from the distances.</summary>
    public TravelMatrix? Durations { get; init; }

    /// <summary>The cost of one unit of travel time, on top of <see cref="CostPerUnit"/>.</summary>
    public double CostPerTime { get; init; }

    /// <summary>Replaces both rates.</summary>
    internal TravelMatrix? Costs { get; init; }

    /// <summary>A benchmark format's own rule for turning x and y into a distance.</summary>
    internal DistanceRule Rule { get; init; }

    internal bool UsesMatrices => Model == TravelModel.Matrix || (Model is null && (Matrix ?? Durations ?? Costs) is not null);

    internal bool LacksRoads => Model == TravelModel.Road && Roads is null;

    internal string RoadProfile => Profile?.Trim().ToLowerInvariant() ?? DefaultProfile;

    internal bool IsCurved => Model is TravelModel.Dubins or TravelModel.ReedsShepp;

    internal IEnumerable<TravelMatrix> Matrices => new[] { Matrix, Durations, Costs }.OfType<TravelMatrix>();
}
