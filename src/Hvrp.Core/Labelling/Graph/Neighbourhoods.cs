using System.Runtime.CompilerServices;

namespace Hvrp.Labelling.Graph;

/// <summary>
/// The neighbourhoods of ng-routes (Baldacci, Mingozzi and Roberti 2011). A route's memory at a site has a bit for each target in the
/// site's neighbourhood that it may not visit next.
/// </summary>
internal sealed class Neighbourhoods
{
    private readonly int[][] sets;

    // By target, then site: 1 more than the target's bit in a memory at the site, or 0.
    private readonly byte[] places;

    /// <param name="sets">By site; missing ones are empty.</param>
    /// <param name="sites">The instance's number of sites.</param>
    public Neighbourhoods(int[][] sets, int sites)
    {
        (Sets, this.sets, places) = (sets, new int[sites + 1][], new byte[(sites + 1) * (sites + 1)]);
        for (int site = 0; site <= sites; site++)
        {
            this.sets[site] = site < sets.Length ? sets[site] : [];
            for (int bit = 0; bit < this.sets[site].Length; bit++)
            {
                places[(this.sets[site][bit] * (sites + 1)) + site] = (byte)(bit + 1);
            }
        }
    }

    public int[][] Sets { get; }

    public int[] Of(int site) => sets[site];

    /// <summary>By site: 1 more than the target's position in its neighbourhood, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> PlacesOf(int target) => places.AsSpan(target * sets.Length, sets.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Forbids(int site, ulong memory, int next) => (memory & Bit(site, next)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong After(int site, ulong memory, int next)
    {
        ulong after = Bit(next, site);
        for (int[] set = sets[site]; memory != 0; memory &= memory - 1)
        {
            after |= Bit(next, set[ulong.TrailingZeroCount(memory)]);
        }

        return after;
    }

    public bool Allows(int[] stops)
    {
        ulong memory = 0;
        for (int i = 1; i < stops.Length; i++)
        {
            if (Forbids(stops[i - 1], memory, stops[i]))
            {
                return false;
            }

            memory = After(stops[i - 1], memory, stops[i]);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Bit(int site, int target) => places[(target * sets.Length) + site] is var place and > 0 ? 1UL << (place - 1) : 0;
}
