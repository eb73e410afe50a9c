using Hvrp.Model;

namespace Hvrp.Certificates.SetPartitioning;

/// <summary>The right-hand side of a rounded capacity cut.</summary>
internal static class CutNeed
{
    // Wider than the tolerance on limits and the rounding in these sums together.
    private const double Room = 1 + 1e-10;

    /// <summary>How often every plan that serves these targets enters a set that holds them.</summary>
    public static int Of(Instance instance, int[] required)
    {
        int need = Trips(instance, required.Length, type => type.MaxStops, reloadsHelp: false);
        for (int d = 0; d < instance.Demand.Length; d++)
        {
            double load = Math.Max(required.Sum(k => instance.Demand[d][k]), required.Sum(k => instance.Pickup[d][k]));
            need = Math.Max(need, Trips(instance, load, type => type.Capacity[d], reloadsHelp: true));
        }

        return Math.Min(need, required.Length);
    }

    /// <summary>How many routes the required targets' load needs.</summary>
    public static int FewestRoutes(Instance instance, PlanMeasure measure)
    {
        int[] required = [.. Enumerable.Range(0, instance.TargetCount).Where(measure.IsRequired)];
        return instance.Types.Any(type => type.Reloads.Length > 0) ? Math.Min(1, required.Length) : Of(instance, required);
    }

    // The fewest trips, largest first, that hold an amount; or all that there are.
    private static int Trips(Instance instance, double amount, Func<VehicleType, double> limit, bool reloadsHelp)
    {
        double trips = 0, held = 0;
        foreach (var type in instance.Types.Where(type => limit(type) > 0).OrderByDescending(limit))
        {
            double each = limit(type) * Room;
            double most = reloadsHelp && type.Reloads.Any(reload => reload.RestoresLoad) ? instance.TargetCount : type.Count;
            double taken = held < amount ? Math.Clamp(Math.Ceiling((amount - held) / each), 1, most) : 0;
            (trips, held) = (trips + taken, taken > 0 ? held + (taken * each) : held);
        }

        return (int)trips;
    }
}
