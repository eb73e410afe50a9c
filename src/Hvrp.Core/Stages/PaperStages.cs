using Hvrp.Approximation;
using Hvrp.Model;

namespace Hvrp.Stages;

/// <summary>The paper's four steps, and the gathering of their routes.</summary>
internal static class PaperStages
{
    public static async Task<StageReport> SolveLpAsync(StageContext context)
    {
        // The paper knows one day only.
        var lp = context.Instance.Week is null
            ? FlowLp.Solve(context.Instance, context.Servable, context.Budget)
            : new([], 0, Solved: false, new());
        await context.SaveAsync(Artifacts.Lp, lp);
        return new();
    }

    public static async Task<StageReport> PartitionAsync(StageContext context)
    {
        var lp = await context.LoadAsync(Artifacts.Lp);
        int[][] targets = context.Instance.Week is null
            ? Partition.ByLargestShare(context.Instance, lp.Shares, context.Servable)
            : [.. context.Instance.Vehicles.Select(_ => Array.Empty<int>())];
        await context.SaveAsync(Artifacts.Partition, targets);
        return new() { Vehicles = [.. Enumerable.Range(0, targets.Length).Where(vehicle => targets[vehicle].Length > 0)] };
    }

    public static async Task<StageReport> BuildTreeAsync(StageContext context)
    {
        int vehicle = context.Call.Worker;
        int[][] targets = await context.LoadAsync(Artifacts.Partition);
        await context.SaveAsync(Artifacts.Tree(vehicle), SpanningTree.Build(context.Instance, vehicle, targets[vehicle]));
        return new();
    }

    public static async Task<StageReport> ShortcutAsync(StageContext context)
    {
        int vehicle = context.Call.Worker;
        var tree = await context.LoadAsync(Artifacts.Tree(vehicle));
        await context.SaveAsync(Artifacts.Route(vehicle), new(Shortcut.Walk(context.Instance, vehicle, tree), tree.Cost));
        return new();
    }

    /// <exception cref="InvalidProblemException">The paper's routes were asked for, and they violate a rule.</exception>
    public static async Task<(Plan Plan, PaperReport? Report)> GatherAsync(StageContext context)
    {
        var instance = context.Instance;
        var lp = context.LoadAsync(Artifacts.Lp);
        var routes = await Task.WhenAll((await context.LoadAsync(Artifacts.Partition)).Select((targets, vehicle) =>
            targets.Length > 0 ? context.LoadAsync(Artifacts.Route(vehicle)) : Task.FromResult(new PaperRoute(new([]), 0))));
        var plan = new Plan([.. routes.Select(route => route.Route)]);
        if (instance.Method == Method.Paper && PaperViolations.Of(instance, plan) is [_, ..] errors)
        {
            throw new InvalidProblemException(errors);
        }

        double forestCost = routes.Sum(route => route.TreeCost);
        return (plan, instance.Week is null ? Guarantee.Report(instance, await lp, forestCost, plan, context.Budget) : null);
    }
}
