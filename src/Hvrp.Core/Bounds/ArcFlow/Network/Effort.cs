using Hvrp.Certificates;
using Hvrp.Certificates.ArcFlow;
using Hvrp.Model;
using Hvrp.Travel;
using Hvrp.Travel.Flight;

namespace Hvrp.Bounds.ArcFlow.Network;

/// <summary>What the bound's steps cost, in the iterations of a <see cref="WorkBudget"/>.</summary>
internal static class Effort
{
    private const double Nanosecond = WorkBudget.IterationsPerSecond / 1e9;

    public const double Visit = 4 * Nanosecond;
    public const double Item = 300 * Nanosecond;

    /// <summary>The time limit of a large problem that sets none.</summary>
    public const double LongestDefaultSeconds = 120;

    // Up to here one pass takes about a second.
    private const int MostTargetsAlwaysPassed = 25_000;

    // With time for fewer, the LP has few passes between its steps, and stays below the geometric bound.
    private const double FewestPasses = 30;

    /// <summary>One arc in a pass over all arcs.</summary>
    public static double Arc(Metric metric) => Nanosecond * metric switch
    {
        PlaneMetric => 1.5,
        WayMetric or ClimbMetric or TrackMetric => 20,
        CurvedMetric { FloorsAreStraight: true } curves => Arc(curves.Surface.Straight) / Nanosecond,
        CurvedMetric => 100,
        { Embedding: not null } => 5,
        _ => 3,
    };

    /// <summary>False if the solve has too little time for the LP's passes over all arcs, and coordinates give a bound without.</summary>
    public static bool AllowsPasses(Instance instance)
    {
        double seconds = instance.Options.Iterations / WorkBudget.IterationsPerSecond
            ?? instance.Options.TimeLimit ?? LongestDefaultSeconds;
        var coarsest = instance.Types.GroupBy(type => type.Cost.Metric, (_, alike) => alike.ToArray());
        return instance.TargetCount <= MostTargetsAlwaysPassed || !GeometricBound.Applies(instance)
            || FewestPasses * PassSeconds(instance, coarsest) <= seconds;
    }

    /// <summary>About how long one evaluation of a certificate with these groups takes. A geometric one takes no pass.</summary>
    public static double EvaluationSeconds(Instance instance, IEnumerable<VehicleType[]> groups) =>
        AllowsPasses(instance) ? PassSeconds(instance, groups) : 0;

    private static double PassSeconds(Instance instance, IEnumerable<VehicleType[]> groups) => groups.Sum(types =>
    {
        double passes = 1 + (0.5 * (Resource.Of(instance).Count + (instance.Objective == Objective.Makespan ? 1 : 0)))
            + (ForbiddenArcs.ArePossible(instance) ? 2 : 0);
        passes *= ShortestPaths.AreDirect(types[0].Cost.Metric) ? 1 : 1 + (types.Max(type => type.Reloads.Length) / 3.0);
        return Nodes(types) * (((instance.TargetCount + (20.0 * types.Length)) * Arc(types[0].Cost.Metric) * passes) + (6 * Item));
    }) / WorkBudget.IterationsPerSecond;

    /// <summary>About how long it takes to set up the LP of these groups and to store it again.</summary>
    public static double HandlingSeconds(Instance instance, IEnumerable<VehicleType[]> groups) =>
        groups.Sum(types => (Nodes(types) * (20 + (types.Length / 8.0))) + instance.TargetCount + instance.Types.Count)
        * Item / WorkBudget.IterationsPerSecond;

    /// <summary>About how many targets a group can serve.</summary>
    public static int Nodes(VehicleType[] types) =>
        Math.Min(types[0].CanServe.Length, types.Sum(type => type.CanServe.AsSpan().Count(true)));
}
