using System.Runtime.CompilerServices;
using Hvrp.Evaluation.Incremental;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes.Moves;

/// <summary>
/// Finds a target's cheapest leg among those that touch its nearest neighbours, so that the length of a route does not matter.
/// Long legs pass by stops that are not near their ends, so it also tries each route's first and last leg and its latest gap.
/// </summary>
internal sealed class NearLegs(RoutePlan plan, Link[] links, Rng rng)
{
    private const int Neighbours = 12;

    // One better leg in about a hundred is overlooked, as in a scan.
    private const int MostUntilBlink = 200;

    private readonly ArcTable costs = plan.Types[0].Costs;
    private readonly Entry[] entries = new Entry[plan.Routes.Length];
    private long search;
    private int job, bestRoute, bestTail;
    private double bestRise;
    private int untilBlink;

    /// <returns>An insertion without a route if no such leg takes the target at less than the threshold.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Insertion Find(int target, double threshold)
    {
        (job, bestRoute, bestRise) = (target, -1, threshold);
        search++;
        int[] routeOf = plan.RouteOf;
        int left = Neighbours;
        foreach (int near in plan.Neighbours.Near(target))
        {
            int r = routeOf[near];
            if (r < 0)
            {
                continue;
            }

            ref var entry = ref entries[r];
            if (entry.Search != search)
            {
                Enter(r);
            }

            if (entry.Floor < bestRise)
            {
                ref var link = ref links[near];
                Try(r, entry, near, link.Next, link.CostOut);
                Try(r, entry, link.Previous, near, link.CostIn);
            }

            if (--left == 0)
            {
                break;
            }
        }

        foreach (int r in plan.Edited)
        {
            if (entries[r].Search != search)
            {
                Enter(r);
            }
        }

        plan.Nodes.Work += 12 * Neighbours;
        int leg = bestRoute < 0 ? 0 : LegAfter(plan.Routes[bestRoute], bestTail);
        return new(bestRoute, leg, leg, bestRise);
    }

    private int LegAfter(RouteState route, int tail) => tail >= plan.Nodes.TargetCount ? 0 : route.Stops.IndexOf(tail) + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Enter(int r)
    {
        var route = plan.Routes[r];
        var rules = route.Rules;
        double floor = plan.EntryPrice(route, job) + rules.VisitCost[job];
        ref var entry = ref entries[r];
        entry = new(search, floor, rules.CostRate);
        if (floor < bestRise)
        {
            Try(r, entry, rules.Start, route.Nodes[1], route.LegCosts[0]);
            Try(r, entry, route.Nodes[route.Count], rules.End, route.LegCosts[route.Count]);
            if (route.BeforeLastGap is var tail && tail < plan.Nodes.TargetCount && plan.RouteOf[tail] == r)
            {
                Try(r, entry, tail, links[tail].Next, links[tail].CostOut);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try(int r, in Entry entry, int tail, int head, double replaced)
    {
        double detour = (entry.Rate * costs.Via(tail, job, head)) - replaced;
        if (entry.Floor + detour < bestRise)
        {
            Offer(r, entry.Floor, tail, detour);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int r, double floor, int tail, double detour)
    {
        if (--untilBlink < 0)
        {
            untilBlink = rng.Below(MostUntilBlink);
            return;
        }

        var route = plan.Routes[r];
        double visit = route.Rules.VisitCost[job];
        double price = route.Rules.ScanIsExact ? detour : InsertionScan.Price(route, LegAfter(route, tail), job, detour);
        double rise = floor - visit + plan.Penalties.Rise(route.Cost, visit + price);
        if (rise < bestRise)
        {
            (bestRoute, bestTail, bestRise) = (r, tail, rise);
        }
    }

    /// <summary>What the target costs on a route before any detour, as found in one search.</summary>
    private readonly record struct Entry(long Search, double Floor, double Rate);
}
