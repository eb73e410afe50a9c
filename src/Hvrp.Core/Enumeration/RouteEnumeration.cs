using System.Runtime.CompilerServices;
using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Enumeration;

/// <summary>
/// The cheapest routes of a type under any rules, by depth-first search over all orders of targets and reloads.
/// <see cref="RouteWalk"/> decides what is feasible and what it costs; <see cref="RoutePrefix"/> only rules out hopeless orders.
/// </summary>
internal sealed class RouteEnumeration : ICheapestRoutes
{
    // A step is a few nanoseconds of work. A walk takes about this many for each leg.
    private const int StepsPerLeg = 12;

    private readonly int targets;
    private readonly VehicleType type;
    private readonly RouteWalk walk;
    private readonly RoutePrefix prefix;
    private readonly int[][] routes;
    private long stepsLeft;

    private RouteEnumeration(Instance instance, VehicleType type, long steps)
    {
        (targets, this.type, walk, prefix, stepsLeft) = (instance.TargetCount, type, new(instance), new(instance, type), steps);
        (Costs, routes) = ([.. Enumerable.Repeat(double.PositiveInfinity, 1 << targets)], new int[1 << targets][]);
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
        bool complete = enumeration.Extend(0);
        stepsLeft = enumeration.stepsLeft;
        return complete ? enumeration : null;
    }

    public int[] Stops(int set) => routes[set];

    // False if it gave up.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Extend(int set)
    {
        if (set != 0 && prefix.LeastCostOfEnding() < Costs[set])
        {
            Walk(set);
        }

        if (stepsLeft < 0 || prefix.Stops.Length == RoutePrefix.MostStops)
        {
            return false;
        }

        for (int stop = 0; stop < targets + type.Reloads.Length; stop++)
        {
            int bit = stop < targets ? 1 << stop : 0;
            if ((set & bit) == 0)
            {
                stepsLeft -= prefix.StepsPerPush;
                if (prefix.TryPush(stop, set))
                {
                    if (!Extend(set | bit))
                    {
                        return false;
                    }

                    prefix.Pop();
                }
            }
        }

        return true;
    }

    private void Walk(int set)
    {
        double cost = walk.Cost(prefix.Ended());
        stepsLeft -= StepsPerLeg * (prefix.Stops.Length + 1) * (1 + type.Breaks.Length);
        if (cost < Costs[set])
        {
            (Costs[set], routes[set]) = (cost, [.. prefix.Stops]);
        }
    }
}
