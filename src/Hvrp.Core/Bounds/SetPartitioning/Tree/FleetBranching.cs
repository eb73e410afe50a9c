using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;

namespace Hvrp.Bounds.SetPartitioning.Tree;

/// <summary>Branches on numbers of routes, which moves the LP further than anything else and needs no exact solution.</summary>
/// <param name="bound">What is to be bounded.</param>
/// <param name="policy">The thresholds.</param>
/// <param name="path">The sides of the branchings above.</param>
internal sealed class FleetBranching(PartitioningBound bound, Policy policy, BranchSide[] path)
{
    /// <summary>The number of all routes if it is fractional, or else that of the type whose fraction of a vehicle costs most.</summary>
    /// <param name="solution">The LP's.</param>
    /// <param name="method">That which gave it.</param>
    public BranchCondition? Choose(ColumnValue[] solution, NodeMethod method)
    {
        var types = bound.Instance.Types;
        bool countsTypes = types.Count > 1 && types.Count <= policy.MostTypesToCount;
        var byType = solution.GroupBy(route => types[route.Column.Type]).Where(own => countsTypes && own.Key.FixedCost > 0)
            .Select(own => (Vehicle: (int?)own.Key.Vehicles[0], Count: own.Sum(route => route.Value), own.Key.FixedCost))
            .OrderByDescending(own => Fraction(own.Count) * own.FixedCost).Select(own => (own.Vehicle, own.Count));
        return byType.Prepend((Vehicle: null, Count: solution.Sum(route => route.Value)))
            .Where(own => Fraction(own.Count) > Policy.LeastFractionOfRoutes(method))
            .Select(own => new BranchCondition { Vehicle = own.Vehicle, Count = (int)own.Count }).FirstOrDefault(on => !IsSettled(on));
    }

    private static double Fraction(double count) => Math.Abs(count - Math.Round(count));

    // The proximal method misses its rows by a little, so a count may lie just beyond what is known of it.
    private bool IsSettled(BranchCondition on)
    {
        bool isBeyondFleet = on.Vehicle is { } vehicle
            ? on.Count >= bound.Instance.TypeOf(vehicle).Count
            : on.Count < CutNeed.FewestRoutes(bound.Instance, bound.Measure);
        return isBeyondFleet || path.Where(side => side.On is { Targets: null, RouteLimit: null } && side.On.Vehicle == on.Vehicle)
            .Any(side => side.IsAbove ? side.On.Count >= on.Count : side.On.Count <= on.Count);
    }
}
