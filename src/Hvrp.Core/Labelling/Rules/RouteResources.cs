using Hvrp.Labelling.Graph;
using Hvrp.Model;

namespace Hvrp.Labelling.Rules;

/// <summary>Defines each resource.</summary>
internal static class RouteResources
{
    /// <summary>Null for a rule that is no resource.</summary>
    /// <param name="graph">The graph, which keeps the tables.</param>
    /// <param name="rule">One that <see cref="Exists"/>.</param>
    /// <param name="routeLimit">The most that a route may cost.</param>
    public static Resource? Of(RouteGraph graph, RuleId rule, double routeLimit)
    {
        var (instance, type, index) = (graph.Instance, graph.Type, rule.Index);
        Resource Load(double[][] loads) =>
            new(graph, type.Capacity[index], node => graph.IsTarget(node) ? loads[index][graph.Sites[node]] : 0, null, Restores.Load);
        double Serving(int node) => graph.IsTarget(node) ? graph.Service(node) : 0;
        Func<Resource>? define = rule.Kind switch
        {
            RuleKind.Stops => () => new(graph, Math.Min(type.MaxStops, graph.Targets.Length), node => graph.IsTarget(node) ? 1 : 0, null),
            RuleKind.Demand => () => Load(instance.Demand),
            RuleKind.Pickup => () => Load(instance.Pickup),
            RuleKind.Distance => () => new(graph, type.MaxDistance, null, graph.Distance, Restores.Range),
            RuleKind.Endurance => () =>
                new(graph, type.Endurance + (Scale.Margin * graph.LatestOpening), Serving, graph.MovingTime, Restores.Range),
            RuleKind.TravelTime => () => new(graph, type.MaxTravelTime, null, graph.TravelTime),
            RuleKind.Duration => () => BusyTime(graph),
            RuleKind.Work => () => new(graph, type.MaxWork, Serving, graph.MovingTime),
            RuleKind.Reloads => () => new(
                graph, type.Reloads.First(reload => reload.Entry == index).Max, node => graph.ReloadAt(node)?.Entry == index ? 1 : 0, null),
            RuleKind.Cost => () => new(graph, routeLimit, null, graph.Cost),
            RuleKind.Time => () => Clock.Time(graph),
            _ => null,
        };

        // A tree under makespan has many limits, whose tables are not worth keeping.
        return define is null ? null : rule.Kind == RuleKind.Cost ? define() : graph.Derived(rule, define);
    }

    /// <summary>False for a rule about a load or a reload that the type does not have.</summary>
    public static bool Exists(VehicleType type, RuleId rule) => rule.Kind switch
    {
        RuleKind.Demand or RuleKind.Pickup or RuleKind.Load => rule.Index < type.Capacity.Length,
        RuleKind.Reloads => type.Reloads.Any(reload => reload.Entry == rule.Index),
        _ => true,
    };

    private static Resource BusyTime(RouteGraph graph)
    {
        var shift = graph.Type.Shift;
        double limit = Math.Min(graph.MaxDuration, shift.To - shift.From + (Scale.Margin * shift.To));
        return new(graph, limit, node => node == graph.Depot ? graph.BreakTime : graph.Service(node), graph.MovingTime);
    }
}
