using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Certificates;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Tree;

/// <summary>Picks what to branch on: a count of vehicles, a target's vehicle type, an edge, or the entries into a cut's set.</summary>
internal static class StrongBranching
{
    private const double Whole = 1e-5;

    /// <summary>Null if none of these is fractional.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="master">Solved by the simplex method.</param>
    /// <param name="gap">What the LP must rise by to close the node.</param>
    /// <param name="budget">Counts the work.</param>
    public static BranchCondition? Choose(Instance instance, MasterLp master, double gap, WorkBudget budget)
    {
        BranchCondition[] candidates = [.. Candidates(instance, master)];
        double Rise(BranchCondition on, bool above) => (1e-3 * gap) + master.Rise(Row.Of(instance, new(on, above), 0), gap, budget);
        return candidates.Length <= 1 || instance.TargetCount <= 8
            ? candidates.FirstOrDefault()
            : candidates.MaxBy(on => Rise(on, false) * Rise(on, true));
    }

    private static IEnumerable<BranchCondition> Candidates(Instance instance, MasterLp master)
    {
        var solution = master.Solution();
        var flows = new Flows(instance, solution);
        var targets = Enumerable.Range(0, instance.TargetCount);
        VehicleType[] types = instance.Types.Count > 1 ? [.. instance.Types] : [];
        double Routes(int? type) => solution.Where(route => type is null || route.Column.Type == type).Sum(route => route.Value);
        double Entries(Row row) => solution.Sum(route => route.Value * row.Coefficient(route.Column));
        int many = instance.TargetCount <= 40 ? 3 : 8;
        return
        [
            .. Halfway(1, [(new(), Routes(null))]),
            .. Halfway(4, types.Select(type => (new BranchCondition { Vehicle = type.Vehicles[0] }, Routes(type.Index)))),
            .. Halfway(many, targets.Select(k => (new BranchCondition { Targets = [k] }, flows.Visits[k]))),
            .. Halfway(many / 2, types.SelectMany(type => targets.Where(k => flows.ByType[type.Index][k] > Whole)
                .Select(k => (new BranchCondition { Targets = [k], Vehicle = type.Vehicles[0] }, flows.ByType[type.Index][k])))),
            .. Halfway(many, targets.SelectMany(i => flows.Edges[i].Where(edge => edge.Key > i)
                .Select(edge => (new BranchCondition { Targets = [i, edge.Key] }, flows.Visits[i] + flows.Visits[edge.Key] - edge.Value)))),
            .. Halfway(many / 2, solution.OrderByDescending(route => route.Value).Where(IsFractional).Take(30)
                .Select(route => Entering(route, null))),

            // A remote group is often served by a fraction of a large vehicle.
            .. Halfway(types.Length > 0 ? many / 2 : 0, solution.OrderByDescending(route => route.Value * route.Column.Cost)
                .Where(IsFractional).Take(8).Select(route => Entering(route, instance.Types[route.Column.Type].Vehicles[0]))),
        ];

        // The targets of a fractional route: to ask whether one route serves them all moves the LP further than an edge does.
        (BranchCondition, double) Entering(ColumnValue route, int? vehicle)
        {
            int[] set = [.. route.Column.Stops.Where(stop => stop < instance.TargetCount).Distinct().Order()];
            var on = new BranchCondition { Targets = set, Vehicle = vehicle };
            return (on, Entries(Row.Of(instance, new(on, true), 0)));
        }
    }

    private static bool IsFractional(ColumnValue route) => route.Value < 1 - Whole;

    private static IEnumerable<BranchCondition> Halfway(int count, IEnumerable<(BranchCondition On, double Value)> figures) => figures
        .Where(figure => Math.Abs(figure.Value - Math.Round(figure.Value)) > Whole)
        .OrderBy(figure => Math.Abs((figure.Value % 1) - 0.5)).Take(count).Select(figure => figure.On with { Count = (int)figure.Value });
}
