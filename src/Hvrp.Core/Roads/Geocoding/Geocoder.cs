using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using Hvrp.Model;

namespace Hvrp.Roads.Geocoding;

/// <summary>A Nominatim or Photon server. It is asked for one address at a time.</summary>
internal sealed partial class Geocoder
{
    public const string SettingName = "HVRP_GEOCODER";

    private const int MostMatches = 5;

    /// <summary>A longer text is no address, and would not fit a request's line.</summary>
    private const int LongestAddress = 300;

    /// <summary>The public Nominatim allows one request a second, and the public Photon throttles heavy use.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private static readonly SemaphoreSlim Turn = new(1);
    private static long lastRequest;

    private readonly RouterConnection connection;
    private readonly bool isPhoton;
    private readonly bool isLocal;

    /// <param name="setting"><c>[nominatim+|photon+]URL</c>.</param>
    /// <exception cref="FormatException">The setting is not valid. The message does not repeat it, as it may hold a key.</exception>
    public Geocoder(string setting)
    {
        if (Setting().Match(setting.Trim()) is not { Success: true } match
            || !Uri.TryCreate(match.Groups["url"].Value, UriKind.Absolute, out var url))
        {
            throw new FormatException("It is not like http://host:8080 for Nominatim, or photon+http://host:2322.");
        }

        (isPhoton, isLocal) = (match.Groups["kind"].Value.Equals("photon", StringComparison.OrdinalIgnoreCase), url.IsLoopback);
        string name = $"The {(isPhoton ? "Photon" : "Nominatim")} geocoder";
        connection = new(RouterAddress.OfService(name, url), new(TimeSpan.FromSeconds(20), Pause));
        Identity = $"{name} {url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped)}";
    }

    /// <summary>The same for the same server. It may hold a key, so it is only for hashing.</summary>
    public string Identity { get; }

    /// <summary>The places that the address may stand for, the likeliest first. At most one is sure.</summary>
    /// <exception cref="RouterException">There is no good answer.</exception>
    public async Task<AddressMatch[]> FindAsync(string address, CancellationToken cancellation)
    {
        if (address.Length > LongestAddress)
        {
            return [];
        }

        // Photon refuses any parameter that it does not know. Nominatim's GeocodeJSON names an address's parts as Photon does.
        string query = $"q={Uri.EscapeDataString(address)}&limit={MostMatches}";
        string path = isPhoton ? $"api?{query}" : $"search?{query}&format=geocodejson&addressdetails=1";
        await Turn.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            if (!isLocal && lastRequest != 0 && Pause - Stopwatch.GetElapsedTime(lastRequest) is { Ticks: > 0 } rest)
            {
                await Task.Delay(rest, cancellation).ConfigureAwait(false);
            }

            var found = await connection.AskAsync(path, null, Read, Explain, cancellation).ConfigureAwait(false);
            return FoundAddress.Judge(address, found);
        }
        finally
        {
            lastRequest = Stopwatch.GetTimestamp();
            Turn.Release();
        }
    }

    private static FoundAddress[] Read(JsonElement answer) => [.. answer.GetProperty("features").EnumerateArray().Take(MostMatches)
        .Select(feature =>
        {
            var (properties, point) = (feature.GetProperty("properties"), feature.GetProperty("geometry").GetProperty("coordinates"));
            var parts = properties.TryGetProperty("geocoding", out var nested) ? nested : properties;
            string? Part(string name) => parts.TryGetProperty(name, out var part) ? part.ToString() : null;
            var (lat, lon) = (point[1].GetDouble(), point[0].GetDouble());
            return Math.Abs(lat) <= 90 && Math.Abs(lon) <= 180
                ? new FoundAddress(lat, lon, Part("name"), Part("housenumber"), Part("street"), Part("postcode"), Part("city"),
                    Part("country"))
                : throw new FormatException();
        })];

    /// <summary>Photon answers <c>{message}</c>, and Nominatim <c>{error: {message}}</c>.</summary>
    private static (Refusal, string?) Explain(JsonElement answer) =>
        (Refusal.Other, (answer.TryGetProperty("error", out var error) ? error : answer).GetProperty("message").GetString());

    [GeneratedRegex(@"^((?<kind>nominatim|photon)\+)?(?<url>https?://\S+)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Setting();
}
