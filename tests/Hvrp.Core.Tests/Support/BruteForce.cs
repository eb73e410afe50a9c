using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Tests.Support;

/// <summary>The truth about up to 7 targets, from trying every order of every share, with every choice of reloads.</summary>
/// <remarks>Each reload needs a <see cref="Reload.Max"/>, and curved vehicles need all their headings given.</remarks>
internal sealed class BruteForce
{
    private readonly Instance instance;
    private readonly double[] bestBySet;

    public BruteForce(Instance instance)
    {
        this.instance = instance;
        int sets = 1 << instance.TargetCount;
        double[][] routes = [.. instance.Types.Select(type => CheapestRoutes(instance, type))];
        bestBySet = [0, .. Enumerable.Repeat(double.PositiveInfinity, sets - 1)];
        foreach (var vehicle in instance.Vehicles)
        {
            for (int set = sets - 1; set > 0; set--)
            {
                for (int own = set; own > 0; own = (own - 1) & set)
                {
                    if (instance.Relations.Together.Any(group => Meets(group, own) && Meets(group, set ^ own)))
                    {
                        continue;
                    }

                    double rest = bestBySet[set ^ own], route = routes[vehicle.Type][own];
                    bestBySet[set] = Math.Min(bestBySet[set], instance.Objective == Objective.Total ? rest + route : Math.Max(rest, route));
                }
            }
        }
    }

    /// <summary>The least cost of serving every target; infinite if that cannot be done.</summary>
    public double Optimum => bestBySet[^1];

    /// <summary>The most targets that any plan serves, and the least cost of serving that many.</summary>
    public (int Served, double Cost) Best => bestBySet
        .Select((cost, set) => (Served: int.PopCount(set), Cost: cost))
        .Where(plan => double.IsFinite(plan.Cost))
        .MinBy(plan => (-plan.Served, plan.Cost));

    /// <summary>The best plan by the ranking of priorities, required stops and cost.</summary>
    public (int PriorityLeft, int Unassigned, double Cost) Ranked => Enumerable.Range(0, bestBySet.Length)
        .Where(set => double.IsFinite(bestBySet[set]))
        .Min(set => (Left(set).Sum(target => target.Priority), Left(set).Count(target => target.Prize is null), WithPrizes(set)));

    /// <summary>What a bound is about: the least cost, with prizes forgone, of serving these targets and any optional ones.</summary>
    public double OptimumFor(bool[] served)
    {
        int Set(Func<int, bool> holds) => Enumerable.Range(0, served.Length).Sum(target => holds(target) ? 1 << target : 0);
        int optional = Set(instance.IsOptional), wanted = Set(target => served[target]);
        return Enumerable.Range(0, bestBySet.Length).Where(set => ((set ^ wanted) & ~optional) == 0).Min(WithPrizes);
    }

    /// <summary>True if some plan serves the target.</summary>
    public bool CanServe(int target) => bestBySet.Where((_, set) => (set >> target & 1) == 1).Any(double.IsFinite);

    private static bool Meets(int[] targets, int set) => targets.Any(target => (set >> target & 1) == 1);

    private static double[] CheapestRoutes(Instance instance, VehicleType type)
    {
        double[] cheapest = [.. Enumerable.Repeat(double.PositiveInfinity, 1 << instance.TargetCount)];
        var walk = new RouteWalk(instance);
        int[] reloads = new int[instance.Vehicles[type.Vehicles[0]].Source.Reloads.Count];
        void Extend(int[] stops, int set)
        {
            cheapest[set] = Math.Min(cheapest[set], walk.Cost(RouteLegs.Of(type, new(stops))));
            foreach (int next in Enumerable.Range(0, instance.TargetCount).Where(k => (set >> k & 1) == 0 && type.CanServe[k]))
            {
                Extend([.. stops, next], set | (1 << next));
            }

            foreach (var reload in type.Reloads.Where(reload => reloads[reload.Entry] < reload.Max))
            {
                reloads[reload.Entry]++;
                Extend([.. stops, reload.Site], set);
                reloads[reload.Entry]--;
            }
        }

        Extend([], 0);
        return cheapest;
    }

    private IEnumerable<Target> Left(int set) => instance.Targets.Where((_, target) => (set >> target & 1) == 0);

    private double WithPrizes(int set) => bestBySet[set] + Left(set).Sum(target => target.Prize ?? 0);
}
