using System.Text.Json;

namespace Hvrp;

/// <summary>Goods that one vehicle picks up and later delivers. A plan does both or neither.</summary>
public sealed record Shipment
{
    /// <summary>Names the shipment in messages.</summary>
    public required string Id { get; init; }

    /// <summary>Where and when the goods are taken on. It has no demand, pickup, release, priority or prize of its own.</summary>
    public required Target Pickup { get; init; }

    /// <summary>Where and when they are put down, likewise. It may share its id with <see cref="Pickup"/>.</summary>
    public required Target Delivery { get; init; }

    /// <summary>What is on board between the two, per dimension.</summary>
    public IReadOnlyList<double> Load { get; init; } = [];

    /// <summary>Capabilities that its vehicle must all have, beside those that its ends require.</summary>
    public IReadOnlyList<string> Requires { get; init; } = [];

    /// <summary>As <see cref="Target.Priority"/>, for each of its two stops.</summary>
    public int Priority { get; init; }

    /// <summary>The most time from the end of the pickup to the start of the delivery.</summary>
    public double? MaxRide { get; init; }

    /// <summary>The user's own data, copied to the result unread.</summary>
    public JsonElement? Data { get; init; }

    /// <summary>True if a replan has made it of a target whose goods are stranded. Its delivery may keep that target's pickup.</summary>
    internal bool IsTransfer { get; init; }

    /// <summary>The pickup and the delivery, each with all that the shipment requires.</summary>
    internal IEnumerable<Target> Ends()
    {
        string[] requires = [.. Requires.Concat(Pickup.Requires).Concat(Delivery.Requires).Distinct()];
        return new[] { Pickup, Delivery }.Select(end => end with
        {
            Requires = requires,
            Priority = Priority,
            Vehicle = end.Vehicle ?? Pickup.Vehicle ?? Delivery.Vehicle,
            Data = end.Data ?? Data,
            NotVehicles = [.. Pickup.NotVehicles.Union(Delivery.NotVehicles)],
            MaxVehicleWeight = new[] { Pickup.MaxVehicleWeight, Delivery.MaxVehicleWeight }.Min(),
        });
    }
}
