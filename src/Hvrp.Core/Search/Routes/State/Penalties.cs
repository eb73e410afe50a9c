using System.Runtime.CompilerServices;
using Hvrp.Evaluation.Incremental;

namespace Hvrp.Search.Routes.State;

/// <summary>What the search minimises beside cost: overloads, jobs left out and, under makespan, long routes.</summary>
internal sealed class Penalties(int nodeCount)
{
    public const double Prohibitive = 1e30;

    /// <summary>
    /// The price of a unit of <see cref="RouteState.Overload"/>. It starts prohibitive, so that a first plan is feasible.
    /// </summary>
    public double Overload { get; set; } = Prohibitive;

    /// <summary>By job: the price of leaving it out.</summary>
    public double[] Absence { get; } = new double[nodeCount];

    /// <summary>A route's cost above this counts <see cref="Steepness"/> times. Infinite unless the objective is makespan.</summary>
    public double Ceiling { get; set; } = double.PositiveInfinity;

    public double Steepness { get; set; } = 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Score(double cost) => cost > Ceiling ? Ceiling + (Steepness * (cost - Ceiling)) : cost;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Score(RouteState route) => Score(route.Cost) + (Overload * route.Overload);

    /// <summary>What a rise in a route's cost adds to its score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rise(double cost, double more) => Steepness == 1 ? more : Score(cost + more) - Score(cost);

    /// <summary>The inverse of <see cref="Rise"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Allowed(double cost, double rise) => Steepness == 1 ? rise
        : Score(cost) + rise is var score && score > Ceiling ? Ceiling + ((score - Ceiling) / Steepness) - cost
        : score - cost;
}
