using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Rules;

/// <summary>
/// A route pays for the waiting that no later departure avoids. The slot holds minus the latest time at which the path can go on without
/// more waiting.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="scale">The clock's.</param>
/// <param name="slots">The state's slots.</param>
/// <param name="hasCostLimit">With a limit on a route's cost, a lower reduced cost cannot make up for more waiting later.</param>
internal sealed class Waiting(RouteGraph graph, Scale scale, Slots slots, bool hasCostLimit) : TimedRule
{
    private readonly int slot = hasCostLimit ? slots.AddLower() : slots.AddFree();
    private readonly double wage = graph.Type.CostPerTime / scale.PerAmount;
    private readonly long latestOpening = scale.Limit(graph.LatestOpening);

    // By node. Where lateness costs at least the wage, leaving so much later that the work is late saves nothing.
    private readonly long[] dues = [.. graph.Sites.Select((site, node) =>
        graph.IsTarget(node) && graph.Instance.LateCost[site] >= graph.Type.CostPerTime ? scale.Limit(graph.Instance.Due[site])
            : Scale.Unlimited)];

    public override void Start(Span<long> state) => state[slot] = -Scale.Unlimited;

    public override void Pass(Span<long> state, long span) => state[slot] = Math.Max(-Scale.Unlimited, state[slot] - span - 2);

    public override void Wait(Span<long> state, int node, long ready, long closes)
    {
        closes = node < 0 ? closes : Math.Min(closes, Math.Max(ready, dues[node]));
        long latest = Math.Min(-state[slot], closes), wait = Math.Max(0, ready - latest);
        state[slot] = -(latest + wait);
        Slots.Charge(state, wage * wait);
    }

    /// <summary>The most that a rival pays for waiting from here on, beyond what a path does.</summary>
    public double Handicap(ReadOnlySpan<long> rival, ReadOnlySpan<long> state) =>
        wage * Math.Max(0, Math.Min(-state[slot], latestOpening) + rival[slot]);
}
