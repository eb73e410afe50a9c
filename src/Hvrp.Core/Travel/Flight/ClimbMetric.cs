namespace Hvrp.Travel.Flight;

/// <summary>Times at speed 1, for a vehicle that changes its height on the way: the longer of a leg's level and vertical times.</summary>
/// <param name="level">The times without climbing.</param>
/// <param name="heights">By site.</param>
/// <param name="perClimb">The time at speed 1 that a metre up takes.</param>
/// <param name="perDescent">The same for a metre down.</param>
internal sealed class ClimbMetric(Metric level, double[] heights, double perClimb, double perDescent) : Metric(level.SiteCount)
{
    public override bool IsSymmetric => level.IsSymmetric && perClimb == perDescent;

    public override bool ObeysTriangleInequality => level.ObeysTriangleInequality;

    public override bool HasGaps => level.HasGaps;

    public override double Between(int from, int to) => Math.Max(level.Between(from, to), Vertical(from, to));

    public override double Between(int from, double fromHeading, int to, double toHeading) =>
        Math.Max(level.Between(from, fromHeading, to, toHeading), Vertical(from, to));

    private double Vertical(int from, int to) =>
        Math.Max(perClimb * (heights[to] - heights[from]), perDescent * (heights[from] - heights[to]));
}
