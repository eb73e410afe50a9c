using System.Text.Json;
using Hvrp.Certificates;
using Hvrp.Certificates.Recount;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Model.Validation;

namespace Hvrp.Results;

/// <summary>Puts a plan and a certificate into the user's terms.</summary>
internal static class SolutionBuilder
{
    /// <summary>Builds the solution and verifies it. The caller adds seconds, progress and its own warnings.</summary>
    /// <remarks>A known bound is what the certificate has just been found to prove, and spares evaluating it again.</remarks>
    /// <exception cref="InvalidOperationException">The solution does not verify.</exception>
    public static Solution Build(Instance instance, Plan plan, Certificate certificate, PaperReport? paper, double? knownBound = null)
    {
        var problem = instance.Problem;
        plan = StartComparison.KeepVehicles(instance, plan);
        bool[] served = plan.Served(instance.TargetCount);
        RouteUse[] uses = [.. plan.Routes.Select((route, vehicle) => RouteUse.Of(instance, instance.TypeOf(vehicle), route))];
        double prizes = PrizesForgone(instance, plan);
        double cost = (instance.Objective == Objective.Makespan ? uses.Max(use => use.Cost) : uses.Sum(use => use.Cost)) + prizes;
        double proven = knownBound ?? CertifiedBound.Of(instance, certificate, served);
        double bound = Math.Min(cost, proven);
        var unassigned = UnassignedReasons.Of(instance, plan, uses);
        int most = instance.Week is null ? CertifiedBound.MostServed(instance, certificate) : instance.TargetCount;
        int? mostServed = most < instance.TargetCount ? most : null;
        string[] warnings = [.. problem.Warnings, .. SureMistakes.InPlan(instance, plan), .. IdleFirstStops(instance, plan)];
        warnings = unassigned.Length == 0 ? warnings : [.. warnings, .. Shortages.OfFleet(instance)];
        var result = new SolveResult
        {
            Status = unassigned.Length == 0 ? SolveStatus.Solved : SolveStatus.Partial,
            Name = problem.Name,
            Objective = instance.Objective,
            Rounding = instance.Rounding,
            Margin = instance.Options.Margin > 0 ? instance.Options.Margin : null,
            Balance = problem.Balance?.CheapestCost > cost ? problem.Balance with { CheapestCost = cost } : problem.Balance,
            Columns = problem.Reading.ColumnChoices,
            ReadAs = problem.Reading.ReadAs,
            Ignored = problem.Reading.Ignored,
            Questions = problem.Reading.Questions,
            Method = instance.Method,
            Cost = cost,
            CostUnit = CostUnits.Of(instance, uses),
            PrizesForgone = instance.Source.Targets.Any(target => target.Prize is not null) ? prizes : null,
            LowerBound = bound,
            Gap = SolveResult.GapBetween(cost, bound),
            Optimal = Optimality.IsProven(instance, cost, bound) && (unassigned.Length == 0 || served.Contains(true)),
            MostServed = mostServed,
            FewestVehicles = FewestVehicles(instance, certificate, served),
            BoundShares = BoundShares.Of(instance, certificate, served, bound),
            TimeOrigin = problem.Units.Origin,
            Days = instance.Week?.Days,
            Routes = [.. plan.Routes.Select((route, vehicle) => RouteBuilder.Build(instance, vehicle, route, uses[vehicle]))],
            Unassigned = unassigned,
            Start = StartComparison.Report(instance, plan),
            Paper = paper,
            Warnings = unassigned.Length == 0 ? warnings : [.. warnings, PartialWarning(instance, unassigned.Length, mostServed)],
            Data = problem.Data,
            TargetData = DataOf(instance, VisitType.Target),
            PickupData = DataOf(instance, VisitType.Pickup),
            DeliveryData = DataOf(instance, VisitType.Delivery),
        };

        // Evaluating the certificate reads every arc, so the verifier is handed the value instead of finding it again.
        var faults = new ClaimCheck(instance, result).Faults(_ => proven);
        return faults.Count == 0
            ? new(result, Numbering.ListedIn(certificate, instance) with { InstanceHash = InstanceHash.Of(instance) })
            : throw new InvalidOperationException($"The solution does not verify: {string.Join(" ", faults.Take(5))}");
    }

    public static double PrizesForgone(Instance instance, Plan plan) =>
        instance.LeftOut(plan.Served(instance.TargetCount)).Sum(target => instance.StopOf(target).Prize ?? 0);

    private static IEnumerable<string> IdleFirstStops(Instance instance, Plan plan) => instance.Vehicles
        .Where((_, vehicle) => plan.Routes[vehicle].Stops.Length == 0 && instance.TypeOf(vehicle).FirstStops.Length > 0)
        .Select(vehicle => $"Vehicle {vehicle.Id} stays idle: no route was found that begins with its firstStops and keeps every rule. "
            + "If one of them is late, allow that with late.");

    // Over several days the routes are more than the vehicles, and under a cap on work the proof is about that cap's plans alone.
    private static int? FewestVehicles(Instance instance, Certificate certificate, bool[] served) =>
        instance is { Week: null, Problem.Balance: null } && ProvenBound.FewestRoutes(instance, certificate, served) is var fewest and > 0
            ? fewest
            : null;

    private static string PartialWarning(Instance instance, int unassigned, int? mostServed) =>
        $"The plan serves {instance.StopCount - unassigned} of {instance.StopCount} targets. "
        + (mostServed is null ? "" : $"No plan serves more than {mostServed} with these vehicles. ")
        + "Its lower bound and gap are about plans that serve exactly the same targets"
        + (instance.Source.Targets.Any(target => target.IsOptional) ? ", apart from those that only have a prize." : ".");

    private static Dictionary<string, JsonElement>? DataOf(Instance instance, VisitType kind) =>
        instance.Targets.Where((target, site) => target.Data is not null && instance.KindOf(site) == kind).DistinctBy(target => target.Id)
            .ToDictionary(target => target.Id, target => target.Data!.Value) is { Count: > 0 } data ? data : null;
}
