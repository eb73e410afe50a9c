using Hvrp.Evaluation;
using Hvrp.Evaluation.Incremental;
using Hvrp.Model;
using Hvrp.Search.Routes;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Weeks;

/// <summary>Simulated annealing of a whole week, at the route search's temperatures and prices.</summary>
internal sealed class WeekAnnealing
{
    // NodeSet.Work counts about this much for one iteration of a budget.
    private const double WorkPerIteration = 3200, WorkPerStep = 1200;

    private const int StepsBetweenChecks = 24;

    private readonly WeekPlan plan;
    private readonly Rng rng;
    private readonly WeekStep step;

    // By vehicle: its route in the best feasible plan so far, and whether it has changed since.
    private readonly RouteCopy[] best;
    private readonly IndexSet changed;
    private PlanScore bestScore = PlanScore.Worst;
    private long workSpent;

    /// <summary>Sets up, and inserts the customers that the plan leaves out, whatever is left of the budget.</summary>
    public WeekAnnealing(Instance instance, Part whole, Rng rng, WorkBudget budget)
    {
        (plan, this.rng) = (new(instance, whole, budget.SecondsLeft, rng), rng);
        (step, best, changed) = (new(plan, rng), Array.ConvertAll(plan.Routes, _ => new RouteCopy()), new(plan.Routes.Length));
        foreach (int vehicle in plan.Days.SelectMany(day => day.Vehicles))
        {
            changed.Set(vehicle, true);
        }

        // Those with the least choice go first, and show the others which days pass by.
        var customers = plan.Week.Customers;
        foreach (int customer in plan.Absent.Items.ToArray().OrderByDescending(plan.AbsencePrice)
            .ThenBy(customer => (double)customers[customer].Copies.Length / customers[customer].Visits).ThenBy(customer => customer))
        {
            Finish(step.TryAdding(customer));
        }

        KeepIfBest();
        Spend(budget, steps: 0);
    }

    /// <summary>Serves nothing if the plan has never been feasible.</summary>
    public Plan Best => new([.. plan.Routes.Zip(best, (route, copy) =>
        route is null ? new PlannedRoute([]) : RouteState.ToPlanned(route.Rules, copy.Stops, copy.Headings))]);

    /// <summary>Where the annealing should go on from. It may be overloaded.</summary>
    public Plan Latest => plan.IsOverloaded && plan.Days[0].Control.IsStrict && bestScore.Unassigned <= plan.Score.Unassigned
        ? Best
        : plan.ToPlan();

    /// <param name="from">Where in a full cooling to begin: 0 is hot and 1 is cold.</param>
    /// <param name="to">Where to end.</param>
    /// <param name="budget">All of it is used.</param>
    public void Cool(double from, double to, WorkBudget budget)
    {
        if (plan.Customers.Length == 0)
        {
            return;
        }

        double scale = MeanLeg();
        foreach (var day in plan.Days)
        {
            day.Control.Start(from);
            day.Plan.Penalties.Overload = day.Control.IsStrict ? day.Plan.Penalties.Overload : 10 * scale;
        }

        plan.Totals.Price = 10 * scale;
        while (!budget.IsSpent)
        {
            double progress = from + ((to - from) * budget.Progress);
            double temperature = scale * Temperature.At(plan.Days[rng.Below(plan.Days.Length)].Plan, progress);
            int unloaded = 0, withinTotals = 0;
            for (int i = 0; i < StepsBetweenChecks; i++)
            {
                Finish(step.Try(-temperature * Math.Log(rng.Fraction())));
                unloaded += plan.IsOverloaded ? 0 : 1;
                withinTotals += plan.Totals.AreExceeded ? 0 : 1;
            }

            // The days' prices follow the share of steps in which the whole week is feasible.
            bool isEnding = progress > 0.99;
            foreach (var day in plan.Days)
            {
                day.Control.Adjust(StepsBetweenChecks, unloaded, progress, isEnding,
                    bestScore with { Cost = bestScore.Cost - plan.PrizesForgone });
            }

            scale += 0.02 * (MeanLeg() - scale);
            plan.Totals.Steer(StepsBetweenChecks, withinTotals, progress, scale);
            plan.Recount();
            Spend(budget, StepsBetweenChecks);
        }
    }

    private double MeanLeg()
    {
        double sum = 0, weight = 0;
        foreach (var day in plan.Days)
        {
            double routes = day.Plan.Used.Count + 1e-9;
            (sum, weight) = (sum + (routes * day.Control.MeanLeg()), weight + routes);
        }

        return sum / weight;
    }

    private void Finish(bool isAccepted)
    {
        if (!isAccepted)
        {
            plan.Undo();
            return;
        }

        foreach (int day in plan.EditedDays)
        {
            foreach (int r in plan.Days[day].Plan.Edited)
            {
                changed.Set(plan.Days[day].Vehicles[r], true);
            }
        }

        plan.Commit();
        KeepIfBest();
    }

    private void KeepIfBest()
    {
        if (plan.IsOverloaded || plan.Totals.AreExceeded || !plan.Score.Beats(bestScore))
        {
            return;
        }

        foreach (int vehicle in changed.Items)
        {
            best[vehicle].Take(plan.Routes[vehicle]!);
        }

        changed.Clear();
        bestScore = plan.Score;
    }

    private void Spend(WorkBudget budget, int steps)
    {
        long work = plan.Days.Sum(day => day.Plan.Nodes.Work);
        budget.Spend((work - workSpent + (steps * WorkPerStep)) / WorkPerIteration);
        workSpent = work;
    }
}
