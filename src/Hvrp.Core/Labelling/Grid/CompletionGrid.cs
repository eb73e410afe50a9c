using System.Runtime.CompilerServices;
using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Grid;

/// <summary>Where a path stands in the grid.</summary>
/// <param name="Node">Its last node.</param>
/// <param name="Step">When it leaves there.</param>
/// <param name="Memory">Of the node's first three neighbours.</param>
/// <param name="IsBreakDue">True until it has taken the grid's break.</param>
internal readonly record struct GridState(int Node, int Step, int Memory, bool IsBreakDue);

/// <summary>
/// The least reduced cost of finishing a route from each node and step of one resource. It bounds the completions of a labelling, and from
/// the depot it prices routes on its own. Its memory serves pass after pass.
/// </summary>
internal sealed class CompletionGrid
{
    private readonly GridArcs arcs = new();
    private readonly GridTable rested = new(), due = new();

    public GridProblem Problem { get; private set; } = null!;

    public GridBreak? Break { get; private set; }

    /// <summary>One of its costs is 2 to this power units.</summary>
    public int Shift => arcs.Shift;

    public GridState Start => new(Problem.Graph.Depot, 0, 0, Break is not null);

    public void Fill(GridProblem problem, WorkMeter meter)
    {
        (Problem, Break) = (problem, problem.Break());
        arcs.Prepare(problem, meter);
        rested.Clear(problem.Graph, arcs, int.MaxValue, mayEnd: true);
        if (Break is null)
        {
            rested.Fill(problem, arcs, null, null, meter);
            return;
        }

        due.Clear(problem.Graph, arcs, Break.LatestStart, mayEnd: false);
        rested.Fill(problem, arcs, Break, due, meter);
        due.Fill(problem, arcs, Break, due, meter);
    }

    /// <summary>The cost of finishing for a path that has paid for its last node, which is not the depot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int From(in GridState state)
    {
        ref var row = ref arcs.Rows[state.Node];
        int cost = (state.IsBreakDue ? due : rested).At(row, state.Step, state.Memory);
        return row.LateCost == 0 ? cost : cost - row.Lateness(Math.Max(state.Step, state.IsBreakDue ? 0 : Break?.EarliestEnd ?? 0));
    }

    /// <summary>The cost of an arc that does not leave the depot, and of finishing after it, whatever a path remembers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Through(in GridState state, int arc) => arcs.Costs[arc] + After(state, arc, 0, out _);

    /// <summary>The cost of an arc and of finishing after it, in units; <see cref="long.MaxValue"/> if no route can.</summary>
    /// <param name="state">Before the arc.</param>
    /// <param name="arc">The arc.</param>
    /// <param name="next">After the arc, on the best way on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Take(in GridState state, int arc, out GridState next)
    {
        ref var shuffle = ref MemoryShuffle.All[arcs.Codes[arc]];
        int head = Problem.Arcs.Heads[arc], memory = shuffle.Lanes[state.Memory], rest = After(state, arc, memory, out bool takesBreak);
        int step = state.Step + Length(state.Node, head) + (takesBreak ? Break!.Length : 0);
        bool isDue = state.IsBreakDue && !takesBreak;
        next = new(head, Math.Max(step, isDue ? 0 : Break?.EarliestEnd ?? 0), memory, isDue);
        return shuffle.Floors[state.Memory] == GridCosts.Infinite || !GridCosts.IsFinite(rest) ? long.MaxValue
            : GridArcs.CostOf(Problem, state.Node, arc) + ((long)rest << Shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Length(int from, int to) => Problem.Axis.Lengths[(from * Problem.Graph.Size) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int After(in GridState state, int arc, int memory, out bool takesBreak)
    {
        int head = Problem.Arcs.Heads[arc], step = state.Step + Length(state.Node, head);
        ref var row = ref arcs.Rows[head];
        takesBreak = false;
        if (!state.IsBreakDue)
        {
            return rested.At(row, step, memory);
        }

        int without = due.At(row, step, memory);
        int with = state.Step <= Break!.LatestStart ? rested.At(row, step + Break.Length, memory) : GridCosts.Infinite;
        takesBreak = with < without;
        return Math.Min(with, without);
    }
}
