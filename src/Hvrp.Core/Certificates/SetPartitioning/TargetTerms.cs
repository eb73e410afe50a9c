using Hvrp.Labelling.Prices;

namespace Hvrp.Certificates.SetPartitioning;

/// <summary>What the targets add to a proof's total: each the least of what its visits earn and what leaving it out costs.</summary>
internal static class TargetTerms
{
    /// <param name="measure">The measure.</param>
    /// <param name="duals">By target, in units.</param>
    /// <param name="perCost">The units that a cost of 1 counts.</param>
    public static Int128 Sum(PlanMeasure measure, long[] duals, double perCost)
    {
        long Units(double prize) => (long)Math.Min(prize * perCost, ArcList.MostCost);
        Int128 total = 0;
        foreach (var (k, dual) in duals.Index().Where(target => !measure.IsChosen(target.Index)))
        {
            total += measure.Open[k] ? Math.Min(dual, Units(measure.Prizes[k])) : Units(measure.Prizes[k]);
        }

        foreach (var (customer, prize) in measure.Choices)
        {
            long Earned(IEnumerable<int> copies) => copies.Sum(copy => duals[copy]);
            long least = customer.Patterns?.Min(Earned) ?? Earned(customer.Copies.OrderBy(copy => duals[copy]).Take(customer.Visits));
            total += Math.Min(least, Units(prize));
        }

        return total;
    }
}
