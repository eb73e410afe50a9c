using System.Collections.Concurrent;
using Hvrp.Travel;
using Hvrp.Travel.Zones;

namespace Hvrp.Model;

/// <summary>
/// A valid problem in numbers, as the stages and the verifier see it. Sites 0 to <see cref="TargetCount"/> - 1 are the
/// targets: the problem's own, then each shipment's pickup and delivery. The distinct depots and reload places follow.
/// </summary>
internal sealed class Instance
{
    /// <summary>The start or end of a route that has none. Arcs to and from it are free.</summary>
    public const int Nowhere = Measure.Nowhere;

    private readonly ConcurrentDictionary<Type, Lazy<object>> derived = new();
    private readonly int firstShipmentEnd;
    private bool? hasSideRules;

    public required Problem Problem
    {
        get;
        init => (field, firstShipmentEnd) = (value, value.Targets.Count);
    }

    /// <summary>Set for several days. <see cref="Problem"/> then has a copy of each stop and vehicle for each of its days.</summary>
    public Week? Week { get; init; }

    /// <summary>The problem as it was given.</summary>
    public Problem Source => Week?.Source ?? Problem;

    /// <summary>The caller's options over the problem's own.</summary>
    public required SolveOptions Options { get; init; }

    public required Rounding Rounding { get; init; }

    public required IReadOnlyList<Place> Sites { get; init; }

    /// <summary>By site: a number that sites in one spot share.</summary>
    public required int[] Location { get; init; }

    /// <summary>Shipments' ends included. Ids are distinct only within one <see cref="KindOf"/>.</summary>
    public required IReadOnlyList<Target> Targets
    {
        get;
        init => (field, TargetCount) = (value, value.Count);
    }

    /// <summary>One entry per route, with counts expanded.</summary>
    public required IReadOnlyList<FleetVehicle> Vehicles { get; init; }

    /// <summary>The vehicles grouped where only their ids differ, in order of first appearance.</summary>
    public required IReadOnlyList<VehicleType> Types { get; init; }

    /// <summary>By dimension, then target.</summary>
    public required double[][] Demand { get; init; }

    /// <summary>By dimension, then target.</summary>
    public required double[][] Pickup { get; init; }

    /// <summary>By dimension, then target: a shipment's load at its pickup, and minus that at its delivery.</summary>
    public required double[][] Shipped { get; init; }

    /// <summary>By target: the shortest service of any vehicle type.</summary>
    public required double[] LeastService { get; init; }

    /// <summary>By target: at least one, rising and apart. They are hard, so the last includes any lateness that is allowed.</summary>
    public required TimeWindow[][] Windows { get; init; }

    /// <summary>By target: work that starts later pays <see cref="LateCost"/>. Infinite where it cannot be late.</summary>
    public required double[] Due
    {
        get;
        init => (field, HasSoftWindows) = (value, value.Any(double.IsFinite));
    }

    /// <summary>By target: the cost of one unit of time after <see cref="Due"/>.</summary>
    public required double[] LateCost { get; init; }

    /// <summary>By target: at a delivery, the most time since the end of its pickup. Infinite for no limit.</summary>
    public required double[] MaxRide
    {
        get;
        init => (field, HasRideLimits) = (value, value.Any(double.IsFinite));
    }

    public required Relations Relations { get; init; }

    /// <summary>By target.</summary>
    public required double[] Release { get; init; }

    /// <summary>True if the time of day matters: there is a window, release, shift, break or limit on a ride.</summary>
    public required bool HasTimes { get; init; }

    /// <summary>The wind, zones and fence on a chart. Null if there are none.</summary>
    public Surroundings? Surroundings { get; init; }

    /// <summary>The feasible part of <see cref="Problem.Start"/>, which is set before any stage runs. It may leave targets out.</summary>
    public Plan? StartPlan { get; set; }

    public int TargetCount { get; private init; }

    public bool HasSoftWindows { get; private init; }

    public bool HasRideLimits { get; private init; }

    /// <summary>
    /// True if there is a rule that only the walk of a whole route knows. Each forbids routes or adds to their cost, so a bound may ignore
    /// it, but no method that ignores it is exact.
    /// </summary>
    public bool HasSideRules => hasSideRules ??=
        Types.Any(type => HasWalkOnlyRules(type) || (double.IsFinite(type.Endurance) && (HasTimes || type.Reloads.Length > 0)));

    /// <summary>True if it matters over several days who drives a route, so that vehicles of one type cannot swap routes.</summary>
    public bool TiesDrivers => Week is { } week && (week.TiesDrivers || Problem.Balance is not null);

    /// <summary>The number of targets, with all copies of a stop counted as one.</summary>
    public int StopCount => Week?.Customers.Length ?? TargetCount;

    public bool HasShipments => Problem.Shipments.Count > 0;

    public Objective Objective => Options.Objective ?? Objective.Total;

    public Method Method => Options.Method ?? Method.Best;

    /// <summary>True if the solver has headings to choose, so that arc costs are only floors.</summary>
    public bool HasFreeHeadings => Types.Any(type => type.Curves is { HasFreeHeadings: true });

    public VehicleType TypeOf(int vehicle) => Types[Vehicles[vehicle].Type];

    /// <summary>True if a type's routes have a rule or a price that the search's summaries do not know.</summary>
    public bool HasWalkOnlyRules(VehicleType type) => HasSoftWindows || HasRideLimits || Relations.All.Length > 0
        || type is not { ConditionalBreaks: [], Overtime: [], EndsEmpty: false, MaxWork: double.PositiveInfinity }
        || type is not { OnBoard: [], RangeUsed: 0 };

    /// <summary>The name of a vehicle's day; null in a problem of one day.</summary>
    public string? DayOf(int vehicle) => Week?.Days[TypeOf(vehicle).Day];

    /// <summary>The stop that a target is, or is a copy of. Only this has the true prize and priority.</summary>
    public Target StopOf(int target) => Week is { } week ? week.Customers[week.CustomerOf[target]].Source : Targets[target];

    /// <summary>True if a target's stop can get all its visits among the servable targets.</summary>
    public bool CanBeServed(int target, bool[] servable) =>
        Week is { } week ? week.Customers[week.CustomerOf[target]].HasPattern(copy => servable[copy]) : servable[target];

    /// <summary>The stops that a plan leaves out, each by its first target.</summary>
    /// <param name="served">By target.</param>
    public IEnumerable<int> LeftOut(bool[] served) => Week is { } week
        ? week.Customers.Where(customer => !customer.IsServed(served)).Select(customer => customer.Copies[0])
        : Enumerable.Range(0, TargetCount).Where(target => !served[target]);

    /// <summary>What a stop at this site is.</summary>
    public VisitType KindOf(int site) => site >= TargetCount ? VisitType.Reload
        : site < firstShipmentEnd ? VisitType.Target
        : (site - firstShipmentEnd) % 2 == 0 ? VisitType.Pickup
        : VisitType.Delivery;

    /// <summary>For messages: such as "target 7", "pickup 7" or "a reload".</summary>
    public static string NameOf(VisitType kind, string? id) =>
        kind == VisitType.Reload ? "a reload" : $"{kind.ToString().ToLowerInvariant()} {id}";

    public string NameOf(int site) => NameOf(KindOf(site), site < TargetCount ? Targets[site].Id : null);

    /// <summary>The other end of a shipment; <see cref="Nowhere"/> for any other site.</summary>
    public int PartnerOf(int site) => KindOf(site) switch
    {
        VisitType.Pickup => site + 1,
        VisitType.Delivery => site - 1,
        _ => Nowhere,
    };

    /// <summary>What is served or left out together with a target: itself, or its shipment's pickup and delivery.</summary>
    public int[] JobOf(int target) =>
        PartnerOf(target) is var other and not Nowhere ? [Math.Min(target, other), Math.Max(target, other)] : [target];

    /// <summary>
    /// True if cost alone decides whether to serve the target: it has a prize and no priority. A bound is about plans that serve
    /// the same targets as the result, apart from these.
    /// </summary>
    public bool IsOptional(int target) => Targets[target].IsOptional;

    /// <summary>Computes data that depends on the instance alone once, for all stages and threads of this process.</summary>
    public T Derived<T>(Func<Instance, T> compute)
        where T : class => (T)derived.GetOrAdd(typeof(T), _ => new Lazy<object>(() => compute(this))).Value;
}

internal sealed record FleetVehicle(string Id, int Type, Vehicle Source)
{
    /// <summary>For messages: such as "van" or "van on Mon".</summary>
    public static string Name(string id, string? day) => day is null ? id : $"{id} on {day}";
}
