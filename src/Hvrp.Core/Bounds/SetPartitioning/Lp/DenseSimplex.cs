using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Lp;

/// <summary>
/// The primal and dual simplex methods on an explicit inverse, for some hundreds of rows. OR-Tools cannot start from given duals or copy
/// a basis, and reads the whole model again for each solve; a tree solves thousands of LPs that differ in a few columns or one row.
/// </summary>
internal sealed class DenseSimplex : ILinearSolver
{
    private const double Feasible = 1e-9, Optimal = 5e-11, LeastPivot = 1e-7;

    /// <summary>The first variables are each row's artificial one and its two slacks.</summary>
    private const int VariablesOfRow = 3;

    private readonly List<Variable> variables = [];
    private readonly int width;
    private readonly double[][] inverse;
    private readonly double[] bounds, values, entering, norms;

    // By row: the basic variable.
    private readonly int[] basis;
    private int rows;
    private uint noise = 1;
    private long work;

    /// <summary>Starts at given duals. Each row's first basic variable costs its dual and must end at 0.</summary>
    public DenseSimplex(RowLimits[] limits, double[] duals)
        : this(((limits.Length / 8) + 1) * 8)
    {
        foreach (var (row, dual) in limits.Zip(duals))
        {
            AddRow(row, dual);
        }
    }

    private DenseSimplex(int width)
    {
        (this.width, basis, inverse) = (width, new int[width], [.. Enumerable.Range(0, width).Select(_ => new double[width])]);
        (bounds, values, entering, norms, Duals) =
            (new double[width], new double[width], new double[width], new double[width], new double[width]);
    }

    private enum Kind : byte
    {
        Column,
        Slack,
        Artificial,
    }

    public double[] Duals { get; }

    public void Add(SparseColumn column, double value) => variables.Add(new(column, 1, Kind.Column));

    public double[] Values() => [.. variables.Where(v => v.Kind == Kind.Column).Select(v => v.Row < 0 ? 0 : Math.Max(0, values[v.Row]))];

    /// <summary>Holds a row's dual to another range.</summary>
    public void SetRange(int row, double least, double most)
    {
        var slacks = CollectionsMarshal.AsSpan(variables).Slice((VariablesOfRow * row) + 1, 2);
        (slacks[0].Column, slacks[1].Column) = (slacks[0].Column with { Cost = most }, slacks[1].Column with { Cost = -least });
    }

    /// <summary>How far the columns fall short of a row; negative where they pass it.</summary>
    public double Shortfall(int row) => CollectionsMarshal.AsSpan(variables).Slice((VariablesOfRow * row) + 1, 2) is [var under, var over]
        ? (under.Row < 0 ? 0 : values[under.Row]) - (over.Row < 0 ? 0 : values[over.Row])
        : 0;

    public bool Solve(WorkBudget budget)
    {
        // Each method perturbs what the other restores, by less each time.
        for (double shift = 1e-6; shift > 1e-15 && !budget.SpendSteps(ref work); shift /= 100)
        {
            Refresh();
            int pivots = DualPhase(shift, int.MaxValue, double.PositiveInfinity, budget);
            Refresh();
            if (pivots + PrimalPhase(shift, budget) == 0)
            {
                break;
            }
        }

        Refresh();
        return !budget.SpendSteps(ref work);
    }

    /// <summary>For strong branching: about how much one more row would add to the optimum, up to a most.</summary>
    /// <param name="row">The row.</param>
    /// <param name="coefficients">By column.</param>
    /// <param name="most">Where to stop.</param>
    /// <param name="budget">Counts the work.</param>
    public double Rise(RowLimits row, float[] coefficients, double most, WorkBudget budget)
    {
        var copy = new DenseSimplex(width) { rows = rows, work = (2L * width * width) + (40L * variables.Count) };
        copy.variables.AddRange(variables);
        foreach (var (from, to) in inverse.Append(bounds).Append(Duals).Zip(copy.inverse.Append(copy.bounds).Append(copy.Duals)))
        {
            from.CopyTo(to, 0);
        }

        basis.CopyTo(copy.basis, 0);
        int column = 0;
        foreach (ref var v in CollectionsMarshal.AsSpan(copy.variables))
        {
            if (v.Kind == Kind.Column && coefficients[column++] is var times and > 0)
            {
                v.Column = v.Column with { Entries = [.. v.Column.Entries, (rows, times)] };
                AddTo(copy.inverse[rows], v.Row < 0 ? 0 : -times, inverse[Math.Max(0, v.Row)]);
            }
        }

        copy.AddRow(row, 0);
        copy.Refresh();
        copy.DualPhase(1e-7, 30 + (rows / 4), most, budget);
        copy.Refresh();
        budget.SpendSteps(ref copy.work);
        return Math.Clamp(Dot(copy.bounds, copy.Duals) - Dot(bounds, Duals), 0, most);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTo(double[] sum, double factor, double[] term)
    {
        Span<Vector<double>> to = MemoryMarshal.Cast<double, Vector<double>>(sum.AsSpan()), from = MemoryMarshal.Cast<double,
            Vector<double>>(term.AsSpan());
        for (int i = 0; i < to.Length && factor != 0; i++)
        {
            to[i] += from[i] * factor;
        }
    }

    // Always four sums, so that the result does not depend on the machine's vector width.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(double[] a, double[] b)
    {
        var sum = System.Runtime.Intrinsics.Vector256<double>.Zero;
        for (int i = 0; i + 4 <= a.Length; i += 4)
        {
            sum += System.Runtime.Intrinsics.Vector256.Create(a, i) * System.Runtime.Intrinsics.Vector256.Create(b, i);
        }

        return sum[0] + sum[1] + sum[2] + sum[3];
    }

    private void AddRow(RowLimits row, double dual)
    {
        (basis[rows], bounds[rows], inverse[rows][rows]) = (variables.Count, row.Bound, 1);
        variables.Add(new(new(Math.Clamp(dual, row.Least, row.Most), [(rows, 1)]), 1, Kind.Artificial) { Row = rows });
        variables.Add(new(new(row.Most, [(rows, 1)]), 1, Kind.Slack));
        variables.Add(new(new(-row.Least, [(rows, 1)]), -1, Kind.Slack));
        rows++;
    }

    private double Noise() => 1 + ((noise = (noise * 1664525) + 1013904223) / (double)uint.MaxValue);

    // Recomputes values, duals and reduced costs. Correcting by the residuals makes up for the inverse's rounding.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh()
    {
        var all = CollectionsMarshal.AsSpan(variables);
        for (int pass = 0; pass < 2; pass++)
        {
            double[] missing = [.. bounds], old = [.. Duals];
            for (int r = 0; r < rows; r++)
            {
                ref var v = ref all[basis[r]];
                AddTo(Duals, v.Column.Cost - (v.Sign * v.Column.Dot(old)), inverse[r]);
                foreach (var (row, coefficient) in v.Column.Entries)
                {
                    missing[row] -= v.Sign * coefficient * values[r];
                }
            }

            for (int r = 0; r < rows; r++)
            {
                values[r] += Dot(inverse[r], missing);
            }
        }

        foreach (ref var v in all)
        {
            v.Reduced = v.Row < 0 ? v.Column.Cost - (v.Sign * v.Column.Dot(Duals)) : 0;
            work += v.Column.Entries.Length;
        }

        work += (long)rows * width;
    }

    // Dual steepest edge, with Harris's ratio test. Columns of negative reduced cost wait for the primal phase.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DualPhase(double shift, int mostPivots, double mostRise, WorkBudget budget)
    {
        var all = CollectionsMarshal.AsSpan(variables);
        foreach (ref var v in all)
        {
            v.Reduced += v.Row < 0 && v.Reduced > -shift ? shift * Noise() : 0;
        }

        Array.Clear(norms);
        int pivots = 0;
        for (double rise = 0; pivots < Math.Min(mostPivots, 50 * width) && rise < mostRise && !budget.SpendSteps(ref work); pivots++)
        {
            var (leaving, score) = (-1, 0.0);
            for (int r = 0; r < rows; r++)
            {
                if (values[r] < -Feasible || (values[r] > Feasible && all[basis[r]].Kind == Kind.Artificial))
                {
                    norms[r] = norms[r] > 0 ? norms[r] : Dot(inverse[r], inverse[r]);
                    (leaving, score) = values[r] * values[r] / norms[r] is var own && own > score ? (r, own) : (leaving, score);
                }
            }

            if (leaving < 0)
            {
                break;
            }

            PivotRow(leaving);
            double sign = Math.Sign(values[leaving]), longest = double.PositiveInfinity, largest = LeastPivot;
            foreach (ref var v in all)
            {
                if (sign * v.InRow > LeastPivot && v.Reduced > -1e-7)
                {
                    longest = double.MinNative(longest, (double.MaxNative(v.Reduced, 0) + 1e-9) / (sign * v.InRow));
                }
            }

            int chosen = -1;
            for (int j = 0; j < all.Length; j++)
            {
                double size = sign * all[j].InRow;
                (chosen, largest) = size > largest && all[j].Reduced > -1e-7 && all[j].Reduced <= longest * size
                    ? (j, size)
                    : (chosen, largest);
            }

            if (chosen < 0)
            {
                break;
            }

            all[chosen].Reduced = Math.Max(all[chosen].Reduced, 1e-12);
            rise += all[chosen].Reduced / largest * Math.Abs(values[leaving]);
            PivotColumn(chosen);
            Pivot(leaving, chosen);
        }

        return pivots;
    }

    // Devex, with Harris's ratio test.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PrimalPhase(double shift, WorkBudget budget)
    {
        var all = CollectionsMarshal.AsSpan(variables);
        foreach (ref var v in all)
        {
            v.Weight = 1;
        }

        for (int r = 0; r < rows; r++)
        {
            values[r] = all[basis[r]].Kind == Kind.Artificial ? 0 : Math.Max(0, values[r]) + (shift * Noise());
        }

        int pivots = 0;
        for (; pivots < 50 * width && !budget.SpendSteps(ref work); pivots++)
        {
            var (chosen, score) = (-1, 0.0);
            for (int j = 0; j < all.Length; j++)
            {
                ref var v = ref all[j];
                if (v.Reduced < -Optimal && v.Kind != Kind.Artificial && v.Reduced * v.Reduced > score * v.Weight)
                {
                    (chosen, score) = (j, v.Reduced * v.Reduced / v.Weight);
                }
            }

            if (chosen < 0)
            {
                break;
            }

            PivotColumn(chosen);
            var (leaving, longest, largest) = (-1, double.PositiveInfinity, LeastPivot);
            for (int r = 0; r < rows; r++)
            {
                longest = Falls(r) is var rate and > LeastPivot ? Math.Min(longest, (Math.Max(0, values[r]) + Feasible) / rate) : longest;
            }

            for (int r = 0; r < rows; r++)
            {
                (leaving, largest) = Falls(r) is var rate && rate > largest && values[r] <= longest * rate ? (r, rate) : (leaving, largest);
            }

            if (leaving < 0)
            {
                all[chosen].Reduced = 0;
                continue;
            }

            values[leaving] = all[basis[leaving]].Kind == Kind.Artificial ? 0 : Math.Max(0, values[leaving]);
            PivotRow(leaving);
            Pivot(leaving, chosen);
        }

        return pivots;
    }

    // An artificial variable may move neither way.
    private double Falls(int row) => variables[basis[row]].Kind == Kind.Artificial ? Math.Abs(entering[row]) : entering[row];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PivotRow(int row)
    {
        double[] own = inverse[row];
        long entries = 0;
        foreach (ref var v in CollectionsMarshal.AsSpan(variables))
        {
            v.InRow = v.Row >= 0 || v.Kind == Kind.Artificial ? 0 : v.Sign * v.Column.Dot(own);
            entries += v.Column.Entries.Length;
        }

        work += (entries / 2) + (12L * variables.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PivotColumn(int index)
    {
        var v = variables[index];
        for (int r = 0; r < rows; r++)
        {
            entering[r] = v.Sign * v.Column.Dot(inverse[r]);
        }

        work += (long)rows * v.Column.Entries.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pivot(int row, int index)
    {
        var all = CollectionsMarshal.AsSpan(variables);
        double pivot = entering[row], step = values[row] / pivot, dualStep = all[index].Reduced / pivot;
        double weight = Math.Min(1e12, all[index].Weight / (pivot * pivot));
        foreach (ref var v in all)
        {
            v.Reduced -= dualStep * v.InRow;
            v.Weight = double.MaxNative(v.Weight, weight * v.InRow * v.InRow);
        }

        ref var left = ref all[basis[row]];
        (left.Row, left.Reduced, left.Weight) = (-1, -dualStep, Math.Max(1, weight));
        (all[index].Row, all[index].Reduced, basis[row]) = (row, 0, index);
        double[] own = inverse[row];
        for (int i = 0; i < own.Length; i++)
        {
            own[i] /= pivot;
        }

        for (int r = 0; r < rows; r++)
        {
            if (r != row && Math.Abs(entering[r]) > 1e-13)
            {
                AddTo(inverse[r], -entering[r], own);
                (values[r], norms[r], work) = (values[r] - (step * entering[r]), 0, work + (width / 4));
            }
        }

        (values[row], norms[row]) = (step, 0);
    }

    private record struct Variable(SparseColumn Column, int Sign, Kind Kind)
    {
        /// <summary>Where it is basic, or -1.</summary>
        public int Row { get; set; } = -1;

        public double Reduced { get; set; }

        /// <summary>Its entry in the pivot row.</summary>
        public double InRow { get; set; }

        public double Weight { get; set; } = 1;
    }
}
