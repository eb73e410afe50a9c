using System.Globalization;
using Hvrp.Certificates;
using Hvrp.Model;
using Hvrp.Results;

namespace Hvrp.Reports;

/// <summary>The sentence that opens a page. For a result: what the plan costs, and how much cheaper any plan could be.</summary>
internal static class Verdict
{
    // A headline has room for these.
    private const int MostNamed = 4;

    /// <summary>An empty plan meets its bound too, but nobody should take that for praise.</summary>
    public static bool IsProvenOptimal(SolveResult result) => Optimality.IsBestPossible(result);

    /// <param name="result">A result of any status.</param>
    /// <param name="instance">Tells which targets are optional. Without it, none is.</param>
    public static string Of(SolveResult result, Instance? instance = null) =>
        result.Cost is not null && Ignoring(result) is { } ignoring
            ? $"{OfPlan(result, instance)[..^1]}, {ignoring}."
            : OfPlan(result, instance);

    /// <summary>Such as "ignoring Trade and Temp". No claim about a plan should stand without it. Null if no column is ignored.</summary>
    public static string? Ignoring(SolveResult result) => result.Ignored.Count == 0 ? null
        : result.Ignored.Count <= MostNamed ? $"ignoring {Listed(result.Ignored)}"
        : $"ignoring {Listed([.. result.Ignored.Take(MostNamed - 1), $"{result.Ignored.Count - MostNamed + 1} more columns"])}";

    public static string Listed(IReadOnlyList<string> parts) =>
        parts.Count == 1 ? parts[0] : $"{string.Join(", ", parts.SkipLast(1))} and {parts[^1]}";

    private static string OfPlan(SolveResult result, Instance? instance)
    {
        if (result is not { Cost: { } cost, LowerBound: { } bound })
        {
            return result.Status == SolveStatus.Rejected
                ? "This file was rejected, so there is no plan."
                : "This run failed, so there is no plan.";
        }

        string Cost() => CostText.Of(cost, result.CostUnit);
        int served = result.StopsServed(), left = result.Unassigned.Count;
        int missing = result.Unassigned.Count(entry => instance?.StopOf(SiteLookup.Of(instance).Target(entry)).IsOptional != true);
        if (served == 0)
        {
            return left == 0 ? "There are no targets to visit, so the plan costs nothing."
                : missing == 0 ? $"This plan serves no target, and forgoes {Cost()} in prizes."
                : "No target could be served, so the plan is empty.";
        }

        bool makespan = result.Objective == Objective.Makespan;
        string share = $"serves {Amount(served)} of {Amount(served + left)} targets";
        string claim = (makespan, left > 0) switch
        {
            (false, false) => $"This plan costs {Cost()}",
            (false, true) => $"This plan {share} and costs {Cost()}",
            (true, false) => $"This plan's dearest route costs {Cost()}",
            (true, true) => $"This plan {share}; its dearest route costs {Cost()}",
        };
        claim += result.PrizesForgone > 0 ? " with the prizes forgone" : "";
        if (!result.Optimal && bound <= 0)
        {
            return $"{claim}, but no bound above 0 was proved.";
        }

        string none = result.Replan is null ? "no plan" : "no plan with the same past";
        string rival = missing == 0 ? none : $"{none} that serves the same {(missing < left ? "required " : "")}targets";
        string can = makespan ? "can make its dearest route" : "can be";
        return result.Optimal
            ? $"{claim}, and {rival} {can} cheaper."
            : $"{claim}, and {rival} {can} more than {MostSaved(cost, bound)} cheaper.";
    }

    /// <summary>How many targets any plan can serve. Null unless it is proved that some must be left out.</summary>
    public static string? OnMostServed(SolveResult result)
    {
        if (result.MostServed is not { } most)
        {
            return null;
        }

        int served = result.Routes.Sum(route => route.Stops.Count), all = served + result.Unassigned.Count;
        return most == 0 ? "No plan serves any target with these vehicles."
            : $"No plan serves more than {Amount(most)} of these {Amount(all)} targets with these vehicles"
                + (served < most ? $"; this one serves {Amount(served)}." : ", so more solving time will not fit in more.");
    }

    public static string Of(BatchSummary summary)
    {
        int files = summary.Files.Count, trouble = summary.Files.Count(file => file.NeedsAttention);
        return (files, trouble) switch
        {
            (0, _) => "This batch has no files.",
            (1, 0) => "The batch's one file was solved.",
            (1, _) => "The batch's one file needs attention.",
            (_, 0) => $"All {Amount(files)} files were solved.",
            _ => $"{Amount(trouble)} of {Amount(files)} files {(trouble == 1 ? "needs" : "need")} attention.",
        };
    }

    /// <summary>A number for people: two decimals at most, but four digits of a small one.</summary>
    public static string Amount(double value) => value.ToString("#,0." + new string('#', Decimals(value)), CultureInfo.InvariantCulture);

    /// <summary>As <see cref="Amount"/>, for a figure that must not be understated.</summary>
    public static string AmountRoundedUp(double value) =>
        Amount(Math.Round(value, Math.Min(15, Decimals(value)), MidpointRounding.ToPositiveInfinity));

    public static string Counted(int count, string noun) => $"{Amount(count)} {noun}{(count == 1 ? "" : "s")}";

    private static int Decimals(double value) => value is > 0 and < 10 ? 3 - (int)Math.Floor(Math.Log10(value)) : value < 100_000 ? 2 : 0;

    /// <summary>The share of the cost that lies above the bound, rounded up so that the claim stays true.</summary>
    public static string MostSaved(double cost, double bound)
    {
        double hundredths = Math.Max(1, Math.Ceiling((cost - bound) * 10_000 / cost));
        double percent = hundredths < 1000 ? hundredths / 100 : Math.Ceiling(hundredths / 10) / 10;
        return percent.ToString("0.##", CultureInfo.InvariantCulture) + "%";
    }
}
