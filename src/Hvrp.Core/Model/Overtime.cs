namespace Hvrp;

/// <summary>One step of overtime pay. Steps add up, and come on top of <see cref="Vehicle.CostPerTime"/>.</summary>
/// <param name="After">The part of a route's duration beyond this is paid.</param>
/// <param name="CostPerTime">The cost of one unit of that time.</param>
public sealed record Overtime(double After, double CostPerTime);
