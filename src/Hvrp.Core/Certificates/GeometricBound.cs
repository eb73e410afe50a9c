using Hvrp.Certificates.ArcFlow;
using Hvrp.Geometry;
using Hvrp.Model;

namespace Hvrp.Certificates;

/// <summary>
/// A bound from coordinates alone, for plans too large for a pass over all arcs. It needs no dual values, and takes about as long
/// as sorting the targets. The proof is in docs/certificate.md.
/// </summary>
internal static class GeometricBound
{
    // Covers the rounding of sums over all targets, and of differences between coordinates on the globe.
    private const double Kept = 1 - 1e-6;

    /// <summary>True for one day, if every vehicle's costs have straight distances as a floor.</summary>
    public static bool Applies(Instance instance) =>
        instance.Week is null && instance.Types.All(type => type.Cost.Metric.Embedding is not null);

    /// <summary>A lower bound on plans that serve these targets and any optional ones, prizes forgone included.</summary>
    /// <exception cref="InvalidDataException">It does not apply to the instance.</exception>
    public static double Of(Instance instance, bool[] served, double keep)
    {
        CertificateShape.Require(Applies(instance), "uses straight distances, though a vehicle has none");
        int[] required = [.. Enumerable.Range(0, served.Length).Where(k => served[k] && !instance.IsOptional(k))];
        double[] atTargets = SureCosts.AtTargets(instance, instance.Types);
        double travel = Resource.Of(instance).Select(resource => Radial(instance, required, resource))
            .Append(NearestNeighbours(instance, required)).Max();
        double total = travel + required.Sum(k => atTargets[k])
            + (Resource.VehiclesFor(instance, required) * instance.Types.Min(type => type.FixedCost));
        double bound = Kept * keep * total / (instance.Objective == Objective.Makespan ? instance.Vehicles.Count : 1);
        return ArcFlowProof.WithLostPrizes(instance, served, bound, keep);
    }

    // A route is as long as the trip to any one of its targets, and so as their mean weighted by shares of a limit.
    private static double Radial(Instance instance, int[] required, Resource resource)
    {
        if (instance.Types.Any(type => type.Reloads.Length > 0))
        {
            return 0;
        }

        double Share(VehicleType type, int k) => resource.Limits[type.Index] is > 0 and var limit ? resource.AtTargets[k] / limit : 0;
        double Trip(VehicleType type, int k) => type.Cost.Rate * SpaceOf(type).Scale
            * (Straight(SpaceOf(type), type.Start, k) + Straight(SpaceOf(type), k, type.End));
        double trips = required.Sum(k => instance.Types.Min(type => Share(type, k) * Trip(type, k)));
        long legs = instance.TargetCount + Math.Min(instance.TargetCount, instance.Vehicles.Count);
        return (Kept * trips) - (legs * instance.Types.Max(type => type.Cost.Rate * SpaceOf(type).Slack));
    }

    // A target pays half of each of its two legs. They lead to two different sites, unless both lead to one that is no target.
    private static double NearestNeighbours(Instance instance, int[] required)
    {
        double[] charges = Array.ConvertAll(required, _ => double.PositiveInfinity);
        Span<int> nearest = stackalloc int[2];
        foreach (var alike in instance.Types.GroupBy(type => type.Cost.Metric))
        {
            var (space, rate) = (SpaceOf(alike.First()), alike.Min(type => type.Cost.Rate));
            var tree = new KdTree(space, Enumerable.Range(0, instance.Sites.Count));
            double Leg(int from, int to) => rate * Math.Max(0, (space.Scale * Straight(space, from, to)) - space.Slack);
            foreach (var (index, k) in required.Index())
            {
                int found = tree.Nearest(k, nearest);
                double both = found == 0 ? 0 : Leg(k, nearest[0]) + Leg(k, nearest[nearest[0] < instance.TargetCount ? found - 1 : 0]);
                charges[index] = Math.Min(charges[index], both / 2);
            }
        }

        // A route without a start or an end spares one target a leg.
        int openEnds = instance.Types.Sum(type =>
            type.Count * ((type.Start == Instance.Nowhere ? 1 : 0) + (type.End == Instance.Nowhere ? 1 : 0)));
        return charges.Order().SkipLast(openEnds).Sum();
    }

    private static Embedding SpaceOf(VehicleType type) => type.Cost.Metric.Embedding!;

    private static double Straight(Embedding space, int from, int to)
    {
        double squared = 0;
        foreach (double[] axis in from == Instance.Nowhere || to == Instance.Nowhere ? [] : space.Axes)
        {
            squared += (axis[from] - axis[to]) * (axis[from] - axis[to]);
        }

        return Math.Sqrt(squared);
    }
}
