using Hvrp.Model;

namespace Hvrp.Certificates;

/// <summary>What <see cref="SolveResult.Optimal"/> means.</summary>
internal static class Optimality
{
    /// <summary>
    /// True if the bound equals the cost. A proof gives up the last bits of costs that are not whole, so those do not count.
    /// </summary>
    public static bool IsProven(Instance instance, double cost, double bound) => bound >= cost
        || (bound >= cost * (1 - Figure.Allowance) && !ProvenBound.CostsAreWhole(instance));

    /// <summary>
    /// True if a plan may be announced as proven optimal. The bound is only about plans that serve the same stops, so that also takes a
    /// proof that no required stop that is left out could be added. An empty plan meets its bound too, but deserves no praise.
    /// </summary>
    public static bool IsBestPossible(SolveResult result)
    {
        int served = result.Routes.Sum(route => route.Stops.Count);
        bool moreMightFit = result.MostServed != served && result.Unassigned.Any(left => left is { Servable: true, Optional: false });
        return result.Optimal && served > 0 && !moreMightFit;
    }
}
