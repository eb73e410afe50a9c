using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Results;

/// <summary>Finds <see cref="SolveResult.CostUnit"/>. Without prices a cost is a length or a time, and must not be read as money.</summary>
internal static class CostUnits
{
    // A rate such as 1 for each mile, kept in metres, comes back with an error in its last digits.
    private const double SameFigure = 1e-9;

    private static readonly (string Name, double Size)[] Lengths =
        [("m", 1), ("km", 1000), ("mi", 1609.344), ("ft", 0.3048), ("nmi", 1852)];
    private static readonly (string Name, double Size)[] Times = [("s", 1), ("min", 60), ("h", 3600)];

    /// <summary>The file's currency, or else the unit in which every route's length or driving time equals its cost.</summary>
    public static string? Of(Instance instance, IEnumerable<RouteUse> uses)
    {
        var units = instance.Units;
        RouteUse[] driven = [.. uses.Where(use => use.Cost is > 0 and < double.PositiveInfinity)];
        string? Matching((string Name, double Size)[] known, Func<RouteUse, double?> measured) => Array.Find(
            known, unit => driven.All(use => Math.Abs((measured(use) / unit.Size) - use.Cost ?? double.NaN) <= SameFigure * use.Cost)).Name;
        return units.Currency is not null || driven.Length == 0 ? units.Currency
            : Matching(Lengths, use => use.Distance * units.MetresPerDistance)
                ?? Matching(Times, use => use.TravelTime * units.SecondsPerTime);
    }
}
