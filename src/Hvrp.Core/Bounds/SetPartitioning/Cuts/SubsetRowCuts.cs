using System.Runtime.CompilerServices;
using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Cuts;

/// <summary>Separates subset-row cuts on three targets (Jepsen et al. 2008), with limited memory (Pecin et al. 2017).</summary>
internal static class SubsetRowCuts
{
    private const double LeastViolation = 0.05;
    private const int MostPerTarget = 2;

    /// <summary>The most violated cuts, spread over the targets, each with just the memory that the solution's routes need.</summary>
    public static List<Row> Separate(Instance instance, ColumnValue[] solution, int most, WorkBudget budget)
    {
        var fractional = Array.FindAll(solution, route => route.Value is > 1e-3 and < 0.999);
        var uses = new int[instance.TargetCount];
        List<Row> cuts = [];
        foreach (var (targets, _) in Violated(instance.TargetCount, fractional, budget).OrderByDescending(triple => triple.Violation))
        {
            if (cuts.Count < most && targets.All(k => uses[k] < MostPerTarget))
            {
                Array.ForEach(targets, k => uses[k]++);
                var memory = fractional.SelectMany(route => Between(route.Column.Stops, targets)).Except(targets);
                cuts.Add(new SubsetRow(instance, targets, [.. memory.Order()]));
            }
        }

        return cuts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(int[] Targets, double Violation)> Violated(int count, ColumnValue[] solution, WorkBudget budget)
    {
        int[][] visited = Array.ConvertAll(solution, route => route.Column.Stops.Where(stop => stop < count).Distinct().ToArray());
        var through = visited.SelectMany((stops, route) => stops.Select(stop => (stop, route))).ToLookup(v => v.stop, v => v.route);
        var together = new float[count][];
        for (int i = 0; i < count; i++)
        {
            together[i] = new float[count];
            foreach (int route in through[i])
            {
                Array.ForEach(visited[route], j => together[i][j] += (float)solution[route].Value);
            }
        }

        List<(int[], double)> found = [];
        var all = new double[count];
        long steps = 0;
        for (int i = 0; i < count; i++)
        {
            int[] partners = [.. Enumerable.Range(i + 1, count - i - 1).Where(j => together[i][j] > 0.02)];
            foreach (int j in partners)
            {
                // By third target: the routes that visit all three, which the pairs count three times and the cut once.
                Array.ForEach(partners, k => all[k] = 0);
                foreach (int route in through[i].Where(route => visited[route].Contains(j)))
                {
                    Array.ForEach(visited[route], k => all[k] += solution[route].Value);
                }

                foreach (int k in partners)
                {
                    if (k > j && together[i][j] + together[i][k] + together[j][k] - (2 * all[k]) - 1 is var over and > LeastViolation)
                    {
                        found.Add(([i, j, k], over));
                    }
                }

                steps += 500 + (5 * partners.Length);
            }
        }

        budget.SpendSteps(ref steps);
        return found;
    }

    // The stops between a route's first and second visit to the targets, or between the second and third if those are fewer.
    private static int[] Between(int[] stops, int[] targets)
    {
        int[] at = [.. Enumerable.Range(0, stops.Length).Where(i => targets.Contains(stops[i]))];
        return at.Zip(at.Skip(1), (from, to) => stops[from..to]).MinBy(stretch => stretch.Length) ?? [];
    }
}
