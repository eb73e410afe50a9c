using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Grid;
using Hvrp.Labelling.Prices;
using Hvrp.Labelling.Rules;

namespace Hvrp.Labelling.Buckets;

/// <summary>
/// Completion bounds from one or two grids. The last prices the limits that the grid does not keep: the rest of a route costs at least
/// its cost with those prices, less the price of the room that is left.
/// </summary>
internal sealed class Completions
{
    /// <summary>Labels at a node that lie in one band of steps share their list of promising arcs, and a heuristic's quota.</summary>
    public const int Bands = 32;

    /// <summary>128 MB of those lists. Beyond it they are made anew.</summary>
    private const int MostEntries = 1 << 25;

    private const int Lanes = 8;

    private readonly CompletionGrid[] grids = [new(), new()];
    private int[] lists = [], listAt = [], penaltySlots = [];
    private ResourcePrice[] prices = [];
    private int count, filled, axisSlot, breakSlot, stepsPerBand;

    /// <summary>The grid with the most prices.</summary>
    public CompletionGrid Last => grids[count - 1];

    /// <summary>How many values <see cref="CellOf"/> has.</summary>
    public int Cells { get; private set; }

    /// <param name="problem">Without penalties.</param>
    /// <param name="penalties">The weights of kept resources that limit a whole route.</param>
    /// <param name="meter">Counts the work.</param>
    public void Fill(GridProblem problem, (RuleId Rule, long Weight)[] penalties, WorkMeter meter)
    {
        var rules = problem.Rules;
        (count, filled, Cells) = (penalties.Length > 0 ? 2 : 1, 0, problem.Graph.Size * Bands * 2);
        (axisSlot, breakSlot) = (rules.Kept(problem.AxisRule)!.Value.Slot, rules.Breaks?.Slot ?? 0);
        penaltySlots = Array.ConvertAll(penalties, penalty => rules.Kept(penalty.Rule)!.Value.Slot);
        prices = Array.ConvertAll(penalties, penalty => new ResourcePrice(rules.Kept(penalty.Rule)!.Value.Resource, penalty.Weight));
        stepsPerBand = (problem.Axis.LastStep / Bands) + 1;
        Last.Fill(problem with { Penalties = prices }, meter);
        if (count > 1)
        {
            grids[0].Fill(problem, meter);
        }

        listAt = listAt.Length < Cells ? new int[Cells] : listAt;
        Array.Fill(listAt, -1, 0, Cells);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GridState StateOf(int node, ulong memory, ReadOnlySpan<long> state) => new(
        node, grids[0].Problem.Axis.StepOf(state[axisSlot]), (int)memory & (MemoryShuffle.Memories - 1),
        grids[0].Break is { } rest && state[breakSlot] <= rest.Index);

    /// <summary>A number for the node, the band and the layer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellOf(in GridState at) => (((at.Node * Bands) + (at.Step / stepsPerBand)) * 2) + (at.IsBreakDue ? 1 : 0);

    /// <summary>About how much of a route is left, from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShareLeft(in GridState at, ReadOnlySpan<long> state)
    {
        double used = at.Step / (Last.Problem.Axis.LastStep + 1.0);
        for (int i = 0; i < prices.Length; i++)
        {
            used = double.MaxNative(used, (double)state[penaltySlots[i]] / prices[i].Resource.Limit);
        }

        return 1 - used;
    }

    /// <summary>No true route costs less.</summary>
    public long OfRoute()
    {
        long most = long.MinValue;
        foreach (var grid in grids.AsSpan(0, count))
        {
            var arcs = grid.Problem.Arcs;
            long least = long.MaxValue;
            for (int arc = arcs.First(grid.Start.Node); arc < arcs.Count; arc++)
            {
                least = Math.Min(least, grid.Take(grid.Start, arc, out _));
            }

            most = Math.Max(most, least - grid.Problem.Penalties.Sum(price => price.OfRoom(0)));
        }

        return most;
    }

    /// <summary>No true route finishes for less; <see cref="long.MaxValue"/> if none can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long From(in GridState at, ReadOnlySpan<long> state)
    {
        int priced = Last.From(at);
        long rest = ((long)priced << Last.Shift) - RoomOf(state);
        return !GridCosts.IsFinite(priced) ? long.MaxValue : count == 1 ? rest : Math.Max(rest, (long)grids[0].From(at) << grids[0].Shift);
    }

    /// <summary>The arcs from a node other than the depot on which a route might finish for less than an allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Promising(in GridState at, ReadOnlySpan<long> state, long allowance, int[] found, ref long work)
    {
        var arcs = grids[0].Problem.Arcs;
        int first = arcs.First(at.Node), width = (arcs.First(at.Node + 1) - first + Lanes - 1) / Lanes * Lanes, number = 0;
        int list = listAt[CellOf(at)] is var known and >= 0 ? known : List(at, width, ref work), lastList = list + ((count - 1) * width);
        int lastLimit = Limit(allowance + RoomOf(state), Last.Shift);
        int plainLimit = count == 1 ? lastLimit : Limit(allowance, grids[0].Shift);
        for (int offset = 0; offset < width; offset += Lanes)
        {
            var passes = Vector256.LessThan(Vector256.Create(lists, list + offset), Vector256.Create(plainLimit))
                & Vector256.LessThan(Vector256.Create(lists, lastList + offset), Vector256.Create(lastLimit));
            for (uint lanes = passes.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                int arc = first + offset + (int)uint.TrailingZeroCount(lanes);
                found[number] = arc;
                number += Last.Through(at, arc) < lastLimit ? 1 : 0;
                work += 8;
            }
        }

        work += width / 4;
        return number;
    }

    // Rounded up, and below every infinite cost.
    private static int Limit(long allowance, int shift) =>
        (int)Math.Clamp(((allowance - 1) >> shift) + 1, int.MinValue, (2 * GridCosts.Most) + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long RoomOf(ReadOnlySpan<long> state)
    {
        long room = 0;
        for (int i = 0; i < prices.Length; i++)
        {
            room += prices[i].OfRoom(state[penaltySlots[i]]);
        }

        return room;
    }

    // For each grid and arc, the cost of finishing through the arc from the band's first step.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int List(in GridState at, int width, ref long work)
    {
        if (filled + (count * width) > MostEntries)
        {
            Array.Fill(listAt, -1, 0, Cells);
            filled = 0;
        }

        if (filled + (count * width) > lists.Length)
        {
            Array.Resize(ref lists, Math.Min(MostEntries, 2 * (filled + (count * width))));
        }

        var arcs = grids[0].Problem.Arcs;
        var start = at with { Step = at.Step / stepsPerBand * stepsPerBand };
        int list = listAt[CellOf(at)] = filled, first = arcs.First(at.Node), last = arcs.First(at.Node + 1);
        foreach (var grid in grids.AsSpan(0, count))
        {
            for (int arc = first; arc < first + width; arc++)
            {
                lists[filled++] = arc < last ? grid.Through(start, arc) : int.MaxValue;
            }
        }

        work += 5L * count * width;
        return list;
    }
}
