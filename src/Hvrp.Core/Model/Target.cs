using System.Collections.ObjectModel;
using System.Text.Json;

namespace Hvrp;

/// <summary>A place that one vehicle has to visit.</summary>
public sealed record Target
{
    /// <summary>Names the target in the result.</summary>
    public required string Id { get; init; }

    /// <summary>Where it is.</summary>
    public required Place Place { get; init; }

    /// <summary>Capabilities that its vehicle must all have.</summary>
    public IReadOnlyList<string> Requires { get; init; } = [];

    /// <summary>The load brought to it from the route's start, per dimension.</summary>
    public IReadOnlyList<double> Demand { get; init; } = [];

    /// <summary>The load taken from it to the route's end, per dimension.</summary>
    public IReadOnlyList<double> Pickup { get; init; } = [];

    /// <summary>Time spent there. Counts toward <see cref="Hvrp.Vehicle.MaxDuration"/>.</summary>
    public double Service { get; init; }

    /// <summary>Time spent before the service, unless the step before was at the same place.</summary>
    public double Setup { get; init; }

    /// <summary>Replaces <see cref="Service"/> for vehicles of a <see cref="Hvrp.Vehicle.Type"/>.</summary>
    public IReadOnlyDictionary<string, double> ServiceByType { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Replaces <see cref="Setup"/> for vehicles of a <see cref="Hvrp.Vehicle.Type"/>.</summary>
    public IReadOnlyDictionary<string, double> SetupByType { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Work there, setup first, starts within one of these. A vehicle that is early waits. Empty means at any time.</summary>
    public IReadOnlyList<TimeWindow> Windows { get; init; } = [];

    /// <summary>Lets work start after the last of <see cref="Windows"/>, at a price. Null takes <see cref="Problem.Late"/>.</summary>
    public Lateness? Late { get; init; }

    /// <summary>The trip that serves it leaves its depot or reload no earlier.</summary>
    public double Release { get; init; }

    /// <summary>From 0 to 100. Plans rank by the priority served, then by the required stops served, then by cost.</summary>
    public int Priority { get; init; }

    /// <summary>Makes the target optional. Leaving it out adds this to the cost.</summary>
    public double? Prize { get; init; }

    /// <summary>Pins the target to the vehicle with this id, or to one copy such as <c>van#2</c>.</summary>
    public string? Vehicle { get; init; }

    /// <summary>The ids of vehicles, or of single copies, that must not serve it.</summary>
    public IReadOnlyList<string> NotVehicles { get; init; } = [];

    /// <summary>No vehicle whose <see cref="Hvrp.Vehicle.Weight"/> is above this may serve it.</summary>
    public double? MaxVehicleWeight { get; init; }

    /// <summary>Those of <see cref="Problem.Days"/> on which it may be visited. Empty means all.</summary>
    public IReadOnlyList<string> Days { get; init; } = [];

    /// <summary>
    /// On how many days it is visited, each time with its whole load. It gets all its visits or none. The default is the length of its
    /// patterns, or 1.
    /// </summary>
    public int? Visits { get; init; }

    /// <summary>The allowed sets of days. Empty allows any.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Patterns { get; init; } = [];

    /// <summary>Replaces <see cref="Windows"/> on some days. An empty list means closed.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<TimeWindow>> WindowsByDay { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<TimeWindow>>.Empty;

    /// <summary>True has one vehicle make all its visits.</summary>
    public bool SameVehicle { get; init; }

    /// <summary>The user's own data, copied to the result unread.</summary>
    public JsonElement? Data { get; init; }

    /// <summary>In the instance of a <see cref="Model.Week"/>: the position of this copy's day.</summary>
    internal int Day { get; init; }

    /// <summary>True if cost alone decides whether to serve it.</summary>
    internal bool IsOptional => Prize is not null && Priority == 0;

    internal int VisitCount => Visits ?? (Patterns is [var first, ..] ? first.Count : 1);

    /// <summary>The copy that served it in the start plan. Any other pays <see cref="Problem.MoveCost"/>.</summary>
    internal string? FormerVehicle { get; init; }

    /// <summary>True for a place at which a replanned vehicle only stands. No stop's setup is saved by coming from it.</summary>
    internal bool IsWaypoint { get; init; }
}
