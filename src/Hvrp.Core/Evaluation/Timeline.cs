using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>One step of a scheduled route.</summary>
/// <param name="Type">What it is.</param>
/// <param name="Index">A site, or for a break its position in <see cref="Vehicle.Breaks"/>.</param>
/// <param name="Leg">The leg that it ends or, for the start and for a break, lies on.</param>
/// <param name="Arrival">When the driving stops.</param>
/// <param name="Start">When the waiting stops.</param>
/// <param name="End">When the vehicle drives on.</param>
/// <param name="Window">The window that it starts in, or is late for.</param>
internal readonly record struct ScheduledVisit(
    VisitType Type, int Index, int Leg, double Arrival, double Start, double End, TimeWindow Window);

/// <summary>A break that a route takes, and the leg that it lies on.</summary>
internal readonly record struct PlacedBreak(BreakRule Rule, int Leg);

/// <summary>Turns a departure and the legs of the breaks into the time of every step. Everything starts as early as it may.</summary>
internal static class Timeline
{
    /// <param name="instance">The instance.</param>
    /// <param name="route">Not empty.</param>
    /// <param name="departure">When it leaves.</param>
    /// <param name="breaks">In order.</param>
    /// <param name="notBefore">By position: a time until which the stop is held back. May be empty.</param>
    public static List<ScheduledVisit> Of(Instance instance, in RouteLegs route, double departure, PlacedBreak[] breaks, double[] notBefore)
    {
        var type = route.Type;
        List<ScheduledVisit> visits = [new(VisitType.Start, type.Start, 0, departure, departure, departure, type.Shift)];
        double now = departure;
        for (int leg = 0, rest = 0; leg <= route.Stops.Length; leg++)
        {
            double ahead = route.Time(leg);
            for (; rest < breaks.Length && breaks[rest].Leg == leg; rest++)
            {
                var rule = breaks[rest].Rule;
                var open = rule.After is { } after ? new(departure + after.From, departure + after.To) : TaskTimes.Next(rule.Windows, now);
                double begins = Math.Max(now, open.From), driven = Math.Min(ahead, begins - now), stops = Math.Min(begins, now + driven);
                (ahead, now) = (ahead - driven, begins + rule.Duration);
                visits.Add(new(VisitType.Break, rule.Entry, leg, stops, begins, now, open));
            }

            double arrival = now + ahead;
            if (leg == route.Stops.Length)
            {
                visits.Add(new(VisitType.End, type.End, leg, arrival, arrival, arrival, type.Shift));
                break;
            }

            int site = route.Stops[leg];
            double ready = Math.Max(arrival, notBefore.ElementAtOrDefault(leg));
            var window = site < instance.TargetCount
                ? TaskTimes.Next(instance.Windows[site], ready)
                : TimeWindow.Always with { From = Math.Max(0, TaskTimes.ReloadOpens(instance, type, route.Stops, leg)) };
            double start = Math.Max(ready, window.From);
            now = start + TaskTimes.At(instance, type, route.From(leg), site);
            visits.Add(new(instance.KindOf(site), site, leg, arrival, start, now, window));
        }

        return visits;
    }
}
