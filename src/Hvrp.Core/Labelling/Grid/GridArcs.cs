using System.Runtime.CompilerServices;
using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Grid;

/// <summary>Lays a grid's table out, and sorts each node's arcs by how the program reads them. Its memory serves pass after pass.</summary>
internal sealed class GridArcs
{
    /// <summary>The steps that one vector holds. A row has this many more entries at either end.</summary>
    public const int Block = 8;

    private int[] costs = [], codes = [];
    private Link[] links = [];
    private Row[] rows = [];

    public int Shift { get; private set; }

    /// <summary>The entries of a table.</summary>
    public int TableSize { get; private set; }

    /// <summary>By node.</summary>
    public Row[] Rows => rows;

    public Link[] Links => links;

    /// <summary>By arc, for those that do not leave the depot: its cost with the penalties.</summary>
    public int[] Costs => costs;

    /// <summary>By arc: its <see cref="MemoryShuffle"/>.</summary>
    public int[] Codes => codes;

    /// <summary>An arc's cost with the penalties, before the shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long CostOf(GridProblem problem, int from, int arc)
    {
        long cost = problem.Arcs.Costs[arc];
        foreach (var price in problem.Penalties)
        {
            cost += price.OfUse(price.Resource.Use(from, problem.Arcs.Heads[arc]));
        }

        return cost;
    }

    public void Prepare(GridProblem problem, WorkMeter meter)
    {
        var (graph, arcs) = (problem.Graph, problem.Arcs);
        if (costs.Length < arcs.Count)
        {
            (costs, codes, links) = (new int[arcs.Heads.Length], new int[arcs.Heads.Length], new Link[arcs.Heads.Length]);
        }

        rows = rows.Length < graph.Size ? new Row[graph.Size] : rows;
        Shift = GridCosts.ShiftFor(LargestGain(problem), problem.Axis.LastStep + 2);
        LayOut(problem);
        for (int from = 0; from < graph.Size; from++)
        {
            int first = arcs.First(from), count = arcs.First(from + 1) - first;
            MemoryShuffle.Encode(
                problem.Neighbourhoods, graph.Sites[from], arcs.Heads.AsSpan(first, count), graph.Sites, codes.AsSpan(first, count));
            if (from != graph.Depot)
            {
                Sort(problem, from);
            }
        }

        meter.Add(((10L + (3 * problem.Penalties.Length)) * arcs.Count) + (50L * graph.Size));
    }

    // What an arc from the start gains, a path has to be able to cost.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long LargestGain(GridProblem problem)
    {
        var (arcs, starts) = (problem.Arcs, problem.Arcs.First(problem.Graph.Depot));
        long gain = 0, startGain = 0;
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            (gain, startGain) = arc < starts ? (Math.Max(gain, -arcs.Costs[arc]), 0) : (gain, Math.Max(startGain, -arcs.Costs[arc]));
        }

        return Math.Max(gain, (startGain + problem.Penalties.Sum(price => price.Weight)) / (problem.Axis.LastStep + 1));
    }

    private void LayOut(GridProblem problem)
    {
        TableSize = 0;
        for (int node = 0; node < problem.Graph.Size; node++)
        {
            var ranges = problem.Axis.Ranges[node];
            var (opens, closes) = ranges.Length == 0 || problem.Excluded?[node] == true ? (1, 0) : (ranges[0].From, ranges[^1].To);
            var (leaves, perUnit) = problem.Lateness?.At(node) ?? (0, 0);
            double perStep = Math.ScaleB(perUnit * problem.Axis.Step * problem.PerCost, -Shift);
            rows[node] = new(opens, closes, TableSize + Block - opens)
            {
                LateAfter = perUnit > 0 ? problem.Axis.StepOf(leaves) + 1 + problem.Axis.Slack : 0,
                LateCost = (int)Math.Min(perStep, GridCosts.Most / (problem.Axis.LastStep + 1)),
            };
            TableSize += closes - opens + 1 + (2 * Block);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(GridProblem problem, int from)
    {
        var arcs = problem.Arcs;
        ReadOnlySpan<ushort> lengths = problem.Axis.Lengths.AsSpan(from * problem.Graph.Size, problem.Graph.Size);
        int first = arcs.First(from), last = arcs.First(from + 1), far = first, near = last, shuffled = last;
        for (int arc = first; arc < last; arc++)
        {
            ref var head = ref rows[arcs.Heads[arc]];
            int length = lengths[arcs.Heads[arc]];
            costs[arc] = GridCosts.Of(CostOf(problem, from, arc), Shift);
            var link = new Link(
                head.Origin + length, head.Origin + head.Opens - Block + 1, head.Origin + head.Closes + 1, costs[arc], codes[arc]);
            if (head.IsEmpty)
            {
                continue;
            }

            if (link.Code != MemoryShuffle.Forgets)
            {
                links[--near] = links[--shuffled];
                links[shuffled] = link;
            }
            else
            {
                links[length >= Block ? far++ : --near] = link;
            }
        }

        rows[from] = rows[from] with { Far = (first, far), Near = (near, shuffled), Shuffled = (shuffled, last) };
    }

    /// <summary>An arc as the program reads it. At a step, its head's entry is that step plus the offset, held between two ends.</summary>
    internal readonly record struct Link(int Offset, int Lowest, int Highest, int Cost, int Code)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int EntryAt(int step) => Math.Min(Math.Max(step + Offset, Lowest), Highest);
    }

    /// <summary>A node's entries, from the step at which it opens to the one at which it closes, lie at the origin plus the step.</summary>
    internal readonly record struct Row(int Opens, int Closes, int Origin)
    {
        public bool IsEmpty => Opens > Closes;

        /// <summary>The links that forget all, and are long enough to be read for a whole block of steps at once.</summary>
        public (int From, int To) Far { get; init; }

        /// <summary>The shorter links that forget all.</summary>
        public (int From, int To) Near { get; init; }

        /// <summary>The links on which the memory matters.</summary>
        public (int From, int To) Shuffled { get; init; }

        public int LateAfter { get; init; }

        /// <summary>For each step.</summary>
        public int LateCost { get; init; }

        public int Lateness(int step) => LateCost * Math.Max(0, step - LateAfter);
    }
}
