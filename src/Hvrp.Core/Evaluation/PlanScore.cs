using Hvrp.Evaluation.Weeks;
using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>How good a feasible plan is. Less is better, field by field.</summary>
/// <param name="PriorityLeft">The sum over the targets left out.</param>
/// <param name="Unassigned">The number of targets without a prize that are left out.</param>
/// <param name="Cost">The objective, with the prizes forgone.</param>
/// <param name="Total">The sum over all routes, with the prizes forgone.</param>
internal readonly record struct PlanScore(int PriorityLeft, int Unassigned, double Cost, double Total)
{
    // Sums in another order differ by this much; such a difference is no improvement.
    private const double Noise = 1e-12;

    public static PlanScore Worst { get; } = new(int.MaxValue, int.MaxValue, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>Counts from scratch. A plan that violates a rule scores <see cref="Worst"/>.</summary>
    public static PlanScore Of(Instance instance, Plan plan)
    {
        var walk = new RouteWalk(instance);
        double total = 0, longest = 0, prizes = 0;
        for (int vehicle = 0; vehicle < plan.Routes.Length; vehicle++)
        {
            double cost = plan.Routes[vehicle].Stops.Length == 0 ? 0
                : walk.Cost(RouteLegs.Of(instance.TypeOf(vehicle), plan.Routes[vehicle]));
            (total, longest) = (total + cost, Math.Max(longest, cost));
        }

        int priority = 0, unassigned = 0;
        foreach (var stop in instance.LeftOut(plan.Served(instance.TargetCount)).Select(instance.StopOf))
        {
            (priority, prizes) = (priority + stop.Priority, prizes + (stop.Prize ?? 0));
            unassigned += stop.Prize is null ? 1 : 0;
        }

        return double.IsFinite(total) && !WeekRules.Violations(instance, plan).Any() && !RelationRules.Separated(instance, plan).Any()
            ? new(priority, unassigned, (instance.Objective == Objective.Makespan ? longest : total) + prizes, total + prizes)
            : Worst;
    }

    /// <summary>The first of the plans that no other beats.</summary>
    public static Plan Best(Instance instance, IEnumerable<Plan> plans) =>
        plans.Select(plan => (Plan: plan, Score: Of(instance, plan)))
            .Aggregate((best, next) => next.Score.Beats(best.Score) ? next : best).Plan;

    public bool Beats(PlanScore other) =>
        PriorityLeft != other.PriorityLeft ? PriorityLeft < other.PriorityLeft
        : Unassigned != other.Unassigned ? Unassigned < other.Unassigned
        : Cost < other.Cost * (1 - Noise) || (Cost <= other.Cost * (1 + Noise) && Total < other.Total * (1 - Noise));
}
