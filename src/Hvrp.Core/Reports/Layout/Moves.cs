using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Results;

namespace Hvrp.Reports.Layout;

/// <summary>What it does to a plan to give one job to another vehicle.</summary>
/// <param name="Vehicle">Its position in <see cref="Instance.Vehicles"/>.</param>
/// <param name="First">The leg of that vehicle's route on which the job's first stop goes.</param>
/// <param name="Last">The same for a shipment's delivery.</param>
/// <param name="Cost">What the two routes together cost more. Null if a leg cannot be driven.</param>
/// <param name="Distance">The same for their length, where it is known.</param>
/// <param name="Faults">The rules that break, as sentences.</param>
internal sealed record Move(int Vehicle, int First, int Last, double? Cost, double? Distance, string[] Faults);

/// <summary>
/// Prices single moves for the report ahead of time. The page works offline, and the rules of routing are not written a second
/// time in its script.
/// </summary>
internal sealed class Moves
{
    // The number of moves times the stops on a route. It keeps the pricing to a few tenths of a second.
    private const int Work = 120_000;

    // A place with a longer detour than these is of no use to a planner.
    private const int MostPlacesTried = 16;

    // How near a route passes is judged from this many of its stops.
    private const int SampledStops = 5;

    private const int MostFaultsNamed = 2;

    private readonly Instance instance;
    private readonly Plan plan;
    private readonly RouteUse[] uses;
    private readonly RouteWalk walk;
    private readonly RuleWording wording;
    private readonly TrialInsertions trials;

    private Moves(PlanView view)
    {
        (instance, walk, wording) = (view.Instance, new(view.Instance), new(view.Instance));
        var routes = view.Itineraries.ToDictionary(route => route.Index, route => route.Planned);
        plan = new([.. instance.Vehicles.Select((_, vehicle) => routes.GetValueOrDefault(vehicle) ?? new([]))]);
        uses = [.. plan.Routes.Select((route, vehicle) => RouteUse.Of(instance, instance.TypeOf(vehicle), route))];
        trials = new(instance, plan, uses, jobs: 1);
    }

    /// <summary>By the site of each job's first stop: its moves, best first. A large plan gets only those to the nearest routes.</summary>
    /// <param name="view">A plan that keeps every rule.</param>
    public static Dictionary<int, Move[]> Of(PlanView view)
    {
        var instance = view.Instance;
        if (view.Result.Replan is not null)
        {
            // A route is judged here from its start, which would ignore what is done and where the goods are.
            return [];
        }

        long stops = view.Itineraries.Sum(route => route.Planned.Stops.Length);
        int perJob = stops == 0 ? 0 : (int)(Work / (stops * view.Itineraries.Max(route => route.Planned.Stops.Length)));

        // On curves a move changes the headings of its neighbours, which takes a search of its own.
        return perJob == 0 || instance.Vehicles.Count == 1 || instance.Types.Any(type => type.Curves is not null)
            ? []
            : new Moves(view).All(perJob);
    }

    private Dictionary<int, Move[]> All(int perJob)
    {
        // Of unused vehicles, one of each type will do.
        int[] vehicles = [.. Enumerable.Range(0, plan.Routes.Length)
            .DistinctBy(vehicle => plan.Routes[vehicle].Stops.Length > 0 ? vehicle : ~instance.Vehicles[vehicle].Type)];
        Dictionary<int, Move[]> moves = [];
        foreach (int from in vehicles)
        {
            foreach (var visit in uses[from].Visits.Where(visit => visit.Type is VisitType.Target or VisitType.Pickup))
            {
                int[] job = instance.JobOf(visit.Index);
                var rest = Without(from, job);
                moves[job[0]] = [.. vehicles.Where(to => to != from).OrderBy(to => Nearness(to, job[0])).Take(perJob)
                    .Select(to => Price(rest, to, job, visit.Start))
                    .OrderBy(move => (move.Faults.Length > 0, move.Cost ?? double.MaxValue))];
            }
        }

        return moves;
    }

    private double Nearness(int vehicle, int site)
    {
        var (type, stops) = (instance.TypeOf(vehicle), plan.Routes[vehicle].Stops);
        double nearest = stops.Length == 0 ? type.Cost.Between(type.Start, site) : double.PositiveInfinity;
        for (int i = 0; i < stops.Length; i += 1 + (stops.Length / SampledStops))
        {
            nearest = Math.Min(nearest, type.Cost.Between(stops[i], site));
        }

        return nearest;
    }

    private Changed Without(int vehicle, int[] job)
    {
        int[] rest = [.. plan.Routes[vehicle].Stops.Where(site => !job.Contains(site))];
        return Walked(vehicle, rest.Any(site => site < instance.TargetCount) ? rest : []);
    }

    private Move Price(Changed rest, int vehicle, int[] job, double presentStart)
    {
        var (type, old) = (instance.TypeOf(vehicle), plan.Routes[vehicle].Stops);
        int[] With((int First, int Last) legs) =>
            [.. old[..legs.First], job[0], .. old[legs.First..legs.Last], .. job[1..], .. old[legs.Last..]];

        // The leg driven at the job's present time is likely to keep its window, whatever the detour.
        int timely = uses[vehicle].Visits.Count(visit => visit.Type is not (VisitType.Start or VisitType.Break or VisitType.End)
            && visit.Start < presentStart);
        (int First, int Last)[] places = [.. trials.Places(vehicle, job).OrderBy(place => place.Detour).Take(MostPlacesTried)
            .Select(place => (place.First, place.Last)).Append((timely, timely))];
        int feasible = Array.FindIndex(places, legs => double.IsFinite(walk.Cost(RouteLegs.Of(type, new(With(legs))))));
        (int First, int Last)[] shown = feasible >= 0 ? [places[feasible]] : [places[0], places[^1]];
        var (legs, longer) = shown.Distinct().Select(legs => (Legs: legs, Route: Walked(vehicle, With(legs))))
            .MinBy(trial => (trial.Route.Use.Violations.Count, trial.Route.Use.Violations.Sum(broken => broken.Used - broken.Limit)));

        Changed[] both = [longer, rest];
        double? Added(Func<RouteUse, double?> figure) =>
            figure(longer.Use) + figure(rest.Use) - figure(uses[vehicle]) - figure(uses[rest.Vehicle]) is { } more && double.IsFinite(more)
                ? more
                : null;
        var faults = both.SelectMany(route => route.Use.Violations.Select(violation =>
            $"{instance.Vehicles[route.Vehicle].Id} {wording.Of(route.Vehicle, route.Stops, violation)}."));
        faults = Parted(job, rest.Stops).Concat(faults);
        return new(vehicle, legs.First, legs.Last, Added(use => use.Cost), Added(use => use.Distance), [.. faults.Take(MostFaultsNamed)]);
    }

    // No single route shows that stops which belong together have been parted.
    private IEnumerable<string> Parted(int[] job, int[] staying) => job.SelectMany(instance.Relations.Of)
        .Where(relation => relation.SharesRoute).SelectMany(relation => relation.Targets.Intersect(staying)).Take(1)
        .Select(other => $"It must share a vehicle with {instance.NameOf(other)}.");

    private Changed Walked(int vehicle, int[] stops) => new(vehicle, stops, RouteUse.Of(instance, instance.TypeOf(vehicle), new(stops)));

    private sealed record Changed(int Vehicle, int[] Stops, RouteUse Use);
}
