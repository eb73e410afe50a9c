namespace Hvrp.Evaluation.Incremental;

/// <summary>How much of a limit a route has used since its range was last restored, and how much it uses until the next time.</summary>
internal sealed class RangeProfile(RangeLimit limit)
{
    /// <summary>By position: used on leaving it.</summary>
    public double[] Behind { get; private set; } = [];

    /// <summary>By position: still to use after it.</summary>
    public double[] Ahead { get; private set; } = [];

    /// <returns>False if the range is exceeded.</returns>
    public bool Update(RouteState route)
    {
        if (Behind.Length < route.Nodes.Length)
        {
            (Behind, Ahead) = (new double[route.Nodes.Length], new double[route.Nodes.Length]);
        }

        bool fits = true;
        Ahead[route.Count + 1] = 0;
        for (int i = 1, back = route.Count; i <= route.Count + 1; i++, back--)
        {
            double driven = Behind[i - 1] + limit.OnLeg(route, i - 1);
            fits &= driven <= limit.Max;
            Behind[i] = route.RestoresRange(i) ? 0 : driven;
            Ahead[back] = route.RestoresRange(back) ? 0 : Ahead[back + 1] + limit.OnLeg(route, back);
        }

        return fits;
    }

    public bool Takes(RouteState route, int leg, int node) =>
        Behind[leg] + limit[route.Nodes[leg], node] + limit[node, route.Nodes[leg + 1]] + Ahead[leg + 1] <= limit.Max;
}
