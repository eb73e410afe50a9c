using Hvrp.Bounds.ArcFlow.Network;
using Hvrp.Certificates;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search;
using Hvrp.Search.Dispatch;

namespace Hvrp.Stages;

/// <summary>Ends a round: keeps the best plan that breaks no limit, and the best bound on plans that serve its targets.</summary>
internal static class MeetStage
{
    // Above this, checking the paper's certificate takes time from a round that will soon outdo it.
    private const int MostTargetsForPaperBound = 2000;

    public static async Task<StageReport> RunAsync(StageContext context)
    {
        var (call, instance, _, _) = context;
        var searches =
            Task.WhenAll(Enumerable.Range(0, call.Workers).Select(worker => context.LoadAsync(Artifacts.Search(call.Round, worker))));
        var before = call.Round == 0 ? await OpenAsync(context) : await context.LoadAsync(Artifacts.Standing(call.Round - 1));
        var raised = call.Round == 0 ? null : await Artifacts.Bound(call.Round).FindAsync(context.Workspace);
        var plans = SearchRound.Merge(instance, before.Plans, await searches);
        plans = raised?.Found is { } found ? plans.With(instance, found, (_, best, _) => best) : plans;
        var standing = await WithBoundAsync(context, before, before with { Plans = plans }, raised);
        await context.SaveAsync(Artifacts.Standing(call.Round), standing);
        var score = PlanScore.Of(instance, standing.Plans.Best);
        return new()
        {
            Cost = score.Cost,
            Bound = standing.Bound > score.Cost ? score.Cost : standing.Bound,
            BoundDone = standing.BoundDone,
            LacksRoom = score.Unassigned > instance.LeftOut(context.Servable).Count(),
        };
    }

    private static async Task<Standing> OpenAsync(StageContext context)
    {
        var (plan, report) = await PaperStages.GatherAsync(context);
        await context.SaveAsync(Artifacts.PaperPlan, plan);
        var instance = context.Instance;
        plan = instance is { Method: Method.Best, StartPlan: { } start } ? PlanScore.Best(instance, [start, plan]) : plan;
        return new() { Plans = Population.Of(instance, plan), Paper = report };
    }

    private static async Task<Standing> WithBoundAsync(StageContext context, Standing before, Standing now, BoundSummary? raised)
    {
        var (call, instance, _, _) = context;
        bool[] served = now.Plans.Best.Served(instance.TargetCount), servedBefore = before.Plans.Best.Served(instance.TargetCount);
        async Task<double?> Prove(int round) => Proven(instance, await context.LoadCertificateAsync(round), served);
        if (!Effort.AllowsPasses(instance))
        {
            // The first certificate is the geometric one, and no round could raise it.
            bool isKnown = call.Round > 0 && served.SequenceEqual(servedBefore);
            return isKnown ? now : now with { Bound = await Prove(0), BoundDone = true };
        }

        if (call.Round == 0)
        {
            return instance.TargetCount <= MostTargetsForPaperBound ? now with { Bound = await Prove(0) } : now;
        }

        // A bound found for other targets says nothing until it is evaluated for these.
        IEnumerable<int> Missed(bool[] visited) => instance.LeftOut(visited).Where(k => !instance.StopOf(k).IsOptional);
        bool sameTargets = Missed(served).SequenceEqual(Missed(servedBefore));
        if (!sameTargets)
        {
            double? kept = await Prove(now.CertificateRound);
            now = now with { Bound = kept, CertificateRound = kept is null ? 0 : now.CertificateRound, BoundDone = false };
        }

        if (raised is null)
        {
            return now;
        }

        double? bound = sameTargets ? raised.Bound : await Prove(call.Round);
        now = now with { AscentRound = call.Round, BoundDone = sameTargets && raised.Converged };
        return bound is null or 0 || bound <= now.Bound ? now : now with { Bound = bound, CertificateRound = call.Round };
    }

    // With other targets, a set-partitioning proof may take more work than it states.
    private static double? Proven(Instance instance, Certificate certificate, bool[] served)
    {
        try
        {
            return ProvenBound.Of(instance, certificate, served);
        }
        catch (InvalidDataException) when (certificate.Partitioning is not null)
        {
            return null;
        }
    }
}
