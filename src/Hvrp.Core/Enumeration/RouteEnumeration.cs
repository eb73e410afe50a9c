using System.Runtime.CompilerServices;
using Hvrp.Evaluation;
using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Rules;
using Hvrp.Model;

namespace Hvrp.Enumeration;

/// <summary>
/// The cheapest routes of a type under any rules, by depth-first search over all orders of targets and reloads.
/// <see cref="RouteWalk"/> decides what is feasible and what it costs; the labelling's rules only rule out hopeless orders.
/// </summary>
internal sealed class RouteEnumeration : ICheapestRoutes
{
    // A step is a few nanoseconds of work. One more stop takes about this many, and so does each leg of a walk.
    private const int StepsPerLeg = 12;

    /// <summary>A longer route means that reloads repeat without end.</summary>
    private const int MostStops = 64;

    private readonly RouteGraph graph;
    private readonly RouteWalk walk;
    private readonly Paths paths;
    private readonly ReloadLoops loops;
    private readonly (double Cost, double Time, double Distance)[] legs;
    private readonly int[] stops = new int[MostStops];
    private readonly double[] costs = new double[MostStops + 1], times = new double[MostStops + 1], distances = new double[MostStops + 1];
    private readonly int[][] routes;
    private long stepsLeft;

    private RouteEnumeration(Instance instance, VehicleType type, long steps)
    {
        (graph, walk, loops, stepsLeft) = (new(instance, type, type.CanServe), new(instance), new(instance, type), steps);
        paths = new(new(graph, BindingRules.Of(graph), double.PositiveInfinity,
            [.. Enumerable.Range(0, instance.Problem.Shipments.Count)]));
        legs = graph.Table((from, to) => (graph.LegCost(from, to), graph.TravelTime(from, to), graph.Distance(from, to)));
        (Costs, routes) =
            ([.. Enumerable.Repeat(double.PositiveInfinity, 1 << instance.TargetCount)], new int[1 << instance.TargetCount][]);
    }

    public double[] Costs { get; }

    /// <summary>Null if the steps that are left do not suffice.</summary>
    public static RouteEnumeration? Of(Instance instance, VehicleType type, ref long stepsLeft)
    {
        // The tables hold every pair of stops.
        stepsLeft -= (long)Math.Pow(instance.TargetCount + type.Reloads.Length + 1, 2) * StepsPerLeg;
        if (stepsLeft < 0)
        {
            return null;
        }

        var enumeration = new RouteEnumeration(instance, type, stepsLeft);
        bool complete = enumeration.Extend(0, 0, enumeration.graph.Depot);
        stepsLeft = enumeration.stepsLeft;
        return complete ? enumeration : null;
    }

    public int[] Stops(int set) => routes[set];

    // False if it gave up.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Extend(int set, int count, int last)
    {
        if (set != 0 && paths.Cost + graph.Cost(last, graph.Depot) < Costs[set])
        {
            End(set, count, last);
        }

        if (stepsLeft < 0 || count == MostStops)
        {
            return false;
        }

        for (int node = 0; node < graph.Depot; node++)
        {
            int bit = graph.IsTarget(node) ? 1 << graph.Sites[node] : 0;
            if ((set & bit) != 0 || (bit == 0 && loops.IsNeedless(stops.AsSpan(0, count), graph.Sites[node])))
            {
                continue;
            }

            stepsLeft -= StepsPerLeg / 2;
            if (paths.TryPush(node))
            {
                (stops[count], (costs[count], times[count], distances[count])) = (graph.Sites[node], legs[(last * graph.Size) + node]);
                if (!Extend(set | bit, count + 1, node))
                {
                    return false;
                }

                paths.Pop();
            }
        }

        return true;
    }

    private void End(int set, int count, int last)
    {
        if (!paths.TryPush(graph.Depot))
        {
            return;
        }

        double least = paths.Cost;
        paths.Pop();
        if (least >= Costs[set])
        {
            return;
        }

        (costs[count], times[count], distances[count]) = legs[(last * graph.Size) + graph.Depot];
        double cost = walk.Cost(new()
        {
            Type = graph.Type,
            Stops = stops.AsSpan(0, count),
            Costs = costs.AsSpan(0, count + 1),
            Times = times.AsSpan(0, count + 1),
            Distances = distances.AsSpan(0, count + 1),
        });
        stepsLeft -= StepsPerLeg * (count + 1) * (1 + graph.Type.Breaks.Length);
        if (cost < Costs[set])
        {
            (Costs[set], routes[set]) = (cost, stops[..count]);
        }
    }
}
