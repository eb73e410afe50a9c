using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>What is on board along a route. A trip leaves with all its deliveries, and keeps its pickups to its end.</summary>
internal static class Loads
{
    /// <summary>True if a trip ends at this stop and the next begins.</summary>
    public static bool StartsTrip(Instance instance, VehicleType type, int site) =>
        site >= instance.TargetCount && type.ReloadAt(site) is { RestoresLoad: true };

    /// <summary>Fills in the load of one dimension on each leg. An empty vehicle carries exactly 0, whatever the rounding.</summary>
    public static void OnLegs(Instance instance, VehicleType type, ReadOnlySpan<int> stops, int dimension, Span<double> loads)
    {
        double[] demand = instance.Demand[dimension], pickup = instance.Pickup[dimension], shipped = instance.Shipped[dimension];
        double toDeliver = loads[stops.Length] = 0, pickedUp = 0, carried = 0;
        for (int i = stops.Length - 1; i >= 0; i--)
        {
            int site = stops[i];
            loads[i] = toDeliver = site < demand.Length ? toDeliver + demand[site] : StartsTrip(instance, type, site) ? 0 : toDeliver;
        }

        for (int i = 0, open = 0; i < stops.Length; i++)
        {
            int site = stops[i];
            pickedUp = site < demand.Length ? pickedUp + pickup[site] : StartsTrip(instance, type, site) ? 0 : pickedUp;
            if (site < demand.Length && shipped[site] != 0)
            {
                open += Math.Sign(shipped[site]);
                carried = open == 0 ? 0 : carried + shipped[site];
            }

            loads[i + 1] += pickedUp + carried;
        }

        // Goods that are on board at the start also ride on the trips before their own.
        foreach (int target in type.OnBoard)
        {
            int legsBefore = stops.IndexOf(target) is >= 0 and var position ? position : stops.Length + 1;
            while (legsBefore > 0 && legsBefore <= stops.Length && !StartsTrip(instance, type, stops[legsBefore - 1]))
            {
                legsBefore--;
            }

            for (int leg = 0; leg < legsBefore; leg++)
            {
                loads[leg] += demand[target];
            }
        }
    }
}
