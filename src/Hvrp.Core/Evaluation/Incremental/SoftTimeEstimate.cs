using System.Runtime.CompilerServices;

namespace Hvrp.Evaluation.Incremental;

/// <summary>
/// What an insertion adds in lateness and overtime, going by the earliest schedule. Without it, the short detours that make half a route
/// late would crowd out the insertions that are worth a walk.
/// </summary>
internal static class SoftTimeEstimate
{
    /// <param name="route">Not empty.</param>
    /// <param name="leg">Where the target goes.</param>
    /// <param name="node">The target.</param>
    /// <param name="longer">How much longer the route gets at least.</param>
    public static double Of(RouteState route, int leg, int node, double longer)
    {
        var type = route.Rules.Type;
        double overtime = type.OvertimeCost(route.Duration + longer) - type.OvertimeCost(route.Duration);
        return overtime + (route.Rules.Nodes.Instance.HasSoftWindows ? Lateness(route, leg, node) : 0);
    }

    // The delay runs on along the route until waiting has used it up.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Lateness(RouteState route, int leg, int node)
    {
        var (rules, set, nodes, departures) = (route.Rules, route.Rules.Nodes, route.Nodes, route.Time!.Departure);
        double start = double.MaxNative(departures[leg] + (rules.TimeRate * rules.Times![nodes[leg], node]), set.Opens[node]);
        double cost = CostAt(set, node, start), arrival = start + rules.Stay[node] + (rules.TimeRate * rules.Times[node, nodes[leg + 1]]);
        for (int i = leg + 1; i <= route.Count && departures[i] - rules.Stay[nodes[i]] is var before && arrival > before; i++)
        {
            cost += CostAt(set, nodes[i], arrival) - CostAt(set, nodes[i], before);
            arrival += rules.Stay[nodes[i]] + route.LegTimes[i];
            set.Work += 3;
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double CostAt(NodeSet set, int node, double start) => node >= set.TargetCount ? 0
        : set.Instance.LateCost[set.Sites[node]] * double.MaxNative(0, start - set.Instance.Due[set.Sites[node]]);
}
