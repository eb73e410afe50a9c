using System.Runtime.CompilerServices;
using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Grid;
using Hvrp.Labelling.Prices;
using Hvrp.Labelling.Rules;

namespace Hvrp.Labelling.Buckets;

/// <summary>
/// The labelling under all kept rules. It takes paths by their cost plus a completion bound, so the least such sum in its queue bounds
/// every route, also where it has to stop early. Its memory serves pass after pass.
/// </summary>
internal sealed class BestFirst
{
    /// <summary>2^59. A costlier path counts as this, and a cheaper one than minus this ends the pass.</summary>
    private const long MostCost = 1L << 59;

    /// <summary>The clock is read once in about 100 microseconds.</summary>
    private const long StepsBetweenChecks = 60_000;

    /// <summary>For each route that is wanted beyond the cheapest, so many are found to choose from.</summary>
    private const int Choice = 10;

    /// <summary>A route is passed over if the chosen ones visit all its stops, and more often than this on average.</summary>
    private const int RoutesPerStop = 6;

    /// <summary>A heuristic takes one arc to be at most this share of a route.</summary>
    private const double ShareOfOneArc = 0.15;

    private readonly LabelArena arena = new();
    private readonly Dominance dominance;
    private readonly LabelQueue queue;

    // The cheapest routes so far, by their last label before the end, with the costliest in front.
    private readonly PriorityQueue<int, long> ends = new();
    private int[] promising = [], extended = [];
    private Pass pass = null!;
    private long cutoff, least, work;

    // What a heuristic takes the completion bound of a whole route to be too low by.
    private double error;

    public BestFirst() => (dominance, queue) = (new(arena), new(arena));

    private int MostEnds => 1 + (Choice * (pass.MostRoutes - 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PricedRoutes Find(Pass pass, WorkMeter meter)
    {
        long open = 0, leastBound = pass.Completions.OfRoute();
        if (leastBound >= 0)
        {
            return new(0, []);
        }

        Begin(pass, leastBound);
        while (queue.TryTake(out int label) && queue.Floor is var bound && bound < cutoff)
        {
            if (work + dominance.Work > StepsBetweenChecks && IsSpent(meter))
            {
                open = bound;
                break;
            }

            work += 60;
            if (TrySettle(label, out var at) && !Extend(label, at, bound))
            {
                open = bound;
                break;
            }
        }

        IsSpent(meter);
        return new(Math.Min(least, open), Spread(), open == 0);
    }

    private void Begin(Pass pass, long leastBound)
    {
        (this.pass, cutoff, least, error) = (pass, 0, 0, -pass.Beam.Pessimism * leastBound);
        var (graph, arcs) = (pass.Rules.Graph, pass.Arcs);
        promising = promising.Length < graph.Size ? new int[graph.Size] : promising;
        extended = extended.Length < pass.Completions.Cells ? new int[pass.Completions.Cells] : extended;
        Array.Clear(extended, 0, pass.Completions.Cells);
        queue.Clear(leastBound);
        ends.Clear();
        arena.Clear(pass.Rules.Width);
        long largest = 0;
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            largest = arc >= arcs.First(graph.Depot) ? Math.Max(largest, Math.Abs(arcs.Costs[arc]))
                : Math.Max(largest, -4 * arcs.Costs[arc]);
        }

        dominance.Clear(pass.Rules, pass.Prices, pass.Beam.IgnoresMemory, largest);
        queue.Add(arena.Add(new() { Node = graph.Depot, Parent = -1, Bucket = graph.Depot }, pass.Rules.Start), leastBound);
    }

    private bool IsSpent(WorkMeter meter)
    {
        meter.Add(work + dominance.Work);
        work = dominance.Work = 0;
        return meter.IsSpent || arena.Bytes > pass.MostBytes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySettle(int label, out GridState at)
    {
        ref var own = ref arena[label];
        at = pass.Completions.StateOf(own.Node, own.Memory, arena.StateOf(label));
        ref int count = ref extended[pass.Completions.CellOf(at)];
        if (count >= pass.Beam.LabelsPerCell || dominance.IsDominated(ref own, arena.StateOf(label)))
        {
            return false;
        }

        count++;
        dominance.Add(label);
        return true;
    }

    /// <returns>False if a cost has left its range.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Extend(int label, in GridState at, long bound)
    {
        var (rules, arcs, completions, cuts) = (pass.Rules, pass.Arcs, pass.Completions, pass.Prices.SubsetRows);
        var (from, graph) = (arena[label], rules.Graph);
        int site = graph.Sites[from.Node];
        int count = from.Parent < 0 ? AllFrom(from.Node)
            : completions.Promising(at, arena.StateOf(label), Allowance(label, at), promising, ref work);
        foreach (int arc in promising.AsSpan(0, count))
        {
            int to = arcs.Heads[arc], next = graph.Sites[to];
            if (pass.Neighbourhoods.Forbids(site, from.Memory, next))
            {
                continue;
            }

            work += 25 + (6 * rules.Width);
            long cost = from.Cost + arcs.Costs[arc] + cuts.OfVisit(from.Cuts, next);
            for (var states = rules.Extend(arena.StateOf(label), from.Node, to); !states.IsEmpty; states = states[rules.Width..])
            {
                var state = states[..rules.Width];
                long total = Math.Min(MostCost,
                    cost + double.ConvertToIntegerNative<long>(double.MinNative(Slots.Surcharge(state) * pass.Prices.PerCost, MostCost)));
                if (total < -MostCost)
                {
                    return false;
                }

                if (to == graph.Depot)
                {
                    End(label, Math.Max(bound, total));
                    continue;
                }

                var child = new PathLabel { Cost = total, Node = to, Parent = label, Cuts = cuts.After(from.Cuts, next) };
                child.Memory = pass.Neighbourhoods.After(site, from.Memory, next);
                Offer(ref child, state);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(ref PathLabel label, ReadOnlySpan<long> state)
    {
        var at = pass.Completions.StateOf(label.Node, label.Memory, state);
        long rest = pass.Completions.From(at, state);
        rest += rest == long.MaxValue || error == 0 ? 0 : (long)(error * pass.Completions.ShareLeft(at, state));
        if (rest == long.MaxValue || label.Cost + rest >= cutoff || extended[pass.Completions.CellOf(at)] >= pass.Beam.LabelsPerCell)
        {
            return;
        }

        label.Bucket = dominance.BucketOf(label.Node, state);
        work += 30;
        if (!dominance.IsDominated(ref label, state))
        {
            int added = arena.Add(label, state);
            Slots.ClearSurcharge(arena.StateOf(added));
            queue.Add(added, label.Cost + rest);
            work += 50;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Allowance(int label, in GridState at) =>
        cutoff - arena[label].Cost
            - (error == 0 ? 0 : (long)(error * Math.Max(0, pass.Completions.ShareLeft(at, arena.StateOf(label)) - ShareOfOneArc)));

    private int AllFrom(int node)
    {
        int first = pass.Arcs.First(node), count = pass.Arcs.First(node + 1) - first;
        for (int i = 0; i < count; i++)
        {
            promising[i] = first + i;
        }

        return count;
    }

    private void End(int label, long cost)
    {
        if (cost >= cutoff)
        {
            return;
        }

        least = Math.Min(least, cost);
        ends.Enqueue(label, -cost);
        if (ends.Count > MostEnds)
        {
            ends.Dequeue();
        }

        if (ends.Count == MostEnds && ends.TryPeek(out _, out long costliest))
        {
            cutoff = -costliest;
        }
    }

    // The cheapest routes crowd around a few targets, and an LP needs some everywhere.
    private List<int[]> Spread()
    {
        var (routes, visits) = (new List<int[]>(), new int[pass.Rules.Graph.Sites[^1]]);
        foreach (var (label, _) in ends.UnorderedItems.OrderByDescending(end => end.Priority)
            .TakeWhile(_ => routes.Count < pass.MostRoutes))
        {
            int[] stops = StopsOf(label);
            int seen = 0, fewest = int.MaxValue;
            foreach (int stop in stops)
            {
                (seen, fewest) = (seen + visits[stop], Math.Min(fewest, visits[stop]));
            }

            if (seen <= RoutesPerStop * stops.Length || fewest == 0)
            {
                Array.ForEach(stops, stop => visits[stop]++);
                routes.Add(stops);
            }
        }

        return routes;
    }

    private int[] StopsOf(int label)
    {
        List<int> stops = [];
        for (; arena[label].Parent >= 0; label = arena[label].Parent)
        {
            stops.Add(pass.Rules.Graph.Sites[arena[label].Node]);
        }

        stops.Reverse();
        return [.. stops];
    }

    /// <summary>What one pass is about.</summary>
    /// <param name="Rules">The rules.</param>
    /// <param name="Prices">The prices.</param>
    /// <param name="Neighbourhoods">The neighbourhoods.</param>
    /// <param name="Arcs">The arcs.</param>
    /// <param name="Completions">Filled for those arcs.</param>
    /// <param name="MostRoutes">How many negative routes to look for; at least 1.</param>
    /// <param name="Beam">Which labels it keeps.</param>
    /// <param name="MostBytes">For the labels.</param>
    internal sealed record Pass(
        RouteRules Rules, RoutePrices Prices, Neighbourhoods Neighbourhoods, ArcList Arcs, Completions Completions, int MostRoutes,
        Beam Beam, long MostBytes);
}
