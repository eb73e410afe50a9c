using System.Runtime.InteropServices;

namespace Hvrp.Labelling.Rules;

/// <summary>Hands out the slots of a state, and knows how each counts when one path dominates another.</summary>
internal sealed class Slots
{
    /// <summary>
    /// What the last arc costs on top of its entry in the graph, as the bits of a double. It is no part of a stored state.
    /// </summary>
    private const int SurchargeSlot = 0;

    private readonly List<int> equal = [], lower = [];

    public int Count { get; private set; } = 1;

    /// <summary>Only paths that agree in these are compared.</summary>
    public ReadOnlySpan<int> Equal => CollectionsMarshal.AsSpan(equal);

    /// <summary>A path dominates only if it is no higher in any of these.</summary>
    public ReadOnlySpan<int> Lower => CollectionsMarshal.AsSpan(lower);

    public static double Surcharge(ReadOnlySpan<long> state) => BitConverter.Int64BitsToDouble(state[SurchargeSlot]);

    public static void Charge(Span<long> state, double cost) =>
        state[SurchargeSlot] = BitConverter.DoubleToInt64Bits(Surcharge(state) + cost);

    public static void ClearSurcharge(Span<long> state) => state[SurchargeSlot] = 0;

    /// <summary>True if a rival's state is as good as another, apart from the free slots.</summary>
    public bool IsAsGood(ReadOnlySpan<long> rival, ReadOnlySpan<long> state)
    {
        bool isAsGood = true;
        foreach (int slot in Equal)
        {
            isAsGood &= rival[slot] == state[slot];
        }

        foreach (int slot in Lower)
        {
            isAsGood &= rival[slot] <= state[slot];
        }

        return isAsGood;
    }

    public int AddEqual()
    {
        equal.Add(Count);
        return Count++;
    }

    public int AddLower()
    {
        lower.Add(Count);
        return Count++;
    }

    /// <summary>A slot that its rule compares on its own.</summary>
    public int AddFree() => Count++;
}
