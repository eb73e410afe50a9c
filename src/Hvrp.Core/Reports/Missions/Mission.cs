using Hvrp.Model;
using Hvrp.Reports.Layout;

namespace Hvrp.Reports.Missions;

/// <summary>One MAVLink command. Heights are metres above the take-off point.</summary>
/// <param name="Command">Which.</param>
/// <param name="Parameters">Its first four. Null leaves one to the autopilot.</param>
/// <param name="At">Null for a command without a place.</param>
/// <param name="Height">0 for a command without a place.</param>
internal sealed record MissionItem(MavCommand Command, double?[] Parameters, Point? At = null, double Height = 0)
{
    /// <summary>The id of the stop that is made here.</summary>
    public string? Stop { get; init; }

    public MavFrame Frame => At is null ? MavFrame.Mission : MavFrame.AboveHome;

    /// <summary>All seven parameters. Degrees have a digit more than MAVLink sends, which is about a millimetre.</summary>
    public double?[] AllParameters => [.. Parameters, Math.Round(At?.Y ?? 0, 8), Math.Round(At?.X ?? 0, 8), Math.Round(Height, 2)];
}

/// <summary>One flight from take-off to landing, in metres and seconds.</summary>
internal sealed record Mission(Point Home, bool IsFixedWing, double Airspeed, IReadOnlyList<MissionItem> Items);
