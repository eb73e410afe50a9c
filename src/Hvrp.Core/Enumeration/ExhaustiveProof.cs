using Hvrp.Model;

namespace Hvrp.Enumeration;

/// <summary>The bounds from trying every plan of a small problem. They rest on the solver's own definition of a route.</summary>
internal sealed class ExhaustiveProof
{
    private readonly Instance instance;

    // One of the two is set.
    private readonly double[] costsBySet = [];
    private readonly WeekEnumeration? week;

    private ExhaustiveProof(Instance instance, RouteTables tables) =>
        (this.instance, costsBySet) = (instance, tables.Split(double.MaxValue, instance.Objective == Objective.Makespan).Costs);

    private ExhaustiveProof(Instance instance, WeekEnumeration week) => (this.instance, this.week) = (instance, week);

    /// <summary>No plan serves more targets.</summary>
    public int MostServed => week is not null
        ? instance.TargetCount
        : Enumerable.Range(0, costsBySet.Length).Where(set => double.IsFinite(costsBySet[set])).Max(int.PopCount);

    public static bool IsAvailable(Instance instance) =>
        JudgesExactly(instance)
            && (instance.Week is null ? RouteTables.Of(instance) is not null : WeekEnumeration.Of(instance) is not null);

    /// <exception cref="InvalidDataException">The problem is beyond this proof.</exception>
    public static ExhaustiveProof Of(Instance instance) => instance.Derived(known =>
        (JudgesExactly(known) ? Attempt(known) : null)
        ?? throw new InvalidDataException("The certificate is exhaustive, but not every plan of this problem can be tried."));

    /// <summary>The least cost, prizes forgone included, of serving these targets and any optional ones; 0 if no plan does.</summary>
    public double LeastCost(bool[] served)
    {
        if (week is not null)
        {
            return week.LeastCost(served);
        }

        int SetOf(Func<int, bool> holds) => Enumerable.Range(0, served.Length).Sum(target => holds(target) ? 1 << target : 0);
        int optional = SetOf(instance.IsOptional), wanted = SetOf(target => served[target]), all = costsBySet.Length - 1;
        double[] prizes = Subsets.Sums(served.Length, target => instance.Targets[target].Prize ?? 0);
        double least = Enumerable.Range(0, costsBySet.Length).Where(set => ((set ^ wanted) & ~optional) == 0)
            .Min(set => costsBySet[set] + prizes[all ^ set]);
        return double.IsFinite(least) ? least : 0;
    }

    private static ExhaustiveProof? Attempt(Instance instance) => instance.Week is null
        ? RouteTables.ForChecking(instance) is { } tables ? new(instance, tables) : null
        : WeekEnumeration.ForChecking(instance) is { } week ? new(instance, week) : null;

    // Where a vehicle may wait on its battery, the walk tries one schedule, and may refuse a route that another would allow.
    private static bool JudgesExactly(Instance instance) =>
        !instance.HasTimes || instance.Types.All(type => double.IsInfinity(type.Endurance));
}
