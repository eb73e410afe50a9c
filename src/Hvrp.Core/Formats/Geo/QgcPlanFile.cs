using System.Text.Json;
using Hvrp.Formats.Input;
using Hvrp.Model;
using Hvrp.Model.Validation;
using static Hvrp.Formats.Geo.JsonParts;

namespace Hvrp.Formats.Geo;

/// <summary>A QGroundControl plan: its waypoints become stops, and its geofence the zones and the fence.</summary>
internal static class QgcPlanFile
{
    private const int Parameters = 7;

    // MAVLink's vehicle types that cruise on wings after a vertical take-off.
    private const int FirstVtolType = 19, LastVtolType = 25;

    public static bool Is(JsonElement root) => Text(Member(root, "fileType")) == "Plan";

    public static Draft Read(JsonElement root, ReadContext context)
    {
        var mission = Member(root, "mission");
        List<MissionRow> rows =
            [.. Items(Member(mission, "items")).Select((item, index) => RowOf(item, index + 1, context)).OfType<MissionRow>()];
        context.Errors.ThrowIfAny();
        if (!rows.Exists(row => row.IsStop))
        {
            throw context.Refusal("The plan has no waypoints.");
        }

        var position = Member(mission, "plannedHomePosition");
        var home = MissionRow.Of(
            0, MavCommand.Waypoint, MavFrame.AboveSea, [0, 0, 0, 0, .. Enumerable.Range(0, 3).Select(i => Number(position, i))], context);
        var type = (MavType)(int)(Number(Member(mission, "vehicleType")) ?? (int)MavType.Quadrotor);
        type = (int)type is >= FirstVtolType and <= LastVtolType ? MavType.FixedWing : type;

        // The plan's own two speeds are only the ground station's estimates, so a command that sets one comes first.
        // In Hvrp's plans those commands give ground speeds, and the two are the airspeed.
        bool setsSpeed = Text(Member(root, "groundStation")) != "Hvrp"
            && rows.Exists(row => row.Command == MavCommand.ChangeSpeed && row.Parameters[1] > 0);
        double? speed = Number(Member(mission, type is MavType.FixedWing or MavType.Rover or MavType.Boat ? "cruiseSpeed" : "hoverSpeed"));
        var table = new MissionTable(rows, home, type, setsSpeed ? null : speed);
        var draft = table.Read(context);
        var scope = table.Flies ? ZoneScope.Air : ZoneScope.Ground;
        return draft with { Problem = WithGeoFence(draft.Problem, Member(root, "geoFence"), scope, context) };
    }

    private static MissionRow? RowOf(JsonElement item, int number, ReadContext context)
    {
        if (Text(Member(item, "complexItemType")) is { } pattern)
        {
            if (pattern.EndsWith("LandingPattern", StringComparison.Ordinal))
            {
                context.Warn("The landing pattern is not carried into the new missions, which land at the home position.");
            }
            else
            {
                context.Errors.Add($"item {number}", $"The pattern {Wording.Quote(pattern)} has to be flown in its own order, "
                    + "and only single waypoints are planned. Remove it, or replace it by waypoints.");
            }

            return null;
        }

        // Older plans keep the last three parameters apart.
        JsonElement[] values = [.. Items(Member(item, "params")), .. Items(Member(item, "coordinate"))];
        if (Number(Member(item, "command")) is not { } command || Number(Member(item, "frame")) is not { } frame
            || values.Length != Parameters || values.Any(value => Number(value) is null && value.ValueKind != JsonValueKind.Null))
        {
            context.Errors.Add($"item {number}", $"An item needs a command, a frame and {Parameters} params, each a number or null.");
            return null;
        }

        var row = MissionRow.Of(number, (MavCommand)(int)command, (MavFrame)(int)frame, Array.ConvertAll(values, Number), context);
        return row with { Stop = Text(Member(item, "stop")) };
    }

    private static Problem WithGeoFence(Problem problem, JsonElement geoFence, ZoneScope scope, ReadContext context)
    {
        static Place PlaceOf(JsonElement point) => new() { Lat = Number(point, 0), Lon = Number(point, 1) };
        (Zone Zone, bool Includes) Read(JsonElement shape, string name)
        {
            var circle = Member(shape, "circle");
            var zone = new Zone
            {
                Id = name,
                Source = $"geofence {name}",
                For = scope,
                Polygon = Array.ConvertAll(Items(Member(shape, "polygon")), PlaceOf),
                Centre = circle.ValueKind == JsonValueKind.Undefined ? null : PlaceOf(Member(circle, "center")),
                Radius = Number(Member(circle, "radius")),
            };
            return (zone, Member(shape, "inclusion").ValueKind != JsonValueKind.False);
        }

        // The first version of the geofence was itself one polygon to stay inside.
        JsonElement[] polygons = Items(Member(geoFence, "polygon")).Length > 0 ? [geoFence] : Items(Member(geoFence, "polygons"));
        var shapes = polygons.Select((shape, index) => Read(shape, $"polygon {index + 1}"))
            .Concat(Items(Member(geoFence, "circles")).Select((shape, index) => Read(shape, $"circle {index + 1}")))
            .ToLookup(shape => shape.Includes, shape => shape.Zone);
        if (shapes[true].Skip(1).FirstOrDefault() is { } second)
        {
            context.Errors.Add(second.Source!, "The geofence has more than one area to stay inside. Keep one.");
        }

        return problem with { Zones = [.. shapes[false]], Fence = shapes[true].FirstOrDefault() };
    }
}
