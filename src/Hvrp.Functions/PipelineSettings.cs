using System.Globalization;
using System.Text.RegularExpressions;
using Hvrp.Roads.Geocoding;
using Microsoft.Extensions.Configuration;

namespace Hvrp.Functions;

/// <summary>The values of the <see cref="SettingNames"/> that the functions read themselves.</summary>
internal sealed record PipelineSettings(TimeSpan Retention, int BatchWidth, int Solvers, TimeSpan BundleTime)
{
    public int HttpRuns { get; init; }

    public Uri? Tiles { get; init; }

    /// <summary>Null if none is named.</summary>
    public Router? Router { get; init; }

    /// <summary>Null if none is named.</summary>
    public Geocoder? Geocoder { get; init; }

    /// <exception cref="SettingException">A value is not valid.</exception>
    public static PipelineSettings From(IConfiguration configuration)
    {
        double Read(string name, NumberStyles style, double least, double most)
        {
            string text = configuration[name] ?? SettingNames.Defaults[name];
            string kind = style == NumberStyles.Integer ? "whole number" : "number";
            return double.TryParse(text, style, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most
                ? value
                : throw new SettingException(name, $"must be a {kind} from {least} to {most}");
        }

        return new(
            TimeSpan.FromDays(Read(SettingNames.RetentionDays, NumberStyles.Float, 0, 36_500)),
            (int)Read(SettingNames.BatchWidth, NumberStyles.Integer, 1, 1000),
            (int)Read(SettingNames.Solvers, NumberStyles.Integer, 1, 1000),
            TimeSpan.FromSeconds(Read(SettingNames.BundleSeconds, NumberStyles.Float, 0, 240)))
        {
            HttpRuns = (int)Read(SettingNames.HttpRuns, NumberStyles.Integer, 1, Http.RunEndpoints.Recent),
            Tiles = configuration[SettingNames.Tiles] is { Length: > 0 } tiles ? TileServer(tiles) : null,
            Router = ServerOf(configuration, SettingNames.Router, setting => new Router(setting)),
            Geocoder = ServerOf(configuration, SettingNames.Geocoder, setting => new Geocoder(setting)),
        };
    }

    private static T? ServerOf<T>(IConfiguration configuration, string name, Func<string, T> parse)
        where T : class
    {
        try
        {
            return string.IsNullOrWhiteSpace(configuration[name]) ? null : parse(configuration[name]!);
        }
        catch (FormatException fault)
        {
            throw new SettingException(name, $"is not valid. {fault.Message.TrimEnd('.')}");
        }
    }

    /// <summary>The address is written into pages, so it may hold nothing that a script or a header would read as more.</summary>
    private static Uri TileServer(string text) =>
        Regex.IsMatch(text, @"\Ahttps?://[\w.:/~-]+\z") && Uri.TryCreate(text, UriKind.Absolute, out var address)
            ? address
            : throw new SettingException(SettingNames.Tiles, "must be a URL like https://tiles.example/streets, below which are Z/X/Y.png");
}

/// <summary>A setting cannot be used. The message never holds its value, which may be a secret.</summary>
internal sealed class SettingException(string name, string complaint) : Exception($"{name} {complaint}.");
