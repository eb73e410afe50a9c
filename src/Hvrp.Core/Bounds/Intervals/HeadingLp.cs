using Google.OrTools.LinearSolver;
using Hvrp.Bounds.ArcFlow.Separation;
using Hvrp.Bounds.Lp;
using Hvrp.Certificates;
using Hvrp.Certificates.Intervals;
using Hvrp.Model;

namespace Hvrp.Bounds.Intervals;

/// <summary>
/// The LP of routes through a <see cref="HeadingGraph"/>: one unit enters each target, what enters a pose leaves it, and every set of
/// targets is entered. Arcs and sets join it as they are found to matter.
/// </summary>
internal sealed class HeadingLp : IDisposable
{
    private const double Tolerance = 1e-6;

    private readonly HeadingGraph graph;
    private readonly Simplex simplex;
    private readonly Constraint[] arrivals, balances;
    private readonly Constraint routes;
    private readonly List<(int[] Members, bool[] Inside, Constraint Row)> sets = [];

    // Between targets, by their positions. The start counts as one more.
    private readonly List<(int Tail, int Head, Variable Flow)> arcs = [];
    private readonly HashSet<(int Tail, int Head)> known = [];
    private readonly double unit;

    public HeadingLp(HeadingGraph graph, int vehicles, double unit)
    {
        (this.graph, this.unit, simplex) = (graph, unit, new(unit, spareVariables: 0));
        arrivals = [.. graph.Targets.Select(_ => simplex.NewRow(1, 1))];
        balances = [.. Enumerable.Range(0, graph.Poses).Select(_ => simplex.NewRow(0, 0))];
        routes = simplex.NewRow(1, vehicles);

        // Until there are arcs enough, further vehicles can be had at a price that no plan would pay.
        routes.SetCoefficient(simplex.NewVariable(graph.Targets.Length * unit), -1);
        foreach (int pose in Enumerable.Range(0, graph.Poses).Where(pose => double.IsFinite(graph.FromStart[pose])))
        {
            routes.SetCoefficient(AddArrival(Start, pose, graph.FromStart[pose]), 1);
            balances[pose].SetCoefficient(simplex.NewVariable(graph.ToEnd[pose]), -1);
        }
    }

    private int Start => graph.Targets.Length;

    /// <returns>False if the budget ran out.</returns>
    public bool Solve(bool afterSets, WorkBudget budget) => simplex.Solve(dual: afterSets, budget);

    /// <summary>The duals of the last solution.</summary>
    public HeadingProof Prices() => new()
    {
        Intervals = graph.Intervals,
        Targets = graph.Targets,
        Potentials = Array.ConvertAll(balances, simplex.MultiplierOf),
        RoutePrice = simplex.MultiplierOf(routes),
        Sets = [.. sets.Select(set => new EnteredSet(set.Members, simplex.MultiplierOf(set.Row))).Where(set => set.Weight > 0)],
    };

    /// <summary>Adds the cheapest arc into each pose under these prices.</summary>
    public void Seed(HeadingPrices prices) => AddArcs(prices, [.. arrivals.Select(_ => double.PositiveInfinity)]);

    /// <summary>Adds the cheapest arc into each pose, where it would improve the last solution.</summary>
    /// <returns>False if none would.</returns>
    public bool Price(HeadingPrices prices) => AddArcs(prices, Array.ConvertAll(arrivals, simplex.MultiplierOf));

    /// <summary>Adds the sets that the last solution does not enter in full.</summary>
    /// <returns>False if there is none.</returns>
    public bool Separate()
    {
        var flow = new MaxFlow(Start + 1);
        flow.IsSource[Start] = true;
        flow.Load([.. arcs.Select(arc => new FlowEdge(arc.Tail, arc.Head, arc.Flow.SolutionValue(), 0)).Where(edge => edge.Forward > 0)]);
        int before = sets.Count;
        for (int target = 0; target < Start; target++)
        {
            // A slight shortfall would add a row for next to no gain.
            double wanted = 0.99;
            while (wanted > 0 && flow.Augment(target, double.PositiveInfinity, Tolerance) is > 0 and var sent)
            {
                wanted -= sent;
            }

            if (wanted > 0)
            {
                AddSet([.. flow.SinkSide]);
            }

            flow.IsSource[target] = true;
        }

        return sets.Count > before;
    }

    public void AddSet(int[] members)
    {
        var (inside, row) = (new bool[Start + 1], simplex.NewRow(1, double.PositiveInfinity));
        Array.ForEach(members, member => inside[member] = true);
        sets.Add((members, inside, row));
        foreach (var arc in arcs.Where(arc => inside[arc.Head] && !inside[arc.Tail]))
        {
            row.SetCoefficient(arc.Flow, 1);
        }
    }

    public void Dispose() => simplex.Dispose();

    private bool AddArcs(HeadingPrices prices, double[] worthOfArriving)
    {
        int before = arcs.Count;
        for (int head = 0; head < graph.Poses; head++)
        {
            var (tail, price) = prices.CheapestInto(head);
            if (price < worthOfArriving[head / graph.Intervals] - (Tolerance * unit) && known.Add((tail, head)))
            {
                balances[tail].SetCoefficient(AddArrival(tail / graph.Intervals, head, graph.Into[head][tail]), -1);
            }
        }

        return arcs.Count > before;
    }

    private Variable AddArrival(int from, int pose, double cost)
    {
        var (flow, to) = (simplex.NewVariable(cost), pose / graph.Intervals);
        arcs.Add((from, to, flow));
        arrivals[to].SetCoefficient(flow, 1);
        balances[pose].SetCoefficient(flow, 1);
        foreach (var set in sets.Where(set => set.Inside[to] && !set.Inside[from]))
        {
            set.Row.SetCoefficient(flow, 1);
        }

        return flow;
    }
}
