using System.Runtime.CompilerServices;
using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Cuts;

/// <summary>Separates rounded capacity cuts, by growing a set from each target toward the most flow.</summary>
internal sealed class CapacityCuts
{
    /// <summary>Each pass of the pricing reads every pair in a set.</summary>
    private const int MostTargetsInSet = 250;

    /// <summary>In one round, on average over a new set's targets. More would be near copies of each other.</summary>
    private const int MostCutsPerTarget = 2;

    private readonly Instance instance;
    private readonly PlanMeasure measure;

    // For each load that is limited, and for the stops: by required target, what it takes; and the most that a trip holds.
    private readonly (double[] Amounts, double Most)[] loads;

    public CapacityCuts(Instance instance, PlanMeasure measure)
    {
        (this.instance, this.measure) = (instance, measure);
        double[] Required(IEnumerable<double> amounts) => [.. amounts.Select((amount, k) => measure.IsRequired(k) ? amount : 0)];
        var capacities = instance.Demand.Concat(instance.Pickup).Select((amounts, d) =>
            (Amounts: Required(amounts), Most: instance.Types.Max(type => type.Capacity[d % instance.Demand.Length])));
        loads =
        [
            .. capacities.Where(load => load.Most is > 0 and < double.PositiveInfinity && load.Amounts.Any(amount => amount > 0)),
            (Required(measure.Open.Select(_ => 1.0)), Math.Clamp(instance.Types.Max(type => type.MaxStops), 1, instance.TargetCount)),
        ];
    }

    /// <summary>The most violated cuts, spread over the targets.</summary>
    public List<Row> Separate(ColumnValue[] solution, double leastViolation, WorkBudget budget)
    {
        var flows = new Flows(instance, solution);
        var edges = Array.ConvertAll(flows.Edges, own => own.ToArray());
        int[] required = [.. Enumerable.Range(0, instance.TargetCount).Where(measure.IsRequired)];
        var found = required.SelectMany(seed => new[] { 0, 0.5 }.Select(greed => Grow(seed, greed, edges, flows.Visits, budget)))
            .Where(set => set.Violation > leastViolation).OrderByDescending(set => set.Violation / Math.Pow(set.Targets.Length, 0.25));
        var (uses, seen) = (new int[instance.TargetCount], new HashSet<int[]>(SequenceComparer<int>.Instance));
        List<Row> cuts = [];
        foreach (int[] targets in found.Select(set => set.Targets))
        {
            if (targets.Length > 0 && targets.Sum(k => uses[k]) <= MostCutsPerTarget * targets.Length && seen.Add(targets)
                && Row.CapacityCut(instance, measure, targets) is var cut
                && solution.Sum(route => route.Value * cut.Coefficient(route.Column)) < cut.Bound - leastViolation)
            {
                Array.ForEach(targets, k => uses[k]++);
                cuts.Add(cut);
            }
        }

        return cuts;
    }

    // With greed, a heavy target is taken before a light one that has a little more flow.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Targets, double Violation) Grow(
        int seed, double greed, KeyValuePair<int, double>[][] edges, double[] visits, WorkBudget budget)
    {
        var (joined, taken) = (new double[visits.Length], new double[loads.Length]);
        List<int> set = [], frontier = [seed];
        var (size, violation, entries, steps) = (0, 0.0, 0.0, 0L);
        while (frontier.Count > 0 && set.Count < MostTargetsInSet)
        {
            var (at, best) = (0, double.NegativeInfinity);
            for (int i = 0; i < frontier.Count; i++)
            {
                double gain = joined[frontier[i]] - visits[frontier[i]] + (greed * loads[0].Amounts[frontier[i]] / loads[0].Most);
                (at, best) = gain > best ? (i, gain) : (at, best);
            }

            int next = frontier[at];
            (frontier[at], entries) = (frontier[^1], entries + visits[next] - joined[next]);
            frontier.RemoveAt(frontier.Count - 1);
            set.Add(next);
            joined[next] = double.NegativeInfinity;
            foreach (var (other, flow) in edges[next])
            {
                if (joined[other] == 0)
                {
                    frontier.Add(other);
                }

                joined[other] += flow;
            }

            for (int d = 0; d < loads.Length; d++)
            {
                double missing = Math.Ceiling(((taken[d] += loads[d].Amounts[next]) / loads[d].Most) - 1e-9) - entries;
                (size, violation) = missing > violation + 1e-6 ? (set.Count, missing) : (size, violation);
            }

            steps += 50 + (4 * frontier.Count);
        }

        budget.SpendSteps(ref steps);
        return ([.. set.Take(size).Order()], violation);
    }
}
