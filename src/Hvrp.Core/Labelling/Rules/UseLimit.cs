using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Rules;

/// <summary>A route uses no more of a resource than its limit.</summary>
/// <param name="resource">The resource.</param>
/// <param name="slots">The state's slots.</param>
/// <param name="countsSurcharges">True for the route's cost, which also has what the schedule adds.</param>
internal sealed class UseLimit(Resource resource, Slots slots, bool countsSurcharges) : Rule
{
    public int Slot { get; } = slots.AddLower();

    public override bool Extend(Span<long> state, int from, int to)
    {
        long used = Math.Min(Scale.Unlimited, state[Slot] + resource.Use(from, to));
        state[Slot] = resource.Restored[to] ? 0 : used;
        return used <= resource.Limit;
    }

    public override bool Leave(Span<long> state, int node)
    {
        if (countsSurcharges)
        {
            state[Slot] = Math.Min(Scale.Unlimited, state[Slot] + resource.Scale.Use(Slots.Surcharge(state)));
        }

        return state[Slot] <= resource.Limit;
    }
}
