namespace Hvrp;

/// <summary>What is known of a day that is under way, beyond the plan that is being driven.</summary>
/// <param name="Now">The time, on the problem's scale: with clock times, seconds since midnight unless its units say otherwise.</param>
public sealed record DayNews(double Now)
{
    /// <summary>What drivers have reported. A vehicle with a stop here has done nothing after the last of them.</summary>
    public IReadOnlyList<VehicleEvent> Events { get; init; } = [];

    /// <summary>The ids of the vehicles that are taken out where they stand.</summary>
    public IReadOnlyList<string> Unavailable { get; init; } = [];
}

/// <summary>A vehicle has finished a stop or a break, or was seen at a position.</summary>
/// <param name="Vehicle">Its id; for a vehicle with a count, that of a copy, such as <c>van#2</c>.</param>
/// <param name="Time">When it finished or was seen. No later than <see cref="DayNews.Now"/>.</param>
public sealed record VehicleEvent(string Vehicle, double Time)
{
    /// <summary>The id of the stop or break. Null for a position.</summary>
    public string? Stop { get; init; }

    /// <summary>Chooses among stops that share an id. Without it, the one that was planned nearest to the time is taken.</summary>
    public VisitType? Type { get; init; }

    /// <summary>True if the vehicle was there and could not serve the stop. Its goods ride home.</summary>
    public bool Failed { get; init; }

    /// <summary>Where the vehicle was, if it was at no stop.</summary>
    public Place? Position { get; init; }

    /// <summary>Its row in a table, for messages.</summary>
    internal string? Where { get; init; }
}
