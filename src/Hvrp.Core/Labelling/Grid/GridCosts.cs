using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Hvrp.Labelling.Grid;

/// <summary>The grid's costs, which are reduced costs shifted down to 32 bits. Each conversion rounds down.</summary>
internal static class GridCosts
{
    /// <summary>No path gains more, and a costlier arc or path counts as this.</summary>
    public const int Most = 1 << 28;

    public const int Infinite = 1 << 30;

    /// <summary>The least shift with which a path of so many arcs, none of which gains more than this, stays in range.</summary>
    public static int ShiftFor(long gain, int arcs) =>
        Math.Max(0, (int)long.Log2(Math.Max(1, gain)) + int.Log2(arcs) + 2 - int.Log2(Most / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(long cost, int shift) => (int)Math.Min(cost >> shift, Most);

    /// <summary>False for a sum of an arc's cost and an infinite one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFinite(int sum) => sum <= 2 * Most;

    /// <summary>Brings sums back into range, with a further cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> InRange(Vector256<int> sums, int more) => Vector256.ConditionalSelect(
        Vector256.GreaterThan(sums, Vector256.Create(2 * Most)),
        Vector256.Create(Infinite),
        Vector256.Min(sums + Vector256.Create(more), Vector256.Create(Most)));
}
