using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Rules;

/// <summary>
/// A route lasts no longer than its limit and pays its overtime, with the waiting that no later departure avoids. The slots hold the least
/// duration so far, and minus the latest departure that has it.
/// </summary>
internal sealed class RouteDuration(RouteGraph graph, Scale scale, Slots slots) : TimedRule
{
    private readonly int duration = slots.AddLower(), departure = slots.AddLower();
    private readonly long limit = scale.Limit(graph.MaxDuration);

    public override void Start(Span<long> state) => state[departure] = -Scale.Unlimited;

    public override void Pass(Span<long> state, long span)
    {
        state[duration] = Math.Min(Scale.Unlimited, state[duration] + span);
        state[departure] -= 2;
    }

    public override void Wait(Span<long> state, int node, long ready, long closes)
    {
        long latest = Math.Min(state[duration] - state[departure], closes);
        state[departure] = state[duration] - latest;
        state[duration] = Math.Min(Scale.Unlimited, state[duration] + Math.Max(0, ready - latest));
    }

    public override bool Leave(Span<long> state, int node)
    {
        if (node == graph.Depot)
        {
            Slots.Charge(state, graph.Type.OvertimeCost(scale.AtMost(state[duration])));
        }

        return state[duration] <= limit;
    }
}
