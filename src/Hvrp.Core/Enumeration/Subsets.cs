namespace Hvrp.Enumeration;

internal static class Subsets
{
    /// <summary>By set of targets: the sum of an amount over its members.</summary>
    public static double[] Sums(int targets, Func<int, double> amount)
    {
        double[] amounts = [.. Enumerable.Range(0, targets).Select(amount)], sums = new double[1 << targets];
        for (int set = 1; set < sums.Length; set++)
        {
            sums[set] = sums[set & (set - 1)] + amounts[int.TrailingZeroCount(set)];
        }

        return sums;
    }
}
