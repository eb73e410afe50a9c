using Hvrp.Model;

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
        fault.Vehicle == route.Route.Vehicle && fault.Day == route.Route.Day && (fault.Stop is not null
            ? fault.Stop == step.Target?.Id
            : ReferenceEquals(step, fault.Rule == "capacity" ? route.Places[0] : route.Places[^1])));

    private static SolveResult AsWritten(Instance instance, Audit audit)
    {
        var (written, best) = (WrittenPlan.Of(instance), audit.Best.Result);
        return written with
        {
            Cost = audit.Cost ?? written.Cost,
            CostUnit = best.CostUnit,
            LowerBound = audit.LowerBound,
            Seconds = best.Seconds,
        };
    }
}
