using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Certificates.ArcFlow;

/// <summary>Something that adds up along a route, and that some vehicle has only so much of.</summary>
/// <param name="Name">Its name in a certificate.</param>
/// <param name="Limits">By vehicle type, for all trips of a route, widened by <see cref="Allowance"/>; infinite if none.</param>
/// <param name="AtTargets">What each target takes.</param>
/// <param name="OnArcs">What a group's arcs take; null if nothing.</param>
internal sealed record Resource(string Name, double[] Limits, double[] AtTargets, Func<VehicleType[], Measure?> OnArcs)
{
    /// <summary>2^-34: covers <see cref="Tolerance.Relative"/> and the rounding in sums of 100,000 terms.</summary>
    public const double Allowance = 1.0 / (1L << 34);

    /// <summary>The most that the largest 1, 2, ... vehicles hold together.</summary>
    public double[] FleetRoom { get; private init; } = [];

    /// <summary>By vehicle type: the limit between two reloads that restore it.</summary>
    private double[] TripLimits { get; init; } = Limits;

    /// <summary>Those that the instance itself limits.</summary>
    public static IReadOnlyList<Resource> Of(Instance instance) => instance.Derived(Listing.Of).OnRoutes;

    /// <summary>The cost that is sure, if no route may cost more than this limit.</summary>
    public static Resource Cost(Instance instance, double routeLimit) => new(
        "cost",
        [.. instance.Types.Select(type => (routeLimit * (1 + Allowance)) - SureCosts.Fixed(type))],
        SureCosts.AtTargets(instance, instance.Types),
        types => GroupMeasures.Cost(instance, types));

    /// <summary>Whether a type has the capabilities for a target, and room for it on an otherwise empty trip.</summary>
    public static bool[] Servable(Instance instance, IEnumerable<VehicleType> types, bool[] served)
    {
        var servable = new bool[served.Length];
        var resources = instance.Derived(Listing.Of).OnTrips;
        foreach (var type in types)
        {
            for (int k = 0; k < served.Length; k++)
            {
                bool fits = served[k] && type.CanServe[k];
                foreach (var resource in resources)
                {
                    fits &= resource.AtTargets[k] <= resource.TripLimits[type.Index];
                }

                servable[k] |= fits;
            }
        }

        return servable;
    }

    /// <summary>The fewest vehicles that can serve those of these targets that are not optional.</summary>
    public static int VehiclesFor(Instance instance, int[] targets) =>
        Array.FindAll(targets, k => !instance.IsOptional(k)) is [_, ..] required
            ? Of(instance).Select(resource => resource.VehiclesFor(required.Sum(k => resource.AtTargets[k]))).Append(1).Max()
            : 0;

    /// <summary>The fewest vehicles that can hold this amount; at least 1 and at most all.</summary>
    public int VehiclesFor(double amount)
    {
        int low = 0, high = FleetRoom.Length - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = FleetRoom[middle] >= amount ? (low, middle) : (middle + 1, high);
        }

        return low + 1;
    }

    /// <summary>The resources that limit some type's trips, and those of them that also limit a whole route.</summary>
    private sealed record Listing(Resource[] OnTrips, Resource[] OnRoutes)
    {
        public static Listing Of(Instance instance)
        {
            Resource Make(
                string name, Func<VehicleType, double> limit, double[] atTargets, Func<VehicleType, Measure?>? onArcs, Restores by = 0)
            {
                double[] trip = [.. instance.Types.Select(type => limit(type) * (1 + Allowance))];
                double[] route = [.. instance.Types.Select(type => trip[type.Index] is > 0 and var own ? own * MostTrips(type, by) : 0)];
                double room = 0;
                return new(name, route, atTargets, types => onArcs is null ? null : GroupMeasures.Of(instance, types, onArcs))
                {
                    TripLimits = trip,
                    FleetRoom = [.. instance.Vehicles.Select(vehicle => route[vehicle.Type]).OrderDescending().Select(own => room += own)],
                };
            }

            var nothing = new double[instance.TargetCount];
            double latestOpening = LatestOpening(instance);
            Resource[] all =
            [
                Make("distance", type => type.MaxDistance, nothing, type => type.Distance, Restores.Range),
                Make("endurance", type => type.Endurance + (Allowance * latestOpening), instance.LeastService, type => type.TravelTime,
                    Restores.Range),
                Make("travelTime", type => type.MaxTravelTime, nothing, type => type.TravelTime),
                Make("duration", type => WorkingTime(type, latestOpening), instance.LeastService, type => type.TravelTime),
                Make("stops", type => type.MaxStops, [.. nothing.Select(_ => 1.0)], onArcs: null),
                .. instance.Demand.Select((load, d) => Make($"demand{d}", type => type.Capacity[d], load, onArcs: null, Restores.Load)),
                .. instance.Pickup.Select((load, d) => Make($"pickup{d}", type => type.Capacity[d], load, onArcs: null, Restores.Load)),
            ];
            return new(
                Array.FindAll(all, own => own.TripLimits.Any(double.IsFinite)), Array.FindAll(all, own => own.Limits.Any(double.IsFinite)));
        }

        private static double MostTrips(VehicleType type, Restores restored) =>
            1 + type.Reloads.Where(own => (own.Restores & restored) != 0).DistinctBy(own => own.Entry).Sum(own => own.Max);

        /// <summary>The time for travel and service. The tolerance on a duration grows with the clock time at which it ends.</summary>
        private static double WorkingTime(VehicleType type, double latestOpening)
        {
            double span = Math.Min(type.MaxDuration, type.Shift.To - type.Shift.From), breaks = type.Breaks.Sum(rest => rest.Duration);
            return Math.Max(0, span + (Allowance * (latestOpening + breaks)) - breaks);
        }

        /// <summary>No route gains from leaving later than this.</summary>
        private static double LatestOpening(Instance instance) => instance.Windows
            .Concat(instance.Types.SelectMany(type => type.Breaks, (_, rest) => rest.Windows)).Select(windows => windows[^1].From)
            .Concat(instance.Release).Concat(instance.Types.Select(type => type.Shift.From)).DefaultIfEmpty().Max();
    }
}
