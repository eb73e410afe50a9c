using System.Runtime.CompilerServices;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Lp;

/// <summary>Minimises over columns that are at least 0 and rows that may be missed at a price. It goes on from where it stopped.</summary>
internal interface ILinearSolver
{
    /// <summary>By row.</summary>
    double[] Duals { get; }

    void Add(SparseColumn column, double value);

    /// <returns>False if the budget ran out first.</returns>
    bool Solve(WorkBudget budget);

    /// <summary>By column, in the order added.</summary>
    double[] Values();
}

/// <summary>
/// A row's right-hand side, and the range of its dual: falling short costs <c>Most</c> a unit, and passing it minus <c>Least</c>.
/// </summary>
internal readonly record struct RowLimits(double Bound, double Least, double Most)
{
    /// <summary>For the proximal method: how much faster than a target's its dual moves.</summary>
    public double Pace { get; init; } = 1;
}

/// <summary>A column's cost, and its coefficients by row.</summary>
internal readonly record struct SparseColumn(double Cost, (int Row, float Value)[] Entries)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(double[] byRow)
    {
        double even = 0, odd = 0;
        var entries = Entries;
        int i = 1;
        for (; i < entries.Length; i += 2)
        {
            even += byRow[entries[i - 1].Row] * entries[i - 1].Value;
            odd += byRow[entries[i].Row] * entries[i].Value;
        }

        return even + odd + (i == entries.Length ? byRow[entries[i - 1].Row] * entries[i - 1].Value : 0);
    }
}
