using System.Runtime.CompilerServices;

namespace Hvrp.Model;

/// <summary>How far past a limit still counts as keeping it, so that 0.1 + 0.2 fits into 0.3. Bounds must allow for it.</summary>
internal static class Tolerance
{
    /// <summary>
    /// A share of the limit. A window's close is a limit too. A duration also gets this share of the time at which it ends.
    /// </summary>
    public const double Relative = 1e-12;

    // One whole unit too many is never a matter of rounding, however large the limit.
    private const double Absolute = 0.25;

    public static bool Exceeds(double? use, double limit) => use > limit + Allowed(limit);

    /// <summary>How far a use may pass a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Allowed(double limit) => double.MinNative(limit * Relative, Absolute);

    /// <summary>The limit that a solver works to. The other half of the tolerance is left to sums taken in another order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Padded(double limit) => limit + (Allowed(limit) / 2);
}
