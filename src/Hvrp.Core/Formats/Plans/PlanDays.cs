using System.Globalization;
using Hvrp.Formats.Days;

namespace Hvrp.Formats.Plans;

/// <summary>A spreadsheet program saves the dates of <c>routes.csv</c> in its own spelling. This finds the problem's days in them.</summary>
internal static class PlanDays
{
    private static readonly string[][] Orders = [["d-M-yyyy", "d-M-yy"], ["M-d-yyyy", "M-d-yy"]];

    /// <summary>The plan with its days spelt as the problem's, if just one order of day and month makes them all known.</summary>
    public static GivenPlan Respelt(GivenPlan plan, IReadOnlyList<string> days)
    {
        string?[] written = [.. plan.Routes.Select(route => route.Day)];
        var readings = Orders.Select(forms => Array.ConvertAll(written, text => Find(text, forms, days)))
            .Where(found => !found.Contains(null)).ToList();
        return readings is [var first, ..] && readings.TrueForAll(other => other.SequenceEqual(first))
            ? plan with { Routes = [.. plan.Routes.Zip(first, (route, day) => route with { Day = day })] }
            : plan;
    }

    private static string? Find(string? text, string[] forms, IReadOnlyList<string> days)
    {
        if (text is null || days.Contains(text))
        {
            return text;
        }

        string dashed = text.Replace('/', '-').Replace('.', '-');
        var meant = DateOnly.TryParseExact(dashed, forms, CultureInfo.InvariantCulture, default, out var date)
            ? PlanDay.Of(date)
            : PlanDay.Parse(text);
        return days.Where(day => meant is not null && PlanDay.Parse(day)?.Fits(meant) == true).ToList() is [var only] ? only : null;
    }
}
