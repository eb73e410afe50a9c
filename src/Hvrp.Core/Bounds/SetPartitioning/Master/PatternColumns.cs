using Hvrp.Bounds.SetPartitioning.Lp;
using Hvrp.Certificates.SetPartitioning;

namespace Hvrp.Bounds.SetPartitioning.Master;

/// <summary>
/// The choice of days in the master LP. A customer's row wants one pattern, and a pattern's column asks for a visit to each of its copies.
/// </summary>
/// <param name="choices">The customers.</param>
/// <param name="firstRow">That of the first.</param>
internal sealed class PatternColumns(DayChoice[] choices, int firstRow)
{
    private readonly HashSet<int[]> known = new(Model.SequenceComparer<int>.Instance);

    /// <summary>By customer: what its row's dual can be at most, given the copies' duals.</summary>
    public IEnumerable<double> Worths(double[] duals, double unit) =>
        choices.Select(
            choice => Math.Min(choice.Prize / unit, choice.Customer.CheapestPattern(copy => duals[copy]).Sum(copy => duals[copy])));

    /// <summary>The patterns that are not in the LP yet: all that are listed, and of the others each customer's cheapest.</summary>
    public IEnumerable<SparseColumn> New(double[] duals) => choices.SelectMany((choice, index) =>
        (choice.Customer.Patterns ?? [choice.Customer.CheapestPattern(copy => duals[copy])]).Where(known.Add)
        .Select(pattern => new SparseColumn(0, [.. pattern.Select(copy => (copy, -1f)), (firstRow + index, 1)])));
}
