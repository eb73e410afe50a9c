using Hvrp.Evaluation;
using Hvrp.Model;
using static System.FormattableString;

namespace Hvrp.Stages;

/// <summary>Names what each of the paper's routes violates: every exceeded limit, and any other rule once.</summary>
internal static class PaperViolations
{
    public static InputError[] Of(Instance instance, Plan plan) =>
    [
        .. plan.Routes.SelectMany((route, vehicle) => Of(instance, instance.TypeOf(vehicle), route).Select(found => new InputError(
            $"vehicle {instance.Vehicles[vehicle].Id}, {found.Name}",
            $"The paper's algorithm knows no {found.Text}. Use the method 'best'."))),
        .. RelationRules.Separated(instance, plan).Take(1).Select(_ =>
            new InputError("relations", "The paper's algorithm knows no relations, and its routes break one. Use the method 'best'.")),
    ];

    private static IEnumerable<(string Name, string Text)> Of(Instance instance, VehicleType type, PlannedRoute route)
    {
        var use = RouteUse.Of(instance, type, route);
        var limits = use.ExceededLimits.Where(_ => !use.IsFeasible).Select(limit =>
            (limit.Name, Invariant($"limits, and its route needs {limit.Used:G6} where {limit.Limit:G6} is allowed")));
        var others = use.Violations.DistinctBy(violation => violation.Rule).Select(violation => Describe(
            violation, violation.Position < route.Stops.Length ? instance.Targets[route.Stops[violation.Position]].Id : "its end"));
        return limits.Concat(others.OfType<(string, string)>());
    }

    /// <summary>Null for a limit, which <see cref="RouteUse.ExceededLimits"/> names.</summary>
    private static (string Name, string Text)? Describe(Violation violation, string stop)
    {
        string late = Invariant($"later than allowed, by {violation.Used - violation.Limit:G6}");
        return violation.Rule switch
        {
            Rule.MaxStops or Rule.Capacity or Rule.MaxDistance or Rule.Endurance or Rule.MaxTravelTime or Rule.MaxDuration => null,
            Rule.Window => ("windows", $"time windows, and its route reaches {stop} {late}"),
            Rule.Shift => ("shift", $"shifts, and its route ends {late}"),
            Rule.BreakWindow => ("breaks", $"breaks, and its route starts one {late}"),
            Rule.BreakLoad => ("breaks", "breaks, and its route has too much on board during one"),
            Rule.BreakDue => ("breaks", "breaks, and its route has no time for one that falls due"),
            Rule.Pairing => ("shipments", $"shipments, and its route does not pick up and then deliver that of {stop}"),
            Rule.Backhaul => ("deliveriesFirst", $"backhauls, and its route has a pickup before a delivery, or without one, at {stop}"),
            Rule.FirstStops => ("firstStops", "first stops, and its route does not begin with them"),
            _ => ("route", $"rules of order or place, and its route cannot go to {stop}"),
        };
    }
}
