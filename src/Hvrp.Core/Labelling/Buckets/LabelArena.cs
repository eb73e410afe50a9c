using System.Runtime.CompilerServices;

namespace Hvrp.Labelling.Buckets;

/// <summary>A path from the start.</summary>
internal struct PathLabel
{
    public long Cost;

    /// <summary>What it remembers of its node's neighbourhood.</summary>
    public ulong Memory;

    /// <summary>Its state under the subset-row cuts.</summary>
    public UInt128 Cuts;

    public int Node;

    /// <summary>The label that it extends; negative at the start.</summary>
    public int Parent;

    /// <summary>The bucket of its rivals, and how many of those it has been compared with.</summary>
    public int Bucket, Compared;

    public int NextInQueue;
}

/// <summary>The labels of one pass and their states under the rules, in flat memory that serves pass after pass.</summary>
internal sealed class LabelArena
{
    private PathLabel[] labels = new PathLabel[1024];
    private long[] states = [];
    private int width;

    public int Count { get; private set; }

    /// <summary>The memory that the labels take, with their places in a bucket.</summary>
    public long Bytes => Count * (Unsafe.SizeOf<PathLabel>() + (8L * width) + 16);

    public ref PathLabel this[int label] => ref labels[label];

    public void Clear(int stateWidth) => (Count, width) = (0, stateWidth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<long> StateOf(int label) => states.AsSpan(label * width, width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(in PathLabel label, ReadOnlySpan<long> state)
    {
        if (Count == labels.Length || (Count + 1) * width > states.Length)
        {
            Grow();
        }

        labels[Count] = label;
        state.CopyTo(StateOf(Count));
        return Count++;
    }

    private void Grow()
    {
        Array.Resize(ref labels, Math.Max(labels.Length, Count * 3 / 2));
        Array.Resize(ref states, Math.Max(states.Length, labels.Length * width));
    }
}
