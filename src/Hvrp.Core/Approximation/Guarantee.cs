using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Approximation;

/// <summary>Decides whether the factor 4p applies.</summary>
internal static class Guarantee
{
    public static PaperReport Report(Instance instance, FlowLpSolution lp, double forestCost, Plan routes, WorkBudget budget)
    {
        string? obstacle = OutsideThePaper(instance) ?? new MetricCheck(instance, budget, exhaustive: lp.Solved).FirstFault();
        string[] reasons = [.. new[] { obstacle, lp.Solved ? null : "the LP was not finished" }.OfType<string>()];
        return new()
        {
            LpValue = lp.Value,
            LpSolved = lp.Solved,
            ForestCost = forestCost,
            RouteCost = routes.Routes.Select((route, vehicle) => RouteUse.Of(instance, instance.TypeOf(vehicle), route).Cost).Sum(),
            Factor = 4 * instance.Vehicles.Count,
            GuaranteeApplies = reasons.Length == 0,
            Reason = reasons.Length == 0 ? null : string.Join("; ", reasons),
        };
    }

    private static string? OutsideThePaper(Instance instance) => instance.Objective == Objective.Makespan
        ? "the objective is makespan, and the factor is about the total"
        : Rule(instance) ?? instance.Types
            .Select(type => Feature(instance, type) is { } feature ? $"vehicle {instance.Vehicles[type.Vehicles[0]].Id} {feature}" : null)
            .FirstOrDefault(reason => reason is not null);

    private static string? Rule(Instance instance) => instance switch
    {
        { HasTimes: true } => "the problem has time windows, shifts, breaks or release times",
        { HasShipments: true } => "the problem has shipments",
        { HasSideRules: true } => "the problem has relations, overtime or other rules on whole routes",
        { Problem.DeliveriesFirst: true } => "deliveries have to come before pickups",
        _ when instance.Targets.Any(target => target.Prize is not null) => "some targets have prizes, and the paper serves all",
        _ => null,
    };

    private static string? Feature(Instance instance, VehicleType type) => type switch
    {
        { FixedCost: > 0 } => "has a fixed cost",
        { HasLimits: true } => "has limits",
        { CostPerTaskTime: > 0 } => "has a cost on time",
        { CostPerTime: > 0 } when !RoundTripMetric.AppliesTo(instance, type) => "has a cost on time",
        { VisitCost: not null } => "pays for taking over targets from the start plan",
        { FirstStops: [_, ..] } => "has first stops",
        { Reloads: [_, ..] } => "has reloads",
        { Start: Instance.Nowhere } => "has no start",
        _ when type.End != Instance.Nowhere && type.End != type.Start => "ends apart from its start",
        { Curves.HasFreeHeadings: true } => "has headings to choose, so its costs are not fixed pair by pair",
        _ => null,
    };
}
