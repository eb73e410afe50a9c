using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes;

/// <summary>The temperature over a cooling, in mean costs of a leg between two stops.</summary>
internal static class Temperature
{
    /// <summary>By here in a cooling the routes have their shape.</summary>
    public const double ShapeSetBy = 0.6;

    // Routes change their shape between 1 and a tenth of that, so most time is spent there.
    private const double Coldest = 0.01, CoolingExponent = 1.5;

    // A longer trip freezes at a higher temperature, since more of its stops must move before its shape has changed.
    private const double StopsPerUnit = 11, MostForLongTrips = 6;

    // Windows cut a trip into stretches that settle on their own, so it takes this many stops to be long.
    private const double LongTripWithTimes = 28;

    public static double At(RoutePlan plan, double progress)
    {
        // A small plan has few shapes, each far from the next, so it is up to twice as hot.
        double heat = Math.Clamp(Math.Sqrt(400.0 / Math.Max(1, plan.Nodes.Instance.TargetCount)), 1, 2);
        double usual = Coldest + (heat * Math.Pow(Math.Max(0, 1 - progress), CoolingExponent));
        double stops = StopsPerTrip(plan);
        return progress >= ShapeSetBy || (plan.Nodes.Instance.HasTimes && stops < LongTripWithTimes)
            ? usual
            : usual * Math.Pow(Math.Clamp(stops / StopsPerUnit / heat, 1, MostForLongTrips), 1 - (progress / ShapeSetBy));
    }

    private static double StopsPerTrip(RoutePlan plan)
    {
        double stops = 0, trips = 0;
        foreach (int r in plan.Used.Items)
        {
            var route = plan.Routes[r];
            (stops, trips) = (stops + route.TargetCount, trips + 1 + route.Count - route.TargetCount);
        }

        return stops / Math.Max(1, trips);
    }
}
