using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Rules;

/// <summary>
/// A trip leaves no earlier than the releases of its targets. The slots hold the trip's time without waiting, and minus the latest time at
/// which it may have left.
/// </summary>
internal sealed class Releases(RouteGraph graph, Clock clock, Slots slots) : TimedRule
{
    private readonly int busy = slots.AddLower(), departure = slots.AddLower();

    public override void Start(Span<long> state) => (state[busy], state[departure]) = (0, -Scale.Unlimited);

    public override bool Extend(Span<long> state, int from, int to)
    {
        if (!graph.IsTarget(to))
        {
            return true;
        }

        long release = clock.Scale.Opening(graph.Instance.Release[graph.Sites[to]]);
        state[clock.Slot] = Math.Max(state[clock.Slot], Math.Min(Scale.Unlimited, release + state[busy]));
        return release <= -state[departure];
    }

    public override void Pass(Span<long> state, long span) => state[busy] = Math.Min(Scale.Unlimited, state[busy] + span);

    public override void Wait(Span<long> state, int node, long ready, long closes)
    {
        if (closes < Scale.Unlimited)
        {
            state[departure] = Math.Max(state[departure], state[busy] - closes);
        }
    }

    public override bool Leave(Span<long> state, int node)
    {
        if (graph.ReloadAt(node) is { RestoresLoad: true })
        {
            Start(state);
        }

        return true;
    }
}
