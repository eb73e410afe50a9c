using System.Text.Json.Serialization;
using Hvrp.Bounds.SetPartitioning.Lp;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Master;

/// <summary>A column and its value in the LP.</summary>
internal readonly record struct ColumnValue(Column Column, double Value)
{
    /// <summary>Wider than the simplex method's tolerance.</summary>
    private const double Rounding = 1e-6;

    [JsonIgnore]
    public bool IsWhole => Value > 1 - Rounding;
}

/// <summary>The restricted master LP: each target once, no more routes than vehicles, and the further rows of some duals.</summary>
internal sealed class MasterLp
{
    /// <summary>In costs of the best plan. A row may be missed at this price, which closes a node long before the miss is whole.</summary>
    private const double Penalty = 100;

    /// <summary>In units: a column is negative only below this, since the simplex method stops there.</summary>
    private const double Negative = -5e-11;

    /// <summary>A row that is missed by less is met, to the simplex method's tolerance.</summary>
    private const double Missed = 1e-7;

    private readonly PartitioningBound bound;
    private readonly Row[] rows;
    private readonly RowLimits[] limits;
    private readonly ILinearSolver solver;
    private readonly HashSet<Column> known = [];
    private readonly List<SparseColumn> sparse = [];
    private readonly List<(int Row, float Value)> entries = [];
    private readonly PatternColumns patterns;
    private readonly Policy policy;
    private readonly double forgone;

    // By the solver's column: its route, or null for a pattern.
    private readonly List<Column?> solverColumns = [];
    private (double Least, double Most)[] boxes = [];
    private long work;

    /// <param name="bound">What is to be bounded.</param>
    /// <param name="start">The rows, and the duals to start from.</param>
    /// <param name="cost">The best plan's.</param>
    /// <param name="policy">The thresholds.</param>
    /// <param name="isSimplex">False takes the proximal method.</param>
    public MasterLp(PartitioningBound bound, Duals start, double cost, Policy policy, bool isSimplex)
    {
        var measure = bound.Measure;
        (this.bound, rows, this.policy, Unit) = (bound, start.Rows, policy, cost / measure.Open.Length);
        RowLimits Once(double prize) => new(1, -Most, Math.Min(prize / Unit, Most));
        RowLimits OfTarget(double prize, int k) =>
            !measure.Open[k] ? new(0, 0, 0) : measure.IsChosen(k) ? new(0, -Most, Most) : Once(prize);
        limits =
        [
            .. measure.Prizes.Select(OfTarget),
            .. bound.Graphs.Select(graph => new RowLimits(graph.MostRoutes, -Most, 0) { Pace = policy.StopsPerRoute * policy.FleetPace }),
            .. rows.Select(LimitsOf),
        ];
        (forgone, patterns) = (measure.Prizes.Where((_, k) => !measure.Open[k]).Sum(), new(measure.Choices, limits.Length));
        double[] duals = Array.ConvertAll(start.Values, dual => dual / Unit);
        RowLimits[] allLimits = [.. limits, .. measure.Choices.Select(choice => Once(choice.Prize))];
        duals = [.. duals, .. patterns.Worths(duals, Unit)];
        solver = isSimplex ? new DenseSimplex(allLimits, duals) : new ProximalSolver(allLimits, duals);
        Duals = start;
        AddPatterns(duals);
    }

    /// <summary>The cost that the solvers see as 1: about a target's dual.</summary>
    public double Unit { get; }

    public List<Column> Columns { get; } = [];

    /// <summary>Of the last solve.</summary>
    public Duals Duals { get; private set; }

    public double Value => ValueOf(Duals);

    public bool IsSimplex => solver is DenseSimplex;

    /// <summary>True if the <see cref="Box"/> keeps the value down, so that the solution misses a row.</summary>
    public bool IsHeldBack => boxes.Index().Any(box => ((DenseSimplex)solver).Shortfall(box.Index) switch
    {
        > Missed => box.Item.Most < limits[box.Index].Most,
        < -Missed => box.Item.Least > limits[box.Index].Least,
        _ => false,
    });

    private double Most => Penalty * bound.Measure.Open.Length;

    /// <summary>What some duals prove if no route has a negative reduced cost.</summary>
    public double ValueOf(Duals duals) => forgone + limits.Zip(duals.Values, (row, dual) => row.Bound * dual).Sum()
        + patterns.Worths(duals.Values, 1).Sum();

    /// <returns>True if it is new, and has a negative reduced cost under the last solve's duals.</returns>
    public bool Add(Column column, double value = 0)
    {
        if (!known.Add(column))
        {
            return false;
        }

        sparse.Add(Sparse(column));
        Columns.Add(column);
        solverColumns.Add(column);
        solver.Add(sparse[^1], value);
        return sparse[^1].Cost - sparse[^1].Dot(solver.Duals) < Negative;
    }

    /// <param name="budget">Counts the work.</param>
    /// <param name="rate">For the proximal method.</param>
    /// <returns>False if the budget ran out first.</returns>
    public bool Solve(WorkBudget budget, double rate = 0)
    {
        budget.SpendSteps(ref work);
        (solver as ProximalSolver)?.Rate = rate;
        bool done = solver.Solve(budget);
        while (AddPatterns(solver.Duals) && done && IsSimplex)
        {
            done = solver.Solve(budget);
        }

        double[] values = [.. limits.Zip(solver.Duals, (row, dual) => Math.Clamp(dual, row.Least, row.Most) * Unit)];
        Duals = values.All(double.IsFinite) ? Duals with { Values = values } : Duals;
        return done;
    }

    /// <summary>
    /// For the simplex method: holds the duals to a box around those of the last solve. Left free,
    /// they jump between extremes, at which pricing is slow and finds routes that the LP does not need.
    /// </summary>
    /// <param name="width">How far a target's dual may move, in mean duals.</param>
    public void Box(double width)
    {
        boxes = new (double, double)[limits.Length];
        foreach (var (row, (_, least, most)) in limits.Index())
        {
            double dual = Math.Clamp(Duals.Values[row] / Unit, least, most);
            double reach = width * Math.Min(limits[row].Pace, policy.StopsPerRoute);
            boxes[row] = (Math.Max(least, dual - reach), Math.Min(most, dual + reach));
            ((DenseSimplex)solver).SetRange(row, boxes[row].Least, boxes[row].Most);
        }
    }

    /// <summary>Lowers the duals of each column's targets until it has no negative reduced cost.</summary>
    public Duals Repaired(Duals duals)
    {
        double[] values = Array.ConvertAll(duals.Values, dual => dual / Unit);
        int targets = bound.Instance.TargetCount;

        // The worst go first, which mends most of the others.
        foreach (var column in sparse.Where(own => own.Dot(values) > own.Cost).OrderBy(own => own.Cost - own.Dot(values)))
        {
            var visits = Array.FindAll(column.Entries, entry => entry.Row < targets);
            double excess = Math.Max(0, column.Dot(values) - column.Cost) / visits.Sum(visit => visit.Value);
            Array.ForEach(visits, visit => values[visit.Row] -= excess);
        }

        return duals with { Values = Array.ConvertAll(values, value => value * Unit) };
    }

    public ColumnValue[] Solution(double least = 1e-7) =>
        [.. solverColumns.Zip(solver.Values()).Where(own => own.First is not null && own.Second > least)
            .Select(own => new ColumnValue(own.First!, own.Second))];

    /// <summary>Its own columns and some others, by rising reduced cost.</summary>
    public IEnumerable<Column> ByReducedCost(IEnumerable<Column> others)
    {
        double[] values = Array.ConvertAll(Duals.Values, dual => dual / Unit);
        return Columns.Zip(sparse)
            .Concat(others.Where(column => !known.Contains(column)).Select(column => (First: column, Second: Sparse(column))))
            .OrderBy(own => own.Second.Cost - own.Second.Dot(values)).Select(own => own.First);
    }

    /// <summary>About how much one more row would add to the value, up to a most. For the simplex method only.</summary>
    public double Rise(Row row, double most, WorkBudget budget) =>
        Unit * ((DenseSimplex)solver)
            .Rise(LimitsOf(row), [.. solverColumns.Select(column => column is null ? 0 : row.Coefficient(column))], most / Unit, budget);

    private bool AddPatterns(double[] duals)
    {
        int before = solverColumns.Count;
        foreach (var pattern in patterns.New(duals))
        {
            solver.Add(pattern, 0);
            solverColumns.Add(null);
        }

        return solverColumns.Count > before;
    }

    private SparseColumn Sparse(Column column)
    {
        int targets = bound.Instance.TargetCount, first = limits.Length - rows.Length;
        Span<int> stops = [.. column.Stops];
        stops.Sort();
        entries.Clear();
        foreach (int stop in stops)
        {
            if (entries is [.., var (last, visits)] && last == stop)
            {
                entries[^1] = (stop, visits + 1);
            }
            else if (stop < targets)
            {
                entries.Add((stop, 1));
            }
        }

        entries.Add((targets + column.Type, 1));
        for (int row = 0; row < rows.Length; row++)
        {
            if (rows[row].Coefficient(column) is var coefficient and not 0)
            {
                entries.Add((first + row, coefficient));
            }
        }

        work += (stops.Length + 3L) * (30 + rows.Length);
        return new(bound.Measure.OfRoute(column.Cost) / Unit, [.. entries]);
    }

    // A row with one entry for a whole route has a dual of a route's size, so it has to move that much faster than a target's.
    private RowLimits LimitsOf(Row row) => new(row.Bound, row.IsAtLeast ? 0 : -Most, row.IsAtLeast ? Most : 0)
    {
        Pace = row switch
        {
            MeanUseRow => policy.StopsPerRoute * policy.MeanUsePace,
            EntriesRow entering when entering.Targets is null || entering.Targets.Length == bound.Measure.Open.AsSpan().Count(true) =>
                policy.StopsPerRoute * policy.FleetPace,
            _ => 1,
        },
    };
}
