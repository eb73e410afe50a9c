using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>One stretch of a route on one battery.</summary>
/// <param name="Leg">The leg that ends it.</param>
/// <param name="Time">From leaving to arriving.</param>
internal readonly record struct FlightTime(int Leg, double Time);

/// <summary>How long a route's flights last: each from the start or a swap to the next swap or the end.</summary>
internal static class Endurance
{
    /// <summary>Adds the flights of a route that never waits and takes no break.</summary>
    public static void Unscheduled(Instance instance, in RouteLegs route, List<FlightTime> flights)
    {
        double time = 0;
        for (int leg = 0; leg <= route.Stops.Length; leg++)
        {
            time += route.Time(leg);
            if (leg == route.Stops.Length || IsSwap(instance, route.Type, route.Stops[leg]))
            {
                flights.Add(new(leg, time));
                time = 0;
            }
            else
            {
                time += TaskTimes.At(instance, route.Type, route.From(leg), route.Stops[leg]);
            }
        }
    }

    /// <summary>
    /// Adds the flights of a schedule, after moving what waiting it can from the air to the ground: a swap starts as much later as
    /// the next flight would have hovered, and as its windows allow. No flight then ends later, and no stop costs more.
    /// </summary>
    public static ScheduledVisit[] Scheduled(
        Instance instance, VehicleType type, IEnumerable<ScheduledVisit> schedule, List<FlightTime> flights)
    {
        ScheduledVisit[] visits = [.. schedule];
        for (int first = 0, last = 1; last < visits.Length; last++)
        {
            if (visits[last].Type == VisitType.End || (visits[last].Type == VisitType.Reload && IsSwap(instance, type, visits[last].Index)))
            {
                var flight = visits.AsSpan(first..last);
                Delay(flight, first == 0 ? 0 : UsefulDelay(instance, flight));
                flights.Add(new(visits[last].Leg, visits[last].Arrival - visits[first].End));
                first = last;
            }
        }

        return visits;
    }

    private static bool IsSwap(Instance instance, VehicleType type, int site) =>
        site >= instance.TargetCount && type.ReloadAt(site) is { RestoresRange: true };

    private static double UsefulDelay(Instance instance, ReadOnlySpan<ScheduledVisit> flight)
    {
        double waited = 0, allowed = double.PositiveInfinity;
        foreach (var visit in flight[1..])
        {
            // A later delivery could lengthen a ride that began on an earlier flight.
            double latest = visit.Type is VisitType.Break or VisitType.Reload ? visit.Window.To
                : double.IsFinite(instance.MaxRide[visit.Index]) ? visit.Start
                : Math.Min(visit.Window.To, instance.Due[visit.Index]);
            waited += visit.Start - visit.Arrival;
            allowed = Math.Min(allowed, waited + Math.Max(0, latest - visit.Start));
        }

        return Math.Min(waited, allowed);
    }

    private static void Delay(Span<ScheduledVisit> flight, double delay)
    {
        for (int i = 0; i < flight.Length && delay > 0; i++)
        {
            var visit = flight[i];
            double arrival = i == 0 ? visit.Arrival : visit.Arrival + delay;
            delay = i == 0 ? delay : Math.Max(0, delay - (visit.Start - visit.Arrival));
            double start = visit.Start + delay;
            flight[i] = visit with { Arrival = Math.Min(arrival, start), Start = start, End = visit.End + delay };
        }
    }
}
