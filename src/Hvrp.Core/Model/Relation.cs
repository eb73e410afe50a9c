namespace Hvrp;

/// <summary>Ties stops to each other. It binds only those of them that a plan serves.</summary>
public sealed record Relation
{
    /// <summary>What it asks for.</summary>
    public required RelationType Type { get; init; }

    /// <summary>
    /// The ids of two or more targets, pickups, deliveries or shipments. A shipment's id stands for its pickup, and a second mention of it
    /// for its delivery.
    /// </summary>
    public required IReadOnlyList<string> Stops { get; init; }
}

/// <summary>What a <see cref="Relation"/> asks of its stops.</summary>
public enum RelationType
{
    /// <summary>All are on one route.</summary>
    SameVehicle,

    /// <summary>All are on one route, in the listed order. Other stops may come between them.</summary>
    Order,

    /// <summary>No two are on one route.</summary>
    Apart,
}
