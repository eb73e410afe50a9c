using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Results;

/// <summary>Holds a plan against the start that it came from.</summary>
internal static class StartComparison
{
    /// <summary>Among vehicles that are alike, gives each route to the one that had most of its stops. That changes no cost.</summary>
    public static Plan KeepVehicles(Instance instance, Plan plan)
    {
        if (PlanMatch.OfStart(instance) is not { } match || instance.TiesDrivers)
        {
            return plan;
        }

        var lookup = SiteLookup.Of(instance);
        var shared = plan.Routes.SelectMany((route, now) => route.Stops
                .Where(site => site < instance.TargetCount && match.VehicleOf[site] is not null)
                .Select(site => (Now: now, Before: lookup.Vehicle(match.VehicleOf[site]!, instance.Targets[site].Day))))
            .Where(pair => pair.Before != SiteLookup.Unknown && instance.Vehicles[pair.Before].Type == instance.Vehicles[pair.Now].Type)
            .CountBy(pair => pair).OrderByDescending(count => count.Value);
        var (routes, placed) = (new PlannedRoute?[plan.Routes.Length], new HashSet<int>());
        foreach (var ((now, before), _) in shared)
        {
            routes[before] ??= placed.Add(now) ? plan.Routes[now] : null;
        }

        foreach (var type in instance.Types)
        {
            var rest = new Queue<int>(type.Vehicles.Where(vehicle => !placed.Contains(vehicle)));
            Array.ForEach(type.Vehicles, vehicle => routes[vehicle] ??= plan.Routes[rest.Dequeue()]);
        }

        var renamed = new Plan(routes!);
        return Moved(instance, match, renamed) < Moved(instance, match, plan) ? renamed : plan;
    }

    /// <returns>Null if the problem has no start.</returns>
    public static StartReport? Report(Instance instance, Plan plan)
    {
        if (PlanMatch.OfStart(instance) is not { } match || StartRepair.Of(instance) is not { } repair)
        {
            return null;
        }

        bool[] served = plan.Served(instance.TargetCount), kept = repair.Feasible.Served(instance.TargetCount);
        HashSet<int> missing = [.. instance.LeftOut(served)];
        string[] Ids(IEnumerable<int> targets) => [.. targets.DistinctBy(instance.StopOf).Select(k => instance.Targets[k].Id)];
        return new()
        {
            Cost = PlanFaults.Of(instance).Count == 0 ? PlanScore.Of(instance, repair.Given).Cost : null,
            Moved = Moved(instance, match, plan),
            MoveCost = instance.Problem.MoveCost,
            Dropped = [.. match.Faults.Where(fault => fault.Rule == PlanMatch.UnknownStop).Select(fault => fault.Stop ?? "")],
            Added = Ids(instance.LeftOut(Array.ConvertAll(match.VehicleOf, vehicle => vehicle is not null)).Except(missing)),
            Replanned = Ids(Enumerable.Range(0, kept.Length).Where(k => !kept[k] && match.VehicleOf[k] is not null)),
            Routes = match.KnownStops(),
        };
    }

    private static int Moved(Instance instance, PlanMatch match, Plan plan) => plan.Routes.Index().Sum(route => route.Item.Stops
        .Count(site => site < instance.TargetCount && match.VehicleOf[site] is { } before && before != instance.Vehicles[route.Index].Id));
}
