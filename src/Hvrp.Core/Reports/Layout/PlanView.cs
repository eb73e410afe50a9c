using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Reports.Layout;

/// <summary>A target that no route serves, with its site.</summary>
internal sealed record LeftOut(int Site, Target Target, UnassignedTarget Why);

/// <summary>A result joined with its instance: what the exports and the report are made from. Thread-safe.</summary>
internal sealed class PlanView
{
    private readonly Dictionary<int, double> shares;

    /// <param name="instance">The instance.</param>
    /// <param name="result">Its routes can be driven.</param>
    /// <param name="streets">Null unless a router was asked for them.</param>
    /// <param name="schedule">Times a vehicle's route, in the scheduler's place.</param>
    public PlanView(
        Instance instance,
        SolveResult result,
        IReadOnlyDictionary<RoadLeg, LonLat[]>? streets = null,
        Func<int, PlannedRoute, IReadOnlyList<ScheduledVisit>>? schedule = null)
    {
        (Instance, Result) = (instance, result);
        var (problem, lookup) = (instance.Problem, SiteLookup.Of(instance));
        Itineraries = [.. result.Routes.Where(route => route.Stops.Count > 0)
            .Select(route => (Vehicle: lookup.Vehicle(route), Route: route, Planned: lookup.Planned(route)))
            .Select(used => new Itinerary(
                instance, used.Vehicle, used.Route, used.Planned, schedule?.Invoke(used.Vehicle, used.Planned),
                    result.Replan is not null))];
        Unassigned = [.. result.Unassigned.Select(why => new LeftOut(lookup.Target(why), instance.StopOf(lookup.Target(why)), why))];
        Map = SiteMap.Of(instance) is { } map ? map with { Streets = streets } : null;
        TargetColumns = new(instance.Source.Stops().Select(target => target.Data));
        VehicleColumns = new(problem.Vehicles.Select(vehicle => vehicle.Data));
        shares = (result.BoundShares ?? []).ToDictionary(share => lookup.Target(share.Type, share.Stop), share => share.Share);
        HasTimes = instance.HasTimes || problem.Format == SourceFormat.Vroom
            || instance.Types.Any(type => type.Setup is not null || type.Service.Any(service => service > 0))
            || problem.Vehicles.Any(vehicle => vehicle.Speed is not null || vehicle.MaxDuration is not null || vehicle.CostPerTime > 0
                || vehicle.Endurance is not null || vehicle.Travel.Durations is not null
                || vehicle.Reloads.Any(reload => reload.Duration > 0));
    }

    public Instance Instance { get; }

    public SolveResult Result { get; }

    /// <summary>One for each used vehicle.</summary>
    public IReadOnlyList<Itinerary> Itineraries { get; }

    public IReadOnlyList<LeftOut> Unassigned { get; }

    /// <summary>Null if some site has no coordinates.</summary>
    public SiteMap? Map { get; }

    public UserColumns TargetColumns { get; }

    public UserColumns VehicleColumns { get; }

    /// <summary>False where the input says nothing of time, so that times would only repeat the distances.</summary>
    public bool HasTimes { get; }

    public Units Units => Instance.Units;

    /// <summary>False for benchmark files, which have no drivers and no planners.</summary>
    public bool IsForPeople => Instance.Problem.Format is SourceFormat.Native or SourceFormat.Spreadsheet or SourceFormat.Vroom;

    /// <summary>Null unless the site is an end of a shipment.</summary>
    public Shipment? ShipmentAt(int site) => Instance.KindOf(site) is VisitType.Pickup or VisitType.Delivery
        ? Instance.Problem.Shipments[(site - Instance.Problem.Targets.Count) / 2]
        : null;

    /// <summary>A served target's share of the lower bound. Null where the proof gives none.</summary>
    public double? CostToServe(Step? step) => step?.Target is not null && shares.TryGetValue(step.Site, out double share) ? share : null;
}
