using System.Runtime.CompilerServices;
using Hvrp.Geometry;
using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Approximation;

/// <summary>An arc between two nodes of a <see cref="FlowGraph"/>.</summary>
internal sealed record Arc(int Tail, int Head);

/// <summary>One vehicle type's graph in the LP: nodes 0 to <see cref="Root"/> - 1 are the targets it may serve, then its depot.</summary>
internal sealed class FlowGraph
{
    public FlowGraph(VehicleType type, Measure cost, bool[] served)
    {
        Targets = [.. Enumerable.Range(0, served.Length).Where(target => served[target] && type.CanServe[target])];
        CostsInto = new double[Root][];
        for (int head = 0; head < Root; head++)
        {
            double[] costs = CostsInto[head] = new double[Root + 1];
            for (int tail = 0; tail <= Root; tail++)
            {
                int from = tail == Root ? type.Start : Targets[tail];
                costs[tail] = tail == head ? double.PositiveInfinity : cost.Between(from, Targets[head]);
            }
        }
    }

    /// <summary>By node, its target in the instance.</summary>
    public int[] Targets { get; }

    public int Root => Targets.Length;

    /// <summary>By head, then tail; infinite where there is no arc.</summary>
    public double[][] CostsInto { get; }

    /// <summary>For each head, the few arcs into it that cost least in a table like <see cref="CostsInto"/>, if below a ceiling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Arc> Cheapest(double[][] costsInto, int perHead, double ceiling = double.PositiveInfinity)
    {
        List<Arc> arcs = [];
        var (tails, keys) = (new int[perHead], new double[perHead]);
        for (int head = 0; head < costsInto.Length; head++)
        {
            var cheapest = new NearestList(tails, keys);
            for (int tail = 0; tail <= costsInto.Length; tail++)
            {
                cheapest.Offer(tail, costsInto[head][tail]);
            }

            for (int i = 0; i < cheapest.Count && keys[i] < ceiling; i++)
            {
                arcs.Add(new(tails[i], head));
            }
        }

        return arcs;
    }

    /// <summary>As <see cref="CostsInto"/>, each arc less the weights of the cuts that it enters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] ReducedCosts(IEnumerable<Cut> cuts)
    {
        double[][] reduced = Array.ConvertAll(CostsInto, costs => (double[])costs.Clone());
        foreach (var (set, _, weight) in cuts)
        {
            foreach (int head in set.Members)
            {
                double[] costs = reduced[head];
                for (int tail = 0; tail < costs.Length; tail++)
                {
                    costs[tail] -= set.Contains(tail) ? 0 : weight;
                }
            }
        }

        return reduced;
    }
}
