using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>Rules on the order of a route's stops.</summary>
internal static class OrderRules
{
    /// <summary>The backhaul rule: no pickup first on a trip, and no delivery after a pickup.</summary>
    public static bool BreaksBackhaul(Instance instance, int from, int to)
    {
        if (!instance.Problem.DeliveriesFirst || (uint)to >= (uint)instance.TargetCount)
        {
            return false;
        }

        return (uint)from >= (uint)instance.TargetCount ? Has(instance.Pickup, to) : Has(instance.Pickup, from) && Has(instance.Demand, to);
    }

    /// <summary>The position of the first stop that is not as the type's first stops demand; -1 if all are.</summary>
    public static int FirstStopMissed(VehicleType type, ReadOnlySpan<int> stops) =>
        stops.CommonPrefixLength(type.FirstStops) is var kept && kept < type.FirstStops.Length ? kept : -1;

    /// <summary>The position of the last pickup that no reload puts down afterwards; -1 if there is none.</summary>
    public static int PickupKeptToTheEnd(Instance instance, VehicleType type, ReadOnlySpan<int> stops)
    {
        for (int i = stops.Length - 1; i >= 0 && !Loads.StartsTrip(instance, type, stops[i]); i--)
        {
            if (stops[i] < instance.TargetCount && Has(instance.Pickup, stops[i]))
            {
                return i;
            }
        }

        return -1;
    }

    private static bool Has(double[][] loads, int target)
    {
        foreach (double[] dimension in loads)
        {
            if (dimension[target] > 0)
            {
                return true;
            }
        }

        return false;
    }
}
