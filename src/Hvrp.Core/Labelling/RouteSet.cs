using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Grid;
using Hvrp.Labelling.Rules;

namespace Hvrp.Labelling;

/// <summary>A superset of one type's true routes, and how to search it. Not thread-safe.</summary>
internal sealed class RouteSet
{
    /// <param name="graph">The graph.</param>
    /// <param name="kept">The rules. The first is the grid's axis; where it cannot be, the count of stops is.</param>
    /// <param name="steps">About how many the axis has.</param>
    /// <param name="routeLimit">The most that a route may cost.</param>
    /// <param name="paired">The shipments that are paired, where that rule is kept.</param>
    public RouteSet(RouteGraph graph, RuleId[] kept, int steps, double routeLimit, int[] paired)
    {
        Rules = new(graph, kept, routeLimit, paired);
        bool suits = kept.Length > 0 && Rules.Kept(kept[0]) is var (first, _) && GridAxis.Suits(graph, first);
        (AxisRule, Rules) = suits ? (kept[0], Rules) : (RuleKind.Stops, new(graph, [.. kept, RuleKind.Stops], routeLimit, paired));
        Axis = GridAxis.Of(graph, Rules.Kept(AxisRule)!.Value.Resource, steps);
    }

    public RouteRules Rules { get; }

    /// <summary>Judges single routes by the rules.</summary>
    public Paths Paths => field ??= new(Rules);

    public RouteGraph Graph => Rules.Graph;

    public RuleId AxisRule { get; }

    public GridAxis Axis { get; }
}
