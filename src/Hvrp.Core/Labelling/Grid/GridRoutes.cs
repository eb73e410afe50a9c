using System.Runtime.CompilerServices;
using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Prices;

namespace Hvrp.Labelling.Grid;

/// <summary>Reads the cheapest routes off a filled grid.</summary>
internal static class GridRoutes
{
    /// <summary>
    /// Routes that begin at neighbouring stops mostly go on alike, so each next one is taken a quarter further down the ranking.
    /// </summary>
    private const int RankGrowth = 4;

    /// <summary>The least cost in the grid, and the negative routes that begin with different arcs.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="most">How many routes.</param>
    /// <param name="cutoff">Routes have to be cheaper than this.</param>
    /// <param name="meter">Counts the work.</param>
    public static PricedRoutes Cheapest(CompletionGrid grid, int most, long cutoff, WorkMeter meter)
    {
        var arcs = grid.Problem.Arcs;
        List<(long Cost, int Arc)> starts = [];
        for (int arc = arcs.First(grid.Start.Node); arc < arcs.Count; arc++)
        {
            if (grid.Take(grid.Start, arc, out _) is var cost && cost < cutoff)
            {
                starts.Add((cost, arc));
            }
        }

        starts.Sort();
        List<int[]> routes = [];
        for (int rank = 0; rank < starts.Count && routes.Count < most; rank += 1 + (rank / RankGrowth))
        {
            if (Follow(grid, starts[rank].Arc, meter) is { } stops)
            {
                routes.Add(stops);
            }
        }

        return new(starts.Count == 0 ? 0 : Math.Min(0, starts[0].Cost), routes);
    }

    // Null if it circles among reloads at no cost.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[]? Follow(CompletionGrid grid, int firstArc, WorkMeter meter)
    {
        var (graph, arcs, axis) = (grid.Problem.Graph, grid.Problem.Arcs, grid.Problem.Axis);
        List<int> stops = [];
        grid.Take(grid.Start, firstArc, out var state);
        while (state.Node != graph.Depot)
        {
            stops.Add(graph.Sites[state.Node]);
            var (from, least) = (state with { Step = axis.NextOpen(state.Node, state.Step) }, long.MaxValue);
            for (int arc = arcs.First(from.Node); arc < arcs.First(from.Node + 1); arc++)
            {
                if (grid.Take(from, arc, out var next) is var cost && cost < least)
                {
                    (state, least) = (next, cost);
                }
            }

            meter.Add(8L * (arcs.First(from.Node + 1) - arcs.First(from.Node)));
            if (least == long.MaxValue || stops.Count > 2 * (axis.LastStep + 2))
            {
                return null;
            }
        }

        return [.. stops];
    }
}
