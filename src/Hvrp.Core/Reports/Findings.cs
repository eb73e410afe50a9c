namespace Hvrp.Reports;

/// <summary>What else a reader must know to judge a plan's cost and bound, as sentences for the report.</summary>
internal static class Findings
{
    /// <summary>Null unless it is proved that more than one vehicle is needed.</summary>
    public static string? OnFewestVehicles(SolveResult result) => result.FewestVehicles is > 1 and var fewest
        ? $"No plan serves these targets with fewer than {Verdict.Counted(fewest, "vehicle")}."
        : null;

    public static IEnumerable<string> Of(SolveResult result, Units units)
    {
        if (OnFewestVehicles(result) is { } fewest)
        {
            yield return fewest;
        }

        if (result.Balance is { } balance)
        {
            string cap = balance.Measure == BalanceMeasure.Stops
                ? Verdict.Counted((int)balance.Cap, "stop")
                : $"{units.Duration(balance.Cap)} of work";
            yield return $"No vehicle has more than {cap}, and the bound is about plans that keep to that.";
            if (result.Cost - balance.CheapestCost is > 0 and var price)
            {
                yield return $"The cheapest plan found without that cap costs {CostText.Of(price, result.CostUnit)} less.";
            }
        }

        if (result.Margin is > 0 and var margin)
        {
            yield return $"The plan keeps a margin of {Verdict.Amount(margin)}{(units.SecondsPerTime is null ? "" : " minutes")}.";
        }
    }
}
