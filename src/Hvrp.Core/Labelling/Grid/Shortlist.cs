using System.Runtime.CompilerServices;
using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Grid;

/// <summary>Picks the arcs for heuristic passes: those that a grid over all arcs finds best, or nearly so, at some step.</summary>
internal static class Shortlist
{
    /// <summary>The best arc from a node changes a few times over its range.</summary>
    private const int StepsSampled = 6;

    /// <returns>By tail: the heads. Arcs to and from depots and reloads all stay.</returns>
    /// <param name="grid">Filled for all arcs.</param>
    /// <param name="most">Of the arcs from one target to others.</param>
    /// <param name="meter">Counts the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[][] Of(CompletionGrid grid, int most, WorkMeter meter)
    {
        var (graph, arcs) = (grid.Problem.Graph, grid.Problem.Arcs);
        int[][] lists = [.. grid.Problem.Axis.Heads];
        var (regrets, through) = (new int[graph.Size], new int[graph.Size]);
        for (int from = 0; from < graph.Targets.Length; from++)
        {
            if (lists[from].Length <= most || grid.Problem.Axis.Ranges[from] is not [var (opens, _), ..] ranges)
            {
                continue;
            }

            var own = regrets.AsSpan(0, lists[from].Length);
            own.Fill(int.MaxValue);
            for (int sample = 0; sample < StepsSampled; sample++)
            {
                int step = opens + ((ranges[^1].To - opens) * sample / (StepsSampled - 1));
                bool isDue = grid.Break is { } rest && step <= rest.LatestStart && (step < rest.EarliestEnd || sample % 2 == 0);
                Lower(own, grid, new(from, step, 0, isDue), through);
            }

            int[] heads = [.. lists[from]];
            own.Sort(heads.AsSpan());
            lists[from] = [.. heads.Where((to, rank) => rank < most || !graph.IsTarget(to))];
        }

        meter.Add((20L + (3 * StepsSampled)) * arcs.Count);
        return lists;
    }

    // An arc's regret is how much more it costs to finish through it than through the best.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Lower(Span<int> regrets, CompletionGrid grid, in GridState state, int[] through)
    {
        int first = grid.Problem.Arcs.First(state.Node), best = int.MaxValue;
        for (int i = 0; i < regrets.Length; i++)
        {
            best = Math.Min(best, through[i] = grid.Through(state, first + i));
        }

        for (int i = 0; i < regrets.Length; i++)
        {
            regrets[i] = GridCosts.IsFinite(through[i]) ? Math.Min(regrets[i], through[i] - best) : regrets[i];
        }
    }
}
