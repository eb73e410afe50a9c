using Hvrp.Evaluation;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes;

/// <summary>Sets and steers the penalties of one annealing.</summary>
internal sealed class PenaltyControl
{
    // The price of overload is steered so that this share of steps ends without any.
    private const double FeasibleShare = 0.3, PriceStep = 0.0003;

    // In a large, cold plan a low price lets overloads spread, and driving them out undoes much of the cooling. So capacity
    // becomes strict at the root of this over the number of stops: never for a small plan, and at 0.63 for 1,000 stops.
    private const double MostStopsNeverStrict = 400, EarliestStrict = 0.3, StrictPriceStep = 1.02;

    // Until here in a cooling, a job costs more to leave out the longer it stays out: SISR's absence counters.
    private const double CountsAbsencesUntil = 0.5, AbsenceStep = 2e-4, MostAbsence = 3;

    private readonly RoutePlan plan;
    private readonly double absencePrice, strictFrom;
    private bool countsAbsences;

    public PenaltyControl(RoutePlan plan)
    {
        this.plan = plan;
        absencePrice = 10 * CostliestJob() * (IsMakespan ? 100 : 1);
        strictFrom = Math.Max(EarliestStrict, Math.Sqrt(MostStopsNeverStrict / Math.Max(1, plan.Nodes.Instance.TargetCount)));
        ResetAbsences();
    }

    /// <summary>True once overloads are to be driven out for good.</summary>
    public bool IsStrict { get; private set; }

    /// <summary>What it costs to leave out a job of weight 1.</summary>
    public double AbsencePrice => absencePrice;

    private bool IsMakespan => plan.Nodes.Instance.Objective == Objective.Makespan;

    /// <summary>Call this once there are routes.</summary>
    public void Start(double progress)
    {
        IsStrict = progress > strictFrom;
        plan.Penalties.Overload = IsStrict && plan.Overloaded.Count == 0 ? absencePrice
            : Math.Max(10 * MeanLeg(), 2 * plan.Jobs.Prize.DefaultIfEmpty().Max());
    }

    /// <summary>The mean cost of a leg between two stops: the scale of what a step gains or loses.</summary>
    public double MeanLeg()
    {
        double inner = 0, all = 0, legs = 0;
        foreach (int r in plan.Used.Items)
        {
            var route = plan.Routes[r];
            (inner, legs) = (inner + route.TravelCost - route.LegCosts[0] - route.LegCosts[route.Count], legs + route.Count - 1);
            all += route.Cost;
        }

        // Where stops share places, or routes have one each, those legs say nothing.
        return Math.Max(inner / Math.Max(1, legs), Math.Max(0.02 * all / Math.Max(1, legs + plan.Used.Count), 1e-9 * absencePrice));
    }

    public void Adjust(int steps, int feasible, double progress, bool isEnding, PlanScore best)
    {
        var penalties = plan.Penalties;
        IsStrict = progress > strictFrom;
        double steered = Math.Exp(PriceStep * ((FeasibleShare * steps) - feasible));
        bool isOverloaded = plan.Overloaded.Count > 0;
        double price = (isOverloaded, IsStrict) switch
        {
            (isOverloaded: true, _) when isEnding => penalties.Overload * 1.1,
            (isOverloaded: true, IsStrict: true) => penalties.Overload * Math.Max(steered, StrictPriceStep),
            (isOverloaded: false, IsStrict: true) => Math.Max(penalties.Overload, absencePrice),
            _ => penalties.Overload * steered,
        };
        penalties.Overload = Math.Clamp(price, 1e-9 * absencePrice, isEnding ? 1e6 * absencePrice : absencePrice);
        if (IsMakespan && double.IsFinite(best.Cost))
        {
            // Routes near the longest are pressed down too. At the end the makespan is held, and the total lowered.
            double longest = best.Cost - plan.Absent.Items.ToArray().Sum(job => plan.Jobs.Prize[job]);
            (penalties.Ceiling, penalties.Steepness) = progress < 0.9 ? (longest * (0.95 + (0.05 * progress)), 10) : (longest, 100);
        }

        if (progress < CountsAbsencesUntil && plan.LacksRoom)
        {
            countsAbsences = true;
            foreach (int job in plan.Absent.Items)
            {
                double usual = absencePrice * plan.Jobs.Weight[job];
                double raised = penalties.Absence[job] + (AbsenceStep * steps * usual / plan.Absent.Count);
                penalties.Absence[job] = Math.Min(raised, plan.Jobs.Prize[job] + (MostAbsence * usual));
            }
        }
        else if (countsAbsences && progress >= CountsAbsencesUntil)
        {
            ResetAbsences();
        }
    }

    private void ResetAbsences()
    {
        countsAbsences = false;
        for (int job = 0; job < plan.Nodes.TargetCount; job++)
        {
            plan.Penalties.Absence[job] = plan.Jobs.Prize[job] + (absencePrice * plan.Jobs.Weight[job]);
        }
    }

    // About the most that serving one job can cost: a vehicle of its own, with waiting, or the longest arc of a matrix.
    private double CostliestJob()
    {
        var set = plan.Nodes;
        double most = plan.Jobs.Prize.DefaultIfEmpty().Max(), opening = set.Opens.DefaultIfEmpty().Max();
        foreach (var rules in plan.Types.Where((_, index) => index < 64))
        {
            double longest = 0, slowest = 0;
            for (int node = 0; node < set.Sites.Length; node++)
            {
                foreach (int other in (ReadOnlySpan<int>)[rules.Start, rules.End, 0, (node + 1) % set.Sites.Length])
                {
                    double length = Math.Max(rules.Costs[other, node], rules.Costs[node, other]), time = rules.Times?[other, node] ?? 0;
                    longest = double.IsFinite(length) ? Math.Max(longest, length) : longest;
                    slowest = double.IsFinite(time) ? Math.Max(slowest, time) : slowest;
                }
            }

            var type = rules.Type;
            double tasks = rules.Stay.Max() + rules.BreakTime + (type.Setup?.DefaultIfEmpty().Max() ?? 0);
            double duration = Math.Max(0, opening - type.Shift.From) + (4 * rules.TimeRate * slowest) + tasks;
            double turns = 20 * (type.Curves?.TurnRadius ?? 0);
            most = Math.Max(most, type.FixedCost + (rules.CostRate * ((4 * longest) + turns)) + rules.VisitCost.Max()
                + (type.CostPerTaskTime * tasks) + (type.CostPerTime * duration));
        }

        return Math.Max(most, plan.Types.Max(rules => rules.Type.FixedCost)) is var price and > 0 ? price : 1;
    }
}
