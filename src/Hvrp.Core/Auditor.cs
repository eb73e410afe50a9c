using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Results;
using Hvrp.Stages;

namespace Hvrp;

/// <summary>Judges a plan that was made elsewhere: which rules it breaks, and how much a better one could save.</summary>
public static class Auditor
{
    /// <summary>Checks the plan under its best schedule, then solves from it to find a better one and to prove a bound.</summary>
    /// <param name="problem">The fleet and its targets. Its own start is not used.</param>
    /// <param name="plan">The plan to judge.</param>
    /// <param name="options">Options that win over the problem's own. There is no move cost.</param>
    /// <param name="progress">Told after each stage.</param>
    /// <param name="cancellation">Stops early. The audit then has the best plan and bound so far; nothing is thrown.</param>
    /// <exception cref="InvalidProblemException">The problem or the options are not valid.</exception>
    public static Task<Audit> AuditAsync(
        Problem problem,
        GivenPlan plan,
        SolveOptions? options = null,
        IProgress<ProgressPoint>? progress = null,
        CancellationToken cancellation = default) =>
        AuditAsync(InstanceFor(problem, plan, options), 0, progress, cancellation);

    internal static Instance InstanceFor(Problem problem, GivenPlan plan, SolveOptions? options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(plan);
        var instance = InstanceBuilder.Build(problem with { Start = plan }, (options ?? new()) with { MoveCost = 0 });
        return instance.Method == Method.Best
            ? instance
            : throw new InvalidProblemException("method", "An audit needs the search, so its method cannot be paper.");
    }

    internal static async Task<Audit> AuditAsync(
        Instance instance, double secondsSpent, IProgress<ProgressPoint>? progress, CancellationToken cancellation)
    {
        var best = await Solver.SolveAsync(instance, secondsSpent, progress, cancellation).ConfigureAwait(false);
        instance = BalanceStage.Under(instance, best.Result.Balance);
        var (plan, faults) = (StartRepair.Of(instance)!.Given, PlanFaults.Of(instance));
        if (faults.Count > 0)
        {
            return new(CostAsWritten(instance, plan), faults, given: null, best);
        }

        var given = SolutionBuilder.Build(instance, plan, best.Certificate, paper: null);
        given = given with { Instance = instance, Result = given.Result with { Start = null, Seconds = best.Result.Seconds } };
        return new(given.Result.Cost, [], given, best);
    }

    private static double? CostAsWritten(Instance instance, Plan plan)
    {
        double[] costs = [.. plan.Routes.Select((route, vehicle) => RouteUse.Of(instance, instance.TypeOf(vehicle), route).Cost)];
        double cost = (instance.Objective == Objective.Makespan ? costs.Max() : costs.Sum())
            + SolutionBuilder.PrizesForgone(instance, plan);
        return PlanMatch.OfStart(instance)!.Faults.Count == 0 && double.IsFinite(cost) ? cost : null;
    }
}
