using Hvrp.Model;

namespace Hvrp.Enumeration;

/// <summary>The bounds from trying every plan of a small problem. They rest on the solver's own definition of a route.</summary>
internal sealed class ExhaustiveProof
{
    private readonly Instance instance;
    private readonly double[] costsBySet;

    private ExhaustiveProof(Instance instance, RouteTables tables) =>
        (this.instance, costsBySet) = (instance, tables.Split(double.MaxValue, instance.Objective == Objective.Makespan).Costs);

    /// <summary>No plan serves more targets.</summary>
    public int MostServed => Enumerable.Range(0, costsBySet.Length).Where(set => double.IsFinite(costsBySet[set])).Max(int.PopCount);

    public static bool IsAvailable(Instance instance) => JudgesExactly(instance) && RouteTables.Of(instance) is not null;

    /// <exception cref="InvalidDataException">The problem is beyond this proof.</exception>
    public static ExhaustiveProof Of(Instance instance) => instance.Derived(known =>
        JudgesExactly(known) && RouteTables.ForChecking(known) is { } tables
            ? new ExhaustiveProof(known, tables)
            : throw new InvalidDataException("The certificate is exhaustive, but not every plan of this problem can be tried."));

    /// <summary>The least cost, prizes forgone included, of serving these targets and any optional ones; 0 if no plan does.</summary>
    public double LeastCost(bool[] served)
    {
        int SetOf(Func<int, bool> holds) => Enumerable.Range(0, served.Length).Sum(target => holds(target) ? 1 << target : 0);
        int optional = SetOf(instance.IsOptional), wanted = SetOf(target => served[target]), all = costsBySet.Length - 1;
        double[] prizes = Subsets.Sums(served.Length, target => instance.Targets[target].Prize ?? 0);
        double least = Enumerable.Range(0, costsBySet.Length).Where(set => ((set ^ wanted) & ~optional) == 0)
            .Min(set => costsBySet[set] + prizes[all ^ set]);
        return double.IsFinite(least) ? least : 0;
    }

    // Where a vehicle may wait on its battery, the walk tries one schedule, and may refuse a route that another would allow.
    private static bool JudgesExactly(Instance instance) =>
        !instance.HasTimes || instance.Types.All(type => double.IsInfinity(type.Endurance));
}
