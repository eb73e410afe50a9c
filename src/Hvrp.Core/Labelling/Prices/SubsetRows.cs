using System.Runtime.CompilerServices;

namespace Hvrp.Labelling.Prices;

/// <summary>
/// The prices of subset-row cuts with limited memory. A path's state has a bit for each cut that its next visit to the cut's targets pays
/// for.
/// </summary>
internal sealed class SubsetRows
{
    /// <summary>The bits of a state.</summary>
    public const int MostCuts = 128;

    private readonly long[] weights;

    // By site: a bit for each cut that has it among its targets, and for each that remembers it.
    private readonly UInt128[] members, remembered;

    /// <param name="cuts">The cuts.</param>
    /// <param name="sites">The instance's number of sites.</param>
    public SubsetRows(IReadOnlyList<(int[] Targets, int[] Memory, long Weight)> cuts, int sites)
    {
        (weights, members, remembered) = ([.. cuts.Select(cut => cut.Weight)], new UInt128[sites + 1], new UInt128[sites + 1]);
        foreach (var (index, cut) in cuts.Index())
        {
            Array.ForEach(cut.Targets, k => members[k] |= UInt128.One << index);
            Array.ForEach([.. cut.Targets, .. cut.Memory], site => remembered[site] |= UInt128.One << index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OfVisit(UInt128 state, int site) => WeightOf(state & members[site]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UInt128 After(UInt128 state, int site) => (state & remembered[site]) ^ members[site];

    /// <summary>The most that a rival pays from here on, beyond what a path does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Handicap(UInt128 rival, UInt128 state) => WeightOf(rival & ~state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long WeightOf(UInt128 cuts)
    {
        long sum = 0;
        for (ulong low = (ulong)cuts; low != 0; low &= low - 1)
        {
            sum += weights[ulong.TrailingZeroCount(low)];
        }

        for (ulong high = (ulong)(cuts >> 64); high != 0; high &= high - 1)
        {
            sum += weights[64 + ulong.TrailingZeroCount(high)];
        }

        return sum;
    }
}
