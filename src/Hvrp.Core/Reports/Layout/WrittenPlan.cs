using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Results;

namespace Hvrp.Reports.Layout;

/// <summary>
/// A problem's start as it was written, in the form of a result. It may break rules, so it is only shown and never stored.
/// </summary>
internal static class WrittenPlan
{
    /// <summary>It has the routes that can be driven, with the stops that the problem has.</summary>
    public static SolveResult Of(Instance instance)
    {
        var written = StartRepair.Of(instance)!.Given;
        var driven = written.Routes
            .Select((route, vehicle) => (vehicle, route, Use: RouteUse.Of(instance, instance.TypeOf(vehicle), route)))
            .Where(entry => entry.Use.Stops > 0 && double.IsFinite(entry.Use.Cost)).ToList();
        int[] left = [.. instance.LeftOut(new Plan([.. driven.Select(entry => entry.route)]).Served(instance.TargetCount))];
        return new()
        {
            Status = left.Length > 0 ? SolveStatus.Partial : SolveStatus.Solved,
            Name = instance.Problem.Name,
            Objective = instance.Objective,
            Cost = driven.Sum(entry => entry.Use.Cost),
            Days = instance.Week?.Days,
            Routes = [.. driven.Select(entry => RouteBuilder.Build(instance, entry.vehicle, entry.route, entry.Use))],
            Unassigned = [.. left.Select(target =>
                new UnassignedTarget(instance.Targets[target].Id, "The plan has it on no route that can be driven.", Servable: true)
                {
                    Type = instance.KindOf(target) is var kind and not VisitType.Target ? kind : null,
                    Optional = instance.StopOf(target).IsOptional,
                })],
            Ignored = instance.Problem.Reading.Ignored,
            Questions = instance.Problem.Reading.Questions,
            Warnings = instance.Problem.Warnings,
        };
    }
}
