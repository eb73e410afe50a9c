using System.Text;

namespace Hvrp.Formats.Columns;

/// <summary>Percent-encodes users' words inside an option's text, which blob metadata must hold in ASCII.</summary>
internal static class OptionEscape
{
    /// <summary>An option is copied into blob metadata, which holds 8 KB, and into the pipeline's messages.</summary>
    public const int LongestText = 4000;

    /// <param name="text">A name or a value.</param>
    /// <param name="signs">Those that part the option's entries.</param>
    public static string Of(string text, string signs = ";=") => string.Concat(Encoding.UTF8.GetBytes(text).Select(b =>
        b is < 0x20 or > 0x7E or (byte)'%' || signs.Contains((char)b, StringComparison.Ordinal) ? $"%{b:X2}" : ((char)b).ToString()));

    public static string Undo(string text) => Uri.UnescapeDataString(text).Trim();
}
