using System.Runtime.CompilerServices;
using Hvrp.Model;

namespace Hvrp.Evaluation.Incremental;

/// <summary>
/// What an insertion into one route adds in lateness and overtime, going by its earliest schedule. Without it, the short detours that make
/// half a route late would crowd out the insertions that are worth a walk.
/// </summary>
internal sealed class SoftTimeEstimate(RouteState route)
{
    private Stop[] stops = [];
    private double overtime, spareWork;

    /// <summary>Set whenever the route changes. Most changes are only trials, so the stops are filled in on demand.</summary>
    public bool IsStale { get; set; } = true;

    /// <summary>Infinite where it passes the cap of a balance.</summary>
    /// <param name="leg">Where the target goes.</param>
    /// <param name="node">The target.</param>
    /// <param name="longer">How much longer the route gets at least.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int leg, int node, double longer)
    {
        if (IsStale)
        {
            Fill();
        }

        if (spareWork < double.PositiveInfinity && AddedWork(leg, node) > spareWork)
        {
            return double.PositiveInfinity;
        }

        return Lateness(leg, node) + (longer > 0 ? route.Rules.Type.OvertimeCost(route.Duration + longer) - overtime : 0);
    }

    /// <summary>The same for a shipment, with its wages; infinite if it is sure to be on board for too long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(in PairDetour pair, int pickup)
    {
        var (rules, set, nodes, time) = (route.Rules, route.Rules.Nodes, route.Nodes, route.Time!);
        var (first, last, delivery) = (pair.PickupLeg, pair.DeliveryLeg, set.Partner[pickup]);
        double Travel(int from, int to) => rules.TimeRate * rules.Times![from, to];
        double between = first == last ? 0 : rules.Stay[nodes[first + 1]] + time.BusyBetween(first + 1, last);
        double ride = first == last ? Travel(pickup, delivery) : Travel(pickup, nodes[first + 1]) + between + Travel(nodes[last], delivery);
        if (Tolerance.Exceeds(ride, set.Instance.MaxRide[set.Sites[delivery]]))
        {
            return double.PositiveInfinity;
        }

        double busy = time.BusyBetween(0, first) + Travel(nodes[first], pickup) + rules.Stay[pickup] + ride + rules.Stay[delivery]
            + Travel(delivery, nodes[last + 1]) + time.BusyAfter(route, last) + rules.BreakTime;
        double longer = Math.Max(0, busy - route.Duration);
        return (rules.Type.CostPerTime * longer) + Of(first, pickup, longer) + (first == last ? 0 : Lateness(last, delivery));
    }

    private double AddedWork(int leg, int node) => route.Rules.Stay[node] - route.LegTimes[leg]
        + (route.Rules.TimeRate * (route.Rules.Times![route.Nodes[leg], node] + route.Rules.Times[node, route.Nodes[leg + 1]]));

    // The delay runs on along the route until no later stop minds it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Lateness(int leg, int node)
    {
        var (rules, set, nodes) = (route.Rules, route.Rules.Nodes, route.Nodes);
        double start = double.MaxNative(route.Time!.Departure[leg] + (rules.TimeRate * rules.Times![nodes[leg], node]), set.Opens[node]);
        double cost = set.Instance.LateCost[set.Sites[node]] * double.MaxNative(0, start - set.Instance.Due[set.Sites[node]]);
        double arrival = start + rules.Stay[node] + (rules.TimeRate * rules.Times[node, nodes[leg + 1]]);
        for (int i = leg + 1; arrival > stops[i].Harmless; i++)
        {
            ref readonly var stop = ref stops[i];
            cost += stop.LateCost * double.MaxNative(0, arrival - stop.NoLater);
            arrival += stop.Onward;
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill()
    {
        var (rules, set, instance) = (route.Rules, route.Rules.Nodes, route.Rules.Nodes.Instance);
        stops = stops.Length >= route.Nodes.Length ? stops : new Stop[route.Nodes.Length];
        double harmless = double.PositiveInfinity;
        stops[route.Count + 1] = new(harmless, 0, 0, harmless);
        for (int i = route.Count; i > 0; i--)
        {
            int node = route.Nodes[i];
            var (due, cost) = node < set.TargetCount ? (instance.Due[set.Sites[node]], instance.LateCost[set.Sites[node]]) : (harmless, 0);
            double noLater = double.MaxNative(due, route.Time!.Departure[i] - rules.Stay[node]);
            double onward = rules.Stay[node] + route.LegTimes[i];
            harmless = double.MinNative(noLater, harmless - onward);
            stops[i] = new(noLater, cost, onward, harmless);
        }

        // The time of reloads is no work, so with them the cap is left to the walk.
        double work = rules.Reloads.Length > 0 ? 0 : route.Time!.BusyBetween(0, route.Count) + route.LegTimes[route.Count];
        spareWork = Tolerance.Padded(rules.Type.MaxWork) - work;
        (overtime, IsStale) = (rules.Type.OvertimeCost(route.Duration), false);
        set.Work += 2 * route.Count;
    }

    /// <param name="NoLater">Up to this arrival it is no later than it was.</param>
    /// <param name="LateCost">Of a unit of time beyond that.</param>
    /// <param name="Onward">Its stay and the next leg.</param>
    /// <param name="Harmless">Up to this arrival the same holds for all stops after it.</param>
    private readonly record struct Stop(double NoLater, double LateCost, double Onward, double Harmless);
}
