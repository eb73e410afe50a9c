using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Grid;

/// <summary>
/// One layer of the dynamic program: by node, step and memory, the least cost of finishing for a route that reaches the node then. It is
/// filled backward from the last step. Its memory serves pass after pass.
/// </summary>
internal sealed unsafe class GridTable
{
    private const int Block = GridArcs.Block;

    private static readonly Vector256<int> Infinite = Vector256.Create(GridCosts.Infinite);

    // By entry: the vector, and again its lane without a memory, which the arcs that forget read for many steps at once.
    private Vector256<int>[] vectors = [], far = [];
    private int[] forgetful = [], active = [];

    /// <summary>The cost of finishing for a route that reaches a node at a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(in GridArcs.Row row, int step, int memory) => step > row.Closes || row.IsEmpty ? GridCosts.Infinite
        : memory == 0 ? forgetful[row.Origin + Math.Max(step, row.Opens)]
        : Unsafe.Add(ref Unsafe.As<Vector256<int>, int>(ref vectors[row.Origin + Math.Max(step, row.Opens)]), memory);

    /// <summary>Makes room, with nothing beyond each node's last step.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="arcs">The layout.</param>
    /// <param name="lastStep">No route leaves a node after this.</param>
    /// <param name="mayEnd">Whether a route of this layer may end.</param>
    public void Clear(RouteGraph graph, GridArcs arcs, int lastStep, bool mayEnd)
    {
        if (vectors.Length < arcs.TableSize)
        {
            (vectors, forgetful) = (new Vector256<int>[arcs.TableSize * 5 / 4], new int[arcs.TableSize * 5 / 4]);
        }

        (far, active) = far.Length < graph.Size ? (new Vector256<int>[graph.Size], new int[graph.Size]) : (far, active);
        foreach (ref var row in arcs.Rows.AsSpan(0, graph.Size))
        {
            int last = Math.Min(row.Closes, lastStep);
            Set(row.Origin + (last < row.Opens ? row.Opens - Block : last + 1), row.Origin + row.Closes + Block, Infinite);
        }

        var depot = arcs.Rows[graph.Depot];
        Set(depot.Origin + depot.Opens - Block, depot.Origin + depot.Closes, mayEnd && !depot.IsEmpty ? Vector256<int>.Zero : Infinite);
    }

    /// <param name="problem">The problem.</param>
    /// <param name="arcs">The arcs.</param>
    /// <param name="rest">The break, if there is one.</param>
    /// <param name="due">
    /// The layer of routes that have yet to take the break. Filling the other layer first leaves in it the cost of taking the break now.
    /// </param>
    /// <param name="meter">Counts the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(GridProblem problem, GridArcs arcs, GridBreak? rest, GridTable? due, WorkMeter meter)
    {
        var (graph, rows) = (problem.Graph, arcs.Rows);
        var layer = new Layer(problem.Axis, rest, due, due == this);
        long work = 0;
        fixed (GridArcs.Link* links = arcs.Links)
        fixed (Vector256<int>* table = vectors)
        fixed (int* plain = forgetful)
        fixed (MemoryShuffle* shuffles = MemoryShuffle.All)
        {
            var memory = new Pointers(links, table, plain, shuffles);
            for (int block = (problem.Axis.LastStep + (rest?.Length ?? 0)) / Block * Block; block >= 0; block -= Block)
            {
                int count = 0, targets = 0;
                for (int node = 0; node < graph.Depot; node++)
                {
                    ref var row = ref rows[node];
                    if (!row.IsEmpty && row.Opens < block + Block && layer.LastStep(row) >= block)
                    {
                        (active[count++], far[node], targets) = (node, memory.Far(row, block), targets + (graph.IsTarget(node) ? 1 : 0));
                        work += row.Far.To - row.Far.From + (Block * (6 + row.Shuffled.To - row.Near.From));
                    }
                }

                for (int step = block + Block - 1; step >= block; step--)
                {
                    for (int i = 0; i < targets; i++)
                    {
                        Relax(memory, layer, rows[active[i]], active[i], step);
                    }

                    if (targets < count)
                    {
                        RelaxReloads(memory, layer, rows, active.AsSpan(targets, count - targets), step, ref work);
                    }
                }
            }
        }

        meter.Add(work * 2 / 3);
    }

    // An arc between reloads may take no step, but it never gains. So their entries fall from those of the next step until none changes.
    private void RelaxReloads(in Pointers memory, in Layer layer, GridArcs.Row[] rows, Span<int> reloads, int step, ref long work)
    {
        foreach (int node in reloads)
        {
            ref var row = ref rows[node];
            if (step >= row.Opens && step <= Math.Min(row.Closes, layer.LastStep(row)))
            {
                int entry = row.Origin + step;
                var resting = layer.IsDue ? GridCosts.InRange(vectors[entry], 0) : Infinite;
                Set(entry, entry, Vector256.Min(resting, vectors[entry + 1]));
            }
        }

        for (bool fell = true; fell;)
        {
            fell = false;
            foreach (int node in reloads)
            {
                ref var row = ref rows[node];
                int entry = row.Origin + Math.Clamp(step, row.Opens, row.Closes);
                var before = vectors[entry];
                Relax(memory, layer, row, node, step);
                fell |= vectors[entry] != before;
                work += 10 + row.Shuffled.To - row.Near.From;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relax(in Pointers memory, in Layer layer, in GridArcs.Row row, int node, int step)
    {
        if (step < row.Opens || step > layer.LastStep(row))
        {
            return;
        }

        int entry = row.Origin + step;
        bool mayLeave = step <= row.Closes && layer.MayLeave(node, step), feedsBreak = layer.FeedsBreak(row, step);
        int onFarArcs = Unsafe.Add(ref Unsafe.As<Vector256<int>, int>(ref far[node]), step & (Block - 1));
        var leaving = mayLeave || feedsBreak ? memory.Leaving(row, step, onFarArcs) : Infinite;
        if (feedsBreak)
        {
            layer.Due!.vectors[entry - layer.Rest!.Length] = leaving;
        }

        if (step <= row.Closes)
        {
            leaving = layer.IsDue ? Vector256.Min(leaving, memory.Table[entry]) : leaving;
            var best = Vector256.Min(mayLeave ? GridCosts.InRange(leaving, row.Lateness(step)) : Infinite, memory.Table[entry + 1]);
            memory.Table[entry] = best;
            memory.Plain[entry] = best.ToScalar();
            if (step == row.Opens)
            {
                Set(entry - Block, entry - 1, best);
            }
        }
    }

    private void Set(int first, int last, Vector256<int> value)
    {
        vectors.AsSpan(first, last - first + 1).Fill(value);
        forgetful.AsSpan(first, last - first + 1).Fill(value.ToScalar());
    }

    /// <summary>What the break means for the layer that is being filled.</summary>
    private readonly record struct Layer(GridAxis Axis, GridBreak? Rest, GridTable? Due, bool IsDue)
    {
        private readonly int length = Rest?.Length ?? 0, latestStart = Rest?.LatestStart ?? -1;
        private readonly int firstStep = Rest is null || IsDue ? 0 : Rest.EarliestEnd;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int LastStep(in GridArcs.Row row) =>
            IsDue ? Math.Min(row.Closes, latestStart) : Math.Max(row.Closes, Math.Min(row.Closes, latestStart) + length);

        /// <summary>True if leaving at this step can follow a break that began as the work at the node ended.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool FeedsBreak(in GridArcs.Row row, int step) =>
            !IsDue && step - length >= row.Opens && step - length <= Math.Min(row.Closes, latestStart);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MayLeave(int node, int step) =>
            step >= firstStep && (Axis.Ranges[node].Length == 1 || Axis.NextOpen(node, step) == step);
    }

    private readonly struct Pointers(GridArcs.Link* links, Vector256<int>* table, int* plain, MemoryShuffle* shuffles)
    {
        public Vector256<int>* Table => table;

        public int* Plain => plain;

        /// <summary>By step of a block: the cost of leaving on the best far arc.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<int> Far(in GridArcs.Row row, int block)
        {
            var best = Vector256.Create(GridCosts.Infinite);
            for (GridArcs.Link* link = links + row.Far.From, end = links + row.Far.To; link < end; link++)
            {
                best = Vector256.Min(best, Vector256.Load(plain + link->EntryAt(block)) + Vector256.Create(link->Cost));
            }

            return best;
        }

        /// <summary>By memory: the cost of leaving on the best arc, given that of the far ones.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<int> Leaving(in GridArcs.Row row, int step, int least)
        {
            for (GridArcs.Link* link = links + row.Near.From, end = links + row.Near.To; link < end; link++)
            {
                least = Math.Min(least, plain[link->EntryAt(step)] + link->Cost);
            }

            var best = Vector256.Create(least);
            for (GridArcs.Link* link = links + row.Shuffled.From, end = links + row.Shuffled.To; link < end; link++)
            {
                var shuffle = shuffles + link->Code;
                var after = Vector256.ShuffleNative(table[link->EntryAt(step)], shuffle->Lanes) + Vector256.Create(link->Cost);
                best = Vector256.Min(best, Vector256.Max(after, shuffle->Floors));
            }

            return best;
        }
    }
}
