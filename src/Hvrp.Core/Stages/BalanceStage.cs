using System.Collections.Concurrent;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search;
using Hvrp.Search.Dispatch;

namespace Hvrp.Stages;

/// <summary>The cap of a balance, and a plan that keeps it.</summary>
internal sealed record Balanced(BalanceReport Report, Plan Plan);

/// <summary>
/// Finds the least that the busiest vehicle can have, by bisection: a cap is enough if the search still serves as much under it. All later
/// stages solve an instance in which the cap is an ordinary limit.
/// </summary>
internal sealed class BalanceStage(StageContext context)
{
    private const double DefaultSlack = 0.1;

    // The cheapest plan gets this share of the time, and each cap that is tried this share of what is then left.
    private const double CheapestShare = 0.25, TrialShare = 0.25;

    // A search cannot tell closer caps apart, as a share of the cap. The exact solver can.
    private const double SearchedPrecision = 0.005, ExactPrecision = 1e-4;

    private readonly Instance instance = context.Instance;
    private readonly BalanceMeasure measure = context.Instance.Options.Balance!.Value;
    private bool isExact;

    public static async Task<StageReport> RunAsync(StageContext context)
    {
        await context.SaveAsync(Artifacts.Balance, new BalanceStage(context).Run());
        return new();
    }

    /// <summary>The instance that the stages after this one work on.</summary>
    public static async Task<Instance> CappedAsync(Instance instance, IWorkspace workspace)
    {
        var (report, plan) = await Artifacts.Balance.LoadAsync(workspace);
        var capped = Under(instance, report);
        capped.StartPlan ??= StartRepair.Of(capped) is { } given ? PlanScore.Best(capped, [given.Feasible, plan]) : plan;
        return capped;
    }

    /// <summary>The same problem with a cap, if there is one.</summary>
    public static Instance Under(Instance instance, BalanceReport? balance) => balance is null ? instance
        : instance.Derived(_ => new ConcurrentDictionary<BalanceReport, Instance>())
            .GetOrAdd(balance, _ => InstanceBuilder.Build(instance.Source with { Balance = balance }, instance.Options));

    private Balanced Run()
    {
        var cheapest = Search(instance, CheapestShare);
        var (fairest, wanted) = (cheapest, PlanScore.Of(instance, cheapest));
        var source = WithServedStopsRequired(cheapest);
        var required = PlanScore.Of(InstanceBuilder.Build(source, instance.Options), cheapest);
        double[] shares = Shares(cheapest);
        double enough = shares.Max(), tooLow = 0, average = shares.Average();
        while (NextCap(tooLow, enough, average) is { } cap && (isExact || !context.Budget.IsSpent))
        {
            var trial = InstanceBuilder.Build(source with { Balance = new() { Measure = measure, Cap = cap } }, instance.Options);
            trial.StartPlan = trial.Week is null ? RoutesWithin(trial, fairest) : null;
            var found = Search(trial, TrialShare);
            var score = PlanScore.Of(trial, found);
            bool servesAsMuch = (score.PriorityLeft, score.Unassigned).CompareTo((required.PriorityLeft, required.Unassigned)) <= 0;
            (fairest, enough, tooLow) = servesAsMuch ? (found, Shares(found).Max(), tooLow) : (fairest, enough, cap);
        }

        double most = enough * (1 + (instance.Options.BalanceSlack ?? DefaultSlack));
        most = measure == BalanceMeasure.Stops ? Math.Floor(Tolerance.Padded(most)) : most;
        return new(new() { Measure = measure, Cap = most, CheapestCost = wanted.Cost }, shares.Max() <= most ? cheapest : fairest);
    }

    private static Plan RoutesWithin(Instance capped, Plan plan) =>
        new([.. plan.Routes.Select((route, vehicle) => RouteUse.Of(capped, capped.TypeOf(vehicle), route).IsFeasible ? route : new([]))]);

    // A search gets nowhere below the average share, so only the exact solver tries that.
    private double? NextCap(double tooLow, double enough, double average)
    {
        double least = isExact ? tooLow : Math.Max(tooLow, measure == BalanceMeasure.Stops ? Math.Ceiling(average) - 1 : average);
        double middle = (least + enough) / 2;
        return measure == BalanceMeasure.Stops
            ? (enough - least > 1 ? Math.Floor(middle) : null)
            : (enough - least > enough * (isExact ? ExactPrecision : SearchedPrecision) ? middle : null);
    }

    // Otherwise the fairest plan would be the one that leaves every optional stop out.
    private Problem WithServedStopsRequired(Plan plan)
    {
        HashSet<string> leftOut = [.. instance.LeftOut(plan.Served(instance.TargetCount))
            .Where(target => instance.KindOf(target) == VisitType.Target).Select(target => instance.Targets[target].Id)];
        var source = instance.Source;
        return source with { Targets = [.. source.Targets.Select(stop => leftOut.Contains(stop.Id) ? stop : stop with { Prize = null })] };
    }

    // By vehicle, over all its days.
    private double[] Shares(Plan plan)
    {
        double[] routes = [.. plan.Routes.Select((route, vehicle) => RouteUse.Of(instance, instance.TypeOf(vehicle), route))
            .Select(use => measure == BalanceMeasure.Stops ? use.Stops : use.Work)];
        return instance.Week is { } week ? [.. week.Drivers.Select(driver => driver.Vehicles.Sum(vehicle => routes[vehicle]))] : routes;
    }

    private Plan Search(Instance own, double share)
    {
        var budget = context.Budget.Part(context.Budget.SecondsLeft * share);
        var task = new SearchTask { Servable = context.Servable, Phase = (0, 1), FullSeconds = budget.Seconds };
        var first = SearchRound.Run(own, task, budget.Part(budget.Seconds / 4));
        var plans = Population.Of(own, first.Found[0]);
        isExact = first.IsOptimal;
        task = task with { Round = 1, Plans = plans };
        return isExact ? plans.Best : SearchRound.Merge(own, plans, [SearchRound.Run(own, task, budget.Part(budget.SecondsLeft))]).Best;
    }
}
