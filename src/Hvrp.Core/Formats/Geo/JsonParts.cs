using System.Text.Json;

namespace Hvrp.Formats.Geo;

/// <summary>Reads other programs' JSON, where unknown members are normal. What is missing or of another kind reads as nothing.</summary>
internal static class JsonParts
{
    public static JsonElement Member(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var member) ? member : default;

    public static JsonElement[] Items(JsonElement list) => list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()] : [];

    public static string? Text(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString() : null;

    public static double? Number(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) ? number : null;

    public static double? Number(JsonElement list, int index) => Number(Items(list).ElementAtOrDefault(index));
}
