using Hvrp.Labelling;
using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Prices;
using Hvrp.Labelling.Rules;
using static Hvrp.Certificates.SetPartitioning.ProofShape;

namespace Hvrp.Certificates.SetPartitioning;

/// <summary>
/// Hands a dual solution to the labelling. It keeps one thread's memory, and what the last duals have in common with the next.
/// </summary>
internal sealed class Pricing(PartitioningBound bound)
{
    /// <summary>Of a grid whose certificate names none.</summary>
    private const int UsualSteps = 600;

    private readonly Labeller labeller = new();
    private readonly (RouteSetKey Key, RouteSet? Routes)[] sets = new (RouteSetKey, RouteSet?)[bound.Graphs.Length];
    private readonly int[] allShipments = [.. Enumerable.Range(0, bound.Instance.Problem.Shipments.Count)];
    private Neighbourhoods? neighbourhoods;

    /// <summary>The most that a route may cost below some branchings.</summary>
    public static double RouteLimit(BranchSide[] path) =>
        path.Min(side => side.IsAbove ? null : side.On.RouteLimit) ?? double.PositiveInfinity;

    /// <exception cref="InvalidDataException">A weight lies on a rule that cannot have one.</exception>
    public PricedRoutes Price(DualSolution duals, BranchSide[] path, int type, PricingEffort effort, WorkMeter meter)
    {
        var own = duals.Types[type];
        if (bound.Graphs[type].MostRoutes == 0)
        {
            return new(0, []);
        }

        var routes = RoutesOf(type, own.Rules, own.Steps, RouteLimit(path), duals.Paired);
        var prices = PricesOf(duals, path, routes.Graph);
        (RuleId Rule, long Weight)[] penalties = [.. (own.Penalties ?? []).Select(penalty => (penalty.Rule, penalty.Weight))];
        Require(penalties.All(penalty => CanBePriced(routes.Rules.Kept(penalty.Rule)?.Resource)),
            "has a penalty on a rule that cannot have one");
        return own.GridOnly == true
            ? labeller.OnGrid(routes, NeighbourhoodsOf(duals.Neighbourhoods), prices, effort, meter)
            : labeller.WithLabels(routes, NeighbourhoodsOf(duals.Neighbourhoods), prices, penalties, effort, meter);
    }

    /// <summary>True for a resource whose uses add up to at most its limit on every route.</summary>
    public static bool CanBePriced(Resource? resource) => resource is { LimitsRoute: true, Ranges: null };

    public RouteSet RoutesOf(int type, RuleId[] rules, int? steps, double routeLimit, int[]? paired)
    {
        var key = new RouteSetKey(rules, steps ?? UsualSteps, routeLimit, paired ?? allShipments);
        if (sets[type].Routes is null || !sets[type].Key.IsSameAs(key))
        {
            sets[type] = (key, new(bound.Graphs[type], rules, key.Steps, routeLimit, key.Paired));
        }

        return sets[type].Routes!;
    }

    public Neighbourhoods NeighbourhoodsOf(int[][] own) =>
        neighbourhoods = neighbourhoods?.Sets == own ? neighbourhoods : new(own, bound.Instance.Sites.Count);

    private RoutePrices PricesOf(DualSolution duals, BranchSide[] path, RouteGraph graph)
    {
        var own = duals.Types[graph.Type.Index];
        double perCost = Math.ScaleB(bound.Keep, -duals.UnitExponent);
        long perRoute = own.Weight + (bound.Measure.CountsRoutes ? (long)Math.Min(perCost, ArcList.MostCost) : 0);
        List<(int[], long)> entries = [.. duals.CapacityCuts.Select(cut => (cut.Targets, cut.Weight))];
        foreach (var ((on, isAbove), weight) in path.Zip(duals.Branchings))
        {
            bool counts = on.RouteLimit is null
                && (on.Vehicle is not { } vehicle || bound.Instance.Vehicles[vehicle].Type == graph.Type.Index);
            long earned = !counts ? 0 : isAbove ? weight : -weight;
            perRoute -= on.Targets is null ? earned : 0;
            entries.Add((on.Targets ?? [], earned));
        }

        return new()
        {
            PerCost = bound.Measure.Objective == Objective.Total ? perCost : 0,
            Visits = duals.Targets,
            PerRoute = perRoute,
            Entries = [.. entries],
            Resources = Array.ConvertAll(own.Limits ?? [], limit => PriceOf(graph, limit)),
            SubsetRows = new([.. duals.SubsetRowCuts.Select(cut => (cut.Targets, cut.Memory, cut.Weight))], bound.Instance.Sites.Count),
        };
    }

    private static ResourcePrice PriceOf(RouteGraph graph, RuleWeight limit)
    {
        var resource = RouteResources.Of(graph, limit.Rule, double.PositiveInfinity);
        Require(resource is not null && CanBePriced(resource), "has a weight on a rule that cannot have one");
        return new(resource, limit.Weight);
    }

    private readonly record struct RouteSetKey(RuleId[] Rules, int Steps, double RouteLimit, int[] Paired)
    {
        public bool IsSameAs(RouteSetKey other) => (Steps, RouteLimit) == (other.Steps, other.RouteLimit)
            && Rules.AsSpan().SequenceEqual(other.Rules) && Paired.AsSpan().SequenceEqual(other.Paired);
    }
}
