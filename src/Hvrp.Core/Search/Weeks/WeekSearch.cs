using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search.Routes;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Weeks;

/// <summary>One worker's round of the search over several days, which chooses days and routes together.</summary>
internal static class WeekSearch
{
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
