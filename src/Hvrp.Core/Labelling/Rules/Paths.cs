using System.Runtime.CompilerServices;

namespace Hvrp.Labelling.Rules;

/// <summary>
/// One order of nodes that grows and shrinks at its end, with each way to schedule it that no other dominates. Not thread-safe.
/// </summary>
internal sealed class Paths(RouteRules rules)
{
    private readonly int width = rules.Width;

    // The ways of all lengths lie one after another. By length: the last node, and where its ways end.
    private readonly List<(int Node, int End)> steps = [(rules.Graph.Depot, 1)];
    private long[] states = [.. rules.Start];
    private double[] costs = [0];

    /// <summary>The least cost of the nodes so far.</summary>
    public double Cost
    {
        get
        {
            double least = double.PositiveInfinity;
            for (int way = First; way < steps[^1].End; way++)
            {
                least = Math.Min(least, costs[way]);
            }

            return least;
        }
    }

    private int First => steps.Count == 1 ? 0 : steps[^2].End;

    /// <returns>False, and nothing changes, if no way to the node keeps the rules.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPush(int to)
    {
        var (from, first) = steps[^1];
        int end = first;
        double arc = rules.Graph.Cost(from, to);
        for (int way = First; way < first && double.IsFinite(arc); way++)
        {
            for (var next = rules.Extend(StateOf(way), from, to); !next.IsEmpty; next = next[width..])
            {
                Keep(next[..width], costs[way] + arc + Slots.Surcharge(next), first, ref end);
            }
        }

        if (end > first)
        {
            steps.Add((to, end));
        }

        return end > first;
    }

    public void Pop() => steps.RemoveAt(steps.Count - 1);

    /// <summary>The least cost of a whole route; infinite if it breaks a rule. It needs and leaves the order empty.</summary>
    /// <param name="stops">Its sites, all of the graph.</param>
    public double CostOf(int[] stops)
    {
        int taken = 0;
        while (taken < stops.Length && TryPush(rules.Graph.NodeAt(stops[taken])))
        {
            taken++;
        }

        double cost = taken == stops.Length && TryPush(rules.Graph.Depot) ? Cost : double.PositiveInfinity;
        steps.RemoveRange(1, steps.Count - 1);
        return cost;
    }

    private Span<long> StateOf(int way) => states.AsSpan(way * width, width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(ReadOnlySpan<long> state, double cost, int first, ref int end)
    {
        for (int way = first; way < end; way++)
        {
            if (Dominates(StateOf(way), costs[way], state, cost))
            {
                return;
            }
        }

        for (int way = end - 1; way >= first; way--)
        {
            if (Dominates(state, cost, StateOf(way), costs[way]))
            {
                StateOf(--end).CopyTo(StateOf(way));
                costs[way] = costs[end];
            }
        }

        if (end == costs.Length)
        {
            Array.Resize(ref costs, 2 * end);
            Array.Resize(ref states, 2 * end * width);
        }

        state.CopyTo(StateOf(end));
        Slots.ClearSurcharge(StateOf(end));
        costs[end++] = cost;
    }

    private bool Dominates(ReadOnlySpan<long> rival, double rivalCost, ReadOnlySpan<long> state, double cost) =>
        rules.Slots.IsAsGood(rival, state) && rivalCost + (rules.Waiting?.Handicap(rival, state) ?? 0) <= cost;
}
