using System.Text;
using System.Text.RegularExpressions;

namespace Hvrp.Reports;

/// <summary>Makes file names of users' ids: safe on every file system and in an address, and distinct in any letter case.</summary>
internal sealed partial class FileNames
{
    // At three bytes a letter, this stays well within the 255 bytes that file systems allow.
    private const int LongestStem = 60;

    // Windows keeps the first four for devices. A "report.html" would look like the result of another file.
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { "con", "prn", "aux", "nul", "report", "summary" };

    /// <summary>True for a name without its extension that <see cref="StemFor"/> can give, with or without a number after it.</summary>
    public static bool IsStem(string stem) => stem.Length > 0 && !Unsafe().IsMatch(stem);

    /// <summary>Such as "Van-1" for "Van #1". An id that would repeat an earlier name gets a number.</summary>
    public string StemFor(string id)
    {
        string plain = Unsafe().Replace(id, "-").Normalize(NormalizationForm.FormC).Trim('-');
        plain = plain.Length == 0 ? "vehicle" : plain[..Math.Min(plain.Length, LongestStem)];
        string stem = plain;
        for (int copy = 2; SerialPort().IsMatch(stem) || !taken.Add(stem); copy++)
        {
            stem = $"{plain}_{copy}";
        }

        return stem;
    }

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}_-]+")]
    private static partial Regex Unsafe();

    [GeneratedRegex(@"^(com|lpt)\p{N}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SerialPort();
}
