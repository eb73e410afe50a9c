using System.Runtime.CompilerServices;

namespace Hvrp.Evaluation.Incremental;

/// <summary>The legs for a shipment's two ends, the same one if they follow each other, and what both detours cost.</summary>
internal readonly record struct PairDetour(int PickupLeg, int DeliveryLeg, double Cost);

/// <summary>Finds where a shipment fits into a route by its load and windows.</summary>
internal sealed class ShipmentScan
{
    // By leg: what the delivery alone would cost there, and the least of that from there on.
    private double[] delivering = [], leastDelivering = [];

    /// <summary>True if whatever the scan finds is feasible, at just that price.</summary>
    public static bool IsExact(VehicleRules rules) => !rules.NeedsWalk && !rules.HasScheduleProfile && !rules.LimitsTravel
        && rules.Reloads.Length == 0
        && !rules.Nodes.Instance.Problem.DeliveriesFirst;

    /// <summary>Adds the pairs that cost less than a threshold. If the scan is exact, each is cheaper than the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(RouteState route, int pickup, double threshold, List<PairDetour> found)
    {
        var (rules, set, nodes, time) = (route.Rules, route.Rules.Nodes, route.Nodes, route.Time);
        int delivery = set.Partner[pickup], first = rules.FixedStops;
        bool exact = IsExact(rules);
        PriceDeliveries(route, delivery);
        for (int i = first; i <= route.Count && !(time?.Departure[i] > set.Closes[pickup]); i++)
        {
            double there = rules.Costs[nodes[i], pickup];
            double picking = (rules.CostRate * (there + rules.Costs[pickup, nodes[i + 1]])) - route.LegCosts[i];
            double now = time is null ? 0 : double.MaxNative(time.Departure[i] + Travel(rules, nodes[i], pickup), set.Opens[pickup]);
            if (now > set.Closes[pickup] || !route.Load!.Carries(rules, i, pickup))
            {
                continue;
            }

            now += rules.Stay[pickup];
            double both =
                (rules.CostRate * (there + rules.Costs[pickup, delivery] + rules.Costs[delivery, nodes[i + 1]])) - route.LegCosts[i];
            if (both < threshold && Delivers(route, pickup, now, delivery, i))
            {
                found.Add(new(i, i, both));
                threshold = exact ? both : threshold;
            }

            now += time is null ? 0 : Travel(rules, pickup, nodes[i + 1]);
            bool inTime = !(now > time?.Latest[i + 1]);
            for (int j = i + 1; inTime && j <= route.Count && picking + leastDelivering[j] < threshold; j++)
            {
                now = double.MaxNative(now, set.Opens[nodes[j]]) + rules.Stay[nodes[j]];
                if ((time is not null && now > set.Closes[delivery]) || !route.Load.Carries(rules, j, pickup))
                {
                    break;
                }

                if (picking + delivering[j] < threshold && Delivers(route, nodes[j], now, delivery, j))
                {
                    found.Add(new(i, j, picking + delivering[j]));
                    threshold = exact ? picking + delivering[j] : threshold;
                }

                now += time is null ? 0 : route.LegTimes[j];
            }
        }

        set.Work += 20 + (12 * route.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Travel(VehicleRules rules, int from, int to) => rules.TimeRate * rules.Times![from, to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Delivers(RouteState route, int from, double leaving, int delivery, int leg)
    {
        if (route.Time is not { } time)
        {
            return true;
        }

        var rules = route.Rules;
        double start = double.MaxNative(leaving + Travel(rules, from, delivery), rules.Nodes.Opens[delivery]);
        return start <= rules.Nodes.Closes[delivery]
            && start + rules.Stay[delivery] + Travel(rules, delivery, route.Nodes[leg + 1]) <= time.Latest[leg + 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceDeliveries(RouteState route, int delivery)
    {
        if (delivering.Length < route.Nodes.Length)
        {
            (delivering, leastDelivering) = (new double[route.Nodes.Length], new double[route.Nodes.Length]);
        }

        var (rules, nodes, least) = (route.Rules, route.Nodes, double.PositiveInfinity);
        ReadOnlySpan<double> into = rules.Costs.Into(delivery, route.Path), outOf = rules.Costs.From(delivery, route.Path);
        double done = rules.Nodes.Opens[delivery] + rules.Stay[delivery];
        for (int leg = route.Count; leg > 0; leg--)
        {
            double cost = (rules.CostRate * (into[nodes[leg]] + outOf[nodes[leg + 1]])) - route.LegCosts[leg];
            delivering[leg] = cost < double.PositiveInfinity && !(done > route.Time?.Latest[leg + 1]) ? cost : double.PositiveInfinity;
            leastDelivering[leg] = least = double.MinNative(least, delivering[leg]);
        }
    }
}
