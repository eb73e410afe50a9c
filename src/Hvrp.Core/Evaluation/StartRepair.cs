using Hvrp.Evaluation.Weeks;
using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>Makes the start feasible, by taking out the stops that break rules. The search puts them back elsewhere.</summary>
internal sealed class StartRepair
{
    // Each step takes out one more stop for every so many that are out already, which keeps a long route from taking n² steps.
    private const int Growth = 8;

    private readonly Instance instance;

    private StartRepair(Instance instance, PlanMatch match)
    {
        this.instance = instance;
        Given = new([.. match.Plan.Routes.Select((route, vehicle) => WithBestHeadings(instance.TypeOf(vehicle), route))]);
        Feasible = new([.. Given.Routes.Select((route, vehicle) => Repair(instance.TypeOf(vehicle), route))]);
        while (CulpritsAcrossRoutes() is { Count: > 0 } culprits)
        {
            Feasible = new([.. Feasible.Routes.Select((route, vehicle) => Without(culprits, instance.TypeOf(vehicle), route))]);
        }
    }

    /// <summary>The known part of the start, with headings.</summary>
    public Plan Given { get; }

    /// <summary>The same without what breaks a rule. A route that breaks none is the very same object.</summary>
    public Plan Feasible { get; }

    /// <returns>Null if the problem has no start.</returns>
    public static StartRepair? Of(Instance instance) =>
        PlanMatch.OfStart(instance) is { } match ? instance.Derived(known => new StartRepair(known, match)) : null;

    // The headings that came with a plan may beat those that a quick search finds.
    private PlannedRoute WithBestHeadings(VehicleType type, PlannedRoute route)
    {
        var chosen = Headings.Choose(instance, type, route.Stops);
        int[] path = [type.Start, .. route.Stops, type.End];
        bool Allowed(int site, double heading) => double.IsFinite(heading)
            && (site == Instance.Nowhere || instance.Sites[site].Heading is not { } due || Math.IEEERemainder(heading - due, 360) == 0);
        double Cost(PlannedRoute tried) => new RouteWalk(instance).Cost(RouteLegs.Of(type, tried));
        return chosen.Headings is not null && route.Headings is { } given && path.Zip(given, Allowed).All(allowed => allowed)
            && Cost(route) <= Cost(chosen) ? route : chosen;
    }

    // A first stop cannot go, so its mate on another route does.
    private HashSet<int> CulpritsAcrossRoutes() =>
    [
        .. WeekRepair.Culprits(instance, Feasible),
        .. RelationRules.Separated(instance, Feasible).SelectMany(stray =>
        {
            int target = Feasible.Routes[stray.Vehicle].Stops[stray.Violation.Position];
            return instance.JobOf(instance.TypeOf(stray.Vehicle).FirstStops.Contains(target) ? stray.Violation.Index : target);
        }),
    ];

    private PlannedRoute Without(HashSet<int> targets, VehicleType type, PlannedRoute route) => route.Stops.Any(targets.Contains)
        ? Repair(type, Headings.Choose(instance, type, [.. route.Stops.Where(site => !targets.Contains(site))]))
        : route;

    private PlannedRoute Repair(VehicleType type, PlannedRoute route)
    {
        for (int taken = 0; RouteUse.Of(instance, type, route).Violations is [_, ..] violations;)
        {
            int[] stops = route.Stops;
            if (violations.Any(violation => violation.Rule == Rule.FirstStops))
            {
                route = Headings.Choose(instance, type, [.. type.FirstStops, .. stops.Where(site => !type.FirstStops.Contains(site))]);
                continue;
            }

            bool MayGo(int position) => !instance.JobOf(stops[position]).Any(type.FirstStops.Contains);
            var culprits = Culprits(type, stops, violations).Where(MayGo).Take(1 + (taken / Growth)).ToHashSet();
            var jobs = culprits.Where(position => stops[position] < instance.TargetCount)
                .SelectMany(position => instance.JobOf(stops[position])).ToHashSet();
            int[] rest = [.. stops.Where((site, position) => !culprits.Contains(position) && !jobs.Contains(site))];

            // Where the first stops themselves are at fault, the route is given up.
            bool goesOn = culprits.Count > 0 && rest.Any(site => site < instance.TargetCount);
            (route, taken) = (Headings.Choose(instance, type, goesOn ? rest : []), taken + culprits.Count);
        }

        return route;
    }

    // Positions, the first to take out first.
    private IEnumerable<int> Culprits(VehicleType type, int[] stops, IReadOnlyList<Violation> violations)
    {
        int[] own = [.. violations
            .Where(violation => violation.BlamesItsStop)
            .Select(violation => Math.Min(violation.Position, stops.Length - 1))];
        if (own.Length > 0)
        {
            return own;
        }

        var (rule, position, _, _, dimension) = violations[0];
        if (rule == Rule.Window)
        {
            // A first stop cannot go. It may be late only because the trip waits for the goods of a later one.
            return position >= type.FirstStops.Length
                ? violations.Where(violation => violation.Rule == Rule.Window).Select(violation => violation.Position)
                : Enumerable.Range(0, stops.Length).Reverse()
                    .OrderByDescending(i => TaskTimes.EarliestDeparture(instance, type, [stops[i]]));
        }

        // A load or a range is passed on one trip, and only that trip's stops can help.
        var kind = rule switch { Rule.Capacity => Restores.Load, Rule.MaxDistance or Rule.Endurance => Restores.Range, _ => default };
        bool Ends(int site) => site >= instance.TargetCount && (type.ReloadAt(site)!.Restores & kind) != 0;
        int from = Array.FindLastIndex(stops[..position], Ends) + 1, count = stops[from..].TakeWhile(site => !Ends(site)).Count();
        bool Helps(int site) => site < instance.TargetCount && (rule != Rule.Capacity
            || instance.Demand[dimension][site] + instance.Pickup[dimension][site] + Math.Abs(instance.Shipped[dimension][site]) > 0);
        double Detour(int i)
        {
            var (before, after) = (i == 0 ? type.Start : stops[i - 1], i == stops.Length - 1 ? type.End : stops[i + 1]);
            return type.Cost.Via(before, stops[i], after) - type.Cost.Between(before, after);
        }

        return Enumerable.Range(from, count).Where(i => Helps(stops[i])).OrderBy(i => (instance.Targets[stops[i]].Priority, -Detour(i)))
            .Concat(Enumerable.Range(0, stops.Length).Reverse());
    }
}
