using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search.Routes.Recombination;
using Hvrp.Search.Routes.Starts;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes;

/// <summary>One worker's round of the search for many short routes, and for all rules that depend on the order of stops.</summary>
internal sealed class RouteSearch
{
    // A smaller share of a plan has too much border.
    private const int LeastInShare = 200;

    // Of a round that ends a cooling.
    private const double RecombiningShare = 0.15;

    private const double LpStartChance = 0.5, LpStartFrom = 0.4, MostExtraHeat = 0.6;

    // Of the routes that a cooling hands on to its next round.
    private const int MostCarried = 4000;

    private readonly Instance instance;
    private readonly SearchTask task;
    private readonly Rng rng;

    private RouteSearch(Instance instance, SearchTask task) =>
        (this.instance, this.task, rng) = (instance, task, Rng.For(instance.Options.Seed ?? 0, task.Round, task.Worker));

    public static SearchOutcome Run(Instance instance, SearchTask task, WorkBudget budget) =>
        task.Plans is { } plans ? new RouteSearch(instance, task).Improve(plans, budget) : new RouteSearch(instance, task).Start(budget);

    private SearchOutcome Start(WorkBudget budget)
    {
        var whole = Decomposition.Split(instance, Part.Whole(instance, instance.StartPlan, task.Servable), 1, rng)[0];
        whole = whole.UsedRoutes == 0 && Savings.Suits(instance) ? BySavings(whole, budget)
            : Sweeps.AreNeeded(whole) ? Completed(whole, budget)
            : whole;
        var cooled = new Sweeps(instance, rng, pool: null).Cool(whole, (CoolingPlan.Beginning(instance, 0, budget.SecondsLeft), 1), budget);
        return new([cooled.Best.ToPlan(instance)]);
    }

    // Savings is nearly always the better start for one type of vehicle that has room for all.
    private Part BySavings(Part empty, WorkBudget budget)
    {
        var saved = Completed(Savings.Of(instance, empty), budget);
        return instance.Types.Count == 1 && saved.Absent.Length == 0 ? saved
            : Completed(empty, budget) is var inserted && inserted.Score(instance).Beats(saved.Score(instance)) ? inserted
            : saved;
    }

    private Part Completed(Part part, WorkBudget budget) =>
        part.Absent.Length == 0 && part.Score(instance) != PlanScore.Worst ? part : new Annealing(instance, part, rng, budget.Part(0)).Best;

    // All workers of a round take the same course, because it depends only on what they were all given.
    private SearchOutcome Improve(Population plans, WorkBudget budget)
    {
        var cooling = CoolingPlan.For(instance, plans, task.Phase, budget.Seconds);
        var whole = Part.Whole(instance, plans.Latest ?? plans.Best, task.Servable);
        bool shares = cooling.IsOnlyOne && task.Workers > 1 && whole.Size >= LeastInShare * task.Workers
            && Sweeps.CanSplit(whole, task.Workers);
        var pool = Recombiner.Suits(instance, plans.Best) ? new RoutePool(instance) : null;
        bool recombines = pool is not null && cooling.Ends && budget.Seconds >= Recombiner.LeastRoundSeconds;
        var sweeps = new Sweeps(instance, rng, pool, task.Guidance);
        var annealing = budget.Part(budget.Seconds * (recombines ? 1 - RecombiningShare : 1));
        if (shares)
        {
            whole = Decomposition.Split(instance, whole, task.Workers, Rng.For(instance.Options.Seed ?? 0, task.Round, -1))[task.Worker];
        }

        var (best, latest) = (plans.Latest is null ? whole : null, whole);
        for (int i = 0; i < cooling.Count && (i == 0 || !annealing.IsSpent); i++)
        {
            var (start, from) = plans.Latest is null && !shares ? ChooseStart(best!, cooling.From) : (latest, cooling.From);
            (var found, latest) = sweeps.Cool(start, (from, cooling.To), annealing.Part(annealing.SecondsLeft / (cooling.Count - i)));
            best = best is null || found.Score(instance).Beats(best.Score(instance)) ? found : best;
        }

        PooledRoute[] promising = [.. (task.Worker == 0 ? plans.Pool : []).Concat(pool?.Routes ?? []).TakeLast(MostCarried)];
        if (recombines)
        {
            var known = Part.Whole(instance, plans.Best, task.Servable);
            var incumbent = !shares && known.Score(instance).Beats(best!.Score(instance)) ? known : best!;
            (best, promising) = new Recombiner(instance, pool!, plans, task.Guidance).Improve(incumbent, rng, budget);
        }

        var outcome = shares
            ? new SearchOutcome([], Share: new(best!.ToPieces(instance), latest.ToPieces(instance)))
            : new([best!.ToPlan(instance)], cooling.Ends ? null : latest.ToPlan(instance));
        return outcome with { CoolingSince = cooling.Since, CoolingUntil = cooling.Until, Pool = promising };
    }

    // The LP's routes know the mix of vehicles, which annealing finds badly. Other coolings differ in how much they forget.
    private (Part Start, double From) ChooseStart(Part best, double from) =>
        task.Guidance is { Columns.Length: > 0 } guidance && rng.Chance(LpStartChance)
            ? (Part.Whole(instance, LpRounding.Of(instance, guidance.Columns, rng), task.Servable),
                Math.Max(from, LpStartFrom * (1 + rng.Fraction())))
            : (best, from - (from > CoolingPlan.Reheat || task.Round == 1 ? 0 : MostExtraHeat * rng.Fraction()));
}
