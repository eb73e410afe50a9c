using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Rules;

/// <summary>Work that starts after it is due pays for that. No schedule is less late than the earliest one.</summary>
internal sealed class LatenessCost(RouteGraph graph, Clock clock) : Rule
{
    public override bool Extend(Span<long> state, int from, int to)
    {
        if (graph.IsTarget(to) && graph.Sites[to] is var k && double.IsFinite(graph.Instance.Due[k]))
        {
            double arrival = clock.Scale.AtMost(state[clock.Slot] + clock.TravelTime(from, to));
            Slots.Charge(state, graph.Instance.LateCost[k] * Math.Max(0, arrival - graph.Instance.Due[k]));
        }

        return true;
    }

    /// <summary>A route that leaves a node after this time was late there, and each unit more costs this much.</summary>
    public (long Leaves, double PerUnit) At(int node)
    {
        int k = graph.Sites[node];
        return graph.IsTarget(node) && double.IsFinite(graph.Instance.Due[k])
            ? (clock.Scale.Limit(graph.Instance.Due[k] + (graph.Type.Setup?[k] ?? 0) + graph.Service(node)),
                graph.Instance.LateCost[k] / clock.Scale.PerAmount)
            : (Scale.Unlimited, 0);
    }
}
