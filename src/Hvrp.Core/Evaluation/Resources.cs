using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Evaluation;

/// <summary>A limit on a sum over a route's arcs and targets.</summary>
/// <param name="Kind">Its number among the limits that a vehicle can have, the same for all types.</param>
/// <param name="Max">The most that a route may use. Finite.</param>
/// <param name="OnArcs">What driving uses; null for nothing.</param>
/// <param name="AtTargets">By target: what serving it uses; null for nothing.</param>
/// <param name="Collected">
/// By target, for a load that is both delivered and picked up; null otherwise. <paramref name="AtTargets"/> is then on board from the
/// start to the target, this from the target to the end, and <paramref name="Max"/> limits the peak.
/// </param>
internal sealed record ResourceLimit(int Kind, double Max, Measure? OnArcs, double[]? AtTargets, double[]? Collected = null)
{
    /// <summary>The sum starts again from 0 at a reload that restores this. Null if no reload does.</summary>
    public Restores? ResetBy { get; init; }
}

/// <summary>The additive limits of each vehicle type. Limits with equal amounts at the targets share one array.</summary>
internal sealed class Resources
{
    private const int FirstLoadKind = 4;

    private readonly ResourceLimit[][] byType;
    private readonly bool areOnlyRules;

    private Resources(Instance instance)
    {
        double[] ones = [.. Enumerable.Repeat(1.0, instance.TargetCount)];
        (double[] Amounts, double[]? Collected)[] loads = [.. instance.Demand.Zip(instance.Pickup, Load)];
        IEnumerable<ResourceLimit> All(VehicleType type) =>
        [
            new(0, type.MaxDistance, type.Distance, null) { ResetBy = Restores.Range },
            new(1, type.MaxTravelTime, type.TravelTime, null),
            new(2, Math.Min(type.MaxDuration, SingleFlight(type)), type.TravelTime, type.Service),
            new(3, type.MaxStops, null, ones),
            .. loads.Select((load, d) =>
                new ResourceLimit(FirstLoadKind + d, type.Capacity[d], null, load.Amounts, load.Collected) { ResetBy = Restores.Load }),
        ];
        byType = [.. instance.Types.Select(type => All(type).Where(limit => double.IsFinite(limit.Max)).ToArray())];
        areOnlyRules = instance.Types.All(type => AreOnlyRouteRules(instance, type))
            && instance.Targets.All(target => target is { Prize: null, Priority: 0 });
    }

    /// <summary>The limits that a type has. The loads of shipments are not counted in them.</summary>
    public static IReadOnlyList<ResourceLimit> Of(Instance instance, VehicleType type) => Of(instance).byType[type.Index];

    /// <summary>
    /// True if these limits and <see cref="VehicleType.CanServe"/> are the only rules for the type's routes, and a route costs just its
    /// fixed cost and its arcs.
    /// </summary>
    public static bool AreOnlyRouteRules(Instance instance, VehicleType type) =>
        !instance.HasTimes && !instance.HasShipments && !instance.Problem.DeliveriesFirst && !instance.HasSideRules
        && type is { Reloads: [], FirstStops: [], Setup: null, VisitCost: null, CostPerTime: 0, CostPerTaskTime: 0, HasFlownCurves: false };

    /// <summary>True if <see cref="AreOnlyRouteRules"/> holds for every type, and no target has a prize or a priority.</summary>
    public static bool AreOnlyRules(Instance instance) => Of(instance).areOnlyRules;

    private static Resources Of(Instance instance) => instance.Derived(known => new Resources(known));

    // Without a swap, the battery limits the whole route.
    private static double SingleFlight(VehicleType type) =>
        type.Reloads.Any(reload => reload.RestoresRange) ? double.PositiveInfinity : type.Endurance;

    private static (double[] Amounts, double[]? Collected) Load(double[] demand, double[] pickup) =>
        !pickup.Any(amount => amount > 0) ? (demand, null) : !demand.Any(amount => amount > 0) ? (pickup, null) : (demand, pickup);
}
