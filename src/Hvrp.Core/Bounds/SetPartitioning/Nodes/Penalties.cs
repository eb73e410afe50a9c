using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Labelling.Rules;

namespace Hvrp.Bounds.SetPartitioning.Nodes;

/// <summary>
/// Tunes the prices with which completion bounds stand in for kept limits. The best price just makes the grid's route fit.
/// </summary>
internal static class Penalties
{
    /// <summary>A price changes by at most this share in a pass.</summary>
    private const double Pace = 0.15;

    /// <summary>
    /// As a share of a route's cost. A lower price is not worth a second grid, and one that is needed starts at twice this.
    /// </summary>
    private const double Least = 0.02;

    /// <summary>In a route's costs. Beyond it no route fits, whatever the price.</summary>
    private const double Most = 20;

    /// <param name="relaxation">The one that was priced.</param>
    /// <param name="priced">What that found.</param>
    /// <param name="bound">What is to be bounded.</param>
    /// <param name="routeCost">The mean in the best plan.</param>
    public static Relaxation Adjusted(Relaxation relaxation, Priced priced, PartitioningBound bound, double routeCost)
    {
        IEnumerable<(RuleId, double)> Of(TypeRelaxation own, int type, int[] route)
        {
            foreach (var rule in own.Rules.Skip(1).Where(rule => rule.Kind != RuleKind.Cost))
            {
                if (RouteResources.Of(bound.Graphs[type], rule, double.PositiveInfinity) is { } resource && Pricing.CanBePriced(resource))
                {
                    double excess = Math.Clamp(resource.ShareOf(bound.Graphs[type], route) - 1, -Pace, Pace);
                    double weight = own.Penalties.FirstOrDefault(penalty => penalty.Rule == rule).Weight;
                    weight = weight == 0 && excess > 0 ? 2 * Least * routeCost : Math.Min(weight * (1 + excess), Most * routeCost);
                    if (weight >= Least * routeCost)
                    {
                        yield return (rule, weight);
                    }
                }
            }
        }

        return relaxation.IsGridOnly ? relaxation : relaxation with
        {
            Types = [.. relaxation.Types.Select((own, type) => priced.ByType[type].GridRoute is { } route
                ? own with { Penalties = [.. Of(own, type, route).Take(ProofShape.MostLimits / 2)] }
                : own)],
        };
    }
}
