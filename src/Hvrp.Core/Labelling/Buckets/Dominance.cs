using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Hvrp.Labelling.Prices;
using Hvrp.Labelling.Rules;

namespace Hvrp.Labelling.Buckets;

/// <summary>
/// The labels that have been extended, in a bucket for each node and set of slots that must agree. A bucket holds 16 bits of each label's
/// cost, memory and first slots, so that one vector rules out 16 rivals and few need the full test.
/// </summary>
internal sealed class Dominance(LabelArena arena)
{
    private const int Lanes = 16, SignedSlots = 3, Vectors = 2 + SignedSlots;

    /// <summary>A resource's limit lies below 2^57 units.</summary>
    private const int SlotShift = 43;

    private readonly List<Bucket> buckets = [];
    private readonly Dictionary<(int Node, long, long), int> keyed = [];
    private int[] equal = [], lower = [];
    private RouteRules rules = null!;
    private RoutePrices prices = null!;
    private int costShift, used;
    private bool ignoresMemory;

    /// <summary>Steps since it was last read.</summary>
    public long Work { get; set; }

    /// <param name="rules">The rules.</param>
    /// <param name="prices">The prices.</param>
    /// <param name="ignoresMemory">As <see cref="Beam.IgnoresMemory"/>.</param>
    /// <param name="largestCost">About the largest size of a label's cost. It affects only the speed.</param>
    public void Clear(RouteRules rules, RoutePrices prices, bool ignoresMemory, long largestCost)
    {
        (this.rules, this.prices, equal, lower) = (rules, prices, [.. rules.Slots.Equal], [.. rules.Slots.Lower]);
        (costShift, used) = (Math.Max(0, (int)long.Log2(Math.Max(1, largestCost)) - 13), 0);
        this.ignoresMemory = ignoresMemory;
        keyed.Clear();
        for (int node = 0; node < rules.Graph.Size; node++)
        {
            NewBucket();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BucketOf(int node, ReadOnlySpan<long> state)
    {
        var key = (node, equal.Length > 0 ? state[equal[0]] : 0, equal.Length > 1 ? state[equal[1]] : 0);
        return key is (_, 0, 0) ? node : keyed.TryGetValue(key, out int bucket) ? bucket : keyed[key] = NewBucket();
    }

    /// <summary>Compares a label with the rivals that it has not met yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsDominated(ref PathLabel label, ReadOnlySpan<long> state)
    {
        var bucket = buckets[label.Bucket];
        int first = label.Compared;
        label.Compared = bucket.Count;
        if (first == bucket.Count)
        {
            return false;
        }

        var (cost, forgotten) =
            (Vector256.Create(Signature(label.Cost, costShift)), Vector256.Create((short)(ignoresMemory ? 0 : ~label.Memory)));
        var (a, b, c) =
            (Vector256.Create(Signature(state, 0)), Vector256.Create(Signature(state, 1)), Vector256.Create(Signature(state, 2)));
        for (int block = first / Lanes; block * Lanes < bucket.Count; block++)
        {
            ref var own = ref bucket.Signatures[block * Vectors];
            var worse = Vector256.GreaterThan(own, cost) | (Unsafe.Add(ref own, 1) & forgotten)
                | Vector256.GreaterThan(Unsafe.Add(ref own, 2), a)
                | Vector256.GreaterThan(Unsafe.Add(ref own, 3), b) | Vector256.GreaterThan(Unsafe.Add(ref own, 4), c);
            Work += 2;
            for (uint lanes = Vector256.Equals(worse, Vector256<short>.Zero).ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                int at = (block * Lanes) + (int)uint.TrailingZeroCount(lanes);
                if (at >= first && at < bucket.Count && Dominates(bucket.Labels[at], label, state))
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int label)
    {
        var bucket = buckets[arena[label].Bucket];
        if (bucket.Count == bucket.Labels.Length)
        {
            bucket.Grow();
        }

        var state = arena.StateOf(label);
        ref short own = ref Unsafe.Add(
            ref Unsafe.As<Vector256<short>, short>(ref bucket.Signatures[bucket.Count / Lanes * Vectors]), bucket.Count % Lanes);
        own = Signature(arena[label].Cost, costShift);
        Unsafe.Add(ref own, Lanes) = (short)arena[label].Memory;
        for (int slot = 0; slot < SignedSlots; slot++)
        {
            Unsafe.Add(ref own, (2 + slot) * Lanes) = Signature(state, slot);
        }

        bucket.Labels[bucket.Count++] = label;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static short Signature(long value, int shift) => (short)Math.Clamp(value >> shift, short.MinValue, short.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private short Signature(ReadOnlySpan<long> state, int slot) =>
        slot < lower.Length ? Signature(state[lower[slot]], SlotShift) : (short)0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Dominates(int rivalLabel, in PathLabel label, ReadOnlySpan<long> state)
    {
        ref var rival = ref arena[rivalLabel];
        Work += 12;
        long lead = label.Cost - rival.Cost - (ignoresMemory ? 0 : prices.SubsetRows.Handicap(rival.Cuts, label.Cuts));
        if (lead < 0 || (!ignoresMemory && (rival.Memory & ~label.Memory) != 0))
        {
            return false;
        }

        var rivalState = arena.StateOf(rivalLabel);
        foreach (int slot in lower)
        {
            if (rivalState[slot] > state[slot])
            {
                return false;
            }
        }

        return rules.Waiting is not { } waiting || waiting.Handicap(rivalState, state) * prices.PerCost <= lead;
    }

    private int NewBucket()
    {
        if (used == buckets.Count)
        {
            buckets.Add(new());
        }

        buckets[used].Count = 0;
        return used++;
    }

    private sealed class Bucket
    {
        private Vector256<short>[] signatures = [];
        private int[] labels = [];

        public int Count { get; set; }

        public Vector256<short>[] Signatures => signatures;

        public int[] Labels => labels;

        public void Grow()
        {
            Array.Resize(ref labels, Math.Max(Lanes, 2 * labels.Length));
            Array.Resize(ref signatures, labels.Length / Lanes * Vectors);
        }
    }
}
