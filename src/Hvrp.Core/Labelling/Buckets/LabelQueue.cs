using System.Runtime.CompilerServices;

namespace Hvrp.Labelling.Buckets;

/// <summary>
/// Labels by their bound, which lies between the least of any route and 0 and never falls. Those in one bucket come in any order.
/// </summary>
internal sealed class LabelQueue(LabelArena arena)
{
    /// <summary>2^12. More would order the labels better than their bounds deserve.</summary>
    private const int BucketBits = 12;

    // By bucket: the label that came last, or -1. Each label names the one before it.
    private readonly int[] latest = new int[(1 << BucketBits) + 1];
    private long least;
    private int shift, current;

    /// <summary>No label in the queue has a lower bound, nor does the one last taken.</summary>
    public long Floor => least + ((long)current << shift);

    /// <param name="leastBound">Negative.</param>
    public void Clear(long leastBound)
    {
        (least, shift, current) = (leastBound, Math.Max(0, (int)long.Log2(-leastBound) + 1 - BucketBits), 0);
        Array.Fill(latest, -1);
    }

    /// <param name="label">The label.</param>
    /// <param name="bound">Negative. The bound of the label that it extends holds for it too.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int label, long bound)
    {
        ref int bucket = ref latest[Math.Max(current, (bound - least) >> shift)];
        (arena[label].NextInQueue, bucket) = (bucket, label);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out int label)
    {
        while ((label = latest[current]) < 0)
        {
            if (++current == latest.Length)
            {
                return false;
            }
        }

        latest[current] = arena[label].NextInQueue;
        return true;
    }
}
