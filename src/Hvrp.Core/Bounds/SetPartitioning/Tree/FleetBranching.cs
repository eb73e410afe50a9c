using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Certificates;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Tree;

/// <summary>Branches on the number of routes, which moves the LP further than anything else and needs no exact solution.</summary>
internal static class FleetBranching
{
    /// <summary>The number of all routes if it is fractional, or else that of the type whose fraction of a route costs most.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="solution">The LP's.</param>
    /// <param name="path">The sides of the branchings above.</param>
    /// <param name="fewest">The routes that the load needs.</param>
    /// <param name="policy">The thresholds.</param>
    /// <param name="method">That which gave the solution.</param>
    public static BranchCondition? Choose(Instance instance, ColumnValue[] solution, BranchSide[] path, int fewest, Policy policy, NodeMethod method)
    {
        // The proximal method misses its rows by a little.
        bool IsSettled(BranchCondition on) => (on.Vehicle is null && on.Count < fewest)
            || path.Any(side => side.On.Targets is null && side.On.Vehicle == on.Vehicle && side.On.RouteLimit is null
                && (side.IsAbove ? side.On.Count >= on.Count : side.On.Count <= on.Count))
            || (on.Vehicle is { } vehicle && on.Count >= instance.TypeOf(vehicle).Count);
        IEnumerable<(BranchCondition On, double Fraction)> Candidate(IEnumerable<ColumnValue> routes, int? vehicle)
        {
            double count = routes.Sum(route => route.Value), fraction = Math.Abs(count - Math.Round(count));
            var on = new BranchCondition { Vehicle = vehicle, Count = (int)count };
            return fraction > Policy.LeastFractionOfRoutes(method) && !IsSettled(on) ? [(on, fraction)] : [];
        }

        var byType = solution.GroupBy(route => route.Column.Type).Where(_ => instance.Types.Count > 1 && instance.Types.Count <= policy.MostTypesToCount)
            .SelectMany(own => Candidate(own, instance.Types[own.Key].Vehicles[0])
                .Select(candidate => (candidate.On, Worth: candidate.Fraction * own.Average(route => route.Column.Cost))));
        return Candidate(solution, null).Concat(byType.OrderByDescending(candidate => candidate.Worth)).FirstOrDefault().Item1;
    }
}
