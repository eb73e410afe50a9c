namespace Hvrp.Evaluation.Incremental;

/// <summary>A limit on what a route uses between reloads that restore its range: distance, or time on one battery.</summary>
/// <param name="arcs">What driving uses, at rate 1.</param>
/// <param name="rate">The rate.</param>
/// <param name="atNodes">By node: the time that a stop there uses. Null for a limit on distance.</param>
/// <param name="max">The most that may be used.</param>
internal sealed class RangeLimit(ArcTable arcs, double rate, double[]? atNodes, double max)
{
    public double Max => max;

    /// <summary>In units of its arcs, so that the two kinds of limit compare.</summary>
    public double Reach => max / rate;

    /// <summary>An arc, and the stop that it leads to.</summary>
    public double this[int from, int to] => (rate * arcs[from, to]) + (atNodes?[to] ?? 0);

    /// <summary>The same for a route's leg, which may be a curve.</summary>
    public double OnLeg(RouteState route, int leg) =>
        atNodes is null ? route.LegDistances[leg] : route.LegTimes[leg] + atNodes[route.Nodes[leg + 1]];
}
