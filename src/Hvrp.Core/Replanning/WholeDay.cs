using Hvrp.Model;
using Hvrp.Replanning.Past;
using Hvrp.Replanning.Rest;

namespace Hvrp.Replanning;

/// <summary>Joins the past and a result for the rest of the day into a result for the whole day, and parts such a result again.</summary>
internal sealed class WholeDay(Day day, DayState state, RestOfDay rest)
{
    private readonly Dictionary<RestStop, int> stops = rest.Stops.ToDictionary(entry => entry.Value, entry => entry.Key);
    private readonly Dictionary<RestStop, int> collections = rest.Collections.ToDictionary(entry => entry.Value, entry => entry.Key);

    /// <summary>What the fixed visits have cost, the time out included.</summary>
    public double PastCost => state.Vehicles.Index().Where(entry => entry.Item.HasSetOut).Sum(entry =>
        rest.Starts[entry.Index]!.Costs.Total(day.Instance.TypeOf(entry.Index), entry.Item.Visits[^1].End - entry.Item.Visits[0].End));

    /// <summary>The result keeps its cost and bound. What describes only the smaller problem is left out.</summary>
    public SolveResult Join(SolveResult result) => result with
    {
        Routes = [.. result.Routes.Select((route, vehicle) => RouteFigures.Recounted(day, vehicle, Join(vehicle, route)))],
        Unassigned = [.. result.Unassigned.Where(entry => !collections.ContainsKey(KeyOf(entry))).Select(Explained)],
        MostServed = null,
        FewestVehicles = null,
        BoundShares = null,
        Paper = null,
        Start = null,
        TargetData = DataOf(VisitType.Target),
        PickupData = DataOf(VisitType.Pickup),
        DeliveryData = DataOf(VisitType.Delivery),
    };

    /// <summary>The claims that a result makes about the rest of the day. Its routes are by vehicle, and name only open stops.</summary>
    public SolveResult Part(SolveResult result) => result with
    {
        Routes = [.. result.Routes.Select((route, vehicle) => Part(vehicle, route))],
        Unassigned = [.. result.Unassigned.SelectMany(Part)],
        Replan = null,
        Start = null,
    };

    private static RestStop KeyOf(UnassignedTarget entry) => new(entry.Type ?? VisitType.Target, entry.Target);

    private Route Join(int vehicle, Route route)
    {
        var (past, marks) = (state.Vehicles[vehicle], rest.Marks[vehicle]);
        if (!route.Stops.Take(marks.Length).SequenceEqual(marks.Select(mark => mark.Id)))
        {
            throw new InvalidOperationException($"The plan has lost the past of vehicle {route.Vehicle}.");
        }

        var ahead = past.HasEnded ? [] : route.Visits!.Skip(past.HasSetOut ? 1 + marks.Length : 0);
        return route with
        {
            Visits = [.. past.Visits, .. ahead.Select(visit => Join(vehicle, visit))],
            Via = route.Via is { } via && past.HasSetOut
                ? [.. TurnsSoFar(vehicle), .. past.HasEnded ? [] : via.Skip(marks.Length)]
                : route.Via,
        };
    }

    private IEnumerable<IReadOnlyList<Place>> TurnsSoFar(int vehicle)
    {
        int[] path = [.. state.Vehicles[vehicle].Visits.Where(visit => visit.Type != VisitType.Break)
            .Select(visit => day.SiteOf(vehicle, visit))];
        Place At((double X, double Y) point) =>
            day.Instance.Sites[0].Lat is null ? Place.At(point.X, point.Y) : Place.AtLatLon(point.Y, point.X);
        return path.Zip(path.Skip(1), (from, to) => Legs.Via(day.Instance.TypeOf(vehicle), from, null, to, null).Select(At).ToArray());
    }

    private Visit Join(int vehicle, Visit visit)
    {
        var key = new RestStop(visit.Type, visit.Id ?? "");
        return visit.Type == VisitType.Reload && day.VehicleAt(vehicle).Reloads[visit.Reload!.Value].At.Count == 0
            ? visit with { At = null }
            : !Day.IsStop(visit) ? visit
            : collections.TryGetValue(key, out int stop) ? visit with
            {
                Type = VisitType.Collect,
                Id = day.Named(stop).Id,
                GoodsFor = day.Named(stop).Type,
                Place = rest.Starts[rest.Open.HolderOf(stop)!.Value]!.Place,
            }
            : visit with { Type = day.Instance.KindOf(stops[key]), Id = day.Instance.Targets[stops[key]].Id };
    }

    private UnassignedTarget Explained(UnassignedTarget entry)
    {
        int stop = stops[KeyOf(entry)];
        var (open, vehicles) = (rest.Open, Enumerable.Range(0, state.Vehicles.Count));
        bool isCapable = vehicles.Any(vehicle => day.Instance.TypeOf(vehicle).CanServe[stop]);
        string? reason = open.Obstacle(stop) ?? (
            !isCapable ? "No vehicle of the fleet may serve it, by what it requires and whom it is pinned to or barred from."
            : vehicles.Any(vehicle => rest.MayServe(vehicle, stop)) ? null
            : open.WaitsAtDepot(stop) ? "Its goods are at the depot, and no vehicle that may serve it can load from now on. "
                + "Add a vehicle, or give one a reload."
            : $"No vehicle that is still at work may serve it.{open.Whereabouts(stop)}");
        reason ??= open.IsStranded(stop) ? $"No vehicle was found to fetch and deliver it in time.{open.Whereabouts(stop)}"
            : entry.Reason + open.Whereabouts(stop);
        return entry with { Target = day.Named(stop).Id!, Type = day.Named(stop).Type, Reason = reason };
    }

    private Dictionary<string, System.Text.Json.JsonElement>? DataOf(VisitType kind) =>
        day.Stops.Where(stop => day.Instance.KindOf(stop) == kind).Select(stop => day.Instance.Targets[stop])
            .Where(target => target.Data is not null).ToDictionary(target => target.Id, target => target.Data!.Value) is { Count: > 0 } data
            ? data
            : null;

    private Route Part(int vehicle, Route route)
    {
        var past = state.Vehicles[vehicle];
        Visit[] visits = [.. route.Visits!.Skip(past.Visits.Count).Select(visit => Part(vehicle, visit))];
        visits = rest.Starts[vehicle] is { } start ? [.. MarkedPast(vehicle, start), .. visits] : visits;
        int stays = rest.Marks[vehicle].Length + (past.HasEnded ? 1 : 0);
        return route with
        {
            Visits = visits,
            Stops = [.. visits.Where(Day.IsStop).Select(visit => visit.Id!)],
            CostParts = null,
            Via = route.Via is { } via && past.HasSetOut
                ? [.. Enumerable.Repeat<Place[]>([], stays), .. via.Skip(past.Visits.Count(visit => visit.Type != VisitType.Break) - 1)]
                : route.Via,
            Distance = null,
            Duration = null,
            Limits = [],
        };
    }

    private IEnumerable<Visit> MarkedPast(int vehicle, StartState start)
    {
        var (past, marks) = (state.Vehicles[vehicle], rest.Marks[vehicle]);
        double[] load = day.ByDimension(d => past.HasEnded ? 0 : past.OnBoard.Sum(stop => day.GoodsFor(stop)[d]));
        var visit = new Visit { Type = VisitType.Start, Arrival = start.Begins, Start = start.Begins, End = start.Begins, Load = load };
        yield return visit;
        foreach (var mark in marks)
        {
            double begins = mark.Windows[0].From;
            load = day.ByDimension(d => load[d] + mark.Pickup.ElementAtOrDefault(d));
            visit = visit with { Type = VisitType.Target, Id = mark.Id, Arrival = visit.End, Start = begins, End = begins + mark.Service };
            yield return visit = visit with { Load = load };
        }

        if (past.HasEnded)
        {
            yield return visit with { Type = VisitType.End, Id = null, Arrival = visit.End, Start = visit.End };
        }
    }

    private Visit Part(int vehicle, Visit visit) =>
        visit.Type == VisitType.Reload ? visit with { At = visit.At ?? (state.Vehicles[vehicle].HasSetOut ? 0 : null) }
        : (visit.Type == VisitType.Collect ? rest.Collections : rest.Stops).TryGetValue(day.StopOf(visit), out var stop)
            ? visit with { Type = stop.Type, Id = stop.Id, Place = null, GoodsFor = null }
        : visit;

    private IEnumerable<UnassignedTarget> Part(UnassignedTarget entry)
    {
        int stop = day.Lookup.Target(entry);
        RestStop[] own = rest.Collections.TryGetValue(stop, out var pickup) ? [pickup, rest.Stops[stop]] : [rest.Stops[stop]];
        return own.Select(key => entry with { Target = key.Id, Type = key.Type == VisitType.Target ? null : key.Type });
    }
}
