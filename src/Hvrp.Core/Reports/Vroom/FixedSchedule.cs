using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Reports.Vroom;

/// <summary>
/// Times a route in VROOM's plan mode. The scheduler cannot: here breaks keep their given places, and a forced time wins over a window.
/// A step starts before its window only where it is forced to.
/// </summary>
internal sealed class FixedSchedule(Instance instance, int vehicle, PlannedRoute route, FixedStep[] steps)
{
    private readonly VehicleType type = instance.TypeOf(vehicle);
    private readonly FixedStep[] between = Array.FindAll(steps, step => step.Type is not (VisitType.Start or VisitType.End));

    /// <exception cref="InvalidProblemException">A break is unknown, or a forced time cannot be kept.</exception>
    public List<ScheduledVisit> Find()
    {
        var leaving = Forced(VisitType.Start);
        TimeWindow[] forced = [leaving, .. between.Select(step => step.Forced), Forced(VisitType.End)];
        double Missed(List<ScheduledVisit> visits) => visits.Zip(forced, (visit, time) => visit.Start - time.To).Max();

        double departure = Math.Max(leaving.From, Math.Min(leaving.To, type.Shift.From));
        departure = Math.Max(leaving.From, departure - Math.Max(0, Missed(From(departure))));
        var earliest = From(departure);
        return earliest.Zip(forced).Any(step => Tolerance.Exceeds(step.First.Start, step.Second.To))
            ? throw Refusal("No schedule keeps all of its service_at, service_after and service_before.")
            : From(departure + IdleTime(earliest, forced));
    }

    // How much later the vehicle can leave, only to wait less.
    private static double IdleTime(List<ScheduledVisit> visits, TimeWindow[] forced)
    {
        double waited = 0, most = double.PositiveInfinity;
        foreach (var (visit, time) in visits.Zip(forced))
        {
            waited += visit.Start - visit.Arrival;
            most = Math.Min(most, waited + Math.Max(0, Math.Min(visit.Window.To, time.To) - visit.Start));
        }

        return Math.Min(most, waited);
    }

    private static (double Start, TimeWindow Window) Begin(double ready, TimeWindow[] windows, TimeWindow forced)
    {
        ready = Math.Max(ready, forced.From);
        var window = TaskTimes.Next(windows, ready);
        return (Math.Max(ready, Math.Min(window.From, forced.To)), window);
    }

    private TimeWindow Forced(VisitType kind) => Array.Find(steps, step => step.Type == kind)?.Forced ?? TimeWindow.Always;

    private List<ScheduledVisit> From(double departure)
    {
        var legs = RouteLegs.Of(type, route);
        List<ScheduledVisit> visits = [new(VisitType.Start, type.Start, 0, departure, departure, departure, type.Shift)];
        int leg = 0;
        double ahead = legs.Time(0);
        foreach (var step in between)
        {
            double now = visits[^1].End;
            if (step.Type == VisitType.Break)
            {
                var rule = Array.Find(type.Breaks, rest => instance.Vehicles[vehicle].Source.Breaks[rest.Entry].Id == step.Id)
                    ?? throw Refusal($"It has no break {step.Id}.");
                var (start, window) = Begin(now, rule.Windows, step.Forced);
                double driven = Math.Min(ahead, start - now);
                visits.Add(new(VisitType.Break, rule.Entry, leg, now + driven, start, start + rule.Duration, window));
                ahead -= driven;
            }
            else
            {
                int site = route.Stops[leg];
                var (start, window) = Begin(now + ahead, instance.Windows[site], step.Forced);
                double end = start + TaskTimes.At(instance, type, legs.From(leg), site);
                visits.Add(new(instance.KindOf(site), site, leg, now + ahead, start, end, window));
                ahead = legs.Time(++leg);
            }
        }

        double back = visits[^1].End + ahead, done = Math.Max(back, Forced(VisitType.End).From);
        visits.Add(new(VisitType.End, type.End, leg, back, done, done, type.Shift));
        return visits;
    }

    private InvalidProblemException Refusal(string message) => new($"steps of vehicle {instance.Vehicles[vehicle].Id}", message);
}
