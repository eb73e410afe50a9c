using System.Text.Json;
using Hvrp.Formats.Json;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Native;

/// <summary>The wind, the zones and the fence of a native file.</summary>
internal static class NativeFlight
{
    public static Problem Read(JsonFields root, Problem problem)
    {
        var zones = root.Items("zones", InputLimits.Zones, ReadZone, required: false);
        return problem with
        {
            Wind = root.Child("wind") is { } wind ? new() { Speed = Required(wind, "speed"), From = Required(wind, "from") } : null,
            Zones = [.. zones.Select((zone, index) => zone.Id.Length > 0 ? zone : zone with { Id = $"zone {index + 1}" })],
            Fence = root.Value("fence") switch
            {
                null => null,
                { ValueKind: JsonValueKind.Object } => ReadZone(root.Child("fence")!) with { Id = "fence" },
                _ => new() { Id = "fence", Polygon = ReadCorners(root, "fence") },
            },
        };
    }

    /// <summary>Converts the wind's speed, radii and margins from a unit of so many metres. Altitudes are in metres already.</summary>
    public static Problem InMetres(Problem problem, double metres)
    {
        Zone Converted(Zone zone) => zone with { Radius = zone.Radius * metres, Margin = zone.Margin * metres };
        return problem with
        {
            Wind = problem.Wind is { } wind ? wind with { Speed = wind.Speed * metres } : null,
            Zones = [.. problem.Zones.Select(Converted)],
            Fence = problem.Fence is { } fence ? Converted(fence) : null,
        };
    }

    private static double Required(JsonFields fields, string name)
    {
        double? number = fields.Number(name);
        if (number is null)
        {
            fields.Fail(name, "Is missing: a wind needs its speed, and the compass bearing that it blows from.");
        }

        return number ?? 0;
    }

    private static Zone ReadZone(JsonFields fields) => new()
    {
        Id = fields.Text("id") ?? "",
        Polygon = ReadCorners(fields, "polygon"),
        Centre = fields.Child("centre") is { } centre ? ReadCorner(centre) : null,
        Radius = fields.Number("radius"),
        Margin = fields.Number("margin") ?? 0,
        For = fields.Choice<ZoneScope>("for"),
    };

    private static List<Place> ReadCorners(JsonFields fields, string name) =>
        fields.Items(name, InputLimits.ZoneCorners, ReadCorner, required: false);

    private static Place ReadCorner(JsonFields fields) =>
        new() { X = fields.Number("x"), Y = fields.Number("y"), Lat = fields.Number("lat"), Lon = fields.Number("lon") };
}
