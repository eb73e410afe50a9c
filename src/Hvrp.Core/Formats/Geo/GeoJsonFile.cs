using System.Text.Json;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Values;
using static Hvrp.Formats.Geo.JsonParts;

namespace Hvrp.Formats.Geo;

/// <summary>The points and polygons of a GeoJSON file (RFC 7946).</summary>
internal static class GeoJsonFile
{
    public static bool Is(JsonElement root) => TypeOf(root) is "FeatureCollection" or "Feature" or "MultiPoint";

    public static Draft Read(JsonElement root, ReadContext context)
    {
        var table = new PointTable("feature", context);
        var features = TypeOf(root) == "FeatureCollection" ? Items(Member(root, "features")) : [root];

        // Many programs write 0 for every point that they know no height of.
        bool hasHeights = features.SelectMany(feature => PointsOf(GeometryOf(feature)))
            .Any(point => PointTable.NumberOf(Coordinate(point, 2)) is not (null or 0));
        foreach (var (index, feature) in features.Index())
        {
            var geometry = GeometryOf(feature);
            List<(string Name, Cell? Value)> properties = Member(feature, "properties") is { ValueKind: JsonValueKind.Object } given
                ? [.. given.EnumerateObject().Select(property => (property.Name, CellOf(property.Value)))]
                : [];
            if (!properties.Exists(property => property.Name.ToUpperInvariant() is "ID" or "NAME"))
            {
                properties.Add(("number", CellOf(Member(feature, "id"))));
            }

            foreach (var part in TypeOf(geometry) == "GeometryCollection" ? Items(Member(geometry, "geometries")) : [geometry])
            {
                AddArea(table, index + 1, part, properties);
            }

            foreach (var point in PointsOf(geometry))
            {
                table.Add(index + 1, Coordinate(point, 1), Coordinate(point, 0), hasHeights ? Coordinate(point, 2) : null, properties);
            }

            if (TypeOf(geometry) is not (null or "Point" or "MultiPoint" or "Polygon" or "MultiPolygon"))
            {
                table.Skip(TypeOf(geometry)!);
            }
        }

        return table.Read();
    }

    private static void AddArea(PointTable table, int number, JsonElement geometry, List<(string Name, Cell? Value)> properties)
    {
        static Place[] Ring(JsonElement ring) =>
            [.. Items(ring).Select(point => PointTable.PlaceOf(Coordinate(point, 1), Coordinate(point, 0)))];
        var coordinates = Member(geometry, "coordinates");
        foreach (var polygon in TypeOf(geometry) switch { "Polygon" => [coordinates], "MultiPolygon" => Items(coordinates), _ => [] })
        {
            table.Areas.Add(number, Array.ConvertAll(Items(polygon), Ring), properties);
        }
    }

    private static JsonElement GeometryOf(JsonElement feature) => TypeOf(feature) == "MultiPoint" ? feature : Member(feature, "geometry");

    // A feature without a geometry is a point without a position.
    private static JsonElement[] PointsOf(JsonElement geometry) => TypeOf(geometry) switch
    {
        null or "Point" => [Member(geometry, "coordinates")],
        "MultiPoint" => Items(Member(geometry, "coordinates")),
        _ => [],
    };

    private static Cell? Coordinate(JsonElement point, int axis) => CellOf(Items(point).ElementAtOrDefault(axis));

    private static string? TypeOf(JsonElement item) => Text(Member(item, "type"));

    /// <summary>A list becomes "a|b", and a list of pairs, such as windows, "a - b|c - d".</summary>
    private static Cell? CellOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null => null,
        JsonValueKind.Number when value.TryGetDouble(out double number) => new(value.GetRawText(), number),
        JsonValueKind.Array => Cell.Of(string.Join('|', Items(value).Select(item =>
            item.ValueKind == JsonValueKind.Array ? string.Join(" - ", Items(item)) : item.ToString()))),
        _ => Cell.Of(value.ToString()),
    };
}
