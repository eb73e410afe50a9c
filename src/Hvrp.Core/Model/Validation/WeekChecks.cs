using Hvrp.Model.Weeks;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Model.Validation;

/// <summary>Days, visits and patterns must name days that exist, and leave each stop a way to be served.</summary>
internal sealed class WeekChecks
{
    // A month of 2,000 customers who may each be visited on any day.
    private const int MostCopies = 64_000;

    private const string NeedsDays = "Needs the list of days at the top of the problem.";

    private readonly Problem problem;
    private readonly Subject whole;
    private readonly Calendar calendar;
    private readonly TimeChecks times;

    private WeekChecks(Problem problem, Subject whole) =>
        (this.problem, this.whole, calendar, times) = (problem, whole, new(problem.Days), new(problem.Units));

    private bool HasDays => problem.Days.Count > 0;

    public static void Check(Problem problem, Subject whole)
    {
        if (problem.Days.Count > Calendar.MostDays)
        {
            whole.Fail("days", ProblemValidator.TooMany("days", Calendar.MostDays));
        }
        else if (problem.Days.Any(day => string.IsNullOrWhiteSpace(day) || day.Length > InputLimits.IdLength))
        {
            whole.Fail("days", $"Each day needs a name or a date of 1 to {InputLimits.IdLength} characters.");
        }
        else
        {
            new WeekChecks(problem, whole).CheckItems();
        }
    }

    private void CheckItems()
    {
        foreach (var (index, vehicle) in problem.Vehicles.Index())
        {
            CheckVehicle(whole.Of(Part.Vehicle, index, vehicle.Id), vehicle);
        }

        foreach (var (index, target) in problem.Targets.Index())
        {
            CheckStop(whole.Of(Part.Target, index, target.Id), target);
        }

        foreach (var (index, shipment) in problem.Shipments.Index())
        {
            CheckShipment(index, shipment);
        }

        if (HasDays && CheckNames(whole, "days", problem.Days))
        {
            CheckWhole();
        }
    }

    private void CheckWhole()
    {
        if (problem.Units.Origin is not null)
        {
            whole.Fail("days", "With days, times are times of day such as \"08:30\". Put each date into a stop's or a vehicle's days.");
        }

        if (problem.Options.Method == Method.Paper)
        {
            whole.Fail("options.method", "The paper's algorithm knows one day only. Use the method best, or plan one day.");
        }

        if (problem.Options.MoveCost > 0)
        {
            whole.Fail("options.moveCost", "A move cost is not supported over several days. Plan one day, or leave it out.");
        }

        if (problem.Relations.Count > 0)
        {
            CheckRelations();
        }

        if (calendar.VisitDays(problem).Sum(Calendar.Count) > MostCopies)
        {
            whole.Fail("targets", ProblemValidator.TooMany("pairs of a stop and a day on which it may be visited", MostCopies));
        }

        if (problem.Vehicles.Sum(vehicle => (long)vehicle.Count * Calendar.Count(calendar.WorkingDays(vehicle))) > InputLimits.Vehicles)
        {
            whole.Fail("vehicles", ProblemValidator.TooMany("working days of all vehicles together", InputLimits.Vehicles));
        }
    }

    // Only the search of one day keeps relations, so each day has to be a problem of its own.
    private void CheckRelations()
    {
        ulong[] days = calendar.VisitDays(problem);
        if (days.Any(own => Calendar.Count(own) > 1) || problem.Vehicles.Any(vehicle => vehicle.MaxTotalDuration is not null)
            || problem.Options.Balance is not null || problem.Options.Objective == Objective.Makespan)
        {
            whole.Fail("relations", "Over several days, relations are supported only where each stop has one day, and there is no "
                + "maxTotalDuration, balance or makespan. Plan one day, or leave them out.");
        }

        foreach (var (relation, stops) in problem.Relations.Zip(Relations.Resolve(problem)))
        {
            if (relation.Type != RelationType.Apart && stops.Where(stop => stop >= 0).DistinctBy(stop => days[stop]).Count() > 1)
            {
                whole.Fail("relations", $"{Listed(relation.Stops)} are to share a route, but have different days.");
            }
        }
    }

    private void CheckVehicle(Subject subject, Vehicle vehicle)
    {
        CheckNames(subject, "days", vehicle.Days);
        CheckNames(subject, "shiftByDay", [.. vehicle.ShiftByDay.Keys]);
        subject.Limit("maxTotalDuration", vehicle.MaxTotalDuration);
        foreach (var (day, shift) in vehicle.ShiftByDay)
        {
            // Its breaks have to fit into each shift.
            if (times.CheckWindows(subject, $"shiftByDay.{Plain(day)}", [shift]))
            {
                times.CheckVehicle(subject, vehicle with { Shift = shift });
            }
        }

        if (vehicle.MaxTotalDuration is not null && !HasDays)
        {
            subject.Fail("maxTotalDuration", $"{NeedsDays} For one day, use maxDuration.");
        }

        if (vehicle.FirstStops.Count > 0 && HasDays)
        {
            subject.Fail("firstStops", "First stops are not supported over several days. Plan one day, or leave them out.");
        }
    }

    private void CheckShipment(int index, Shipment shipment)
    {
        foreach (var (part, end) in new[] { (Part.Pickup, shipment.Pickup), (Part.Delivery, shipment.Delivery) })
        {
            var subject = whole.Of(part, index, end.Id);
            if (end.VisitCount != 1 || end.Patterns.Count > 0)
            {
                subject.Fail(end.Patterns.Count > 0 ? "patterns" : "visits", "A shipment is carried once. Give its ends their days.");
            }

            CheckStop(subject, end);
        }

        if (HasDays && calendar.VisitDays(shipment) == 0)
        {
            whole.Of(Part.Delivery, index, shipment.Delivery.Id)
                .Fail("days", "A shipment is picked up and delivered on one day, but its two ends have no day in common.");
        }
    }

    private void CheckStop(Subject subject, Target stop)
    {
        bool named = CheckNames(subject, "days", stop.Days) & CheckNames(subject, "windowsByDay", [.. stop.WindowsByDay.Keys]);
        foreach (var (day, windows) in stop.WindowsByDay)
        {
            times.CheckWindows(subject, $"windowsByDay.{Plain(day)}", windows);
        }

        foreach (var (index, pattern) in stop.Patterns.Index())
        {
            named &= CheckNames(subject, $"patterns[{index}]", pattern);
            if (pattern.Count != stop.VisitCount || pattern.Count == 0)
            {
                subject.Fail($"patterns[{index}]", $"Has {pattern.Count} day(s), but each pattern needs one for each of the stop's "
                    + $"{Math.Max(1, stop.VisitCount)} visit(s).");
            }
        }

        subject.Range("visits", stop.Visits, 1, int.MaxValue);
        if (!HasDays && stop.Visits > 1)
        {
            subject.Fail("visits", NeedsDays);
        }
        else if (HasDays && named)
        {
            CheckOpenDays(subject, stop);
        }
    }

    private void CheckOpenDays(Subject subject, Target stop)
    {
        ulong open = calendar.OpenDays(stop);
        if (stop.VisitCount > Calendar.Count(open))
        {
            string days = open == 0 ? "no day" : $"only {Listed([.. problem.Days.Where((_, day) => Calendar.Has(open, day))])}";
            subject.Fail(stop.Visits > 1 ? "visits" : "days", $"It needs {stop.VisitCount} visit(s) on different days, but has {days}.");
        }
        else if (stop.Patterns.Count > 0 && calendar.OpenPatterns(stop).Length == 0)
        {
            subject.Fail("patterns", "Each pattern has a day that is not among the stop's days, or on which it is closed.");
        }
    }

    private bool CheckNames(Subject subject, string field, IReadOnlyList<string> names)
    {
        HashSet<int> seen = [];
        foreach (string name in names)
        {
            string? fault = !HasDays ? NeedsDays
                : calendar.Find(name) is not { } day ? $"There is no day {Quote(name ?? "")}. The days are {Listed(problem.Days)}."
                : !seen.Add(day) ? $"The day {Quote(name)} is given twice."
                : null;
            if (fault is not null)
            {
                subject.Fail(field, fault);
                return false;
            }
        }

        return true;
    }
}
