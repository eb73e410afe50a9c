using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Enumeration;

/// <summary>Optimal plans for a handful of targets: the cheapest route for every set of them, then the best partition into sets.</summary>
internal static class ExactSolver
{
    /// <summary>
    /// The plan with the best <see cref="PlanScore"/>; null if finding it would take too long, or if headings are left to choose.
    /// </summary>
    public static Plan? Solve(Instance instance)
    {
        if (instance.Week is not null)
        {
            return WeekEnumeration.Of(instance)?.BestPlan();
        }

        if (RouteTables.Of(instance) is not { } tables)
        {
            return null;
        }

        int[] vehicles = tables.Vehicles;
        var score = ScoreOfServing(instance);
        Plan LeastTotal(IEnumerable<int> sets, double ceiling)
        {
            var (totals, shares) = tables.Split(ceiling, makespan: false);
            PlannedRoute[] plan = [.. instance.Vehicles.Select(_ => new PlannedRoute([]))];
            for (int i = vehicles.Length - 1, set = BestSet(sets, totals, score); i >= 0; set ^= shares[i--][set])
            {
                var type = instance.TypeOf(vehicles[i]);
                plan[vehicles[i]] = Headings.Choose(instance, type, shares[i][set] == 0 ? [] : tables.Stops(type, shares[i][set]));
            }

            return new(plan);
        }

        var all = Enumerable.Range(0, 1 << instance.TargetCount);
        var best = instance.Objective == Objective.Total
            ? LeastTotal(all, double.MaxValue)
            : PlanScore.Best(instance, BestMakespans(tables, score).Select(tied => LeastTotal(tied, Tolerance.Padded(tied.Key))));

        // Dynamic programming adds up in another order than the evaluator, which can matter at the very edge of a limit.
        return PlanScore.Of(instance, best) == PlanScore.Worst ? null : best;
    }

    // Scores a plan by the set that it serves and by what its routes cost.
    private static Func<int, double, PlanScore> ScoreOfServing(Instance instance)
    {
        double[] Sums(Func<Target, double> amount) => Subsets.Sums(instance.TargetCount, k => amount(instance.Targets[k]));
        double[] priority = Sums(target => target.Priority), required = Sums(target => target.Prize is null ? 1 : 0);
        double[] prizes = Sums(target => target.Prize ?? 0);
        return (set, cost) => ((prizes.Length - 1) ^ set) is var left && double.IsFinite(cost)
            ? new((int)priority[left], (int)required[left], cost + prizes[left], cost + prizes[left])
            : PlanScore.Worst;
    }

    private static int BestSet(IEnumerable<int> sets, double[] costs, Func<int, double, PlanScore> score) =>
        sets.Aggregate((best, set) => score(set, costs[set]).Beats(score(best, costs[best])) ? set : best);

    // The sets that tie for the best score, by their makespan. With prizes, sets of different makespans can tie.
    private static IEnumerable<IGrouping<double, int>> BestMakespans(RouteTables tables, Func<int, double, PlanScore> score)
    {
        double[] makespans = tables.Split(double.MaxValue, makespan: true).Costs;
        var all = Enumerable.Range(0, makespans.Length);
        int best = BestSet(all, makespans, score);
        return all.Where(set => !score(best, makespans[best]).Beats(score(set, makespans[set]))).GroupBy(set => makespans[set]);
    }
}
