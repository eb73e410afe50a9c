using System.Globalization;

namespace Hvrp.Formats.Benchmarks;

/// <summary>
/// What Cordeau's periodic files say of days. A customer's line goes on with its visits, its patterns, and perhaps a window.
/// </summary>
internal static class CordeauWeek
{
    // The columns before the patterns: id, x, y, service, demand, visits, and the number of patterns.
    private const int FirstPattern = 7;

    public static string[] Days(int count) => [.. Enumerable.Range(1, count).Select(day => day.ToString(CultureInfo.InvariantCulture))];

    /// <summary>What is wrong with a customer's line; null if nothing is.</summary>
    public static string? Fault(double[] line, int days, bool hasWindows) =>
        line.Length < FirstPattern || line.Length != FirstPattern + line[FirstPattern - 1] + (hasWindows ? 2 : 0)
            ? $"A customer's line is \"id x y service demand visits count patterns{(hasWindows ? " opens closes" : "")}\"."
        : !double.IsInteger(line[5]) || line[5] < 1 || line[5] > days ? $"The number of visits must be whole, from 1 to {days}."
        : Codes(line).Any(code => !double.IsInteger(code) || code < 1 || code >= Math.ScaleB(1, days))
            ? $"A pattern is a binary number with a digit for each of the {days} days, so it lies from 1 to 2^{days} - 1."
        : null;

    /// <summary>The highest bit of a pattern is the first day.</summary>
    public static Target WithDays(Target customer, double[] line, string[] days, bool hasWindows) => customer with
    {
        Visits = (int)line[5],
        Patterns = [.. Codes(line).Select(code => days.Where((_, day) => (((long)code >> (days.Length - 1 - day)) & 1) != 0).ToArray())],
        Windows = hasWindows ? [WindowOf(line)] : [],
    };

    public static TimeWindow WindowOf(double[] line) => new(line[^2], line[^1]);

    private static IEnumerable<double> Codes(double[] line) => line.Skip(FirstPattern).Take((int)line[FirstPattern - 1]);
}
