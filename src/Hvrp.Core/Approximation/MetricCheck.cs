using System.Numerics;
using Hvrp.Model;
using Hvrp.Travel;
using static System.FormattableString;

namespace Hvrp.Approximation;

/// <summary>Tests the paper's assumptions on each vehicle's costs, over its depot and the targets it may serve.</summary>
/// <param name="instance">An instance whose vehicles all have a start.</param>
/// <param name="budget">Limits the test of all triples, beyond an amount that is always allowed.</param>
/// <param name="exhaustive">True tests all triples whatever the budget: for instances so small that their LP was solved.</param>
internal sealed class MetricCheck(Instance instance, WorkBudget budget, bool exhaustive)
{
    private const double TriplesPerSecond = 2e9;
    private const int MostSites = 1200;

    // Sums of decimal fractions, such as 0.1 + 0.7 against 0.8, differ in their last bits.
    private const double Allowance = 1 + 1e-12;

    private double freeTriples = 1e8;

    /// <summary>The offending pair or triple, or what was not established; null if the assumptions hold.</summary>
    public string? FirstFault() => instance.Types.Select(FaultOf).FirstOrDefault(fault => fault is not null);

    private string? FaultOf(VehicleType type)
    {
        var cost = RoundTripMetric.CostsOf(instance, type);
        var metric = cost.Metric;
        if (metric.IsSymmetric && metric.ObeysTriangleInequality)
        {
            return null;
        }

        int[] sites = [type.Start, .. Enumerable.Range(0, instance.TargetCount).Where(target => type.CanServe[target])];
        string? fault = (metric.IsSymmetric ? null : Asymmetry(cost, sites)) ?? (Affords(sites.Length)
            ? Triangles(cost, sites)
            : Invariant($"the triangle inequality was not established, as {sites.Length} places have too many triples"));
        return fault is null ? null : $"for vehicle {instance.Vehicles[type.Vehicles[0]].Id}, {fault}";
    }

    private bool Affords(int sites)
    {
        double triples = Math.Pow(sites, 3) / 2, seconds = triples / TriplesPerSecond;
        freeTriples -= triples;
        bool affords = exhaustive || freeTriples >= 0 || (sites <= MostSites && seconds <= budget.SecondsLeft);
        budget.Spend(affords ? seconds * WorkBudget.IterationsPerSecond : 0);
        return affords;
    }

    private string? Asymmetry(Measure cost, int[] sites)
    {
        for (int i = 1; i < sites.Length; i++)
        {
            foreach (int other in sites.AsSpan(0, i))
            {
                double there = cost.Between(other, sites[i]), back = cost.Between(sites[i], other);
                if (there > back * Allowance || back > there * Allowance)
                {
                    return $"costs are not symmetric: {Name(other)} to {Name(sites[i])} is {Show(there)}, the way back {Show(back)}";
                }
            }
        }

        return null;
    }

    private string? Triangles(Measure cost, int[] sites)
    {
        double[][] rows = [.. sites.Select(from => Array.ConvertAll(sites, to => from == to ? 0 : cost.Between(from, to)))];
        for (int i = 1; i < sites.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                var (a, b, direct) = (rows[i], rows[j], rows[i][j]);
                if (double.IsPositiveInfinity(direct))
                {
                    return $"{Name(sites[j])} to {Name(sites[i])} is unreachable";
                }

                if (direct > CheapestDetour(a, b) * Allowance)
                {
                    int via = Enumerable.Range(0, sites.Length).MinBy(k => a[k] + b[k]);
                    return $"costs break the triangle inequality: {Name(sites[j])} to {Name(sites[i])} is {Show(direct)}, "
                        + $"but {Show(a[via] + b[via])} through {Name(sites[via])}";
                }
            }
        }

        return null;
    }

    private static double CheapestDetour(double[] a, double[] b)
    {
        var lanes = new Vector<double>(double.PositiveInfinity);
        double cheapest = double.PositiveInfinity;
        int k = 0;
        for (; k + Vector<double>.Count <= a.Length; k += Vector<double>.Count)
        {
            lanes = Vector.MinNative(lanes, new Vector<double>(a, k) + new Vector<double>(b, k));
        }

        for (; k < a.Length; k++)
        {
            cheapest = Math.Min(cheapest, a[k] + b[k]);
        }

        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            cheapest = Math.Min(cheapest, lanes[lane]);
        }

        return cheapest;
    }

    private static string Show(double cost) => double.IsFinite(cost) ? Invariant($"{cost:G13}") : "unreachable";

    private string Name(int site) => site < instance.TargetCount ? $"target {instance.Targets[site].Id}" : "its depot";
}
