using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>What one route costs and takes, when it does what, and which rules it violates.</summary>
internal sealed record RouteUse
{
    /// <summary>Fixed cost included; 0 for an empty route; infinite if it drives an unreachable arc.</summary>
    public required double Cost { get; init; }

    /// <summary>Null where the cost is all travel.</summary>
    public CostParts? Parts { get; init; }

    /// <summary>Null where the vehicle has no distances.</summary>
    public required double? Distance { get; init; }

    /// <summary>Null where the vehicle has no times.</summary>
    public required double? TravelTime { get; init; }

    /// <summary>From leaving to returning. Null where the vehicle has no times.</summary>
    public required double? Duration { get; init; }

    /// <summary>Driving, setup and service.</summary>
    public double Work { get; init; }

    /// <summary>The number of targets.</summary>
    public required int Stops { get; init; }

    /// <summary>By dimension, then leg.</summary>
    public required double[][] LegLoads { get; init; }

    /// <summary>The route's use of each limit that its vehicle has.</summary>
    public required IReadOnlyList<LimitUse> Limits { get; init; }

    /// <summary>The cheapest schedule, or else the least late. Empty if the route is, or if it cannot be driven.</summary>
    public required IReadOnlyList<ScheduledVisit> Visits { get; init; }

    public required IReadOnlyList<Violation> Violations { get; init; }

    public bool IsFeasible => Violations.Count == 0;

    public IEnumerable<LimitUse> ExceededLimits => Limits.Where(use => Tolerance.Exceeds(use.Used, use.Limit));

    public static RouteUse Of(Instance instance, VehicleType type, PlannedRoute route)
    {
        var (walk, violations) = (new RouteWalk(instance), new List<Violation>());
        var legs = RouteLegs.Of(type, route);
        double cost = walk.Cost(legs, violations), travelTime = legs.Times.ToArray().Sum();
        double[][] loads = Array.ConvertAll(walk.LegLoads, load => route.Stops.Length == 0 ? [] : load[..(route.Stops.Length + 1)]);
        int targets = route.Stops.Count(site => site < instance.TargetCount);
        IEnumerable<LimitUse> limits =
        [
            new("maxDistance", walk.LongestStretch, type.MaxDistance),
            new("endurance", walk.LongestFlight, type.Endurance),
            new("max_travel_time", travelTime, type.MaxTravelTime),
            new("maxDuration", walk.Duration, type.MaxDuration),
            new("maxStops", targets, type.MaxStops),
            .. loads.Select((load, d) =>
                new LimitUse(loads.Length == 1 ? "capacity" : $"capacity[{d}]", load.DefaultIfEmpty().Max(), type.Capacity[d])),
        ];
        return new()
        {
            Cost = cost,
            Parts = route.Stops.Length > 0 && double.IsFinite(cost) ? PartsOf(legs, walk) : null,
            Distance = type.Distance is null ? null : legs.Distances.ToArray().Sum(),
            TravelTime = type.TravelTime is null ? null : travelTime,
            Duration = type.TravelTime is null ? null : walk.Duration,
            Work = route.Stops.Length > 0 ? walk.Work : 0,
            Stops = targets,
            LegLoads = loads,
            Limits = [.. limits.Where(use => double.IsFinite(use.Limit))],
            Visits = walk.Visits,
            Violations = violations,
        };
    }

    private static CostParts? PartsOf(in RouteLegs route, RouteWalk walk)
    {
        var type = route.Type;
        var besideTravel = new CostParts
        {
            Fixed = type.FixedCost,
            Time = (type.CostPerTime * walk.Duration) + walk.TaskCost,
            Overtime = type.OvertimeCost(walk.Duration),
            Late = walk.LateCost,
            Moves = route.Stops.ToArray().Sum(site => type.VisitCost?.ElementAtOrDefault(site) ?? 0),
        };
        return besideTravel == new CostParts() ? null : besideTravel with { Travel = route.Costs.ToArray().Sum() };
    }
}
