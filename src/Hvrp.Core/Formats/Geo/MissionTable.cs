using System.Globalization;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Model;
using Hvrp.Travel;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Geo;

/// <summary>One item of a mission file.</summary>
/// <param name="Number">Its number in a ground station's list, where the home position is 0.</param>
/// <param name="Command">Any of MAVLink's.</param>
/// <param name="Frame">What its altitude is measured from.</param>
/// <param name="Parameters">All seven. One that is left open is 0.</param>
/// <param name="Stop">The id of its stop, in a file that Hvrp wrote.</param>
internal sealed record MissionRow(int Number, MavCommand Command, MavFrame Frame, double[] Parameters, string? Stop = null)
{
    /// <summary>Ground stations write 0, 0 for "wherever the vehicle is".</summary>
    public Place? Place => Parameters[4] == 0 && Parameters[5] == 0 ? null : Place.AtLatLon(Parameters[4], Parameters[5]);

    public bool IsStop => Command is MavCommand.Waypoint or MavCommand.SplineWaypoint or MavCommand.LoiterTime or MavCommand.LoiterTurns
        or MavCommand.LoiterUnlimited or MavCommand.LoiterToAltitude;

    public bool IsTakeOff => Command is MavCommand.TakeOff or MavCommand.VerticalTakeOff;

    public bool IsLanding => Command is MavCommand.Land or MavCommand.VerticalLand;

    /// <summary>From seven parameters, of which those left open are null. Half a position is an error.</summary>
    public static MissionRow Of(int number, MavCommand command, MavFrame frame, double?[] parameters, ReadContext context)
    {
        var row = new MissionRow(number, command, frame, Array.ConvertAll(parameters, value => value ?? 0));
        bool isPlaced = row.Place is not null && (row.IsStop || row.IsTakeOff || row.IsLanding);
        if (isPlaced && (parameters[4] is null || parameters[5] is null))
        {
            throw context.Errors.Fatal(number == 0 ? "home position" : $"item {number}", "It needs both a latitude and a longitude.");
        }

        return row;
    }
}

/// <summary>A mission's waypoints as the stops of a table, and its home as the depot, so that a fleet may be given beside it.</summary>
internal sealed record MissionTable(IReadOnlyList<MissionRow> Rows, MissionRow? Home, MavType Type, double? Speed)
{
    // Metres per second: what QGroundControl plans a multirotor with.
    private const double UsualSpeed = 5;

    // Metres. A landing this near the home position is meant to be there.
    private const double SameSpot = 5;

    private readonly bool marksStops = Rows.Any(row => row.Stop is not null);

    public bool Flies => Type is not (MavType.Rover or MavType.Boat);

    public Draft Read(ReadContext context)
    {
        var home = Home?.Place ?? Rows.FirstOrDefault(row => row.IsTakeOff)?.Place
            ?? throw context.Refusal("The mission has no home position, and no take-off with a place. Set one in the ground station.");
        var table = new PointTable("item", context);
        void Add(int number, Place place, params (string, Cell?)[] properties) =>
            table.Add(number, Figure(place.Lat), Figure(place.Lon), properties);
        Add(0, home, ("type", new("depot")), ("name", new("home")));
        bool hasFleet = context.Options[SideRole.Vehicles] is not null;
        if (!hasFleet)
        {
            Add(0, home, ("type", new("vehicle")), ("name", new(Flies ? "aircraft" : "vehicle")),
                ("speed (m/s)", Figure(PlannedSpeed(context))));
        }

        // A table drops its altitudes where no vehicle is known to fly, so they are kept beside it.
        Dictionary<string, double> heights = [];
        foreach (var row in Rows.Where(MakesStop))
        {
            double hold = row.Command is MavCommand.Waypoint or MavCommand.SplineWaypoint or MavCommand.LoiterTime ? row.Parameters[0] : 0;
            string id = row.Stop?.Trim() is [_, ..] own && !heights.ContainsKey(own) ? own : $"waypoint {row.Number}";
            heights[id] = HeightOf(row, context);
            Add(row.Number, row.Place!, ("type", new("stop")), ("name", new(id)), ("service (s)", hold > 0 ? Figure(hold) : null));
        }

        WarnOfLosses(context, hasFleet);
        var draft = table.Read();
        var landing = Rows.LastOrDefault(row => row.IsLanding)?.Place;
        bool landsElsewhere = landing is { Lat: >= -90 and <= 90 } && LonLat.Of(landing).MetresTo(LonLat.Of(home)) > SameSpot;
        bool allFly = Flies && !draft.Problem.Vehicles.Any(vehicle => vehicle.Travel.Flies);
        Vehicle Completed(Vehicle vehicle) => vehicle with
        {
            End = vehicle.End ?? (landsElsewhere && vehicle.Returns ? landing : null),
            Travel = vehicle.Travel with { Flies = vehicle.Travel.Flies || allFly, PrefersRoads = false },
        };
        Target Raised(Target stop) =>
            Flies && heights.TryGetValue(stop.Id, out double height) ? stop with { Place = stop.Place with { Alt = height } } : stop;
        var problem = draft.Problem with
        {
            Vehicles = [.. draft.Problem.Vehicles.Select(Completed)],
            Targets = [.. draft.Problem.Targets.Select(Raised)],
        };
        return draft with { Problem = problem };
    }

    private static Cell? Figure(double? value) =>
        value is { } number ? new(number.ToString("R", CultureInfo.InvariantCulture), number) : null;

    private bool MakesStop(MissionRow row) => row is { IsStop: true, Place: not null } && (!marksStops || row.Stop is not null);

    private double PlannedSpeed(ReadContext context)
    {
        double? speed = Speed ?? Rows.FirstOrDefault(row => row.Command == MavCommand.ChangeSpeed && row.Parameters[1] > 0)?.Parameters[1];
        if (speed is null)
        {
            context.Warn($"The mission sets no speed, so {Show(UsualSpeed)} m/s is assumed.");
        }

        return speed ?? UsualSpeed;
    }

    private double HeightOf(MissionRow row, ReadContext context)
    {
        double altitude = row.Parameters[6];
        switch (row.Frame)
        {
            case MavFrame.AboveSea or MavFrame.AboveSeaInt:
                return altitude - (Home?.Parameters[6] ?? 0);
            case MavFrame.AboveTerrain or MavFrame.AboveTerrainInt:
                context.Warn("Terrain is not modelled: heights above it were taken as heights above the home position.");
                return altitude;
            case MavFrame.AboveHome or MavFrame.AboveHomeInt:
                return altitude;
            default:
                context.Errors.Add($"item {row.Number}", $"Its frame {(int)row.Frame} does not give a latitude and a longitude.");
                return 0;
        }
    }

    private void WarnOfLosses(ReadContext context, bool hasFleet)
    {
        var lost = Rows.Where(row => !Enum.IsDefined(row.Command)).Select(row => (int)row.Command).Distinct().Order().ToList();
        if (lost.Count > 0)
        {
            context.Warn("Only waypoints and their holds are planned. These MAVLink commands, such as a camera's, are not carried into the "
                + $"new missions: {string.Join(", ", lost)}.");
        }

        int passed = Rows.Count(row => row.IsStop && !MakesStop(row));
        if (passed > 0)
        {
            context.Warn($"Waypoints without a place, and the turning points of a mission that Hvrp wrote, are no stops: {passed} here.");
        }

        if (Rows.Any(row => row.Command is MavCommand.LoiterTurns or MavCommand.LoiterUnlimited or MavCommand.LoiterToAltitude))
        {
            context.Warn("Loiters without a time were read as waypoints.");
        }

        if (Type == MavType.FixedWing && !hasFleet)
        {
            context.Warn("A mission does not say how tightly its fixed wing turns, so it is planned as a multirotor. "
                + "Give a fleet with a turning radius.");
        }
    }
}
