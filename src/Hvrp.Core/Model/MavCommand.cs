namespace Hvrp.Model;

/// <summary>The commands of MAVLink's <c>MAV_CMD</c> that mission files are read and written with.</summary>
internal enum MavCommand
{
    Waypoint = 16,
    LoiterUnlimited = 17,
    LoiterTurns = 18,
    LoiterTime = 19,
    ReturnToLaunch = 20,
    Land = 21,
    TakeOff = 22,
    LoiterToAltitude = 31,
    SplineWaypoint = 82,
    VerticalTakeOff = 84,
    VerticalLand = 85,
    ChangeSpeed = 178,
}

/// <summary>What an item's altitude is measured from, as in MAVLink's <c>MAV_FRAME</c>.</summary>
internal enum MavFrame
{
    AboveSea = 0,

    /// <summary>The item has no place.</summary>
    Mission = 2,
    AboveHome = 3,
    AboveSeaInt = 5,
    AboveHomeInt = 6,
    AboveTerrain = 10,
    AboveTerrainInt = 11,
}

/// <summary>As in MAVLink's <c>MAV_TYPE</c>.</summary>
internal enum MavType
{
    FixedWing = 1,
    Quadrotor = 2,
    Rover = 10,
    Boat = 11,
}
