namespace Hvrp.Certificates.SetPartitioning;

/// <summary>
/// Makes every route pay so much more that none is negative. A type's own weight does that at a loss for each of its vehicles. A row that
/// counts routes does it at a loss for each route that it counts, which is less where most vehicles stay at home.
/// </summary>
internal static class DualShift
{
    /// <returns>Null if a weight would leave its range.</returns>
    /// <param name="bound">The evaluator.</param>
    /// <param name="duals">The duals.</param>
    /// <param name="path">The sides of the branchings above their node.</param>
    /// <param name="least">By type: what no route's reduced cost is below; at most 0.</param>
    public static DualSolution? ToFeasible(PartitioningBound bound, DualSolution duals, BranchSide[] path, long[] least)
    {
        long[] lacks = Array.ConvertAll(least, cost => -cost);
        long[] branchings = [.. duals.Branchings, .. new long[path.Length - duals.Branchings.Length]];
        CapacityDual[] cuts = [.. duals.CapacityCuts];
        foreach (var (depth, (on, isAbove)) in path.Index().Where(side => side.Item.On is { Targets: null, RouteLimit: null }).Reverse())
        {
            int? type = on.Vehicle is { } vehicle ? bound.Instance.Vehicles[vehicle].Type : null;
            branchings[depth] += isAbove
                ? -Charge(bound, lacks, type, on.Count + 1, most: branchings[depth])
                : Charge(bound, lacks, type, on.Count, most: ProofShape.LargestNumber - branchings[depth]);
        }

        // Every route enters the set of all targets.
        int open = bound.Measure.Open.AsSpan().Count(true);
        if (Array.FindIndex(cuts, cut => cut.Targets.Count(k => bound.Measure.Open[k]) == open) is var all and >= 0)
        {
            int need = CutNeed.Of(bound.Instance, Array.FindAll(cuts[all].Targets, bound.Measure.IsRequired));
            bool hasReloads = bound.Instance.Types.Any(type => type.Reloads.Length > 0);
            cuts[all] = cuts[all] with { Weight = cuts[all].Weight - Charge(bound, lacks, null, need, hasReloads ? 0 : cuts[all].Weight) };
        }

        TypeDuals[] types = [.. duals.Types.Zip(lacks, (type, lack) => type with { Weight = type.Weight + lack })];
        bool fits = types.All(type => type.Weight <= ProofShape.LargestNumber) && branchings.Concat(cuts.Select(cut => cut.Weight))
            .Concat(duals.SubsetRowCuts.Select(cut => cut.Weight)).Sum(weight => (decimal)weight) <= ProofShape.LargestWeightSum;
        return fits ? duals with { Types = types, Branchings = branchings, CapacityCuts = cuts } : null;
    }

    // A charge on a row pays while more vehicles lack it than the row counts routes.
    private static long Charge(PartitioningBound bound, long[] lacks, int? only, int routes, long most)
    {
        int[] types = only is { } type ? [type] : [.. Enumerable.Range(0, lacks.Length)];
        long charge = Math.Min(most, types.SelectMany(own => Enumerable.Repeat(lacks[own], bound.Graphs[own].MostRoutes))
            .OrderDescending().ElementAtOrDefault(routes));
        Array.ForEach(types, own => lacks[own] = Math.Max(0, lacks[own] - charge));
        return charge;
    }
}
