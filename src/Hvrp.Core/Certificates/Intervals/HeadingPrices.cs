using System.Runtime.CompilerServices;
using Hvrp.Model;
using static Hvrp.Certificates.CertificateShape;

namespace Hvrp.Certificates.Intervals;

/// <summary>
/// The arcs of a <see cref="HeadingGraph"/> under a proof's prices. Potentials and the route price cancel along every route, and each set
/// is entered at least once. So a plan costs at least the sets' weights, the cheapest way into each target, and its routes' last legs.
/// </summary>
internal sealed class HeadingPrices
{
    // Each of the few sums behind an arc's price is off by 2^-53 of the largest number in it, and sets add one sum each.
    private const double Rounding = 1e-15;

    private const int MostSets = 10_000;

    private readonly HeadingGraph graph;
    private readonly HeadingProof proof;
    private readonly double keep;

    // By head, then tail, with the start as the last: the weights of the sets that the arc enters.
    private readonly double[][] entered;

    /// <param name="graph">Of the proof's targets and intervals.</param>
    /// <param name="proof">Well formed.</param>
    /// <param name="keep">The share of each cost to count.</param>
    public HeadingPrices(HeadingGraph graph, HeadingProof proof, double keep)
    {
        (this.graph, this.proof, this.keep) = (graph, proof, keep);
        int targets = graph.Targets.Length;
        entered = [.. graph.Targets.Select(_ => new double[targets + 1])];
        foreach (var (members, weight) in proof.Sets)
        {
            int[] outside = [.. Enumerable.Range(0, targets + 1).Except(members)];
            foreach (int head in members.Distinct())
            {
                Array.ForEach(outside, tail => entered[head][tail] += weight);
            }
        }
    }

    /// <summary>The bound on plans that serve these targets. It is 0 if they need not serve all of the proof's.</summary>
    /// <exception cref="InvalidDataException">The proof is malformed.</exception>
    public static double Bound(Instance instance, HeadingProof proof, bool[] served, double keep)
    {
        CheckShape(instance, proof);
        return proof.Targets.All(target => served[target] && !instance.IsOptional(target))
            ? new HeadingPrices(HeadingGraph.Of(instance, proof.Targets, proof.Intervals), proof, keep).Bound(instance.Vehicles.Count)
            : 0;
    }

    /// <summary>For a fleet of so many vehicles. Never negative.</summary>
    public double Bound(int vehicles)
    {
        int targets = graph.Targets.Length;
        double arrivals = Enumerable.Range(0, graph.Poses).Select(pose => Math.Min(CheapestInto(pose).Price, FromStart(pose)))
            .Chunk(graph.Intervals).Sum(prices => prices.Min());
        double ending = proof.RoutePrice + graph.ToEnd.Zip(proof.Potentials, (cost, potential) => (keep * cost) + potential).Min();
        double error = Rounding * targets * (targets + proof.Sets.Length + 8) * Magnitude(proof);
        return Math.Max(0, proof.Sets.Sum(set => set.Weight) + arrivals + Math.Min(ending, Math.Min(vehicles, targets) * ending) - error);
    }

    /// <summary>The pose whose arc into this one has the lowest price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Tail, double Price) CheapestInto(int head)
    {
        double[] costs = graph.Into[head], sets = entered[head / graph.Intervals], potentials = proof.Potentials;
        var (cheapest, least) = (-1, double.PositiveInfinity);
        for (int target = 0, tail = 0; target < graph.Targets.Length; target++)
        {
            for (int end = tail + graph.Intervals; tail < end; tail++)
            {
                double price = (keep * costs[tail]) + potentials[tail] - sets[target];
                (cheapest, least) = price < least ? (tail, price) : (cheapest, least);
            }
        }

        return (cheapest, least - potentials[head]);
    }

    private static void CheckShape(Instance instance, HeadingProof proof)
    {
        Require(HeadingGraph.Suits(instance), "bounds headings, but not every vehicle flies Dubins curves for a total cost");
        Require(
            proof is { Intervals: >= 2, Targets: [_, ..], Potentials.Length: <= HeadingGraph.MostPoses, Sets.Length: <= MostSets },
            "has too few or too many headings");
        Require(
            int.IsEvenInteger(proof.Intervals) && (long)proof.Targets.Length * proof.Intervals == proof.Potentials.Length,
            "needs an even number of intervals, and a potential for each of every target");
        int[] order = [-1, .. proof.Targets, instance.TargetCount];
        Require(order.Zip(order.Skip(1)).All(pair => pair.First < pair.Second), "needs the targets of its headings in rising order");
        bool IsKnown(int member) => member >= 0 && member < proof.Targets.Length;
        Require(
            proof.Sets.All(set => set is { Weight: >= 0, Members: [_, ..] } && set.Members.All(IsKnown)),
            "has a set of headings' targets that is empty, unknown or of negative weight");
        Require(double.IsFinite(Magnitude(proof)), "has prices on headings that are not finite");
    }

    private static double Magnitude(HeadingProof proof) =>
        (2 * proof.Potentials.Select(Math.Abs).Aggregate(Math.Max)) + Math.Abs(proof.RoutePrice) + proof.Sets.Sum(set => set.Weight);

    private double FromStart(int head) =>
        (keep * graph.FromStart[head]) - proof.Potentials[head] - entered[head / graph.Intervals][^1] - proof.RoutePrice;
}
