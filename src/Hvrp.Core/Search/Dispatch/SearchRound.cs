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
    /// <summary>One worker's part of a round.</summary>
    public static SearchOutcome Run(Instance instance, SearchTask task, WorkBudget budget) =>
        task.Plans is null && ExactSolver.Solve(instance) is { } optimal ? new([optimal], IsOptimal: true)
        : instance.Week is not null ? WeekSearch.Run(instance, task, budget)
        : task.Plans is null && NeedsCompleting(instance, task) ? RouteSearch.Run(instance, task, budget)
        : SuitsTours(instance) ? TourSearch.Run(instance, task, budget)
        : RouteSearch.Run(instance, task, budget);

    /// <summary>The population that the next round starts from.</summary>
    public static Population Merge(Instance instance, Population plans, IReadOnlyList<SearchOutcome> outcomes)
    {
        bool tours = SuitsTours(instance);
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

    // The tour search alone reorders routes without limits, evens out a makespan and turns open headings. It knows only additive limits.
    private static bool SuitsTours(Instance instance) => instance.Week is null && Resources.AreOnlyRules(instance)
        && (!instance.Types.Any(type => type.HasLimits) || instance.Objective == Objective.Makespan || instance.HasFreeHeadings);
}
