using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Nodes;

/// <summary>What the nodes of a tree share.</summary>
/// <param name="Bound">What is to be bounded.</param>
/// <param name="Policy">The thresholds for this problem.</param>
/// <param name="Pricer">The pricer.</param>
/// <param name="Pool">The columns.</param>
/// <param name="Cycles">The ranking of neighbours.</param>
internal sealed record Workshop(PartitioningBound Bound, Policy Policy, Pricer Pricer, ColumnPool Pool, CycleTally Cycles);

/// <summary>Duals that have been priced exactly.</summary>
/// <param name="Duals">No route is negative under them.</param>
/// <param name="Bound">What they prove.</param>
/// <param name="Steps">The work of checking that.</param>
internal sealed record NodeProof(DualSolution Duals, double Bound, long Steps);

/// <summary>The LP of one node: its master, the routes that it prices, and the best proof that pricing has given.</summary>
internal sealed class NodeLp
{
    private readonly Workshop shop;
    private readonly BranchSide[] path;

    /// <param name="shop">What the nodes share.</param>
    /// <param name="path">The sides of the branchings above it.</param>
    /// <param name="goal">What it is to reach.</param>
    /// <param name="progress">How it has fared.</param>
    /// <param name="start">The duals, cuts and relaxation to start from.</param>
    /// <param name="solution">The columns to start from.</param>
    /// <param name="budget">Counts the work.</param>
    public NodeLp(
        Workshop shop, BranchSide[] path, Goal goal, NodeProgress progress, DualSolution start, ColumnValue[] solution, WorkBudget budget)
    {
        (this.shop, this.path, Goal, Progress, Budget) = (shop, path, goal, progress, budget);
        (Relaxation, RouteLimit) = (Relaxation.Of(start), Pricing.RouteLimit(path));
        var duals = Duals.Of(shop.Bound, start, path);
        Master = NewMaster(duals.With(StandingRows(duals)));
        Rebuild(Master.Duals, solution, Master.ByReducedCost(shop.Pool.Columns), isChecked: false);
    }

    public Workshop Shop => shop;

    public Goal Goal { get; }

    public WorkBudget Budget { get; set; }

    public NodeProgress Progress { get; set; }

    public Relaxation Relaxation { get; private set; }

    public double RouteLimit { get; }

    public MasterLp Master { get; private set; }

    public NodeProof? Proof { get; private set; }

    /// <summary>The best proof that the node has had so far, from earlier rounds or its ancestors.</summary>
    public NodeProof? EarlierProof { get; init; }

    /// <summary>The duals of the best proof, which are quick to price.</summary>
    public Duals? ProvenDuals => (Proof?.Bound > (EarlierProof?.Bound ?? 0) ? Proof : EarlierProof) is { } best
        ? Duals.Of(shop.Bound, best.Duals, path)
        : null;

    /// <summary>What the best proof gives, on the scale of the master's value.</summary>
    public double Proven => (Proof?.Bound ?? Goal.Floor) - Goal.Floor;

    public bool IsClosed => Proof?.Bound >= Goal.Cost * Goal.Enough;

    /// <summary>About how many routes a plan has.</summary>
    public double Routes => shop.Bound.Instance.TargetCount / shop.Policy.StopsPerRoute;

    /// <summary>Prices some duals, and hands the routes to the master. An exact pricing also gives a proof.</summary>
    /// <param name="duals">The duals.</param>
    /// <param name="reach">How hard to look.</param>
    /// <param name="allowed">The time for it.</param>
    /// <param name="isAnyNew">True if one of the routes is new, and negative under the master's own duals.</param>
    public Priced Price(Duals duals, Reach reach, WorkBudget allowed, out bool isAnyNew)
    {
        double began = allowed.UsedSeconds;
        var priced = shop.Pricer.Price(duals.Write(Relaxation, Goal.Cost), Relaxation, path, reach, allowed);
        isAnyNew = priced.Columns.Aggregate(false, (any, column) => Master.Add(column) | any);
        Relaxation = Penalties.Adjusted(Relaxation, priced, shop.Bound, Goal.Cost / Routes);
        var gridRoutes = priced.ByType.Select(type => type.GridRoute).OfType<int[]>();
        shop.Cycles.Add([.. gridRoutes.Select(stops => (stops, shop.Policy.WeightOfGridRoute))], shop.Policy.LongestCycleOfGridRoute, 0);
        if (reach == Reach.Exact)
        {
            double seconds = allowed.UsedSeconds - began;
            Progress = Progress with { ExactSeconds = priced.IsComplete ? seconds : Math.Max(Progress.ExactSeconds, 2 * seconds) };
            if (shop.Bound.Prove(priced.Duals, path, [.. priced.ByType.Select(type => type.Least)], priced.Steps) is var (proof, bound)
                && !(bound <= Proof?.Bound))
            {
                Proof = new(proof, bound, priced.Steps);
            }
        }

        return priced;
    }

    /// <summary>Time for a step that is no use unless it ends, which later rounds lend.</summary>
    public WorkBudget Borrow(double seconds) => Budget.Overrun(Math.Min(seconds, Budget.SecondsLeft + shop.Policy.SecondsAfter));

    /// <summary>Takes other rows or routes. Of the columns it keeps those in use and the cheapest others.</summary>
    public void Rebuild(Duals? duals = null, Relaxation? relaxation = null)
    {
        Relaxation = relaxation ?? Relaxation;
        Rebuild(duals ?? Master.Duals, Master.Solution(), Master.ByReducedCost([]), isChecked: relaxation is null);
    }

    /// <summary>Goes on with the next method.</summary>
    public void Use(NodeMethod method, Relaxation relaxation)
    {
        double exactSeconds = relaxation.IsGridOnly == Relaxation.IsGridOnly ? Progress.ExactSeconds : 0;
        Progress = new(method) { Estimate = Progress.Estimate, EstimateAtProof = Progress.EstimateAtProof, ExactSeconds = exactSeconds };
        Rebuild(Master.Duals.With(StandingRows(Master.Duals)), relaxation);
    }

    private void Rebuild(Duals duals, ColumnValue[] solution, IEnumerable<Column> cheapest, bool isChecked)
    {
        Column? Admit(Column column) => isChecked ? column : shop.Pricer.Admit(column, Relaxation, RouteLimit);
        Column[] others =
            [.. cheapest.Take(2 * shop.Policy.ColumnsInMaster).Select(Admit).OfType<Column>().Take(shop.Policy.ColumnsInMaster)];
        Master = NewMaster(duals);
        foreach (var (column, value) in solution)
        {
            if (Admit(column) is { } admitted)
            {
                Master.Add(admitted, value);
            }
        }

        Array.ForEach(others, column => Master.Add(column));
        long steps = Master.Columns.Sum(column => column.Stops.Length * (isChecked ? 10 : Steps.PerColumnStop));
        Budget.SpendSteps(ref steps);
    }

    private MasterLp NewMaster(Duals duals) =>
        new(shop.Bound, duals, Goal.Cost, shop.Policy, isSimplex: Progress.Method.IsSimplex());

    // A certificate drops rows without a weight. The count of routes is always wanted, and on the grid the mean uses are.
    private IEnumerable<(Row Row, double Dual)> StandingRows(Duals duals)
    {
        var (instance, measure) = (shop.Bound.Instance, shop.Bound.Measure);
        int[] open = [.. Enumerable.Range(0, instance.TargetCount).Where(k => measure.Open[k])];
        (Row Row, double Dual)[] known = [.. duals.OfRows().Where(own => own.Row is not MeanUseRow)];
        bool countsRoutes = known.Any(own => own.Row is EntriesRow { Depth: null } cut && cut.Targets!.Length == open.Length);
        var weights = duals.OfRows().Where(own => own.Row is MeanUseRow)
            .ToDictionary(own => (((MeanUseRow)own.Row).Type, ((MeanUseRow)own.Row).Rule), own => own.Dual);
        var means = Progress.Method.IsOnGrid() ? shop.Bound.Graphs.SelectMany(RuleChoice.MeanUseRows) : [];
        return
        [
            .. known,
            .. countsRoutes ? [] : new (Row, double)[] { (Row.CapacityCut(instance, measure, open), 0) },
            .. means.Select(row => ((Row)row, weights.GetValueOrDefault((row.Type, row.Rule)))),
        ];
    }
}
