using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Rules;

/// <summary>Names the rules that bind a vehicle type.</summary>
internal static class BindingRules
{
    /// <summary>Those that are cheap to keep come first.</summary>
    public static RuleId[] Of(RouteGraph graph)
    {
        var (instance, type) = (graph.Instance, graph.Type);
        bool Any(double[] amounts) => graph.Targets.Any(k => amounts[k] > 0);
        bool closes = double.IsFinite(type.Shift.To) || graph.Targets.Any(k => double.IsFinite(instance.Windows[k][^1].To));
        var loads = Enumerable.Range(0, type.Capacity.Length).Select(d => (
            Index: d, IsLimited: double.IsFinite(type.Capacity[d]), Delivers: Any(instance.Demand[d]), Collects: Any(instance.Pickup[d]),
            Ships: Any(instance.Shipped[d]), Rests: type.Breaks.Any(rest => double.IsFinite(rest.MaxLoad?[d] ?? double.PositiveInfinity))));
        (RuleId Rule, bool Binds)[] rules =
        [
            (RuleKind.Time, closes || instance.HasSoftWindows),
            (RuleKind.Breaks, type.Breaks.Length > 0),
            .. loads.Select(load => (new RuleId(RuleKind.Demand, load.Index), load.IsLimited && load.Delivers)),
            .. loads.Select(load => (new RuleId(RuleKind.Pickup, load.Index), load.IsLimited && load.Collects)),
            (RuleKind.Stops, type.MaxStops < graph.Targets.Length),
            (RuleKind.Distance, double.IsFinite(type.MaxDistance)),
            (RuleKind.Endurance, double.IsFinite(type.Endurance)),
            (RuleKind.TravelTime, double.IsFinite(type.MaxTravelTime)),
            (RuleKind.Work, double.IsFinite(type.MaxWork)),
            (RuleKind.Duration, double.IsFinite(type.MaxDuration)),
            .. type.Reloads.DistinctBy(reload => reload.Entry).Select(r => (new RuleId(RuleKind.Reloads, r.Entry), double.IsFinite(r.Max))),
            (RuleKind.Shipments, instance.HasShipments),
            (RuleKind.Waiting, instance.HasTimes && type.CostPerTime > 0),
            (RuleKind.Releases, Any(instance.Release)),
            (RuleKind.MaxDuration, (instance.HasTimes && double.IsFinite(type.MaxDuration)) || type.Overtime.Length > 0),
            .. loads.Select(load => (
                new RuleId(RuleKind.Load, load.Index), load.Rests || (load.IsLimited && (load.Ships || (load.Delivers && load.Collects))))),
        ];
        return [.. rules.Where(rule => rule.Binds).Select(rule => rule.Rule)];
    }
}
