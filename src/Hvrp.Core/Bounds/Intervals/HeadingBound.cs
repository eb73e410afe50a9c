using Hvrp.Certificates;
using Hvrp.Certificates.Intervals;
using Hvrp.Model;

namespace Hvrp.Bounds.Intervals;

/// <summary>Where the bound on Dubins routes stands between rounds.</summary>
/// <param name="Best">The best prices so far.</param>
/// <param name="Bound">What they prove.</param>
/// <param name="Solved">The most intervals with which the LP has been finished; 0 for none.</param>
internal sealed record HeadingState(HeadingProof Best, double Bound, int Solved);

/// <summary>
/// Bounds Dubins routes with open headings, after Manyam and Rathinam: a route has to leave each stop within the interval of headings
/// that it came in. The intervals are halved whenever their LP is solved.
/// </summary>
internal static class HeadingBound
{
    private const int FewestIntervals = 8, MostIntervals = 64;

    // Where turns lengthen the plan by less, straight lines already bound it well.
    private const double LeastCostOfTurns = 1.01;

    // Measured on one core: for one pair of poses, finding its curve and pricing it once.
    private const double SecondsPerCurve = 1.5e-7, SecondsPerPrice = 4e-9;

    /// <summary>True if this bound could add to those that use straight lines, and has more to try.</summary>
    public static bool GoesOn(Instance instance, Plan plan, HeadingState? state)
    {
        if (!HeadingGraph.Suits(instance) || !instance.HasFreeHeadings)
        {
            return false;
        }

        double Length(Func<PlannedRoute, PlannedRoute> measured) => plan.Routes
            .Select((route, vehicle) => Legs.Of(instance.TypeOf(vehicle), instance.TypeOf(vehicle).Distance!.Value, measured(route)).Sum())
            .Sum();
        int[] targets = Required(instance, plan);
        return targets.Length > 0 && Fits(targets, NextIntervals(For(targets, state)))
            && Length(route => route) > LeastCostOfTurns * Length(route => new(route.Stops));
    }

    /// <summary>Where it <see cref="GoesOn"/>. Null if the budget allows no start.</summary>
    public static HeadingState? Raise(Instance instance, Plan plan, double cost, HeadingState? state, WorkBudget budget)
    {
        int[] targets = Required(instance, plan);
        state = For(targets, state);
        for (int intervals = NextIntervals(state); Fits(targets, intervals) && NextIntervals(state) == intervals; intervals *= 2)
        {
            double setUp = intervals == state?.Best.Intervals ? 0 : SecondsPerCurve * Math.Pow(targets.Length * intervals, 2);
            if (cost <= 0 || budget.SecondsLeft <= 2 * setUp)
            {
                break;
            }

            budget.Spend(setUp * WorkBudget.IterationsPerSecond);
            state = Solve(instance, HeadingGraph.Of(instance, targets, intervals), cost / targets.Length, state, budget);
        }

        return state;
    }

    /// <summary>The state, if it is about the targets that this plan has to serve.</summary>
    public static HeadingState? For(Instance instance, Plan plan, HeadingState? state) => For(Required(instance, plan), state);

    private static HeadingState? For(int[] targets, HeadingState? state) =>
        state?.Best.Targets.SequenceEqual(targets) == true ? state : null;

    private static int[] Required(Instance instance, Plan plan) =>
        [.. plan.Routes.SelectMany(route => route.Stops).Where(site => site < instance.TargetCount && !instance.IsOptional(site)).Order()];

    private static int NextIntervals(HeadingState? state) => Math.Max(FewestIntervals, 2 * (state?.Solved ?? 0));

    private static bool Fits(int[] targets, int intervals) =>
        intervals <= MostIntervals && targets.Length * intervals <= HeadingGraph.MostPoses;

    // Each half of an interval inherits its potential, which proves no less.
    private static HeadingProof Refined(HeadingProof? proof, HeadingGraph graph) => new()
    {
        Intervals = graph.Intervals,
        Targets = graph.Targets,
        Potentials =
            [.. Enumerable.Range(0, graph.Poses).Select(pose => proof?.Potentials[pose / (graph.Intervals / proof.Intervals)] ?? 0)],
        RoutePrice = proof?.RoutePrice ?? 0,
        Sets = proof?.Sets ?? [],
    };

    private static HeadingState Solve(Instance instance, HeadingGraph graph, double unit, HeadingState? before, WorkBudget budget)
    {
        using var lp = new HeadingLp(graph, instance.Vehicles.Count, unit);
        var start = Refined(before?.Best, graph);
        var prices = new HeadingPrices(graph, start, ProvenBound.KeptInClaims);
        var state = new HeadingState(start, prices.Bound(instance.Vehicles.Count), before?.Solved ?? 0);
        Array.ForEach(start.Sets, set => lp.AddSet(set.Members));
        lp.Seed(prices);
        for (bool afterSets = false; lp.Solve(afterSets, budget);)
        {
            var proof = lp.Prices();
            prices = new(graph, proof, ProvenBound.KeptInClaims);
            double bound = prices.Bound(instance.Vehicles.Count);
            state = bound > state.Bound ? state with { Best = proof, Bound = bound } : state;
            budget.Spend(2 * SecondsPerPrice * Math.Pow(graph.Poses, 2) * WorkBudget.IterationsPerSecond);
            afterSets = !lp.Price(prices);
            if (afterSets && !lp.Separate())
            {
                return state with { Solved = graph.Intervals };
            }
        }

        return state;
    }
}
