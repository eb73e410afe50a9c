using System.Globalization;

namespace Hvrp.Reports;

/// <summary>
/// A cost with its <see cref="SolveResult.CostUnit"/>. <c>costText</c> in <c>Assets/page.js</c> is the same for the pages.
/// </summary>
internal static class CostText
{
    private const double MetresPerKilometre = 1000, SecondsPerHour = 3600, SecondsPerMinute = 60;

    /// <summary>Such as "174.33 km", "£360.19" or "2.5 h".</summary>
    /// <param name="cost">In the result's numbers.</param>
    /// <param name="unit">Null where the file does not tell.</param>
    /// <param name="number">Writes the number. The default is <see cref="Verdict.Amount"/>.</param>
    public static string Of(double cost, string? unit, Func<double, string>? number = null)
    {
        var (value, name) = unit switch
        {
            "m" when cost >= MetresPerKilometre => (cost / MetresPerKilometre, "km"),
            "s" when cost >= SecondsPerHour => (cost / SecondsPerHour, "h"),
            "s" when cost >= SecondsPerMinute => (cost / SecondsPerMinute, "min"),
            _ => (cost, unit),
        };
        string digits = (number ?? Verdict.Amount)(value);
        return name is null ? digits : IsSymbol(name) ? name + digits : $"{digits} {name}";
    }

    private static bool IsSymbol(string unit) => unit is [var sign] && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol;
}
