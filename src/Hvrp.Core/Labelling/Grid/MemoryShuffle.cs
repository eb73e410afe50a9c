using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Grid;

/// <summary>What an arc does to the memory of a node's first three neighbours. A vector has a lane for each such memory.</summary>
/// <param name="Lanes">By memory at the tail: the memory at the head.</param>
/// <param name="Floors">By memory at the tail: infinite if it forbids the head, and else no floor.</param>
internal readonly record struct MemoryShuffle(Vector256<int> Lanes, Vector256<int> Floors)
{
    public const int Neighbours = 3, Memories = 1 << Neighbours;

    /// <summary>The code of an arc after which a route remembers nothing.</summary>
    public const int Forgets = 0;

    // A code has a digit for each of the tail's neighbours, and one for the tail: 0 if the head forgets it, or else 1 more than its bit.
    private const int Forbidden = Neighbours + 1, Radix = Forbidden + 1;

    /// <summary>By code.</summary>
    public static MemoryShuffle[] All { get; } = [.. Enumerable.Range(0, Radix * Radix * Radix * Radix).Select(Decode)];

    /// <summary>Writes the code of the arc from a site to each site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Encode(Neighbourhoods neighbourhoods, int from, ReadOnlySpan<int> heads, int[] sites, Span<int> codes)
    {
        int[] own = neighbourhoods.Of(from);
        codes.Clear();
        for (int digit = 0, weight = 1; digit <= Math.Min(Neighbours, own.Length); digit++, weight *= Radix)
        {
            int remembered = digit == 0 ? from : own[digit - 1];
            var places = neighbourhoods.PlacesOf(remembered);
            for (int arc = 0; arc < heads.Length; arc++)
            {
                int to = sites[heads[arc]];
                codes[arc] += weight * (to == remembered && digit > 0 ? Forbidden : places[to] <= Neighbours ? places[to] : 0);
            }
        }
    }

    private static MemoryShuffle Decode(int code)
    {
        var (lanes, floors) = (new int[Memories], new int[Memories]);
        for (int memory = 0; memory < Memories; memory++)
        {
            floors[memory] = int.MinValue;
            for (int held = (memory << 1) | 1, rest = code; held != 0; held >>= 1, rest /= Radix)
            {
                int digit = (held & 1) * (rest % Radix);
                floors[memory] = digit == Forbidden ? GridCosts.Infinite : floors[memory];
                lanes[memory] |= digit is 0 or Forbidden ? 0 : 1 << (digit - 1);
            }
        }

        return new(Vector256.Create(lanes), Vector256.Create(floors));
    }
}
