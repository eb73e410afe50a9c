using System.Runtime.CompilerServices;
using Hvrp.Evaluation.Incremental;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes.Moves;

/// <summary>The ruin of SISR (Christiaens and Vanden Berghe, 2020): a string of stops from each of a few routes near one target.</summary>
internal sealed class StringRemoval(RoutePlan plan, Rng rng)
{
    private const double MeanRemoved = 10, LongestString = 10;

    // Both grow with the root of a route's length beyond this, since long routes meet along longer stretches.
    private const double UsualRoute = 40, MostScale = 1.6;

    // A split string keeps some stops in its middle: one, and each further one with this chance.
    private const double SplitChance = 0.5, KeepMoreChance = 0.9;

    // Now and then strings are longer, or take a whole route, so that large blocks can change hands.
    private const double LongChance = 0.1, WholeRouteChance = 0.005;
    private const int LongestWholeRoute = 40;

    // Jobs that are left out are tried again when the ruin is near them, and this many of the others in any step.
    private const int AbsentAnywhere = 2;

    private readonly List<(int Route, int Leg)> gaps = [];

    /// <summary>Where the last ruin cut each route. A leg may have moved if the route lost more than its string.</summary>
    public List<(int Route, int Leg)> Gaps => gaps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Ruin(int seed)
    {
        double perRoute = Math.Max(1, (plan.Nodes.TargetCount - plan.Absent.Count) / (double)Math.Max(1, plan.Used.Count));
        double scale = Math.Clamp(Math.Sqrt(perRoute / UsualRoute), 1, MostScale);
        double longest = Math.Min((rng.Chance(LongChance) ? 3 : 1) * scale * LongestString, perRoute);
        int strings = (int)(1 + (rng.Fraction() * Math.Max(1.5, (4 * scale * MeanRemoved / (1 + longest)) - 1)));
        int absent = 1 + rng.Below((int)MeanRemoved);
        var near = plan.Nodes.Instance.HasTimes && rng.Chance(0.5) ? plan.Neighbours.Likely(seed) : plan.Neighbours.Near(seed);
        gaps.Clear();
        for (int i = -1; i < near.Length && gaps.Count < strings; i++)
        {
            int node = i < 0 ? seed : near[i], r = plan.RouteOf[node];
            if (r == RoutePlan.LeftOut && !plan.Jobs.IsFixed[node] && absent-- > 0)
            {
                plan.Loosen(plan.Jobs.JobOf[node]);
            }
            else if (r >= 0 && (!plan.IsEdited(r) || gaps.Count >= plan.Used.Count))
            {
                RemoveString(r, node, i < 0 && rng.Chance(WholeRouteChance) ? 0 : longest);
            }
        }

        for (int i = 0; i < Math.Min(AbsentAnywhere, plan.Absent.Count) && plan.LacksRoom; i++)
        {
            if (plan.Absent.Pick(rng) is var job && plan.RouteOf[job] == RoutePlan.LeftOut && !plan.Jobs.IsFixed[job])
            {
                plan.Loosen(job);
            }
        }
    }

    /// <summary>
    /// Also removes a few bulky jobs, wherever they are. A tight fleet is a packing problem, in which nearness means little.
    /// </summary>
    public void RemoveBulky()
    {
        int[] bulkiest = plan.Jobs.Bulkiest;
        for (int count = 2 + rng.Below(4); count > 0 && bulkiest.Length > 0; count--)
        {
            Remove(bulkiest[(int)(bulkiest.Length * Math.Pow(rng.Fraction(), 4))]);
        }
    }

    /// <summary>Loosens one job, if it is on a route.</summary>
    public void Remove(int job)
    {
        if (plan.RouteOf[job] is var r and >= 0)
        {
            plan.Edit(r);
            plan.Loosen(job);
            RemoveLoose(r, 1, plan.Routes[r].Count);
            Repair(r);
        }
    }

    /// <summary>Empties the routes nearest to a target, at least one, until they would fill a capacity or hold too many jobs.</summary>
    public void RemoveRoutes(int seed, double[] capacity, int mostJobs)
    {
        var near = plan.Neighbours.Near(seed);
        double filled = 0;
        for (int i = -1; i < near.Length && (i < 0 || (filled < 0.8 && plan.Loose.Length < mostJobs)); i++)
        {
            int node = i < 0 ? seed : near[i], r = plan.RouteOf[node], first = plan.Loose.Length;
            if (r >= 0 && !plan.IsEdited(r))
            {
                RemoveString(r, node, 0);
                double share = 0;
                for (int d = 0; d < capacity.Length; d++)
                {
                    double load = 0;
                    foreach (int job in plan.Loose[first..])
                    {
                        load += plan.Nodes.Amount[d][job];
                    }

                    share = Math.Max(share, load / capacity[d]);
                }

                filled += share > 0 ? share : 1;
            }
        }
    }

    /// <summary>Takes stops out of an edited route until it is feasible. A removal can break a route if detours can be shorter.</summary>
    private void Repair(int r)
    {
        var route = plan.Routes[r];
        for (int tries = 4 * route.Count; !double.IsFinite(route.Cost) && tries > 0; tries--)
        {
            int impassable = route.LegCosts.AsSpan(0, route.Count + 1).IndexOf(double.PositiveInfinity);
            Loosen(route, impassable < 0 ? 1 + rng.Below(route.Count) : Math.Clamp(impassable + rng.Below(2), 1, route.Count));
            RemoveLoose(r, 1, route.Count);
        }
    }

    // A longest string of 0 asks for the whole route.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveString(int r, int node, double longest)
    {
        var route = plan.Edit(r);
        int count = route.Count, position = route.Stops.IndexOf(node) + 1, kept = 0;
        int length = Math.Min(count, longest == 0 ? LongestWholeRoute : (int)(1 + (rng.Fraction() * Math.Min(count, longest))));
        if (length > 1 && length < count && rng.Chance(SplitChance))
        {
            kept = Math.Min(count - length, 1 + (int)(Math.Log(rng.Fraction()) / Math.Log(KeepMoreChance)));
        }

        int span = length + kept, lowest = Math.Max(1, position - span + 1);
        int first = lowest + rng.Below(Math.Min(position, count - span + 1) - lowest + 1);
        int keptFrom = kept == 0 ? 0 : first + 1 + rng.Below(length - 1);
        for (int at = first; at < first + span; at++)
        {
            if (at < keptFrom || at >= keptFrom + kept)
            {
                Loosen(route, at);
            }
        }

        var (from, to) = plan.Nodes.HasShipments ? (1, count) : (first, first + span - 1);
        RemoveLoose(r, from, to);
        Repair(r);
        gaps.Add((r, Math.Min(first - 1, route.Count)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Loosen(RouteState route, int position)
    {
        int node = route.Nodes[position];
        if (node < plan.Nodes.TargetCount && plan.RouteOf[node] >= 0 && !plan.Jobs.IsFixed[node])
        {
            plan.Loosen(plan.Jobs.JobOf[node]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveLoose(int r, int from, int to)
    {
        var route = plan.Routes[r];
        for (int at = to, run = 0; at >= from - 1; at--)
        {
            if (at >= from && route.Nodes[at] < plan.Nodes.TargetCount && plan.RouteOf[route.Nodes[at]] == RoutePlan.Unplaced)
            {
                run++;
            }
            else if (run > 0)
            {
                route.Remove(at + 1, run);
                run = 0;
            }
        }

        plan.Update(r);
        if (route.TargetCount == 0 && route.Count > 0)
        {
            plan.Assign(r, []);
        }
    }
}
