using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hvrp.Evaluation.Incremental;

/// <summary>What recent walks found. A search meets a route again at every undo, and whenever it puts stops back.</summary>
internal sealed class WalkCache
{
    // These take 384 kB, and so stay in a core's own cache beside the table of arcs.
    private const int Slots = 1 << 14;

    private readonly Walked[] walked = new Walked[Slots];

    /// <summary>64 bits tell routes apart well enough for a search, since every plan that it returns is walked afresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyOf(int type, ReadOnlySpan<int> stops)
    {
        // An odd number near 2^64 over the golden ratio, which spreads each bit over all higher ones.
        const ulong Spread = 0x9E3779B97F4A7C15;
        ulong key = unchecked((ulong)(type + 1) * Spread);
        foreach (int node in stops)
        {
            key = unchecked((BitOperations.RotateLeft(key, 29) ^ (uint)(node + 1)) * Spread);
        }

        return key;
    }

    /// <summary>The slot of a key. It holds that route only if it has that key.</summary>
    public ref Walked this[ulong key] => ref walked[key >> (64 - BitOperations.Log2(Slots))];
}

internal readonly record struct Walked(ulong Key, double Cost, double Duration);
