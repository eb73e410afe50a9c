using Hvrp.Labelling.Buckets;
using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Grid;
using Hvrp.Labelling.Prices;
using Hvrp.Labelling.Rules;

namespace Hvrp.Labelling;

/// <summary>
/// Finds the routes of least reduced cost, for the solver and the verifier alike. It owns the memory of one thread's passes.
/// </summary>
internal sealed class Labeller
{
    private readonly ArcList arcs = new();
    private readonly Completions completions = new();
    private readonly BestFirst bestFirst = new();
    private readonly Dictionary<RouteGraph, int[][]> shortlists = [];

    /// <summary>Prices the routes of the grid alone.</summary>
    public PricedRoutes OnGrid(RouteSet routes, Neighbourhoods neighbourhoods, RoutePrices prices, PricingEffort effort, WorkMeter meter)
    {
        var problem = FillGrids(routes, neighbourhoods, prices, [], effort, meter);
        var priced = GridRoutes.Cheapest(completions.Last, effort.MostRoutes, 0, meter);
        problem = effort.Repeats > 0 ? problem with { Excluded = new bool[routes.Graph.Size] } : problem;
        for (int repeat = 0, best = 0; repeat < effort.Repeats && best < priced.Routes.Count; repeat++)
        {
            foreach (int site in priced.Routes[best].Where(site => site < routes.Graph.Instance.TargetCount))
            {
                problem.Excluded![routes.Graph.NodeAt(site)] = true;
            }

            best = priced.Routes.Count;
            completions.Fill(problem, [], meter);
            priced.Routes.AddRange(GridRoutes.Cheapest(completions.Last, effort.MostRoutes, 0, meter).Routes);
        }

        return priced;
    }

    /// <summary>Prices the routes that keep all the set's rules.</summary>
    /// <param name="routes">The routes.</param>
    /// <param name="neighbourhoods">The neighbourhoods.</param>
    /// <param name="prices">The prices.</param>
    /// <param name="penalties">Weights of kept resources that limit a whole route. They affect only the speed.</param>
    /// <param name="effort">How hard to look.</param>
    /// <param name="meter">Counts the work.</param>
    public PricedRoutes WithLabels(
        RouteSet routes, Neighbourhoods neighbourhoods, RoutePrices prices, (RuleId Rule, long Weight)[] penalties, PricingEffort effort,
        WorkMeter meter)
    {
        FillGrids(routes, neighbourhoods, prices, penalties, effort, meter);
        var pass = new BestFirst.Pass(
            routes.Rules, prices, neighbourhoods, arcs, completions, effort.MostRoutes, effort.Beam, effort.MostBytes);
        long before = meter.Steps;
        return bestFirst.Find(pass, meter) with
        {
            LabelSteps = meter.Steps - before,
            GridRoute = GridRoutes.Cheapest(completions.Last, 1, long.MaxValue, meter).Routes.FirstOrDefault(),
        };
    }

    private GridProblem FillGrids(
        RouteSet routes, Neighbourhoods neighbourhoods, RoutePrices prices, (RuleId Rule, long Weight)[] penalties, PricingEffort effort,
        WorkMeter meter)
    {
        int[][]? shortlist = effort.UsesShortlist ? shortlists.GetValueOrDefault(routes.Graph) : null;
        arcs.Fill(routes.Graph, prices, shortlist ?? routes.Axis.Heads, meter);
        var problem = new GridProblem(routes.Rules, routes.AxisRule, routes.Axis, neighbourhoods, arcs, prices.PerCost);
        completions.Fill(problem, penalties, meter);
        if (shortlist is null && effort.ShortlistArcs > 0)
        {
            shortlists[routes.Graph] = Shortlist.Of(completions.Last, effort.ShortlistArcs, meter);
        }

        return problem;
    }
}
