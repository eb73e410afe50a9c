using System.Globalization;
using System.Text.Json.Nodes;
using Hvrp.Model;
using Hvrp.Reports.Layout;

namespace Hvrp.Reports.Missions;

/// <summary>Each flight as a QGroundControl plan, and in the plain-text format that most other ground stations read.</summary>
internal static class MissionFiles
{
    public const string Folder = "missions";

    // MAVLink's number for an autopilot of no particular make.
    private const int AnyFirmware = 0;

    private const int AutoContinue = 1;

    public static string[] Extensions => [".plan", ".waypoints"];

    /// <summary>By vehicle: what the names of an aircraft's files begin with. Empty unless the places are on the globe.</summary>
    public static Dictionary<int, string> StemsIn(PlanView plan)
    {
        var names = new FileNames();
        bool onGlobe = plan.Map is not null && plan.Instance.Sites[0].Lat is not null;
        return plan.Itineraries.Where(route => route.Flies && onGlobe)
            .ToDictionary(route => route.Index, route => names.StemFor(route.Name));
    }

    /// <summary>The plan, then the waypoints. Flights count from 1.</summary>
    public static string[] NamesOf(string stem, int flight) => [.. Extensions.Select(extension => $"{Folder}/{stem}-{flight}{extension}")];

    public static IEnumerable<OutputFile> For(PlanView plan)
    {
        var stems = StemsIn(plan);
        foreach (var route in plan.Itineraries.Where(route => stems.ContainsKey(route.Index)))
        {
            foreach (var (index, mission) in MissionBuilder.Of(plan, route).Index())
            {
                string[] names = NamesOf(stems[route.Index], index + 1);
                yield return OutputFile.Json(names[0], OutputFile.JsonType, () => AsPlan(mission, plan.Instance.Problem));
                yield return OutputFile.Text(names[1], "text/plain", writer => WriteWaypoints(mission, writer));
            }
        }
    }

    // MAVSDK refuses a plan without a geofence or rally points, even where they are empty.
    private static JsonObject AsPlan(Mission mission, Problem problem) => new()
    {
        ["fileType"] = "Plan",
        ["version"] = 1,
        ["groundStation"] = "Hvrp",
        ["mission"] = new JsonObject
        {
            ["version"] = 2,
            ["firmwareType"] = AnyFirmware,
            ["vehicleType"] = (int)(mission.IsFixedWing ? MavType.FixedWing : MavType.Quadrotor),
            ["cruiseSpeed"] = mission.Airspeed,
            ["hoverSpeed"] = mission.Airspeed,
            ["plannedHomePosition"] = new JsonArray(mission.Home.Y, mission.Home.X, 0),
            ["items"] = new JsonArray([.. mission.Items.Select(AsItem)]),
        },
        ["geoFence"] = GeoFence(problem),
        ["rallyPoints"] = new JsonObject { ["version"] = 2, ["points"] = new JsonArray() },
    };

    private static JsonObject AsItem(MissionItem item, int index)
    {
        var fields = new JsonObject
        {
            ["type"] = "SimpleItem",
            ["doJumpId"] = index + 1,
            ["command"] = (int)item.Command,
            ["frame"] = (int)item.Frame,
            ["params"] = new JsonArray([.. item.AllParameters.Select(value => JsonValue.Create(value))]),
            ["autoContinue"] = true,
        };

        // Ground stations pass over this key. It lets the file be read back with its stops told from its turning points.
        if (item.Stop is not null)
        {
            fields["stop"] = item.Stop;
        }

        return fields;
    }

    // The zones go in as they were given. Their margins are then the room between the track and a breach.
    private static JsonObject GeoFence(Problem problem)
    {
        var zones = problem.Zones.Select(zone => (Zone: zone, IsFence: false))
            .Concat(problem.Fence is { } fence ? [(Zone: fence, IsFence: true)] : [])
            .Where(entry => entry.Zone.Binds(flies: true, entry.IsFence)).ToLookup(entry => entry.Zone.Centre is not null);
        static JsonArray LatLon(Place place) => new(place.Lat, place.Lon);
        static IEnumerable<Place> Corners(IReadOnlyList<Place> polygon) => polygon.SkipLast(polygon[0] == polygon[^1] ? 1 : 0);
        return new()
        {
            ["version"] = 2,
            ["polygons"] = new JsonArray([.. zones[false].Select(entry => new JsonObject
            {
                ["version"] = 1,
                ["inclusion"] = entry.IsFence,
                ["polygon"] = new JsonArray([.. Corners(entry.Zone.Polygon).Select(LatLon)]),
            })]),
            ["circles"] = new JsonArray([.. zones[true].Select(entry => new JsonObject
            {
                ["version"] = 1,
                ["inclusion"] = entry.IsFence,
                ["circle"] = new JsonObject { ["center"] = LatLon(entry.Zone.Centre!), ["radius"] = entry.Zone.Radius },
            })]),
        };
    }

    // The format's first row is the home position. It has no way to leave a parameter open, and no geofence.
    private static void WriteWaypoints(Mission mission, TextWriter writer)
    {
        writer.Write("QGC WPL 110\n");
        var home = new MissionItem(MavCommand.Waypoint, [0, 0, 0, 0], mission.Home);
        foreach (var (index, item) in mission.Items.Prepend(home).Index())
        {
            var (isCurrent, frame) = index == 0 ? (1, MavFrame.AboveSea) : (0, item.Frame);
            double?[] row = [index, isCurrent, (int)frame, (int)item.Command, .. item.AllParameters, AutoContinue];
            writer.Write(string.Join('\t', row.Select(value => ((value ?? 0) + 0.0).ToString("0.########", CultureInfo.InvariantCulture))));
            writer.Write('\n');
        }
    }
}
