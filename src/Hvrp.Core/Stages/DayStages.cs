using Hvrp.Certificates;
using Hvrp.Model;
using Hvrp.Results;

namespace Hvrp.Stages;

/// <summary>One day's share of a week's solution.</summary>
/// <param name="Vehicles">The week's vehicles of that day.</param>
/// <param name="Routes">One for each of them, in the week's sites.</param>
/// <param name="Certificate">About the day's own instance.</param>
/// <param name="Bound">What the day's verifier accepted.</param>
internal sealed record SolvedDay(int[] Vehicles, PlannedRoute[] Routes, Certificate Certificate, double Bound);

/// <summary>Where nothing joins the days of a week, each is solved and proved alone, and the proofs add up.</summary>
internal static class DayStages
{
    /// <summary>Runs a whole schedule of one day within this call.</summary>
    public static async Task<StageReport> SolveAsync(StageContext context, CancellationToken cancellation)
    {
        var (call, week, _, budget) = context;
        var day = new DayInstance(week, call.Worker, week.Options with
        {
            TimeLimit = budget.IsCounted ? null : call.Seconds,
            Iterations = budget.IsCounted ? Math.Max(1, (long)(call.Seconds * WorkBudget.IterationsPerSecond)) : null,
            Threads = call.Workers,
            FanOut = null,
        });
        day.Instance.StartPlan = week.StartPlan is { } start ? day.FromWeek(start) : null;
        var (result, certificate) = await InProcessRun.SolveAsync(day.Instance, context.Elapsed.TotalSeconds, null, cancellation);
        var lookup = SiteLookup.Of(day.Instance);
        PlannedRoute[] routes = [.. result.Routes.Select((route, vehicle) => day.ToWeek(vehicle, lookup.Planned(route)))];
        await context.SaveAsync(Artifacts.Day(call.Worker), new(day.Vehicles, routes, certificate, result.LowerBound ?? 0));
        return new() { Cost = result.Cost, Bound = result.LowerBound };
    }

    /// <summary>The week's solution. Its routes are verified again, but the days' proofs are not evaluated a second time.</summary>
    public static async Task<Solution> JoinAsync(StageContext context)
    {
        var week = context.Instance;
        var days = await Task.WhenAll(DayInstance.BusyDays(week).Select(day => context.LoadAsync(Artifacts.Day(day))));
        var plan = new Plan([.. week.Vehicles.Select(_ => new PlannedRoute([]))]);
        foreach (var (vehicle, route) in days.SelectMany(day => day.Vehicles.Zip(day.Routes)))
        {
            plan.Routes[vehicle] = route;
        }

        var certificate = new Certificate
        {
            FormatVersion = 3,
            InstanceHash = InstanceHash.Of(week),
            Days = [.. days.Select(day => day.Certificate)],
        };
        return SolutionBuilder.Build(week, plan, certificate, paper: null, DayProofs.Sum(week, days.Select(day => day.Bound)));
    }
}
