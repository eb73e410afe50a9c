namespace Hvrp;

/// <summary>What a route's cost is made of. The parts add up to <see cref="Route.Cost"/>.</summary>
public sealed record CostParts
{
    /// <summary>The cost of its legs.</summary>
    public double Travel { get; init; }

    /// <summary>The vehicle's fixed cost.</summary>
    public double Fixed { get; init; }

    /// <summary>What its time costs at the ordinary rate.</summary>
    public double Time { get; init; }

    /// <summary>What overtime adds to that.</summary>
    public double Overtime { get; init; }

    /// <summary>What its late visits cost.</summary>
    public double Late { get; init; }

    /// <summary>The move cost of the stops that another vehicle had in the start plan.</summary>
    public double Moves { get; init; }
}
