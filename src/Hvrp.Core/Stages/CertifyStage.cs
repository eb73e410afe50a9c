using System.Globalization;
using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Enumeration;
using Hvrp.Model;
using Hvrp.Results;
using Hvrp.Search.Weeks;

namespace Hvrp.Stages;

/// <summary>Turns the last standing into a verified solution.</summary>
internal static class CertifyStage
{
    public static async Task<StageReport> RunAsync(StageContext context)
    {
        var solution = await (DayInstance.AreSeparate(context.Instance) ? DayStages.JoinAsync(context) : FromStandingAsync(context));
        var result = solution.Result;
        var history = context.Call.History!;
        double seconds = history[^1].Seconds + context.Elapsed.TotalSeconds;
        result = result with
        {
            Seconds = Math.Round(seconds, 3),
            Progress = [.. history.SkipLast(1).Append(new("certify", seconds, result.Cost, result.LowerBound))
                .Select(point => point with { Seconds = Math.Round(point.Seconds, 3) })],
            Warnings = [.. result.Warnings, .. Warnings(context, seconds)],
        };
        await context.SaveAsync(Artifacts.Solution, solution with { Result = result });
        return new() { Cost = result.Cost, Bound = result.LowerBound };
    }

    private static async Task<Solution> FromStandingAsync(StageContext context)
    {
        var standing = await context.LoadAsync(Artifacts.Standing(context.Call.Round));
        var certificate = await context.LoadCertificateAsync(standing.CertificateRound);
        var progress = await Artifacts.BoundProgress(standing.AscentRound).FindAsync(context.Workspace);
        var (instance, plan) = (context.Instance, Spreading.Of(context.Instance, standing.Plans.Best));
        var measure = PlanMeasure.Fleet(instance, plan.Served(instance.TargetCount));
        var unserved = progress?.Unserved is { } left && left.Tree.Proven() > 0 ? left.Write() : null;
        var fleet = progress?.Fleet is { } routes && routes.IsAbout(measure)
            && routes.Tree.Proven() > CutNeed.FewestRoutes(instance, measure)
            ? routes.Write()
            : null;
        if ((unserved ?? fleet) is not null)
        {
            certificate = certificate with
            {
                FormatVersion = 3,
                InstanceHash = InstanceHash.Of(instance),
                Unserved = unserved,
                Fleet = fleet,
            };
        }

        var solution = SolutionBuilder.Build(instance, plan, certificate, standing.Paper);
        return MayGainByEnumerating(instance, solution.Result)
            ? SolutionBuilder.Build(instance, plan, solution.Certificate with { FormatVersion = 3, Exhaustive = true }, standing.Paper)
            : solution;
    }

    // The other proofs go first, because their check does not rest on the solver's evaluation of routes.
    private static bool MayGainByEnumerating(Instance instance, SolveResult result) => instance.Method == Method.Best
        && !Optimality.IsBestPossible(result) && (result.Gap != 0 || result.Unassigned.Any(left => left.Servable))
        && ExhaustiveProof.IsAvailable(instance);

    private static IEnumerable<string> Warnings(StageContext context, double seconds)
    {
        var options = context.Instance.Options;
        if (context.Call.Interrupted)
        {
            yield return "The solve was interrupted; these are the best routes and bound that it had found.";
        }

        if (options is { Iterations: not null, TimeLimit: not null })
        {
            yield return "Both iterations and timeLimit are set; the iterations decided, and the clock stopped nothing.";
        }
        else if (seconds > (1.1 * options.TimeLimit) + 1)
        {
            yield return string.Create(
                CultureInfo.InvariantCulture,
                $"Reading, a first plan and its proof took {seconds:F1} s, more than the time limit of {options.TimeLimit} s.");
        }
    }
}
