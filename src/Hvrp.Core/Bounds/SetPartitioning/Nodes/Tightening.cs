using Hvrp.Bounds.SetPartitioning.Cuts;
using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Labelling.Grid;
using Hvrp.Labelling.Prices;
using Hvrp.Labelling.Rules;

namespace Hvrp.Bounds.SetPartitioning.Nodes;

/// <summary>Shuts a node's LP solution out: by rules and neighbours that its routes violate, and by cuts.</summary>
internal sealed class Tightening(NodeLp lp)
{
    /// <summary>A column's cost is too low only beyond this share, which covers the rounding in its sum.</summary>
    private const double SameCost = 1e-11;

    /// <summary>Routes of a lower value cannot add up to a violation.</summary>
    private const double LeastFlow = 1e-4;

    /// <summary>In mean duals: a smaller weight is rounding.</summary>
    private const double LeastWeight = 1e-10;

    private Policy Policy => lp.Shop.Policy;

    // The grid cannot price a load that reloads restore, so it bounds the labels poorly. More rules then wait until the looser
    // relaxation can be priced in full, which leaves a proof to fall back on.
    private bool MustProveFirst => lp.Progress is { Method: NodeMethod.Labels, Stride: < 1 }
        && lp.Shop.Bound.Instance.Types.Any(type => type.Reloads.Length > 0);

    private (double Cut, double Routes, double Cycle) Least => Policy.LeastViolation(lp.Progress.Method);

    /// <summary>
    /// The grid's relaxation with labels: with the limits whose mean has a price, and the rules that the solution violates.
    /// </summary>
    public Relaxation WithLabels()
    {
        var priced = lp.Master.Duals.OfRows().Where(own => own is { Row: MeanUseRow, Dual: > 0 })
            .ToLookup(own => ((MeanUseRow)own.Row).Type, own => (((MeanUseRow)own.Row).Rule, own.Dual));
        TypeRelaxation Of(TypeRelaxation own, int type)
        {
            var binding = BindingRules.Of(lp.Shop.Bound.Graphs[type]);
            (RuleId Rule, double)[] penalties =
                [.. priced[type].Where(limit => binding.Contains(limit.Rule) && limit.Rule != own.Rules[0])];
            RuleId[] rules = [.. own.Rules.Union(penalties.Select(penalty => penalty.Rule))];
            return new(rules, own.Steps, IsGridOnly: false) { Penalties = penalties };
        }

        var relaxation = lp.Relaxation with { Types = [.. lp.Relaxation.Types.Select(Of)] };
        relaxation = relaxation with { Paired = lp.Shop.Bound.Instance.HasShipments ? MorePaired([]) : null };
        return WithRules(relaxation) ?? relaxation;
    }

    /// <summary>One round of rules, neighbours and capacity cuts.</summary>
    /// <returns>False if it found none.</returns>
    public bool Separate()
    {
        var relaxation = lp.Relaxation.IsGridOnly || MustProveFirst ? null : WithRules(lp.Relaxation);
        relaxation = WithNeighbours(relaxation ?? lp.Relaxation) ?? relaxation;
        var cuts = new CapacityCuts(lp.Shop.Bound.Instance, lp.Shop.Bound.Measure)
            .Separate(lp.Master.Solution(LeastFlow), Least.Cut, lp.Budget);
        return Take(cuts, relaxation);
    }

    /// <returns>False if the solution's routes keep every rule.</returns>
    public bool AddRules() => Take([], WithRules(lp.Relaxation));

    /// <returns>False if it found none.</returns>
    public bool AddSubsetRowCuts()
    {
        int room = SubsetRows.MostCuts - lp.Master.Duals.OfRows().Count(own => own.Row is SubsetRow && HasWeight(own.Dual));
        int most = Math.Min(room, Policy.SubsetRowCutsPerRound);
        return Take(SubsetRowCuts.Separate(lp.Shop.Bound.Instance, lp.Master.Solution(), most, lp.Budget), null);
    }

    /// <returns>False if all shipments that can be are paired.</returns>
    public bool PairMore() => lp.Relaxation.Paired is { } paired && MorePaired(paired) is var more
        && more?.Length != paired.Length && Take([], lp.Relaxation with { Paired = more });

    private bool HasWeight(double dual) => Math.Abs(dual) > LeastWeight * lp.Master.Unit;

    // Cuts that earn nothing go, but a capacity cut only once the solution has left it behind.
    private bool Take(List<Row> cuts, Relaxation? relaxation)
    {
        if (cuts.Count == 0 && relaxation is null)
        {
            return false;
        }

        var (duals, solution) = (lp.Master.Duals, lp.Master.Solution());
        int open = lp.Shop.Bound.Measure.Open.AsSpan().Count(true);
        bool Stays(Row row) => row switch
        {
            EntriesRow { Depth: null } cut when cut.Targets!.Length < open =>
                lp.Master.IsSimplex && duals.Rows.Length < Policy.RowsKeptWithoutWeight
                && solution.Sum(route => route.Value * row.Coefficient(route.Column)) < row.Bound + Least.Cut,
            _ => row is not SubsetRow,
        };
        lp.Rebuild(duals.With([.. duals.OfRows().Where(own => HasWeight(own.Dual) || Stays(own.Row)), .. cuts.Select(cut => (cut, 0.0))]),
            relaxation);
        return true;
    }

    // A rule that one type violates goes to all that it binds, or many types would each take a round.
    private Relaxation? WithRules(Relaxation relaxation)
    {
        var graphs = lp.Shop.Bound.Graphs;
        var solution = lp.Master.Solution(LeastFlow).ToLookup(route => route.Column.Type);
        RuleId[][] binding = Array.ConvertAll(graphs, BindingRules.Of), rules = Array.ConvertAll(relaxation.Types, type => type.Rules);
        IEnumerable<double> Costs(int type, IEnumerable<RuleId> kept) => solution[type].Select(route => route.Column.Stops)
            .Select(new Paths(new(graphs[type], kept, lp.RouteLimit, relaxation.Paired ?? AllShipments())).CostOf);
        double Violating(int type, IEnumerable<RuleId> more) => !solution.Contains(type) || !more.Except(rules[type]).Any() ? 0
            : solution[type].Zip(Costs(type, rules[type]), Costs(type, rules[type].Union(more)))
                .Sum(route => route.Third > route.Second * (1 + SameCost) ? route.First.Value : 0);
        bool Add(Func<int, IEnumerable<RuleId>> more)
        {
            bool isViolated = Enumerable.Range(0, graphs.Length).Sum(type => Violating(type, more(type))) > Least.Routes;
            rules = isViolated ? [.. rules.Select((own, type) => own.Union(more(type)).ToArray())] : rules;
            return isViolated;
        }

        bool added = false;
        foreach (var rule in binding.SelectMany(own => own).Distinct())
        {
            added |= Add(type => binding[type].Where(own => own == rule));
        }

        // Some violations take two rules to show, such as a load at a break.
        added = added || (lp.Master.IsSimplex && Add(type => binding[type]));
        int stops = solution.Sum(own => own.Sum(route => route.Column.Stops.Length));
        long steps = 2L * Steps.PerColumnStop * binding.Max(own => own.Length) * stops;
        lp.Budget.SpendSteps(ref steps);
        return added ? relaxation with { Types = [.. relaxation.Types.Zip(rules, (type, own) => type with { Rules = own })] } : null;
    }

    private Relaxation? WithNeighbours(Relaxation relaxation)
    {
        var method = lp.Progress.Method;
        int size = Policy.NeighbourhoodSize(method, lp.Progress.ExactSeconds, relaxation.Neighbourhoods.Max(set => set.Length));
        var routes = lp.Master.Solution().Select(route => (route.Column.Stops, route.Value));
        lp.Shop.Cycles.Add([.. routes], Policy.LongestCycle(method), Least.Cycle);
        int[][] sets = lp.Shop.Cycles.Neighbourhoods(size);
        bool HaveSameFirst(int[] one, int[] other, int count) => one.Take(count).Order().SequenceEqual(other.Take(count).Order());
        bool isSame = sets.Zip(relaxation.Neighbourhoods)
            .All(own => HaveSameFirst(own.First, own.Second, size) && HaveSameFirst(own.First, own.Second, MemoryShuffle.Neighbours));
        return isSame ? null : relaxation with { Neighbourhoods = sets };
    }

    private int[] AllShipments() => [.. Enumerable.Range(0, lp.Shop.Bound.Instance.Problem.Shipments.Count)];

    // Those whose ends the solution most often parts, or turns round. Null for all.
    private int[]? MorePaired(int[] paired)
    {
        int first = lp.Shop.Bound.Instance.Problem.Targets.Count, count = Policy.PairedAfter(paired.Length);
        int[] all = AllShipments();
        var solution = lp.Master.Solution(LeastFlow);
        double Parted(int shipment) =>
            1 - solution.Sum(route => Array.IndexOf(route.Column.Stops, first + (2 * shipment)) is var at and >= 0
            && Array.IndexOf(route.Column.Stops, first + (2 * shipment) + 1, at) >= 0 ? route.Value : 0);
        return count >= all.Length ? null : [.. paired.Concat(all.Except(paired).OrderByDescending(Parted)).Take(count)];
    }
}
