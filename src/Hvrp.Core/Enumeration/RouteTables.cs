using System.Runtime.CompilerServices;
using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Enumeration;

/// <summary>Each vehicle type's cheapest route for every set of targets, and the cheapest ways to share sets among the vehicles.</summary>
internal sealed class RouteTables
{
    private const int AlwaysUpTo = 12;

    // Beyond AlwaysUpTo, an instance is taken if dynamic programming needs no more steps than this: about a tenth of a second.
    private const double CheapSteps = 3e7;

    // For all vehicle types together; also about a tenth of a second.
    private const long EnumerationSteps = 12_000_000;

    // A stored proof has to verify under a later release too, which may count its steps otherwise.
    private const long StepsForChecking = 50 * EnumerationSteps;

    private readonly Instance instance;
    private readonly ICheapestRoutes[] routes;

    // By set: the targets that relations tie to one of its members.
    private readonly int[] tied;

    private RouteTables(Instance instance, ICheapestRoutes[] routes)
    {
        (this.instance, this.routes, tied) = (instance, routes, new int[1 << instance.TargetCount]);

        // A plan uses at most one vehicle per target, so further copies of a type change nothing.
        Vehicles = [.. instance.Types.SelectMany(type => type.Vehicles.Take(instance.TargetCount))];
        foreach (int group in instance.Relations.Together.Select(members => members.Sum(target => 1 << target)).Distinct())
        {
            for (int set = 0; set < tied.Length; set++)
            {
                tied[set] |= (set & group) == 0 ? 0 : group;
            }
        }
    }

    /// <summary>Those among which sets are shared.</summary>
    public int[] Vehicles { get; }

    /// <summary>Null if they would take too long to fill, or if headings are left to choose.</summary>
    public static RouteTables? Of(Instance instance) =>
        instance.Derived(known => new Attempt(IsSmall(known) ? Fill(known, EnumerationSteps) : null)).Tables;

    /// <summary>The same with more patience.</summary>
    public static RouteTables? ForChecking(Instance instance) =>
        Of(instance) ?? (IsSmall(instance) ? Fill(instance, StepsForChecking) : null);

    /// <summary>As <see cref="ICheapestRoutes.Costs"/>.</summary>
    public double[] Costs(VehicleType type) => routes[type.Index].Costs;

    public int[] Stops(VehicleType type, int set) => routes[type.Index].Stops(set);

    /// <summary>
    /// Costs[set] is the least cost of serving exactly that set with routes of at most the ceiling. Shares[i][set] is the part of the
    /// set that the i-th of <see cref="Vehicles"/> takes, when none after it drives.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Costs, ushort[][] Shares) Split(double ceiling, bool makespan)
    {
        int all = tied.Length - 1;
        double[] costs = [0, .. Enumerable.Repeat(double.PositiveInfinity, all)];
        ushort[][] shares = [.. Vehicles.Select(_ => new ushort[all + 1])];
        for (int i = 0; i < Vehicles.Length; i++)
        {
            var (own, share) = (routes[instance.Vehicles[Vehicles[i]].Type].Costs, shares[i]);

            // Larger sets first, so that each is extended as it stood before this vehicle.
            for (int rest = all; rest >= 0; rest--)
            {
                double before = costs[rest];
                int free = double.IsFinite(before) ? all & ~(rest | tied[rest]) : 0;
                for (int set = free; set > 0; set = (set - 1) & free)
                {
                    double cost = makespan ? double.MaxNative(before, own[set]) : before + own[set];
                    if (cost < costs[rest | set] && own[set] <= ceiling)
                    {
                        (costs[rest | set], share[rest | set]) = (cost, (ushort)set);
                    }
                }
            }
        }

        return (costs, shares);
    }

    private static bool IsSmall(Instance instance)
    {
        int n = instance.TargetCount;
        double routing = instance.Types.Sum(type => type.HasLimits ? 8 : 1) * Math.Pow(2, n) * n * n;
        double splitting = (instance.Types.Sum(type => Math.Min(type.Count, n)) - 1) * Math.Pow(3, n);
        return (n <= AlwaysUpTo || (n <= HeldKarp.MostTargets && routing + (2 * splitting) <= CheapSteps)) && !instance.HasFreeHeadings;
    }

    private static RouteTables? Fill(Instance instance, long stepsLeft)
    {
        var routes = new ICheapestRoutes[instance.Types.Count];
        foreach (var type in instance.Types)
        {
            ICheapestRoutes? own = Resources.AreOnlyRouteRules(instance, type)
                ? new HeldKarp(instance, type)
                : RouteEnumeration.Of(instance, type, ref stepsLeft);
            if (own is null)
            {
                return null;
            }

            routes[type.Index] = own;
        }

        return new(instance, routes);
    }

    private sealed record Attempt(RouteTables? Tables);
}
