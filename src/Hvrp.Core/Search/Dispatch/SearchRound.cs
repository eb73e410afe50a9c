using Hvrp.Enumeration;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search.Routes;
using Hvrp.Search.Routes.State;
using Hvrp.Search.Tours;
using Hvrp.Search.Tours.Decomposition;
using Hvrp.Search.Weeks;

namespace Hvrp.Search.Dispatch;

/// <summary>Chooses the search that suits an instance, and merges what the workers of a round found.</summary>
internal static class SearchRound
{
    private const int LongestInRouteSearch = 150;

    /// <summary>One worker's part of a round.</summary>
    public static SearchOutcome Run(Instance instance, SearchTask task, WorkBudget budget) =>
        task.Plans is null && ExactSolver.Solve(instance) is { } optimal ? new([optimal], IsOptimal: true)
        : instance.Week is not null ? WeekSearch.Run(instance, task, budget)
        : task.Plans is null && NeedsCompleting(instance, task) ? RouteSearch.Run(instance, task, budget)
        : SuitsTours(instance, task.Plans?.Best ?? instance.StartPlan) ? TourSearch.Run(instance, task, budget)
        : RouteSearch.Run(instance, task, budget);

    /// <summary>The population that the next round starts from.</summary>
    public static Population Merge(Instance instance, Population plans, IReadOnlyList<SearchOutcome> outcomes)
    {
        bool tours = SuitsTours(instance, plans.Best);
        var (since, until) = outcomes.Count > 0 ? (outcomes[0].CoolingSince, outcomes[0].CoolingUntil) : (0, 1);
        PooledRoute[] pool = [.. outcomes.SelectMany(worker => worker.Pool)];
        if (outcomes is [{ Share: not null }, ..])
        {
            Plan Join(IEnumerable<Piece> pieces) => tours ? Regions.Join(instance, pieces) : Part.Of([.. pieces]).ToPlan(instance);
            var best = Join(outcomes.SelectMany(worker => worker.Share!.Best));
            outcomes = [new([best], Join(outcomes.SelectMany(worker => worker.Share!.Latest)))];
        }

        plans = outcomes.SelectMany(worker => worker.Found).Aggregate(plans, (merged, found) => tours
            ? merged.With(instance, found, Crossover.Of)
            : merged.With(instance, OnFirstVehicles(instance, found), (_, best, _) => best));
        Plan[] latest = [.. outcomes.Select(worker => worker.Latest).OfType<Plan>()];
        return plans with
        {
            Latest = latest.Length > 0 ? PlanScore.Best(instance, latest) : null,
            CoolingSince = since,
            CoolingUntil = until,
            Pool = pool.Length > 0 ? pool : plans.Pool,
        };
    }

    // Of vehicles that are alike, people expect the first ones to drive. A start plan's routes stay with their own.
    private static Plan OnFirstVehicles(Instance instance, Plan plan)
    {
        PlannedRoute[] routes = [.. plan.Routes];
        foreach (var type in instance is { StartPlan: null, TiesDrivers: false } ? instance.Types : [])
        {
            foreach (var (vehicle, from) in type.Vehicles.Zip(type.Vehicles.OrderBy(other => plan.Routes[other].Stops.Length == 0)))
            {
                routes[vehicle] = plan.Routes[from];
            }
        }

        return new(routes);
    }

    // The tour search builds its first plan from nothing, which would lose a start that only lacks some targets.
    private static bool NeedsCompleting(Instance instance, SearchTask task) =>
        instance.StartPlan?.Served(instance.TargetCount).Count(served => served) is { } kept
        && kept < task.Servable.Count(servable => servable) && 2 * kept >= instance.TargetCount;

    // The tour search knows only additive limits. Among those problems it wins on long routes, open headings and makespan.
    private static bool SuitsTours(Instance instance, Plan? plan)
    {
        if (instance.Week is not null || !Resources.AreOnlyRules(instance))
        {
            return false;
        }

        int[] sizes = [.. (plan?.Routes ?? []).Select(route => route.Stops.Length).Where(size => size > 0)];
        var (stops, routes) = sizes.Length > 0 ? (sizes.Sum(), sizes.Length) : (instance.TargetCount, RoutesNeeded(instance));
        return instance.HasFreeHeadings || instance.Objective == Objective.Makespan || !instance.Types.Any(type => type.HasLimits)
            || stops > LongestInRouteSearch * routes;
    }

    // Before there is a plan: how many of the roomiest vehicles the targets alone would fill.
    private static int RoutesNeeded(Instance instance)
    {
        double Filled(VehicleType type) =>
            Resources.Of(instance, type).Select(limit => (limit.AtTargets?.Sum() ?? 0) / limit.Max).DefaultIfEmpty().Max();
        return (int)Math.Clamp(Math.Ceiling(instance.Types.Min(Filled)), 1, instance.Vehicles.Count);
    }
}
