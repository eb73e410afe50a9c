using System.Text.Json.Nodes;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Reports.Layout;
using Hvrp.Results;
using Hvrp.Travel;

namespace Hvrp.Reports.Vroom;

/// <summary>VROOM's answer in plan mode: the given routes with their times, and each broken rule as a violation.</summary>
internal static class PlanMode
{
    private const string Delay = "delay", LeadTime = "lead_time";

    /// <summary>The routes of the instance's start.</summary>
    /// <exception cref="InvalidProblemException">A stop is unknown or repeated, or a leg cannot be driven.</exception>
    public static SolveResult Routes(Instance instance)
    {
        InputError[] errors = [.. PlanFaults.Of(instance)
            .Where(fault => fault.Rule == "unreachable" || PlanMatch.OfStart(instance)!.Faults.Contains(fault))
            .Select(fault => new InputError($"steps of vehicle {fault.Vehicle}", fault.Message))];
        return errors.Length == 0 ? WrittenPlan.Of(instance) : throw new InvalidProblemException(errors);
    }

    /// <param name="instance">The instance.</param>
    /// <param name="routes">From <see cref="Routes"/>.</param>
    /// <param name="steps">By vehicle id.</param>
    /// <param name="streets">Null unless geometry was asked for.</param>
    /// <exception cref="InvalidProblemException">A break is unknown, or a forced time cannot be kept.</exception>
    public static JsonNode Answer(
        Instance instance,
        SolveResult routes,
        IReadOnlyDictionary<string, FixedStep[]> steps,
        IReadOnlyDictionary<RoadLeg, LonLat[]>? streets)
    {
        var plan = new PlanView(instance, routes, streets, (vehicle, route) =>
            new FixedSchedule(instance, vehicle, route, steps[instance.Vehicles[vehicle].Id]).Find());
        var answer = VroomOutput.Build(plan);
        List<Breach> all = [];
        foreach (var (route, fields) in plan.Itineraries.Zip(answer["routes"]!.AsArray()))
        {
            bool skipsBreak = route.Vehicle.Breaks.Except(route.Steps.Select(step => step.Break)).Any();
            List<Breach> ofRoute = skipsBreak ? [new("missing_break")] : [];
            var unpaired = RouteUse.Of(instance, route.Type, route.Planned).Violations.Where(violation => violation.Rule == Rule.Pairing)
                .Select(violation => route.Planned.Stops[violation.Position]).ToHashSet();
            foreach (var (step, stepFields) in route.Schedule.Zip(fields!["steps"]!.AsArray()))
            {
                Breach[] here = [.. InTime(route, step), .. InLimits(route, step, unpaired)];
                stepFields!["violations"] = Summed(here);
                ofRoute.AddRange(here);
            }

            fields["violations"] = Summed(ofRoute);
            all.AddRange(ofRoute);
        }

        answer["summary"]!["violations"] = Summed(all);
        return answer;
    }

    private static IEnumerable<Breach> InTime(Itinerary route, Step step)
    {
        var window = step.Type switch
        {
            VisitType.Start => route.Type.Shift with { To = double.PositiveInfinity },
            VisitType.End => route.Type.Shift with { From = 0 },
            _ => step.Window ?? TimeWindow.Always,
        };
        Breach[] both = [new(LeadTime, Math.Round(window.From - step.Start)), new(Delay, Math.Round(step.Start - window.To))];
        return both.Where(breach => breach.Duration > 0);
    }

    private static IEnumerable<Breach> InLimits(Itinerary route, Step step, HashSet<int> unpaired)
    {
        var (type, isTask) = (route.Type, step.Target is not null);
        bool Exceeds(IEnumerable<double> limits) => step.Load.Zip(limits).Any(load => Tolerance.Exceeds(load.First, load.Second));
        (string Cause, bool IsBroken)[] rules =
        [
            ("load", Exceeds(type.Capacity)),
            ("max_load", Exceeds(step.Break?.MaxLoad ?? [])),
            ("max_tasks", isTask && step.Number > type.MaxStops),
            ("skills", isTask && !type.CanServe[step.Site]),
            ("precedence", isTask && unpaired.Contains(step.Site)),
            ("max_travel_time", Tolerance.Exceeds(step.TravelTime, type.MaxTravelTime)),
            ("max_distance", Tolerance.Exceeds(step.Distance ?? 0, type.MaxDistance)),
        ];
        return rules.Where(rule => rule.IsBroken).Select(rule => new Breach(rule.Cause));
    }

    private static JsonArray Summed(IEnumerable<Breach> breaches) => breaches.GroupBy(breach => breach.Cause).ToJson(same => new JsonObject
    {
        ["cause"] = same.Key,
        ["duration"] = same.Key is Delay or LeadTime ? same.Sum(breach => breach.Duration) : null,
    }.WithoutNulls());

    /// <summary>What VROOM calls a violation.</summary>
    private sealed record Breach(string Cause, double Duration = 0);
}
