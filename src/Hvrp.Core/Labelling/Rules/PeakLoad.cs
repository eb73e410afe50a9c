using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Rules;

/// <summary>
/// The load on every leg keeps the capacity, in one dimension. The slots hold the part of the capacity that further deliveries on this trip
/// cannot have, and what is on board besides the trip's deliveries.
/// </summary>
internal sealed class PeakLoad : Rule
{
    private readonly RouteGraph graph;
    private readonly Pairing? pairing;
    private readonly int dimension, collected;
    private readonly double capacity;
    private readonly Scale scale;
    private readonly long limit;

    // By node.
    private readonly long[] delivers, collects;

    public PeakLoad(RouteGraph graph, int dimension, Pairing? pairing, Slots slots)
    {
        (this.graph, this.dimension, this.pairing, Taken, collected) = (graph, dimension, pairing, slots.AddLower(), slots.AddLower());
        var instance = graph.Instance;
        var (demand, pickup, shipped) = (instance.Demand[dimension], instance.Pickup[dimension], instance.Shipped[dimension]);
        capacity = graph.Type.Capacity[dimension];
        capacity = double.IsFinite(capacity) ? capacity : graph.Targets.Sum(k => demand[k] + pickup[k] + Math.Abs(shipped[k]));
        (scale, delivers, collects) = (new(capacity), new long[graph.Size], new long[graph.Size]);
        limit = scale.Limit(capacity);
        foreach (var (node, k) in graph.Targets.Index())
        {
            long paired = pairing?.Pairs(node) == true ? Math.Sign(shipped[k]) * scale.Use(Math.Abs(shipped[k])) : 0;
            (delivers[node], collects[node]) = (scale.Use(demand[k]), scale.Use(pickup[k]) + paired);
        }
    }

    /// <summary>The first slot. It is at least the demand so far, on that resource's scale, so it can stand in for that one's.</summary>
    public int Taken { get; }

    public RuleId StandsInFor => new(RuleKind.Demand, dimension);

    public override bool Extend(Span<long> state, int from, int to)
    {
        state[Taken] += delivers[to];
        state[collected] += collects[to];
        if (graph.ReloadAt(to) is { RestoresLoad: true })
        {
            (state[Taken], state[collected]) = (0, ShipmentsOnBoard(state));
        }

        return HoldTo(state, limit);
    }

    /// <summary>Holds the load on this leg to a break's limits, by dimension.</summary>
    public bool HoldTo(Span<long> state, double[] most) => HoldTo(state, scale.Limit(most[dimension] + (Scale.Margin * capacity)));

    private bool HoldTo(Span<long> state, long most) => (state[Taken] = Math.Max(state[Taken], state[collected] + limit - most)) <= limit;

    private long ShipmentsOnBoard(ReadOnlySpan<long> state)
    {
        long load = 0;
        for (long onBoard = pairing is null ? 0 : state[pairing.Slot]; onBoard != 0; onBoard &= onBoard - 1)
        {
            load += scale.Use(graph.Instance.Shipped[dimension][pairing!.Pickups[long.TrailingZeroCount(onBoard)]]);
        }

        return load;
    }
}
