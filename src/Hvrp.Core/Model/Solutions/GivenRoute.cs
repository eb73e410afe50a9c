using System.Text.Json.Serialization;
using Hvrp.Model;

namespace Hvrp;

/// <summary>One route of a <see cref="GivenPlan"/>. Times and breaks are not part of it: the best schedule is found.</summary>
/// <param name="Vehicle">A vehicle's id. Where that vehicle has a count, it stands for any copy that no other route names.</param>
/// <param name="Stops">Its stops and reloads in order, without its start and end.</param>
public sealed record GivenRoute(string Vehicle, IReadOnlyList<GivenStop> Stops)
{
    /// <summary>One of <see cref="Problem.Days"/>, where the problem has several.</summary>
    public string? Day { get; init; }

    /// <summary>As <see cref="PlannedRoute.Headings"/>.</summary>
    [JsonInclude]
    internal double[]? Headings { get; init; }
}

/// <summary>One stop of a <see cref="GivenRoute"/>.</summary>
/// <param name="Id">The id of a target, pickup or delivery. A reload needs none.</param>
/// <param name="Type">Needed for a reload. Without it, stops that share an id are taken as target, pickup and delivery in turn.</param>
public sealed record GivenStop(string? Id, VisitType? Type = null)
{
    /// <summary>As <see cref="Visit.Reload"/>. Null takes the first that fits.</summary>
    public int? Reload { get; init; }

    /// <summary>As <see cref="Visit.At"/>.</summary>
    public int? At { get; init; }

    /// <summary>Where a table says that a reload is.</summary>
    [JsonInclude]
    internal Place? Place { get; init; }

    /// <summary>What a table says that a reload restores.</summary>
    [JsonInclude]
    internal bool? RestoresLoad { get; init; }

    [JsonInclude]
    internal bool? RestoresRange { get; init; }
}
