namespace Hvrp.Travel.Flight;

/// <summary>The length of each way: over the ground, or through the air, which is its time at speed 1.</summary>
internal sealed class WayMetric(Ways ways, bool throughAir) : Metric(ways.Sites.Length)
{
    public override bool IsSymmetric => throughAir ? ways.Wind.IsStill : ways.Wind.CanGoUpwind;

    // Among zones, a way that is chosen for its cost need not be the best in this measure.
    public override bool ObeysTriangleInequality => ways.Obstacles is null && ways.Wind.CanGoUpwind;

    public override bool HasGaps => ways.Obstacles is not null || !ways.Wind.CanGoUpwind;

    public override double Between(int from, int to) => throughAir ? ways.AirDistance(from, to) : ways.Distance(from, to);
}
