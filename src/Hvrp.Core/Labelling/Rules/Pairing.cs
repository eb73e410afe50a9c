using System.Runtime.CompilerServices;
using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Rules;

/// <summary>A route delivers what it picks up, and nothing else. The slot has a bit for each paired shipment on board.</summary>
internal sealed class Pairing : Rule
{
    /// <summary>The bits of one slot.</summary>
    public const int MostShipments = 64;

    private readonly RouteGraph graph;
    private readonly Clock? clock;

    // By node: the bit of its shipment, or 0.
    private readonly long[] bits;

    // By bit, then node: the latest time to leave the node and still make the delivery.
    private readonly long[][] deadlines;

    /// <param name="graph">The graph.</param>
    /// <param name="shipments">Those to pair, by their position in the problem.</param>
    /// <param name="clock">With one, a path ends as soon as a delivery is out of reach.</param>
    /// <param name="slots">The state's slots.</param>
    public Pairing(RouteGraph graph, int[] shipments, Clock? clock, Slots slots)
    {
        (this.graph, this.clock, Slot, bits) = (graph, clock, slots.AddEqual(), new long[graph.Size]);
        Pickups = Array.ConvertAll(shipments, shipment => graph.Instance.Problem.Targets.Count + (2 * shipment));
        foreach (var (bit, pickup) in Pickups.Index())
        {
            foreach (int node in graph.Instance.JobOf(pickup).Select(graph.NodeAt).Where(node => node >= 0))
            {
                bits[node] = 1L << bit;
            }
        }

        deadlines = clock is null ? [] : Array.ConvertAll(Pickups, pickup =>
            graph.Derived((typeof(Pairing), pickup), () => Deadlines(graph, graph.NodeAt(graph.Instance.PartnerOf(pickup)))));
    }

    public int Slot { get; }

    /// <summary>By bit: the site.</summary>
    public int[] Pickups { get; }

    public bool Pairs(int node) => bits[node] != 0;

    public override bool Extend(Span<long> state, int from, int to)
    {
        if (!Pairs(to))
        {
            return to != graph.Depot || state[Slot] == 0;
        }

        bool wasOnBoard = (state[Slot] & bits[to]) != 0;
        bool isDelivery = graph.Instance.KindOf(graph.Sites[to]) == VisitType.Delivery;
        state[Slot] ^= bits[to];
        return wasOnBoard == isDelivery;
    }

    public override bool Leave(Span<long> state, int node)
    {
        for (long onBoard = clock is null ? 0 : state[Slot]; onBoard != 0; onBoard &= onBoard - 1)
        {
            if (state[clock!.Slot] > deadlines[long.TrailingZeroCount(onBoard)][node])
            {
                return false;
            }
        }

        return true;
    }

    // Dijkstra's method backward from the delivery, since a way round can be quicker than the direct leg.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] Deadlines(RouteGraph graph, int delivery)
    {
        var time = RouteResources.Of(graph, RuleKind.Time, 0)!;
        var (latest, isFinal) = (new long[graph.Size], new bool[graph.Size]);
        Array.Fill(latest, -Scale.Unlimited);
        if (delivery < 0)
        {
            return latest;
        }

        latest[delivery] = time.RangesAt(delivery)[^1].To;
        if (latest[delivery] == Scale.Unlimited)
        {
            Array.Fill(latest, Scale.Unlimited);
            return latest;
        }

        for (int node = delivery; node >= 0;)
        {
            isFinal[node] = true;
            int next = -1;
            for (int from = 0; from < graph.Depot; from++)
            {
                latest[from] = Math.Max(latest[from], latest[node] - time.Use(from, node));
                next = !isFinal[from] && (next < 0 || latest[from] > latest[next]) ? from : next;
            }

            node = next;
        }

        return latest;
    }
}
