using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Model.Validation;
using Hvrp.Results;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Replanning.Past;

/// <summary>The plan that is being driven, with a time for every visit.</summary>
/// <param name="Routes">By vehicle of the day's instance: from a start to an end, or none. Stops may be gone from the day.</param>
/// <param name="Earlier">Set if the plan is itself a replan.</param>
internal sealed record DrivenPlan(IReadOnlyList<Visit>[] Routes, ReplanReport? Earlier)
{
    /// <summary>The routes of vehicles that the day no longer has, none of which had set out.</summary>
    public IReadOnlyList<Route> OfVehiclesGone { get; init; } = [];

    /// <exception cref="InvalidProblemException">The plan does not fit the day.</exception>
    public static DrivenPlan Of(Day day, SolveResult plan, double now)
    {
        var errors = new ErrorList();
        if (plan.TimeOrigin != day.Units.Origin)
        {
            errors.Add("plan", "Its times count from another date than those of the day's file. Is it the plan of this day?");
        }

        if (now < plan.Replan?.Now)
        {
            errors.Add("now", $"The plan was made at {day.Units.Time(plan.Replan.Now)}, which is later than {day.Units.Time(now)}.");
        }

        IReadOnlyList<Visit>[] routes = [.. day.Instance.Vehicles.Select(_ => Array.Empty<Visit>())];
        List<Route> gone = [];
        foreach (var route in plan.Routes.Where(route => route.Visits is [_, ..]))
        {
            // A fleet may have grown from one van to several.
            int vehicle = Math.Max(day.Lookup.Vehicle(route.Vehicle), day.Lookup.Vehicle($"{route.Vehicle}#1"));
            if (Fault(day, vehicle, route.Visits!, now) is { } fault)
            {
                errors.Add($"plan, vehicle {Quote(route.Vehicle)}", fault);
            }
            else if (vehicle == SiteLookup.Unknown)
            {
                gone.Add(route);
            }
            else if (routes[vehicle].Count > 0)
            {
                errors.Add($"plan, vehicle {Quote(route.Vehicle)}", "It has more than one route.");
            }
            else
            {
                routes[vehicle] = route.Visits!;
            }
        }

        foreach (var repeated in routes.SelectMany(route => route).Where(Day.IsStop).CountBy(visit => (visit.Type, visit.Id))
            .Where(count => count.Value > 1))
        {
            errors.Add("plan", $"It visits {Instance.NameOf(repeated.Key.Type, repeated.Key.Id)} more than once.");
        }

        errors.ThrowIfAny();
        return new(routes, plan.Replan) { OfVehiclesGone = gone };
    }

    /// <summary>A plan that gives only the order of its stops, under the best schedule for that order.</summary>
    /// <exception cref="InvalidProblemException">The plan names what the day lacks, or has a leg that cannot be driven.</exception>
    public static DrivenPlan Scheduled(Day day, GivenPlan plan)
    {
        var instance = InstanceBuilder.Build(day.Instance.Problem with { Start = plan }, day.Instance.Options);
        var match = PlanMatch.OfStart(instance)!;
        if (match.Faults.FirstOrDefault(fault => fault.Rule != PlanMatch.UnknownStop) is { } fault)
        {
            throw new InvalidProblemException("plan", fault.Message);
        }

        IReadOnlyList<Visit> Schedule(PlannedRoute route, int vehicle)
        {
            var visits = RouteBuilder.Build(instance, vehicle, route, RouteUse.Of(instance, instance.TypeOf(vehicle), route)).Visits!;
            return visits.Count > 0 || route.Stops.Length == 0 ? visits
                : throw new InvalidProblemException("plan", $"The route of vehicle {day.IdOf(vehicle)} has a leg that cannot be driven.");
        }

        return new([.. match.Plan.Routes.Select(Schedule)], null);
    }

    private static string? Fault(Day day, int vehicle, IReadOnlyList<Visit> visits, double now)
    {
        bool framed = visits is [{ Type: VisitType.Start }, .., { Type: VisitType.End }]
            && visits.Count(visit => visit.Type is VisitType.Start or VisitType.End) == 2;
        double[] times = [0, .. visits.SelectMany(visit => new[] { visit.Arrival, visit.Start, visit.End }), InputLimits.Magnitude];
        if (!framed || !times.Zip(times.Skip(1)).All(pair => pair.First <= pair.Second))
        {
            return "Its visits do not run from one start to one end in the order of their times.";
        }

        if (vehicle == SiteLookup.Unknown)
        {
            return visits[0].Start <= now
                ? "It has set out, but the file no longer has it. Keep it there, and name it as unavailable."
                : null;
        }

        return visits.Any(visit => visit.Type == VisitType.Reload && visit.Start <= now && day.SiteOf(vehicle, visit) == Instance.Nowhere)
            ? "It has reloaded at a place that the file no longer gives it."
            : null;
    }
}
