using System.Text.Json;
using Hvrp.Certificates;
using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Results;

/// <summary>Lists what is wrong with a problem's start.</summary>
internal static class PlanFaults
{
    /// <param name="instance">It must have a start.</param>
    public static List<BrokenRule> Of(Instance instance)
    {
        var (match, plan, wording) = (PlanMatch.OfStart(instance)!, StartRepair.Of(instance)!.Given, new RuleWording(instance));
        List<BrokenRule> faults = [.. match.Faults];
        var separated = RelationRules.Separated(instance, plan).ToLookup(stray => stray.Vehicle, stray => stray.Violation);
        foreach (var (vehicle, route) in plan.Routes.Index())
        {
            string id = instance.Vehicles[vehicle].Id;
            var violations = RouteUse.Of(instance, instance.TypeOf(vehicle), route).Violations.Concat(separated[vehicle]);
            faults.AddRange(violations.Select(violation => new BrokenRule(
                JsonNamingPolicy.CamelCase.ConvertName($"{violation.Rule}"),
                $"Vehicle {FleetVehicle.Name(id, instance.DayOf(vehicle))} {wording.Of(vehicle, route.Stops, violation)}.")
            {
                Vehicle = id,
                Day = instance.DayOf(vehicle),
                Stop = StopOf(instance, route.Stops, violation),
                Amount = violation.Used - violation.Limit is > 0 and < double.PositiveInfinity and var excess ? excess : null,
            }));
        }

        faults.AddRange(WeekWording.Faults(instance, plan));
        bool[] servable = Servability.Servable(instance);
        HashSet<int> first = [.. instance.Types.SelectMany(type => type.FirstStops)];
        faults.AddRange(instance.LeftOut(Array.ConvertAll(match.VehicleOf, vehicle => vehicle is not null))
            .Where(k => instance.StopOf(k).Prize is null || first.Contains(k))
            .Where(k => !match.LeftOut.Contains(k) && instance.CanBeServed(k, servable))
            .Select(k => new BrokenRule("missingStop", $"No route visits {instance.NameOf(k)}.") { Stop = instance.Targets[k].Id }));
        return faults;
    }

    // A load is too much from the stop before its leg on.
    private static string? StopOf(Instance instance, int[] stops, Violation violation) =>
        violation.Position - (violation.Rule == Rule.Capacity ? 1 : 0) is >= 0 and var position && position < stops.Length
            ? instance.Targets.ElementAtOrDefault(stops[position])?.Id
            : null;
}
