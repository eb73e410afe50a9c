using Hvrp.Reports.Layout;
using static Hvrp.Reports.Verdict;

namespace Hvrp.Reports;

/// <summary>What an audit says in words: whether the plan can be driven, and what the best plan found would save.</summary>
internal static class AuditVerdict
{
    // Sums in another order differ by this share, which is no saving.
    private const double Noise = 1e-12;

    public static string Headline(AuditView view) => view.Audit.Violations.Count switch
    {
        0 => $"This plan keeps every rule{(Ignoring(view.Best.Result) is { } ignoring ? $", {ignoring}" : "")}. {Found(view)}",
        1 => $"This plan has 1 fault. {Found(view)}",
        var faults => $"This plan has {Amount(faults)} faults. {Found(view)}",
    };

    /// <summary>Such as "The best plan found saves £40 (22.22%), 12 km and 1 vehicle."</summary>
    public static string Found(AuditView view)
    {
        var (own, best, unit) = (Totals.Of(view.Plan), Totals.Of(view.Best), view.Best.Result.CostUnit);
        string subject = view.Audit.Valid ? "The best plan found" : "The best plan found has none, and";
        double saving = own.Cost - best.Cost;
        if (view.Audit.Cost is null)
        {
            return $"{subject} costs {CostText.Of(best.Cost, unit)}.";
        }

        if (saving > own.Cost * Noise)
        {
            string share = Amount(Math.Floor(saving * 10_000 / own.Cost) / 100);
            string fewer = best.Stops < own.Stops ? $", but serves {Counted(own.Stops - best.Stops, "stop")} fewer" : "";
            return $"{subject} saves {Listed([$"{CostText.Of(saving, unit)} ({share}%)", .. AlsoSaved(view, own, best)])}{fewer}.";
        }

        return best.Stops > own.Stops ? $"{subject} serves {Counted(best.Stops - own.Stops, "stop")} more."
            : view.Audit.Valid ? "No cheaper plan was found."
            : -saving > own.Cost * Noise ? $"{subject} costs {CostText.Of(-saving, unit)} more."
            : $"{subject} costs the same.";
    }

    /// <summary>The most that any plan can save. Null unless the audited plan is valid and costs something.</summary>
    public static string? Limit(Audit audit)
    {
        if (audit.Given?.Result is not { Cost: > 0 and var cost } given)
        {
            return null;
        }

        string rival = given.Unassigned.Count > 0 ? "No plan that serves the same required targets" : "No plan";
        string most = CostText.Of(audit.MostSaving!.Value, given.CostUnit, AmountRoundedUp);
        return given.Optimal ? $"{rival} is cheaper." : $"{rival} saves more than {most} ({MostSaved(cost, audit.LowerBound)}).";
    }

    // A cost that is itself a length is not said twice.
    private static IEnumerable<string> AlsoSaved(AuditView view, Totals own, Totals best)
    {
        var units = view.Plan.Units;
        bool costIsLength = view.Best.Result.CostUnit is "m" or "km" or "mi" or "ft" or "nmi";
        if (!costIsLength && units.MetresPerDistance is not null && own.Distance - best.Distance is > 0 and var distance)
        {
            yield return units.Distance(distance);
        }

        if (units.SecondsPerTime is not null && own.Duration - best.Duration is > 0 and var duration)
        {
            yield return units.Duration(duration);
        }

        if (own.Vehicles > best.Vehicles)
        {
            yield return Counted(own.Vehicles - best.Vehicles, "vehicle");
        }
    }
}
