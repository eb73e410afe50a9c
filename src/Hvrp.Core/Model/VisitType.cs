namespace Hvrp;

/// <summary>What a step of a route is.</summary>
public enum VisitType
{
    /// <summary>Service at one of <see cref="Problem.Targets"/>.</summary>
    Target,

    /// <summary>The first end of a shipment.</summary>
    Pickup,

    /// <summary>The second end of a shipment.</summary>
    Delivery,

    /// <summary>Setting out.</summary>
    Start,

    /// <summary>One of <see cref="Vehicle.Breaks"/>.</summary>
    Break,

    /// <summary>One of <see cref="Vehicle.Reloads"/>.</summary>
    Reload,

    /// <summary>The route is over.</summary>
    End,

    /// <summary>In a replan: where a vehicle was seen, or where the new plan takes over from the leg that it was on.</summary>
    Position,

    /// <summary>In a replan: taking a stop's goods from a vehicle that has been taken out.</summary>
    Collect,
}
