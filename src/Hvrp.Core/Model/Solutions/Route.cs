using System.Text.Json;

namespace Hvrp;

/// <summary>What one vehicle does.</summary>
public sealed record Route
{
    /// <summary>The vehicle's id.</summary>
    public required string Vehicle { get; init; }

    /// <summary>One of <see cref="Problem.Days"/>. Null in a problem of one day.</summary>
    public string? Day { get; init; }

    /// <summary>The cost of its travel, time and moved stops, plus its fixed cost; 0 if the vehicle is unused.</summary>
    public required double Cost { get; init; }

    /// <summary>What <see cref="Cost"/> is made of. Null where it is all travel, and in results of earlier releases.</summary>
    public CostParts? CostParts { get; init; }

    /// <summary>The ids of its targets, pickups and deliveries in order, without depots, breaks and reloads.</summary>
    public required IReadOnlyList<string> Stops { get; init; }

    /// <summary>
    /// Its start, stops, breaks, reloads and end; empty if the vehicle is unused.
    /// Null where the problem has no times, shipments or reloads.
    /// </summary>
    public IReadOnlyList<Visit>? Visits { get; init; }

    /// <summary>The route's length, where the problem gives distances.</summary>
    public double? Distance { get; init; }

    /// <summary>The time from leaving to returning, where the problem gives times or distances.</summary>
    public double? Duration { get; init; }

    /// <summary>Its use of each limit that the vehicle has.</summary>
    public IReadOnlyList<LimitUse> Limits { get; init; } = [];

    /// <summary>For a curved route: the heading on leaving the depot.</summary>
    public double? StartHeading { get; init; }

    /// <summary>For a curved route: the heading at each stop and each reload, in order.</summary>
    public IReadOnlyList<double>? Headings { get; init; }

    /// <summary>For a curved route: the heading on reaching the end depot.</summary>
    public double? EndHeading { get; init; }

    /// <summary>
    /// Where zones or a fence bind the vehicle: the points that each leg passes between its two ends. The first leg leads into the first
    /// stop or reload, and the last to the end.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Place>>? Via { get; init; }

    /// <summary>The vehicle's <see cref="Hvrp.Vehicle.Data"/>.</summary>
    public JsonElement? Data { get; init; }
}
