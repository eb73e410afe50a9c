using Hvrp.Model;
using Hvrp.Search.Routes.Recombination;

namespace Hvrp.Search.Routes;

/// <summary>
/// The stretch of cooling that falls into one round. A large plan cools once, over all rounds. A small one settles long before
/// the time is up, so it cools several times, and the routes of all are recombined.
/// </summary>
/// <param name="From">Where in a full cooling, from hot at 0 to cold at 1, the round begins.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Count">How many times the round goes through that.</param>
/// <param name="Since">The phase of the solve at which this cooling began.</param>
/// <param name="Until">The phase at which it is to end.</param>
internal readonly record struct CoolingPlan(double From, double To, int Count, double Since, double Until)
{
    // One cooling of 100 stops takes this many seconds to settle, and that grows with the square of their number.
    private const double Settling = 0.8;

    // Longer limits buy slower coolings, not more of them.
    private const int MostCoolings = 24;

    private const int VeryShortRoute = 8;

    // A cooling after the first starts from the best plan, warm enough to change its shape but not to forget it.
    public const double Reheat = 0.2;

    public bool Ends => To >= 1;

    /// <summary>True if this cooling takes most of the solve.</summary>
    public bool IsOnlyOne => Until - Since > 0.6;

    /// <summary>Where a cooling begins. With little time for each stop it starts cooler, and so does the first from a start plan.</summary>
    public static double Beginning(Instance instance, double since, double seconds)
    {
        double perStop = Math.Max(seconds, 1e-9) / Math.Max(1, instance.TargetCount);
        return instance.StartPlan is not null && since == 0
            ? Math.Clamp(0.14 * Math.Log(0.2 / perStop), 0, 0.88)
            : Math.Clamp(0.15 * Math.Log(0.01 / perStop), since > 0 ? Reheat : 0, 0.85);
    }

    public static CoolingPlan For(Instance instance, Population plans, (double From, double To) phase, double roundSeconds)
    {
        double length = Math.Max(phase.To - phase.From, 1e-9), total = roundSeconds / length;
        var (since, until) = (plans.CoolingSince, plans.CoolingUntil);
        if (plans.Latest is null || until <= phase.From)
        {
            double wanted = Math.Max(Settling * Slowness(instance) * Math.Pow(instance.TargetCount / 100.0, 2), total / MostCoolings);
            wanted = HasVeryShortRoutes(instance, plans.Best) ? Math.Min(wanted, roundSeconds / 2) : wanted;
            if (wanted < 1.3 * roundSeconds)
            {
                int count = (int)Math.Max(1, roundSeconds / Math.Max(wanted, 1e-3));
                return new(Beginning(instance, phase.From, roundSeconds / count), 1,
                    count, phase.From, phase.From + (length / (count + 1)));
            }

            (since, until) = (phase.From, phase.From + ((1 - phase.From) / Math.Max(1, Math.Floor((1 - phase.From) * total / wanted))));
        }

        double heat = Beginning(instance, since, total * (until - since));
        double At(double time) => heat + ((1 - heat) * (time - since) / (until - since));
        return new(At(phase.From), phase.To + (length / 2) > until ? 1 : At(phase.To), 1, since, until);
    }

    // Such a plan is mostly a packing, which the LP's routes solve better than a slow cooling does.
    private static bool HasVeryShortRoutes(Instance instance, Plan plan) =>
        Recombiner.Suits(instance, plan) && plan.StopsPerRoute() <= VeryShortRoute;

    // About how many times longer a step takes under these rules than under capacities and single windows.
    private static double Slowness(Instance instance) =>
        instance.HasFreeHeadings ? 20
        : instance.Types.Any(instance.HasWalkOnlyRules) ? 6
        : instance.Windows.Any(windows => windows.Length > 1)
        || instance.Types.Any(type => type.Breaks.Length > 0 || type.Setup is not null) ? 3
        : instance.HasShipments || instance.Types.Any(type => type.Reloads.Length > 0) ? 3
        : 1;
}
