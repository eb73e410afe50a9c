using System.Text;
using System.Text.RegularExpressions;
using Hvrp.Formats.Geo;
using Hvrp.Formats.Sheets.Tables;

namespace Hvrp.Formats;

internal enum TextFormat
{
    Empty,
    Binary,
    Json,
    Tsplib,
    Cordeau,
    Solomon,
    Csv,
    Xml,
    Waypoints,
    Unknown,
}

/// <summary>Tells text formats apart by their first bytes. The name decides only where those say nothing.</summary>
internal static partial class FormatDetector
{
    public static TextFormat Detect(ReadOnlySpan<byte> head, string name)
    {
        string text = Encoding.Latin1.GetString(head).Replace('\r', '\n').TrimStart();
        string unpacked = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;
        return text switch
        {
            "" => TextFormat.Empty,
            ['{', ..] or ['/', '/' or '*', ..] => TextFormat.Json,
            _ when text.Contains('\0', StringComparison.Ordinal) => TextFormat.Binary,
            ['<', '?' or '!' or (>= 'a' and <= 'z'), ..] => TextFormat.Xml,
            _ when text.StartsWith(WaypointsFile.Signature, StringComparison.Ordinal) => TextFormat.Waypoints,
            _ when TsplibKeyword().IsMatch(text) => TextFormat.Tsplib,
            _ when SolomonHead().IsMatch(text) || LiLimHead().IsMatch(text) => TextFormat.Solomon,
            _ when CordeauHead().IsMatch(text) => TextFormat.Cordeau,
            _ when CsvFile.FindSeparator(text) is not null && text[0] != '[' => TextFormat.Csv,
            _ => Path.GetExtension(unpacked).ToUpperInvariant() switch
            {
                ".JSON" or ".JSONC" => TextFormat.Json,
                ".TSP" or ".ATSP" or ".VRP" => TextFormat.Tsplib,
                ".CSV" or ".TSV" => TextFormat.Csv,
                _ => text[0] == '[' ? TextFormat.Json : TextFormat.Unknown,
            },
        };
    }

    [GeneratedRegex(
        @"^[ \t]*(DIMENSION[ \t:]+[0-9]|EDGE_WEIGHT_TYPE[ \t:]|NODE_COORD_SECTION)",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TsplibKeyword();

    [GeneratedRegex(@"^[0-9]+([ \t]+[0-9]+){3}[ \t]*\n")]
    private static partial Regex CordeauHead();

    [GeneratedRegex(
        @"^[ \t]*VEHICLES?[ \t]*\n\s*NUMBER[ \t]+CAPACITY",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SolomonHead();

    [GeneratedRegex(@"^(#.*\n\s*)*[0-9]+([ \t]+[0-9.]+){1,2}[ \t]*\n\s*0([ \t]+-?[0-9.]+){8}\s")]
    private static partial Regex LiLimHead();
}
