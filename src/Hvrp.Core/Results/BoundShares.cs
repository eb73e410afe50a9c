using Hvrp.Certificates.SetPartitioning;
using Hvrp.Model;

namespace Hvrp.Results;

/// <summary>Shares the lower bound out among the stops, by the duals at the root of a set-partitioning proof.</summary>
internal static class BoundShares
{
    /// <summary>Null if the certificate has no such duals. A target that is left out has its prize for a share, if it has one.</summary>
    public static BoundShare[]? Of(Instance instance, Certificate certificate, bool[] served, double bound)
    {
        if (certificate.Partitioning?.Root.Duals is not { } duals || instance.Objective != Objective.Total || instance.Week is not null)
        {
            return null;
        }

        var measure = PlanMeasure.Cost(instance, served);
        double unit = Math.ScaleB(1, duals.UnitExponent);
        double[] shares = [.. duals.Targets.Select((dual, k) => served[k] ? Math.Min(dual * unit, measure.Prizes[k]) : measure.Prizes[k])];
        var cuts = duals.CapacityCuts
            .Select(cut => (cut.Targets, Value: cut.Weight * unit * CutNeed.Of(instance, Array.FindAll(cut.Targets, measure.IsRequired))))
            .Concat(duals.SubsetRowCuts.Select(cut => (cut.Targets, Value: -cut.Weight * unit)));
        foreach (var (targets, value) in cuts)
        {
            int[] sharing = Array.FindAll(targets, k => served[k]);
            Array.ForEach(sharing, k => shares[k] += value / sharing.Length);
        }

        // What scarce vehicles and the branching add or take belongs to no stop, so each takes it in proportion.
        double rest = bound - shares.Sum(), weight = shares.Where((_, k) => served[k]).Sum(Math.Abs);
        double Part(int k) => weight > 0 ? Math.Abs(shares[k]) / weight : 1.0 / served.Count(isServed => isServed);
        return [.. Enumerable.Range(0, shares.Length).Where(k => served[k] || instance.Targets[k].Prize is not null)
            .Select(k => new BoundShare(instance.Targets[k].Id, instance.KindOf(k), shares[k] + (served[k] ? rest * Part(k) : 0)))];
    }
}
