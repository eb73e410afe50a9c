using Hvrp.Certificates;
using Hvrp.Labelling.Rules;

namespace Hvrp.Bounds.SetPartitioning.Master;

/// <summary>The superset of routes that is priced.</summary>
/// <param name="Types">By type.</param>
/// <param name="Neighbourhoods">By site.</param>
/// <param name="Paired">The shipments that are paired; null for all.</param>
internal sealed record Relaxation(TypeRelaxation[] Types, int[][] Neighbourhoods, int[]? Paired)
{
    public bool IsGridOnly => Types[0].IsGridOnly;

    public static Relaxation Of(DualSolution duals) => new(
        Array.ConvertAll(duals.Types, type => new TypeRelaxation(type.Rules, type.Steps, type.GridOnly == true)
        {
            Penalties = [.. (type.Penalties ?? []).Select(penalty => (penalty.Rule, Math.ScaleB(penalty.Weight, duals.UnitExponent)))],
        }),
        duals.Neighbourhoods,
        duals.Paired);
}

/// <summary>As <see cref="TypeDuals"/>, without the duals.</summary>
internal sealed record TypeRelaxation(RuleId[] Rules, int? Steps, bool IsGridOnly)
{
    /// <summary>In the user's costs.</summary>
    public (RuleId Rule, double Weight)[] Penalties { get; init; } = [];
}
