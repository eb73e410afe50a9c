using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Reports.Layout;

/// <summary>The route of a used vehicle, step by step.</summary>
internal sealed class Itinerary
{
    // Loads that are added up in another order differ by this share.
    private const double LoadNoise = 1e-9;

    public Itinerary(
        Instance instance, int vehicle, Route route, PlannedRoute planned, IReadOnlyList<ScheduledVisit>? visits, bool isReplanned)
    {
        (Index, Type, Vehicle, Route) = (vehicle, instance.TypeOf(vehicle), instance.Vehicles[vehicle].Source, route);
        Planned = planned;
        var use = isReplanned ? StatedUse.Of(instance, vehicle, route, planned) : RouteUse.Of(instance, Type, planned);
        var steps = Walk(instance, planned, use, visits ?? use.Visits);
        Schedule = [.. isReplanned ? steps.Zip(route.Visits!, StatedUse.WithStatus) : steps];
        Steps = [.. Schedule.Where(step => step.HasPlace || step.Break is not null)];
        Places = [.. Schedule.Where(step => step.HasPlace)];
    }

    /// <summary>The vehicle's position in <see cref="Instance.Vehicles"/>.</summary>
    public int Index { get; }

    public VehicleType Type { get; }

    /// <summary>The vehicle as the user gave it.</summary>
    public Vehicle Vehicle { get; }

    /// <summary>Its entry in the result.</summary>
    public Route Route { get; }

    public PlannedRoute Planned { get; }

    /// <summary>Tells the route from all others of the plan.</summary>
    public string Name => Route.Day is null ? Route.Vehicle : $"{Route.Day} {Route.Vehicle}";

    /// <summary>True for an aircraft, whose steps have other names.</summary>
    public bool Flies => Vehicle.Travel.Flies;

    /// <summary>Every step, with a start and an end even where the vehicle has no depot for them.</summary>
    public IReadOnlyList<Step> Schedule { get; }

    /// <summary>The depots it has, its targets, its breaks and its reloads.</summary>
    public IReadOnlyList<Step> Steps { get; }

    /// <summary>The same without the breaks, which may fall anywhere on a leg.</summary>
    public IReadOnlyList<Step> Places { get; }

    /// <summary>The steps at targets.</summary>
    public IEnumerable<Step> Stops => Steps.Where(step => step.Target is not null);

    /// <summary>False where the input gives only costs.</summary>
    public bool HasTimes => Type.TravelTime is not null;

    // The instance's windows hold the margin and the lateness allowed, and people want to see the customer's own.
    private static TimeWindow? WindowAt(Target target, double start) => target.Windows.Count == 0 ? null
        : target.Windows.OrderBy(window => window.From).ThenBy(window => window.To)
            .FirstOrDefault(window => !Tolerance.Exceeds(start, window.To), target.Windows.MaxBy(window => window.To));

    /// <summary>Also keeps <paramref name="shipped"/>, the shipments on board, up to date.</summary>
    private static (double[] Unloaded, double[] Loaded) HandledAtTarget(Instance instance, int target, double[] shipped)
    {
        var (unloaded, loaded) = (new double[shipped.Length], new double[shipped.Length]);
        for (int d = 0; d < shipped.Length; d++)
        {
            double change = instance.Shipped[d][target];
            unloaded[d] = instance.Demand[d][target] + Math.Max(0, -change);
            loaded[d] = instance.Pickup[d][target] + Math.Max(0, change);
            shipped[d] += change;
        }

        return (unloaded, loaded);
    }

    // A trip's end puts down all but the shipments, and its beginning takes on all but them.
    private static (double[] Unloaded, double[] Loaded) HandledAtDepot(
        VisitType kind, ReloadPlace? reload, double[] before, double[] after, double[] shipped)
    {
        double[] Handled(bool happens, double[] loads) =>
            [.. loads.Select((load, d) => happens && load - shipped[d] > LoadNoise * (1 + load) ? load - shipped[d] : 0)];
        bool betweenTrips = reload is { RestoresLoad: true };
        return (Handled(betweenTrips || kind == VisitType.End, before), Handled(betweenTrips || kind == VisitType.Start, after));
    }

    private IEnumerable<Step> Walk(Instance instance, PlannedRoute planned, RouteUse use, IReadOnlyList<ScheduledVisit> visits)
    {
        double[] Measured(Measure? measure) => measure is { } known ? Legs.Of(Type, known, planned) : new double[planned.Stops.Length + 1];
        double[] costs = Measured(Type.Cost), distances = Measured(Type.Distance), times = Measured(Type.TravelTime);
        double departure = visits[0].End, now = departure, cost = Type.FixedCost;

        // The totals at the last place, and the driving since then: a break can split a leg.
        double distance = 0, travel = 0, rangeUsed = 0, driven = 0, charged = departure;
        int targets = 0, from = Type.Start;
        double[] shipped = new double[instance.Demand.Length];
        foreach (var visit in visits)
        {
            var (kind, leg) = (visit.Type, visit.Leg);
            bool endsLeg = kind is not (VisitType.Start or VisitType.Break);
            int site = kind == VisitType.Break ? Instance.Nowhere : visit.Index;
            var target = kind is VisitType.Target or VisitType.Pickup or VisitType.Delivery ? instance.Targets[site] : null;
            var rest = kind == VisitType.Break ? Vehicle.Breaks[visit.Index] : null;
            var reload = kind == VisitType.Reload ? Type.ReloadAt(site) : null;

            driven = endsLeg ? times[leg] : driven + visit.Arrival - now;
            double covered = distances[leg] * (endsLeg ? 1 : driven > 0 ? Math.Min(1, driven / times[leg]) : 0);
            cost += (endsLeg ? costs[leg] : 0) + (target is null ? 0 : Type.VisitCost?[site] ?? 0)
                + (reload is null ? Type.CostPerTaskTime * (visit.End - visit.Start) : 0);
            double late = target is null ? 0 : Math.Max(0, visit.Start - instance.Due[site]);
            cost += late > 0 ? late * instance.LateCost[site] : 0;
            targets += target is null ? 0 : 1;
            int legAfter = endsLeg && kind != VisitType.End ? leg + 1 : leg;
            double[] onBoard = [.. use.LegLoads.Select(loads => loads[legAfter])];
            var (unloaded, loaded) = target is null
                ? HandledAtDepot(kind, reload, [.. use.LegLoads.Select(loads => loads[leg])], onBoard, shipped)
                : HandledAtTarget(instance, site, shipped);
            yield return new()
            {
                Type = kind,
                Site = site,
                Target = target,
                Break = rest,
                Reload = reload,
                Number = rest is not null || reload is not null ? null : kind == VisitType.End ? targets + 1 : targets,
                Heading = site == Instance.Nowhere || Type.Curves is null ? null : planned.Headings?[endsLeg ? leg + 1 : 0],
                LegCost = rest is not null ? null : endsLeg ? costs[leg] : 0,
                RunningCost = cost + Type.TimeCost(visit.End - departure),
                Distance = Type.Distance is null ? null : distance + covered,
                RangeLeft = double.IsFinite(Type.MaxDistance) ? Math.Max(0, Type.MaxDistance - rangeUsed - covered) : null,
                EnduranceLeft = double.IsFinite(Type.Endurance) ? Math.Max(0, Type.Endurance - (visit.Arrival - charged)) : null,
                Altitude = Flights.AltitudeAt(instance, site, Flies),
                TravelTime = travel + driven,
                Arrival = visit.Arrival,
                Start = visit.Start,
                Setup = target is null ? 0 : TaskTimes.Setup(instance, Type, from, site),
                End = visit.End,
                Window = target is not null ? WindowAt(target, visit.Start)
                    : rest is { Windows.Count: > 0 } or { After: not null } ? visit.Window
                    : null,
                Load = onBoard,
                Unloaded = unloaded,
                Loaded = loaded,
                PlaceName = reload is null ? null : Vehicle.Reloads[reload.Entry].NameOf(instance.Sites[site]),
            };

            now = visit.End;
            if (endsLeg)
            {
                (distance, travel, driven, from) = (distance + covered, travel + driven, 0, site);
                rangeUsed = reload is { RestoresRange: true } ? 0 : rangeUsed + covered;
                charged = reload is { RestoresRange: true } ? visit.End : charged;
            }
        }
    }
}
