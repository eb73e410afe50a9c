using Hvrp.Model;
using Hvrp.Replanning.Past;
using static System.FormattableString;

namespace Hvrp.Replanning;

/// <summary>
/// Reads from a replan's result where the day stood, and checks that its whole routes can have happened: the past is over, nothing new
/// happens in it, and goods travel only where they are. It does not use the smaller problem that the solver was given.
/// </summary>
internal sealed class RecordedDay
{
    // The share by which loads and times that were added up in another order may differ.
    private const double Allowance = 1e-9;

    private readonly Day day;
    private readonly ReplanReport record;
    private readonly List<string> faults = [];
    private readonly Dictionary<int, int> holders = [];
    private readonly HashSet<int> visited = [], served = [];

    private RecordedDay(Day day, ReplanReport record) => (this.day, this.record) = (day, record);

    /// <returns>Each fault. The state holds only if there is none.</returns>
    public static IReadOnlyList<string> Read(Day day, SolveResult result, out DayState state)
    {
        var check = new RecordedDay(day, result.Replan!);
        state = check.ReadState(result);
        if (check.faults.Count == 0)
        {
            check.CheckRoutes(result, state);
        }

        return check.faults;
    }

    /// <summary>How many of the stops ahead another vehicle serves than in these routes.</summary>
    public static int Moved(SolveResult result, IReadOnlyList<GivenRoute> before)
    {
        var former = PlanMatch.FormerVehicles(before);
        return result.Routes.Sum(route => route.Visits!.Count(visit =>
            Day.IsStop(visit) && !visit.Done && former.GetValueOrDefault((visit.Type, visit.Id), route.Vehicle) != route.Vehicle));
    }

    private bool Require(bool holds, string fault)
    {
        if (!holds)
        {
            faults.Add(fault);
        }

        return holds;
    }

    private DayState ReadState(SolveResult result)
    {
        var pasts = day.Instance.Vehicles.Select(_ => VehiclePast.None).ToArray();
        HashSet<int> unavailable = [.. record.Unavailable.Select(id => day.Lookup.Vehicle(id))];
        Require(record.Now >= 0 && double.IsFinite(record.Now), "The replan needs a now of 0 or more.");
        Require(!unavailable.Contains(SiteLookup.Unknown), "A vehicle that is said to be unavailable is not in the instance.");
        if (!Require(
            result.Routes.Select(route => route.Vehicle).SequenceEqual(day.Instance.Vehicles.Select(copy => copy.Id))
                && result.Routes.All(route => route.Visits is not null),
            "A replan needs a route with visits for each vehicle of the instance, in order."))
        {
            return new(record.Now, pasts, unavailable);
        }

        foreach (var stated in record.Vehicles)
        {
            int vehicle = day.Lookup.Vehicle(stated.Vehicle);
            int[] onBoard = [.. stated.OnBoard.Select(day.StopOf)];
            if (Require(
                    vehicle != SiteLookup.Unknown && !pasts[vehicle].HasSetOut
                        && stated.FixedVisits > 0 && stated.FixedVisits <= result.Routes[vehicle].Visits!.Count,
                    $"The state of vehicle {stated.Vehicle} does not fit a route.")
                && Require(
                    onBoard.All(stop => stop != SiteLookup.Unknown && holders.TryAdd(stop, vehicle)),
                    $"Vehicle {stated.Vehicle} is said to carry goods that are unknown, or on another vehicle too."))
            {
                pasts[vehicle] = new([.. result.Routes[vehicle].Visits!.Take(stated.FixedVisits)], onBoard);
            }
        }

        return new(record.Now, pasts, unavailable);
    }

    private void CheckRoutes(SolveResult result, DayState state)
    {
        foreach (var (vehicle, route) in result.Routes.Index().Where(entry => entry.Item.Visits!.Count > 0))
        {
            string name = $"Vehicle {route.Vehicle}";
            if (IsWellFormed(vehicle, route.Visits!, name))
            {
                CheckTimes(vehicle, route.Visits!, state, name);
                CheckGoods(vehicle, route.Visits!, state, name);
            }
        }

        foreach (var entry in result.Unassigned)
        {
            int stop = day.Lookup.Target(entry);
            Require(
                stop != SiteLookup.Unknown && !day.Instance.Targets[stop].IsWaypoint && !served.Contains(stop),
                $"The {Instance.NameOf(entry.Type ?? VisitType.Target, entry.Target)} is listed as unassigned, but is unknown or served.");
        }

        Require(
            result.Start is not { } start || start.Moved == Moved(result, start.Routes),
            "The number of stops that have moved to another vehicle is misstated.");
    }

    private bool IsWellFormed(int vehicle, IReadOnlyList<Visit> visits, string name)
    {
        bool IsKnown(Visit visit) => visit.Type switch
        {
            VisitType.Start or VisitType.Break => visit.Place is null,
            VisitType.End => visit.Place is null || day.SiteOf(vehicle, visit) != Instance.Nowhere,
            VisitType.Reload => visit.Place is null && day.SiteOf(vehicle, visit) != Instance.Nowhere,
            VisitType.Position => visit.Place is not null && day.SiteOf(vehicle, visit) != Instance.Nowhere,
            _ => day.StopOf(visit) is var stop and not SiteLookup.Unknown && !day.Instance.Targets[stop].IsWaypoint
                && visit.Place is null == Day.IsStop(visit) && day.SiteOf(vehicle, visit) != Instance.Nowhere,
        };
        double[] times = [0, .. visits.SelectMany(visit => new[] { visit.Arrival, visit.Start, visit.End }), double.MaxValue];
        bool framed = visits is [{ Type: VisitType.Start }, .., { Type: VisitType.End }]
            && visits.Count(visit => visit.Type is VisitType.Start or VisitType.End) == 2;
        return Require(
                framed && times.Zip(times.Skip(1)).All(pair => pair.First <= pair.Second),
                $"{name} needs visits from one start to one end, in the order of their times.")
            && visits.All(visit => Require(IsKnown(visit), $"{name} makes a visit that the instance does not have: {NameOf(visit)}."))
            && visits.All(visit => Require(
                visit.Load.Count == day.Dimensions && visit.Load.All(load => load is >= 0 and < double.PositiveInfinity),
                $"{name} misstates its load at {NameOf(visit)}."));
    }

    private static string NameOf(Visit visit) => Instance.NameOf(visit.Type, visit.Id).TrimEnd();

    private void CheckTimes(int vehicle, IReadOnlyList<Visit> visits, DayState state, string name)
    {
        var past = state.Vehicles[vehicle];
        Require(!past.IsUnderWay || past.Visits[^1].End >= state.Now, $"{name} is under way, but its fixed visits end before now.");
        Require(!state.Unavailable.Contains(vehicle) || past.HasEnded, $"{name} is unavailable, but drives on.");
        Require(visits[^1].Place is null || state.Unavailable.Contains(vehicle), $"{name} is available, but does not reach its end.");
        foreach (var (position, visit) in visits.Index())
        {
            if (position >= past.Visits.Count)
            {
                Require(
                    visit is { Done: false, Failed: false, Type: not VisitType.Position } && visit.Arrival >= state.Now,
                    Invariant($"{name} is planned anew at {NameOf(visit)}, which is marked as past or lies before now, {state.Now}."));
                continue;
            }

            bool endsLeg = visit.Type is VisitType.Break or VisitType.Position || (visit.Type == VisitType.End && visit.Place is not null);
            Require(
                visit.Done == (visit.Start <= state.Now) && (visit.Done || endsLeg),
                Invariant($"{name} misstates whether {NameOf(visit)} had begun by now, {state.Now}."));
            if (visit is { Type: VisitType.Position, Done: false })
            {
                var last = visits.Take(position).Last(earlier => earlier.Type != VisitType.Break);
                double needed = day.TravelTime(vehicle, day.SiteOf(vehicle, last), day.SiteOf(vehicle, visit));
                Require((last.End + needed) * (1 - Allowance) <= visit.Arrival, $"{name} ends the leg that it is on sooner than it can.");
            }
        }
    }

    private void CheckGoods(int vehicle, IReadOnlyList<Visit> visits, DayState state, string name)
    {
        var past = state.Vehicles[vehicle];
        HashSet<int> carried = [];
        double loaded = 0;
        foreach (var (position, visit) in visits.Index())
        {
            int stop = day.StopOf(visit);
            bool isNew = position >= past.Visits.Count;
            if (visit.Type == VisitType.Start || day.Restores(vehicle, visit, Restores.Load))
            {
                loaded = isNew || visit.Type == VisitType.Start ? visit.End : loaded;
            }
            else if (visit.Type == VisitType.Collect)
            {
                bool isThere = holders.TryGetValue(stop, out int holder) && state.Vehicles[holder].HasEnded
                    && day.SiteAfter(holder, state.Vehicles[holder].Visits) is var site and not Instance.Nowhere
                        && day.Instance.Sites[site] == visit.Place;
                Require(!isNew || isThere, $"{name} collects the goods for {visit.Id} where they are not.");
                carried.Add(stop);
            }
            else if (Day.IsStop(visit))
            {
                bool hasGoods = holders.TryGetValue(stop, out int holder) ? isNew && (holder == vehicle || carried.Contains(stop))
                    : visit.Type == VisitType.Delivery ? carried.Contains(stop)
                    : !isNew || !day.NeedsGoods(stop) || loaded >= state.Now;
                Require(hasGoods, $"{name} serves {NameOf(visit)} without having its goods.");
                Require(visited.Add(stop), $"The {NameOf(visit)} is visited more than once.");
                Serve(visit, stop, carried);
            }
        }

        foreach (int delivery in past.Visits.Where(visit => visit is { Type: VisitType.Pickup, Failed: false })
            .Select(visit => day.Instance.PartnerOf(day.StopOf(visit))))
        {
            Require(
                holders.ContainsKey(delivery)
                    || state.Vehicles.Any(other => other.Visits.Any(visit => Day.IsStop(visit) && day.StopOf(visit) == delivery)),
                $"{name} has picked up the goods for {day.Instance.NameOf(delivery)}, which are neither delivered nor on board.");
        }
    }

    private void Serve(Visit visit, int stop, HashSet<int> carried)
    {
        if (!visit.Failed)
        {
            served.Add(stop);
            if (visit.Type == VisitType.Pickup)
            {
                carried.Add(day.Instance.PartnerOf(stop));
            }
        }
    }
}
