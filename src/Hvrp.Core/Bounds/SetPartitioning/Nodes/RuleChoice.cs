using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Grid;
using Hvrp.Labelling.Rules;

namespace Hvrp.Bounds.SetPartitioning.Nodes;

/// <summary>Chooses the rules with which a type's pricing begins.</summary>
internal static class RuleChoice
{
    /// <summary>A route's arcs are about this much longer than each target's shortest way in.</summary>
    private const double Detour = 1.5;

    /// <summary>
    /// Time goes first unless it leaves room for this many times the stops: a price can stand in for a limit, but not for windows.
    /// </summary>
    private const double PreferenceForTime = 3;

    /// <summary>Enough to judge a resource by.</summary>
    private const int SampledTargets = 100;

    /// <summary>The grid alone: on the resource that leaves room for the fewest stops, and under makespan with the cost.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="routeLimit">Under makespan, about the most that a route may cost; else infinite.</param>
    /// <param name="gridSteps">About how many steps the grid has.</param>
    public static TypeRelaxation First(RouteGraph graph, double routeLimit, int gridSteps)
    {
        RuleId[] binding = BindingRules.Of(graph), cost = double.IsFinite(routeLimit) ? [RuleKind.Cost] : [];
        var axis = cost.Concat(binding).Select(rule => (Rule: rule, Room: Room(graph, rule, routeLimit)))
            .Append((Rule: RuleKind.Stops, Room: Math.Min(graph.Type.MaxStops, Detour * graph.Targets.Length)))
            .MinBy(resource => resource.Room).Rule;
        var breaks = binding.Where(rule => rule.Kind == RuleKind.Breaks && axis.Kind == RuleKind.Time);
        return new([.. cost.Prepend(axis).Distinct(), .. breaks], gridSteps, IsGridOnly: true);
    }

    /// <summary>The limits that the grid does not keep, and its own where rounding down loosens that.</summary>
    public static IEnumerable<MeanUseRow> MeanUseRows(RouteGraph graph) => BindingRules.Of(graph)
        .Select(rule => rule.Kind == RuleKind.Time ? RuleKind.Duration : rule).Distinct()
        .Where(rule => graph.MostRoutes > 0 && Pricing.CanBePriced(RouteResources.Of(graph, rule, double.PositiveInfinity)))
        .Take(ProofShape.MostLimits / 2).Select(rule => new MeanUseRow(graph, rule));

    // About how many stops fit.
    private static double Room(RouteGraph graph, RuleId rule, double routeLimit)
    {
        if (RouteResources.Of(graph, rule, routeLimit) is not { } resource || !GridAxis.Suits(graph, resource))
        {
            return double.PositiveInfinity;
        }

        double use = 0, range = 0;
        for (int node = 0; node < graph.Targets.Length; node += 1 + (graph.Targets.Length / SampledTargets))
        {
            double least = Enumerable.Range(0, graph.Size).Where(from => from != node).Min(from => resource.Use(from, node));
            use += resource.UseAt(node) + (Detour * Math.Min(least - resource.UseAt(node), resource.Limit));
            range += resource.RangesAt(node).Sum(own => (double)Math.Max(0, own.To - Math.Max(own.From, resource.Initial)));
        }

        return use > 0 ? range / use / (rule.Kind == RuleKind.Time ? PreferenceForTime : 1) : double.PositiveInfinity;
    }
}
