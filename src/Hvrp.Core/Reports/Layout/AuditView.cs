using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Results;

namespace Hvrp.Reports.Layout;

/// <summary>An audited plan, valid or not, beside the best one found.</summary>
internal sealed class AuditView
{
    public AuditView(Instance instance, Audit audit)
    {
        Audit = audit;
        Plan = new(instance, audit.Given?.Result ?? AsWritten(instance, audit), audit.Given?.Streets);
        Best = new(instance, audit.Best.Result, audit.Best.Streets);
    }

    public Audit Audit { get; }

    /// <summary>Of a plan that is not valid: the routes that can be driven, with the stops that the problem has.</summary>
    public PlanView Plan { get; }

    public PlanView Best { get; }

    /// <summary>The faults that show at a step. One that names no stop shows where the route begins or ends.</summary>
    public IEnumerable<BrokenRule> FaultsAt(Itinerary route, Step step) => Audit.Violations.Where(fault =>
        fault.Vehicle == route.Route.Vehicle && (fault.Stop is not null
            ? fault.Stop == step.Target?.Id
            : ReferenceEquals(step, fault.Rule == "capacity" ? route.Places[0] : route.Places[^1])));

    // This result is only shown. It is never written or verified, since it breaks rules.
    private static SolveResult AsWritten(Instance instance, Audit audit)
    {
        var written = StartRepair.Of(instance)!.Given;
        var driven = written.Routes.Select((route, vehicle) => (vehicle, route, Use: RouteUse.Of(instance, instance.TypeOf(vehicle), route)))
            .Where(entry => entry.Use.Stops > 0 && double.IsFinite(entry.Use.Cost)).ToList();
        bool[] served = new Plan([.. driven.Select(entry => entry.route)]).Served(instance.TargetCount);
        return new()
        {
            Status = served.Contains(false) ? SolveStatus.Partial : SolveStatus.Solved,
            Name = instance.Problem.Name,
            Objective = instance.Objective,
            Cost = audit.Cost ?? driven.Sum(entry => entry.Use.Cost),
            CostUnit = audit.Best.Result.CostUnit,
            LowerBound = audit.LowerBound,
            Seconds = audit.Best.Result.Seconds,
            Routes = [.. driven.Select(entry => RouteBuilder.Build(instance, entry.vehicle, entry.route, entry.Use))],
            Unassigned = [.. Enumerable.Range(0, served.Length).Where(target => !served[target]).Select(target =>
                new UnassignedTarget(instance.Targets[target].Id, "The plan has it on no route that can be driven.", Servable: true)
                {
                    Type = instance.KindOf(target) is var kind and not VisitType.Target ? kind : null,
                })],
            Warnings = instance.Problem.Warnings,
        };
    }
}
