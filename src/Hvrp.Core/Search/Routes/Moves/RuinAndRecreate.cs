using System.Runtime.CompilerServices;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes.Moves;

/// <summary>One step of the search: remove strings, perhaps trade tails or vehicles, and insert again.</summary>
internal sealed class RuinAndRecreate
{
    private const double TailSwapChance = 0.1, VehicleSwapChance = 0.1, NewRouteChance = 0.02;

    // Most swaps of tails break a window, so more are tried.
    private const double TailSwapChanceWithTimes = 0.3;

    private const double BulkyChance = 0.03, BulkyChanceWithoutRoom = 0.2;

    // In the other steps, tied jobs only move within their route, which leaves the ruin small.
    private const double MatesChance = 0.5;

    // How often a step starts where the plan is overloaded or leaves a job out.
    private const double TroubleChance = 0.1;

    // A cheaper vehicle or a dropped reload may win back this share of a route's cost, after the insertions.
    private const double PolishGain = 0.2;

    // Nodes are numbered along the routes. Steps that start among a few of them for a while find their arcs in the cache.
    private const int SeedWindow = 16, StepsInWindow = 32;

    // On very long routes, how often a step scans all legs and not only the near ones.
    private const double WholeScanChance = 0.02;

    private readonly RoutePlan plan;
    private readonly Rng rng;
    private readonly StringRemoval removal;
    private readonly ReloadMoves reloads;
    private readonly CheapestInsertion insertion;
    private readonly Recreation recreation;
    private readonly RouteExchanges exchanges;
    private readonly RouteOpening opening;
    private readonly bool hasReloads;
    private int window, stepsInWindow;

    public RuinAndRecreate(RoutePlan plan, Rng rng)
    {
        (this.plan, this.rng, removal, reloads, exchanges) = (plan, rng, new(plan, rng), new(plan, rng), new(plan, rng));
        insertion = new(plan, reloads, rng);
        (recreation, opening) = (new(plan, insertion, rng), new(plan, insertion, rng));
        hasReloads = plan.Types.Any(type => type.Reloads.Length > 0);
    }

    /// <summary>Inserts one job that is left out, if it fits. The caller commits.</summary>
    public void Add(int job)
    {
        plan.Loosen(job);
        insertion.ScansWholeRoutes = true;
        recreation.Insert(job);
    }

    /// <returns>True if the step adds less than the allowance to the penalised cost. The caller commits or undoes it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double allowance, int seed = -1)
    {
        seed = seed < 0 ? ChooseSeed() : seed;
        if (plan.Jobs.IsFixed[seed] && plan.RouteOf[seed] >= 0)
        {
            exchanges.MoveFixedDelivery(plan.RouteOf[seed], seed);
        }

        removal.Ruin(seed);
        if (rng.Chance(plan.LacksRoom ? BulkyChanceWithoutRoom : BulkyChance))
        {
            removal.RemoveBulky();
        }

        LoosenMates();
        if (!double.IsFinite(plan.Change))
        {
            return false;
        }

        Disturb();
        insertion.ScansWholeRoutes = rng.Chance(WholeScanChance);

        bool polishes = plan.Types.Length > 1 || hasReloads;
        double slack = polishes && plan.Edited is [var first, ..] ? PolishGain * plan.Routes[first].Cost : 0;
        if (!recreation.Run(allowance + slack))
        {
            return false;
        }

        for (int i = 0, count = polishes ? plan.Edited.Length : 0; i < count; i++)
        {
            reloads.DropNeedless(plan.Edited[i]);
            if (plan.Types.Length > 1)
            {
                exchanges.ChooseVehicle(plan.Edited[i]);
            }
        }

        return plan.Change < allowance;
    }

    /// <inheritdoc cref="RouteOpening.Try"/>
    public bool TryOpeningRoute(int seed, double allowance) => opening.Try(seed, allowance);

    /// <summary>Empties the routes near a target and inserts their jobs again, into another mix of vehicles.</summary>
    /// <param name="seed">A target on a route.</param>
    /// <param name="opened">A type of which one more vehicle should drive, or -1.</param>
    /// <param name="closed">A type of which none should be added, or -1.</param>
    /// <param name="mostJobs">No more routes are emptied once so many jobs are loose.</param>
    /// <param name="jobs">Takes the jobs that were moved.</param>
    /// <returns>False if the outcome violates a rule.</returns>
    public bool TryReplacingRoutes(int seed, int opened, int closed, int mostJobs, List<int> jobs)
    {
        removal.RemoveRoutes(seed, opened < 0 ? [] : plan.Types[opened].Capacity, mostJobs);
        jobs.Clear();
        jobs.AddRange(plan.Loose);
        (insertion.FavouredType, insertion.ClosedType) = (opened, closed);
        bool feasible = double.IsFinite(plan.Change) && recreation.Run(double.PositiveInfinity);
        insertion.ClosedType = -1;
        return feasible;
    }

    // Tied jobs can change their route only all at once.
    private void LoosenMates()
    {
        if (plan.Ties is not { } ties || !rng.Chance(MatesChance))
        {
            return;
        }

        for (int i = 0; i < plan.Loose.Length; i++)
        {
            foreach (int mate in ties.MatesOf(plan.Loose[i]))
            {
                if (!plan.Jobs.IsFixed[mate])
                {
                    removal.Remove(mate);
                }
            }
        }
    }

    private int ChooseSeed()
    {
        if ((plan.LacksRoom || plan.Overloaded.Count > 0) && rng.Chance(TroubleChance))
        {
            var overloaded = plan.Overloaded.Count > 0 ? plan.Routes[plan.Overloaded.Pick(rng)] : null;
            int node = overloaded?.Stops[rng.Below(overloaded.Count)] ?? plan.Absent.Pick(rng);
            if (node < plan.Nodes.TargetCount)
            {
                return node;
            }
        }

        if (--stepsInWindow < 0)
        {
            (window, stepsInWindow) = (rng.Below(plan.Nodes.TargetCount), StepsInWindow);
        }

        return (window + rng.Below(SeedWindow)) % plan.Nodes.TargetCount;
    }

    private void Disturb()
    {
        var gaps = removal.Gaps;
        if (gaps.Count > 1 && rng.Chance(plan.Nodes.Instance.HasTimes ? TailSwapChanceWithTimes : TailSwapChance))
        {
            var (other, leg) = gaps[1 + rng.Below(gaps.Count - 1)];
            exchanges.SwapTails(gaps[0].Route, gaps[0].Leg, other, leg);
        }
        else if (gaps.Count > 0 && plan.Types.Length > 1 && rng.Chance(VehicleSwapChance))
        {
            exchanges.SwapVehicles(gaps[rng.Below(gaps.Count)].Route);
        }

        for (int i = 0; hasReloads && i < gaps.Count && rng.Chance(0.7); i++)
        {
            reloads.DropNeedless(gaps[i].Route);
        }

        insertion.FavouredType = rng.Chance(NewRouteChance) ? rng.Below(plan.Types.Length) : -1;
    }
}
