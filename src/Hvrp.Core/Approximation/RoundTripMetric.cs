using Hvrp.Model;
using Hvrp.Travel;
using Hvrp.Travel.Flight;

namespace Hvrp.Approximation;

/// <summary>
/// Symmetric costs for an aircraft that pays for its time and returns. What a steady wind adds to one leg it takes from the others of
/// a closed tour, so each leg may take the mean of its two directions. Half of each stop's work goes on each of its two legs. A tour
/// then costs just the sum of these arcs, and the paper's argument applies to them.
/// </summary>
internal sealed class RoundTripMetric(VehicleType type, Measure time) : Metric(time.Metric.SiteCount)
{
    public override bool IsSymmetric => true;

    public override bool ObeysTriangleInequality => type.Cost.Metric.ObeysTriangleInequality && time.Metric.ObeysTriangleInequality;

    /// <summary>The costs that the paper's steps work on.</summary>
    public static Measure CostsOf(Instance instance, VehicleType type) =>
        AppliesTo(instance, type) ? new(new RoundTripMetric(type, type.TravelTime!.Value), 1) : type.Cost;

    /// <summary>Beyond the size of an exact spanning tree there is no guarantee to keep, and coordinates serve the steps better.</summary>
    public static bool AppliesTo(Instance instance, VehicleType type) =>
        instance.Vehicles[type.Vehicles[0]].Source.Travel is { Flies: true, UsesMatrices: false }
        && type is { CostPerTime: > 0, Curves: null, Setup: null, TravelTime.Metric: not ClimbMetric }
        && type.Ways is null or { Wind.CanGoUpwind: true }
        && type.Start != Instance.Nowhere && type.End == type.Start && instance.TargetCount <= SpanningTree.ExactUpTo;

    public override double Between(int from, int to) => from == to ? 0 : (OneWay(from, to) + OneWay(to, from)) / 2;

    private double OneWay(int from, int to) =>
        type.Cost.Between(from, to) + (type.CostPerTime * (time.Between(from, to) + type.Service.ElementAtOrDefault(to)));
}
