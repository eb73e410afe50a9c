using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>The shipments on one route that have a maxRide. A pickup is held back where the ride would otherwise be too long.</summary>
internal sealed class Rides(Instance instance)
{
    private readonly List<Ride> rides = [];
    private int[] stepOfStop = [];

    public bool IsEmpty => rides.Count == 0;

    /// <summary>Takes the limited rides of a route. One whose pickup is missing is left to the rule on pairs.</summary>
    public void Take(ReadOnlySpan<int> stops)
    {
        rides.Clear();
        for (int delivery = 0; instance.HasRideLimits && delivery < stops.Length; delivery++)
        {
            if (stops[delivery] < instance.TargetCount && instance.MaxRide[stops[delivery]] is var most and < double.PositiveInfinity
                && stops[..delivery].LastIndexOf(instance.PartnerOf(stops[delivery])) is var pickup and >= 0)
            {
                rides.Add(new(pickup, delivery, most));
            }
        }

        stepOfStop = IsEmpty || stepOfStop.Length > stops.Length ? stepOfStop : new int[2 * (stops.Length + 1)];
    }

    /// <summary>Delays pickups, and all that follows them, just enough.</summary>
    /// <param name="steps">A whole route.</param>
    /// <param name="held">Whether some ride was too long.</param>
    /// <returns>False if no delay helps.</returns>
    public bool TryHold(Span<TimedStep> steps, out bool held)
    {
        for (int i = 1; i < steps.Length; i++)
        {
            // A leg's stop comes after its breaks, so it is the one that stays.
            stepOfStop[steps[i].Leg] = i;
        }

        // These are longest paths, as Bellman and Ford find them. One that needs more rounds than there are rides goes in a circle.
        for (int round = 0; round <= rides.Count; round++)
        {
            if (!HoldPickups(steps))
            {
                held = round > 0;
                return true;
            }

            Propagate(steps);
        }

        held = true;
        return false;
    }

    /// <summary>The rides that are too long in a schedule. Waiting, which holding a pickup may avoid, is blamed last.</summary>
    public Violation[] TooLong(IEnumerable<ScheduledVisit> visits)
    {
        ScheduledVisit[] stops = [.. visits.Where(visit => visit.Type is not (VisitType.Start or VisitType.Break))];
        double Taken(Ride ride) => stops[ride.Delivery].Start - stops[ride.Pickup].End;
        double Waited(Ride ride) => stops[(ride.Pickup + 1)..(ride.Delivery + 1)].Sum(stop => stop.Start - stop.Arrival);
        Violation[] Over(Func<Ride, double> length) =>
            [.. rides.Where(ride => length(ride) > ride.Most)
                .Select(ride => new Violation(Rule.MaxRide, ride.Delivery, length(ride), ride.Most))];
        return Over(ride => Taken(ride) - Waited(ride)) is [_, ..] certain ? certain : Over(Taken);
    }

    private static void Propagate(Span<TimedStep> steps)
    {
        for (int i = 1; i < steps.Length; i++)
        {
            ref var step = ref steps[i];
            var (before, origin) = (steps[i - 1], steps[step.Origin]);
            step.Busy = Math.Max(step.Busy, Math.Max(before.Busy + before.Stay, origin.Busy + step.SinceOrigin));
            step.Ready = Math.Max(step.Ready, Math.Max(before.Ready + before.Stay, origin.Ready + step.SinceOrigin));
        }
    }

    private bool HoldPickups(Span<TimedStep> steps)
    {
        bool held = false;
        foreach (var ride in rides)
        {
            ref var pickup = ref steps[stepOfStop[ride.Pickup]];
            ref readonly var delivery = ref steps[stepOfStop[ride.Delivery]];
            double lag = pickup.Stay + ride.Most, rounding = Tolerance.Allowed(delivery.Ready) / 2;
            if (delivery.Busy - lag > pickup.Busy + rounding || delivery.Ready - lag > pickup.Ready + rounding)
            {
                (pickup.Busy, pickup.Ready) = (Math.Max(pickup.Busy, delivery.Busy - lag), Math.Max(pickup.Ready, delivery.Ready - lag));
                held = true;
            }
        }

        return held;
    }

    /// <summary>The positions of a shipment's ends in the route, and its limit.</summary>
    private readonly record struct Ride(int Pickup, int Delivery, double Most);
}
