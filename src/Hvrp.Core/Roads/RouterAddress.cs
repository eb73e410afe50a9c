using System.Text.RegularExpressions;

namespace Hvrp.Roads;

/// <summary>One entry of the operator's setting: <c>[profile=][osrm+|valhalla+]URL</c>. Its text form leaves the URL out.</summary>
internal sealed partial class RouterAddress
{
    private string? serviceName;

    private RouterAddress(string? profile, bool isValhalla, Uri url) => (Profile, IsValhalla, Url) = (profile, isValhalla, url);

    /// <summary>Null for the entry that has no name.</summary>
    public string? Profile { get; }

    public bool IsValhalla { get; }

    /// <summary>May hold a key, in its user information, path or query.</summary>
    public Uri Url { get; }

    /// <exception cref="FormatException">An entry is not valid. The message says which, and does not repeat it.</exception>
    public static RouterAddress[] ParseAll(string setting)
    {
        RouterAddress[] all = [.. setting.Split([';', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Parse)];
        return all.Length > 0 && all.DistinctBy(address => address.Profile).Count() == all.Length
            ? all
            : throw new FormatException("Name at least one address, and at most one for each profile.");
    }

    /// <summary>Another kind of server that is asked in the same way.</summary>
    public static RouterAddress OfService(string name, Uri url) => new(null, isValhalla: false, url) { serviceName = name };

    public override string ToString() =>
        serviceName ?? $"The {(IsValhalla ? "Valhalla" : "OSRM")} router{(Profile is null ? "" : $" for {Profile}")}";

    private static RouterAddress Parse(string entry, int index) =>
        Entry().Match(entry) is { Success: true } match && Uri.TryCreate(match.Groups["url"].Value, UriKind.Absolute, out var url)
            ? new(
                match.Groups["profile"] is { Success: true } profile ? profile.Value.ToLowerInvariant() : null,
                match.Groups["kind"].Value.Equals("valhalla", StringComparison.OrdinalIgnoreCase),
                url)
            : throw new FormatException(
                $"Entry {index + 1} is not like http://host:5000, bike=http://host:5001 or valhalla+http://host:8002.");

    [GeneratedRegex(
        @"^((?<profile>[a-z0-9_-]{1,40})=)?((?<kind>osrm|valhalla)\+)?(?<url>https?://.+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Entry();
}
