using System.Text.Json.Serialization;

namespace Hvrp;

/// <summary>One step of a route's schedule. Times are in the unit of the travel times.</summary>
public sealed record Visit
{
    /// <summary>What the step is.</summary>
    public required VisitType Type { get; init; }

    /// <summary>The id of the target, pickup, delivery or break. Null for a start, a reload and an end.</summary>
    public string? Id { get; init; }

    /// <summary>For a reload: its position in <see cref="Vehicle.Reloads"/>, from 0.</summary>
    public int? Reload { get; init; }

    /// <summary>For a reload: the position of its place in <see cref="Hvrp.Reload.At"/>, from 0. Null where that list is empty.</summary>
    public int? At { get; init; }

    /// <summary>When the driving stops.</summary>
    public required double Arrival { get; init; }

    /// <summary>When the waiting stops and the setup, service, break or reload begins.</summary>
    public required double Start { get; init; }

    /// <summary>When the vehicle drives on.</summary>
    public required double End { get; init; }

    /// <summary>How long after its last window has closed the work starts. Null if it is in time.</summary>
    public double? Late { get; init; }

    /// <summary>What is on board after the step, per dimension. At the route's end, what the vehicle arrives with.</summary>
    public IReadOnlyList<double> Load { get; init; } = [];

    /// <summary>In a replan: true if the step had begun by then.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Done { get; init; }

    /// <summary>In a replan: true if the vehicle was there and could not serve the stop, which is then unassigned.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Failed { get; init; }

    /// <summary>In a replan: the place of a position, of a collection, and of the end of a vehicle that was taken out.</summary>
    public Place? Place { get; init; }

    /// <summary>For a collection: <see cref="VisitType.Delivery"/> if its id is that of a shipment's delivery. Null for a target.</summary>
    public VisitType? GoodsFor { get; init; }
}
