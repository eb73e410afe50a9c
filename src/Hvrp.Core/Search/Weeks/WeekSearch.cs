using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search.Routes;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Weeks;

/// <summary>One worker's round of the search over several days, which chooses days and routes together.</summary>
internal static class WeekSearch
{
    // The days of 100 visits are settled after a cooling of this many seconds, and that grows with the cube of their number.
    private const double Settling = 0.5;

    // Setting up takes too much of a shorter cooling.
    private const double ShortestCooling = 0.05;

    public static SearchOutcome Run(Instance instance, SearchTask task, WorkBudget budget)
    {
        var rng = Rng.For(instance.Options.Seed ?? 0, task.Round, task.Worker);
        (Plan Best, Plan Latest) Cool(Plan? start, double from, double to, WorkBudget share)
        {
            var annealing = new WeekAnnealing(instance, Part.Whole(instance, start, task.Servable), rng, share);
            annealing.Cool(from, to, share.Part(share.SecondsLeft));
            var found = HeadingPolish.Of(instance, Part.Whole(instance, annealing.Best, task.Servable)).ToPlan(instance);
            return (found, annealing.Latest);
        }

        if (task.Plans is not { } plans)
        {
            return new([Cool(instance.StartPlan, CoolingPlan.Beginning(instance, 0, budget.SecondsLeft), 1, budget).Best]);
        }

        // A small week freezes into one of a few mixes of patterns however slowly it cools, so many fresh starts find more.
        double settling = Math.Max(ShortestCooling, Settling * Math.Pow(instance.Week!.Customers.Sum(own => own.Visits) / 100.0, 3));
        if (2 * settling <= task.FullSeconds)
        {
            int count = (int)Math.Max(1, budget.Seconds / settling);
            var kept = plans.Best;
            for (int i = 0; i < count && (i == 0 || !budget.IsSpent); i++)
            {
                var (start, from) = i % 2 == 0 ? (kept, CoolingPlan.Reheat) : (null, 0);
                kept = PlanScore.Best(instance, [kept, Cool(start, from, 1, budget.Part(budget.SecondsLeft / (count - i))).Best]);
            }

            return new([kept]);
        }

        var cooling = CoolingPlan.For(instance, plans, task.Phase, budget.Seconds);
        var (best, latest) = (plans.Best, plans.Latest);
        for (int i = 0; i < cooling.Count && (i == 0 || !budget.IsSpent); i++)
        {
            var share = budget.Part(budget.SecondsLeft / (cooling.Count - i));
            (var found, latest) = Cool(i == 0 ? plans.Latest ?? best : best, cooling.From, cooling.To, share);
            best = PlanScore.Best(instance, [best, found]);
        }

        return new([best], cooling.Ends ? null : latest) { CoolingSince = cooling.Since, CoolingUntil = cooling.Until };
    }
}
