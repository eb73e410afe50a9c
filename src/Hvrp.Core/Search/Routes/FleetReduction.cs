using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes;

/// <summary>
/// Tries to do with one route fewer, in the course of an annealing. The last stops of a route save nothing by leaving it, so no
/// single step gets there. This closes a route, bars new ones until its jobs have found room and the plan has settled, and
/// then keeps the outcome or goes back (after the fleet minimisation of SISR).
/// </summary>
internal sealed class FleetReduction(RoutePlan plan, Rng rng, Action commit)
{
    // A hotter plan is too loose to fit into fewer routes, and a colder one cannot change its shape any more.
    private const double From = 0.25, Until = 0.7;

    // In steps for each target: to find room, to settle, and to measure the plan before the first attempt.
    private const double PlacingSteps = 40, SettlingSteps = 40, FirstPause = 20;

    // A fresh plan is rougher than the one it replaces, so it may cost more by this share of what the vehicle and its way out did.
    private const double Leniency = 0.5;

    private readonly RouteCopy[] before = Array.ConvertAll(plan.Routes, _ => new RouteCopy());
    private Phase phase;
    private double pause = FirstPause, phaseEnd = FirstPause, meanCost, costToBeat;

    private enum Phase
    {
        Pausing,
        Placing,
        Settling,
    }

    /// <summary>Call this between steps.</summary>
    /// <param name="stepsPerTarget">Taken so far.</param>
    /// <param name="stepsLeftPerTarget">About how many are still to come.</param>
    /// <param name="progress">In the cooling.</param>
    public void Advance(double stepsPerTarget, double stepsLeftPerTarget, double progress)
    {
        bool isWhole = !plan.LacksRoom && plan.Overloaded.Count == 0;
        meanCost = meanCost == 0 ? plan.Score.Total : meanCost + (0.02 * (plan.Score.Total - meanCost));
        if (phase == Phase.Placing && isWhole)
        {
            (phase, phaseEnd) = (Phase.Settling, stepsPerTarget + SettlingSteps);
        }
        else if (stepsPerTarget < phaseEnd)
        {
            return;
        }
        else if (phase != Phase.Pausing)
        {
            pause = Finish() ? FirstPause : 2 * Math.Max(pause, PlacingSteps + SettlingSteps);
            phaseEnd = stepsPerTarget + pause;
        }
        else if (isWhole && progress >= From && progress < Until && stepsLeftPerTarget > PlacingSteps + SettlingSteps)
        {
            phase = TryClosing() ? Phase.Placing : Phase.Pausing;
            phaseEnd = stepsPerTarget + PlacingSteps;
        }
    }

    /// <summary>Ends the attempt that is under way, if any.</summary>
    /// <returns>True if the plan keeps its smaller fleet.</returns>
    public bool Finish()
    {
        bool keeps = phase == Phase.Settling && !plan.LacksRoom && meanCost <= costToBeat;
        if (phase != Phase.Pausing && !keeps)
        {
            int[] routes = [.. Enumerable.Range(0, before.Length).Where(r => plan.Routes[r].Count + before[r].Stops.Length > 0)];
            plan.Restore(routes, before, [.. plan.Jobs.JobOf.Distinct()]);
            commit();
            meanCost = 0;
        }

        (phase, plan.MostRoutes) = (Phase.Pausing, int.MaxValue);
        return keeps;
    }

    private bool TryClosing()
    {
        int[] movable = [.. plan.Used.Items.ToArray().Where(r => plan.Routes[r].Rules.FixedStops == 0)];
        if (plan.Nodes.Instance.Objective != Objective.Total || plan.Used.Count < 2 || movable.Length == 0)
        {
            return false;
        }

        int closed = movable.MinBy(r => plan.Routes[r].TargetCount * (1 + rng.Fraction()));
        if (!OthersHoldAll(closed))
        {
            return false;
        }

        var route = plan.Routes[closed];
        costToBeat = meanCost + (Leniency * (route.Rules.Type.FixedCost + route.LegCosts[0] + route.LegCosts[route.Count]));
        for (int r = 0; r < before.Length; r++)
        {
            before[r].Take(plan.Routes[r]);
        }

        int[] jobs = [.. route.Stops.ToArray().Where(node => node < plan.Nodes.TargetCount && plan.Jobs.JobOf[node] == node)];
        Array.ForEach(jobs, plan.Loosen);
        plan.Assign(closed, []);
        Array.ForEach(jobs, plan.LeaveOut);
        commit();
        plan.MostRoutes = plan.Used.Count;
        return true;
    }

    // False if the other vehicles that drive are surely too few for the required deliveries.
    private bool OthersHoldAll(int closed)
    {
        var others = plan.Used.Items.ToArray().Where(r => r != closed).Select(r => plan.Routes[r].Rules).ToArray();
        double Required(double[] demand) => demand.Where((_, node) => plan.Jobs.Required[node] > 0).Sum();
        return others.Any(rules => rules.Reloads.Length > 0)
            || plan.Nodes.Demand.Index().All(load => Required(load.Item) <= others.Sum(rules => rules.Capacity[load.Index]));
    }
}
