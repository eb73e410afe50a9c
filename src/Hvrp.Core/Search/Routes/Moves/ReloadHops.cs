using System.Runtime.CompilerServices;

namespace Hvrp.Search.Routes.Moves;

/// <summary>The cheapest ways from each reload to all others. A root's tree is grown on first use, as most are never needed.</summary>
/// <param name="hop">The cost from one reload straight to another; infinite where that is out of range.</param>
/// <param name="passable">By reload: whether a way may lead through it.</param>
internal sealed class ReloadHops(Func<int, int, double> hop, bool[] passable)
{
    private readonly double[]?[] hops = new double[]?[passable.Length];
    private readonly Tree?[] trees = new Tree?[passable.Length];

    public bool IsKnown(int root) => trees[root] is not null;

    public double Cost(int root, int other) => root == other ? 0 : (trees[root] ??= Grow(root)).Costs[other];

    /// <summary>The reload before another on the way from the root.</summary>
    public int Nearer(int root, int other) => (trees[root] ??= Grow(root)).Parents[other];

    // Dijkstra's method, on a full table of hops.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tree Grow(int root)
    {
        double[] costs = [.. HopsFrom(root)];
        int[] parents = [.. passable.Select(_ => root)], open = [.. Enumerable.Range(0, passable.Length).Where(other => other != root)];
        for (int left = open.Length, last = root; left > 0; left--)
        {
            double[] onward = HopsFrom(last);
            double reached = last != root && passable[last] ? costs[last] : double.PositiveInfinity, least = double.PositiveInfinity;
            int nearest = 0;
            for (int i = 0; i < left; i++)
            {
                int other = open[i];
                if (reached + onward[other] < costs[other])
                {
                    (costs[other], parents[other]) = (reached + onward[other], last);
                }

                if (costs[other] < least)
                {
                    (nearest, least) = (i, costs[other]);
                }
            }

            (last, open[nearest]) = (open[nearest], open[left - 1]);
        }

        return new(costs, parents);
    }

    private double[] HopsFrom(int reload) => hops[reload] ??= [.. passable.Select((_, other) => hop(reload, other))];

    private sealed record Tree(double[] Costs, int[] Parents);
}
