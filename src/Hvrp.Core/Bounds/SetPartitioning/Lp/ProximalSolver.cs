using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Lp;

/// <summary>
/// The proximal method of multipliers (Rockafellar 1976), by coordinate descent on the columns. A solve is a few sweeps toward the
/// optimum, in time linear in the entries. The duals stay near a centre that moves now and then, which keeps column generation steady.
/// </summary>
internal sealed class ProximalSolver : ILinearSolver
{
    /// <summary>Of a solve's sweeps, the first few visit all columns, and the others only those in use.</summary>
    private const int Sweeps = 12, FullSweeps = 2;

    /// <summary>Pricing needs a few rounds to find the columns around one centre.</summary>
    private const int SolvesPerCentre = 3;

    private readonly RowLimits[] limits;
    private readonly List<SparseColumn> columns = [];
    private readonly List<double> values = [], curvatures = [];
    private readonly List<int> order = [];
    private readonly Random random = new(1);

    // By row: how far it falls short, its dual at the centre, and its dual before that is held to its range.
    private readonly double[] shortfalls, centre, unclamped, paces;
    private int solves;

    /// <param name="limits">The rows.</param>
    /// <param name="duals">Where to start.</param>
    public ProximalSolver(RowLimits[] limits, double[] duals)
    {
        (this.limits, unclamped, paces) = (limits, new double[limits.Length], Array.ConvertAll(limits, row => row.Pace));
        Duals = [.. limits.Zip(duals, (row, dual) => Math.Clamp(dual, row.Least, row.Most))];
        (centre, shortfalls) = ([.. Duals], Array.ConvertAll(limits, row => row.Bound));
    }

    public double[] Duals { get; }

    /// <summary>How far a target's dual lies from the centre if its row is not covered at all.</summary>
    public double Rate { get; set; }

    public void Add(SparseColumn column, double value)
    {
        double curvature = 0;
        foreach (var (row, coefficient) in column.Entries)
        {
            curvature += coefficient * coefficient * paces[row];
            shortfalls[row] -= coefficient * value;
        }

        columns.Add(column);
        values.Add(value);
        curvatures.Add(curvature);
    }

    public double[] Values() => [.. values];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve(WorkBudget budget)
    {
        if (solves++ % SolvesPerCentre == 0)
        {
            Duals.CopyTo(centre, 0);
        }

        for (int row = 0; row < limits.Length; row++)
        {
            Move(row, centre[row] + (Rate * paces[row] * shortfalls[row]));
        }

        long work = 0;
        order.Clear();
        order.AddRange(Enumerable.Range(0, columns.Count));
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            if (sweep == FullSweeps)
            {
                order.RemoveAll(column => values[column] <= 0);
            }

            random.Shuffle(CollectionsMarshal.AsSpan(order));
            foreach (int column in order)
            {
                work += Descend(column);
            }
        }

        return !budget.SpendSteps(ref work);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int row, double dual) =>
        Duals[row] = double.MinNative(double.MaxNative(unclamped[row] = dual, limits[row].Least), limits[row].Most);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Descend(int index)
    {
        var column = columns[index];
        ref double value = ref CollectionsMarshal.AsSpan(values)[index];
        double change = double.MaxNative(-value, (column.Dot(Duals) - column.Cost) / (Rate * curvatures[index])), rate = Rate;
        if (change == 0)
        {
            return 15 + (column.Entries.Length / 2);
        }

        value += change;
        foreach (var (row, coefficient) in column.Entries)
        {
            shortfalls[row] -= coefficient * change;
            Move(row, unclamped[row] - (rate * paces[row] * coefficient * change));
        }

        return 20 + (2 * column.Entries.Length);
    }
}
