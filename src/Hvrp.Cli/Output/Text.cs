using System.Globalization;
using Hvrp.Certificates;
using Hvrp.Reports;

namespace Hvrp.Cli.Output;

/// <summary>Numbers and users' words as the terminal shows them, the same in every locale.</summary>
internal static class Text
{
    /// <summary>Spells out the characters that could move the cursor, forge a line or reverse the text.</summary>
    public static string Safe(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(c => IsControl(c) ? $"\\u{(int)c:x4}" : c.ToString())) : text;

    /// <summary>At least six significant digits, so that both 0.001 and a billion can be read.</summary>
    public static string Number(double value)
    {
        int decimals = value == 0 ? 0 : Math.Clamp(5 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 2, 15);
        return value.ToString("#,0." + new string('#', decimals), CultureInfo.InvariantCulture);
    }

    /// <summary>Rounded up, so that a gap never looks smaller than was proved. The last bits that a proof gives up do not count.</summary>
    public static string Gap(double gap) =>
        (Math.Ceiling(Math.Max(0, gap - (2 * Figure.Allowance)) * 10_000) / 100).ToString("0.00", CultureInfo.InvariantCulture) + "%";

    public static string Cost(double cost, string? unit) => CostText.Of(cost, unit, Number);

    public static string Seconds(double seconds) => seconds.ToString("0.0", CultureInfo.InvariantCulture) + " s";

    public static string Count(int count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Cost, bound and gap, as far as they are known.</summary>
    public static string Figures(double? cost, double? bound, double? gap, string? unit = null) => string.Join("  ", new[]
    {
        cost is { } c ? $"cost {Cost(c, unit)}" : null,
        bound is { } b ? $"bound {Cost(b, unit)}" : null,
        gap is { } g ? $"gap {Gap(g)}" : null,
    }.OfType<string>());

    private static bool IsControl(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
