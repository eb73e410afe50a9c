using Google.OrTools.LinearSolver;
using Hvrp.Bounds.Lp;

namespace Hvrp.Approximation;

/// <summary>
/// One vehicle type's part of the LP, with the arcs and cuts met so far. A set S has one long row, x(arcs entering S) ≥ z_S,
/// and a short row z_S ≥ ψ_k for each member k that has needed one.
/// </summary>
internal sealed class VehicleBlock
{
    // Added to every arc's capacity, this makes a maximum flow find, among the violated cuts, one with few arcs.
    // Those hold the solution in place far better: the LP needs a third fewer rounds.
    private const double Creep = 1e-4;

    private readonly Simplex simplex;
    private readonly Dictionary<Arc, Variable> x = [];
    private readonly List<(Arc Arc, Variable X)>[] arcsInto;
    private readonly Dictionary<TargetSet, (Constraint Row, Variable? Z)> sets = [];
    private readonly Dictionary<Cut, Constraint> cuts = [];

    public VehicleBlock(Simplex simplex, FlowGraph graph)
    {
        (this.simplex, Graph) = (simplex, graph);
        Psi = [.. graph.Targets.Select(_ => simplex.NewVariable(cost: 0))];
        arcsInto = [.. graph.Targets.Select(_ => new List<(Arc, Variable)>())];
        for (int node = 0; node < graph.Root; node++)
        {
            var (set, row) = (TargetSet.Around(node, graph), simplex.NewRow(Psi[node]));
            (sets[set], cuts[new(set, node)]) = ((row, null), row);
        }
    }

    public FlowGraph Graph { get; }

    /// <summary>By node: the share of that target which this type supplies.</summary>
    public Variable[] Psi { get; }

    public IEnumerable<Arc> Arcs => x.Keys;

    public bool Has(Arc arc) => x.ContainsKey(arc);

    public void Add(Arc arc)
    {
        if (Has(arc))
        {
            return;
        }

        var variable = x[arc] = simplex.NewVariable(Graph.CostsInto[arc.Head][arc.Tail]);
        arcsInto[arc.Head].Add((arc, variable));
        foreach (var (set, (row, _)) in sets)
        {
            if (set.IsEnteredBy(arc))
            {
                row.SetCoefficient(variable, 1);
            }
        }
    }

    public void Add(Cut cut)
    {
        cut = cut with { Weight = 0 };
        if (cuts.ContainsKey(cut))
        {
            return;
        }

        if (!sets.TryGetValue(cut.Set, out var known))
        {
            var z = simplex.TakeSpareVariable();
            known = sets[cut.Set] = (simplex.NewRow(z), z);
            foreach (int head in cut.Set.Members)
            {
                foreach (var (arc, variable) in arcsInto[head])
                {
                    if (cut.Set.IsEnteredBy(arc))
                    {
                        known.Row.SetCoefficient(variable, 1);
                    }
                }
            }
        }

        (cuts[cut] = simplex.NewRow(Psi[cut.Target])).SetCoefficient(known.Z, 1);
    }

    /// <summary>The cuts with a positive dual in the last solution.</summary>
    public Cut[] Dual() =>
        [.. from entry in cuts let weight = simplex.MultiplierOf(entry.Value) where weight > 0 select entry.Key with { Weight = weight }];

    /// <summary>For each target that the last solution cannot ship its share to, a cut that shows it.</summary>
    public List<Cut> Violated(Model.WorkBudget budget)
    {
        (Arc Arc, double Capacity)[] values = [.. x.Select(entry => (entry.Key, entry.Value.SolutionValue()))];
        var exact = new CutFinder(Graph.Root, [.. values.Where(value => value.Capacity > 0)]);
        var creeping = new CutFinder(Graph.Root, [.. values.Select(value => (value.Arc, value.Capacity + Creep))]);
        List<Cut> violated = [];
        for (int node = 0; node < Graph.Root && !budget.IsSpent; node++)
        {
            double share = Psi[node].SolutionValue();
            if (exact.Violated(node, share) is { } set)
            {
                violated.Add(new(creeping.Violated(node, share) ?? set, node));
            }
        }

        budget.Spend((exact.Steps + creeping.Steps) / 2000.0);
        return violated;
    }
}
