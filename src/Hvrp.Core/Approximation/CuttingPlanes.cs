using Hvrp.Bounds.Lp;
using Hvrp.Model;

namespace Hvrp.Approximation;

/// <summary>
/// Solves the LP in its cut form. It starts from a few arcs and cuts, and adds the cuts that the solution violates and the
/// arcs that its dual underprices until there are none.
/// </summary>
internal sealed class CuttingPlanes
{
    private const int MostRestarts = 6;

    private readonly FlowGraph[] graphs;
    private readonly WorkBudget budget;
    private readonly HashSet<int> covered;
    private readonly double unit;

    // By type: what a new model starts with.
    private Arc[][] arcs;
    private Cut[][] cuts;

    private CuttingPlanes(FlowGraph[] graphs, WorkBudget budget)
    {
        (this.graphs, this.budget) = (graphs, budget);
        var ascents = DualAscent.Grow(graphs, budget);
        List<Arc>[] trees = [.. ascents.Select(ascent => ascent.FreeTree())];

        // A finished ascent has reached every target that can be reached.
        covered = budget.IsSpent
            ? [.. graphs.SelectMany(graph => graph.Targets)]
            : [.. graphs.Zip(trees).SelectMany(pair => pair.Second.Select(arc => pair.First.Targets[arc.Head]))];
        cuts = [.. ascents.Select(ascent => ascent.Cuts)];
        Best = new(graphs, cuts, covered);
        unit = Best.Value > 0 ? Best.Value / covered.Count : 1;
        arcs = [.. graphs.Select((graph, type) => (Arc[])
        [
            .. trees[type],
            .. FlowGraph.Cheapest(Best.ReducedCosts[type], perHead: 10),
            .. FlowGraph.Cheapest(graph.CostsInto, perHead: 6),
            .. Enumerable.Range(0, graph.Root).Where(k => double.IsFinite(graph.CostsInto[k][^1])).Select(k => new Arc(graph.Root, k)),
        ])];
    }

    /// <summary>The dual with the highest value so far.</summary>
    public FlowDual Best { get; private set; }

    /// <summary>By type, then node: ψ in the last solution. Null if the budget ended before the first.</summary>
    public double[][]? Shares { get; private set; }

    public bool Solved { get; private set; }

    public static CuttingPlanes Run(FlowGraph[] graphs, WorkBudget budget)
    {
        var lp = new CuttingPlanes(graphs, budget);
        for (int restart = 0; restart <= MostRestarts && !lp.Solved && !budget.IsSpent; restart++)
        {
            int room = (3 * graphs.Sum(graph => graph.Root)) << restart;
            using var simplex = new Simplex(lp.unit, lp.cuts.Sum(own => own.Length) + room);
            lp.Refine(simplex, lp.Build(simplex));
        }

        return lp;
    }

    private VehicleBlock[] Build(Simplex simplex)
    {
        VehicleBlock[] blocks = [.. graphs.Select(graph => new VehicleBlock(simplex, graph))];
        var byTarget = blocks.SelectMany(block => block.Graph.Targets.Zip(block.Psi)).GroupBy(pair => pair.First, pair => pair.Second);
        foreach (var shares in byTarget)
        {
            // The paper's (7). A target that no depot reaches would make the LP infeasible, so it is left out.
            if (covered.Contains(shares.Key))
            {
                simplex.RequireSumOfOne(shares);
            }
        }

        Add(blocks, arcs, (block, arc) => block.Add(arc));
        Add(blocks, cuts, (block, cut) => block.Add(cut));
        return blocks;
    }

    private void Add<T>(VehicleBlock[] blocks, T[][] items, Action<VehicleBlock, T> add)
    {
        foreach (var (block, own) in blocks.Zip(items))
        {
            foreach (var item in own.TakeWhile(_ => !budget.IsSpent))
            {
                add(block, item);
                budget.Spend(item is Cut ? 3 : 0.5);
            }
        }
    }

    // Ends early if GLOP gives up or the model is full. The next model then starts without the cuts that have gone slack.
    private void Refine(Simplex simplex, VehicleBlock[] blocks)
    {
        bool addedArcs = false;
        for (int round = 0; simplex.Solve(dual: !addedArcs, budget); round++)
        {
            Shares = [.. blocks.Select(block => block.Psi.Select(share => share.SolutionValue()).ToArray())];
            var dual = new FlowDual(graphs, [.. blocks.Select(block => block.Dual())], covered);
            Best = dual.Value > Best.Value ? dual : Best;
            budget.Spend(graphs.Sum(graph => Math.Pow(graph.Root, 2)) / 100);

            Arc[][] underpriced = [.. blocks.Zip(dual.ReducedCosts, (block, reduced) =>
                FlowGraph.Cheapest(reduced, perHead: 3, ceiling: -1e-7 * unit).Where(arc => !block.Has(arc)).ToArray())];
            Cut[][] violated = [.. blocks.Select(block => block.Violated(budget).ToArray())];
            arcs = [.. blocks.Select(block => block.Arcs.ToArray())];
            cuts = [.. dual.Cuts.Zip(violated, (binding, missing) => (Cut[])[.. binding, .. missing])];

            int newCuts = violated.Sum(own => own.Length);
            bool anyArcs = underpriced.Any(own => own.Length > 0);

            // With no cut violated the solution is feasible, and a dual of the same value shows that it is optimal.
            Solved = newCuts == 0 && !budget.IsSpent && Best.Value >= simplex.Value - (1e-8 * unit * covered.Count);
            if (Solved || newCuts > simplex.SpareVariables || (newCuts == 0 && !anyArcs))
            {
                return;
            }

            addedArcs = anyArcs && (newCuts == 0 || round % 3 == 0);
            if (addedArcs)
            {
                Add(blocks, underpriced, (block, arc) => block.Add(arc));
            }
            else
            {
                Add(blocks, violated, (block, cut) => block.Add(cut));
            }
        }
    }
}
