using System.Text.Json;
using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp;

/// <summary>A fleet and the targets it has to visit, each exactly once.</summary>
public sealed record Problem
{
    /// <summary>A title for reports.</summary>
    public string? Name { get; init; }

    /// <summary>The fleet: at least one vehicle, with distinct ids.</summary>
    public required IReadOnlyList<Vehicle> Vehicles { get; init; }

    /// <summary>The places to visit, with distinct ids.</summary>
    public required IReadOnlyList<Target> Targets { get; init; }

    /// <summary>Goods to carry from one place to another.</summary>
    public IReadOnlyList<Shipment> Shipments { get; init; } = [];

    /// <summary>Stops that belong on one route, in an order, or on different routes.</summary>
    public IReadOnlyList<Relation> Relations { get; init; } = [];

    /// <summary>The price of lateness at every stop that has no <see cref="Target.Late"/> of its own. Null keeps windows hard.</summary>
    public Lateness? Late { get; init; }

    /// <summary>Null for still air.</summary>
    public Wind? Wind { get; init; }

    /// <summary>Areas that legs go round. A target inside one is left to the vehicles that it does not bind.</summary>
    public IReadOnlyList<Zone> Zones { get; init; } = [];

    /// <summary>The area to stay inside. Null for no limit.</summary>
    public Zone? Fence { get; init; }

    /// <summary>
    /// Names or dates, in order, for a problem of several days. Each vehicle then has one route a day, and its times, limits and fixed
    /// cost count by day.
    /// </summary>
    public IReadOnlyList<string> Days { get; init; } = [];

    /// <summary>A plan to improve on. What no longer fits is repaired; where all of it does, the result is no worse.</summary>
    public GivenPlan? Start { get; init; }

    /// <summary>Options stored with the problem. Those given to the solver win over them.</summary>
    public SolveOptions Options { get; init; } = new();

    /// <summary>The user's own data, copied to the result unread.</summary>
    public JsonElement? Data { get; init; }

    /// <summary>What the reader assumed or passed through. Copied to the result.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Decides which extra exports are written, and nothing else.</summary>
    internal SourceFormat Format { get; init; }

    /// <summary>The rounding that the file's format implies when no option names one.</summary>
    internal Rounding DefaultRounding { get; init; } = Rounding.None;

    /// <summary>What its numbers mean. Reports and messages show them in these units.</summary>
    public Units Units { get; init; } = new();

    internal SheetReading Reading { get; init; } = new();

    /// <summary>How each column of a spreadsheet was read. Empty for other formats.</summary>
    internal IReadOnlyList<ColumnReading> Columns
    {
        get => Reading.Columns;
        init => Reading = Reading with { Columns = value };
    }

    /// <summary>
    /// For a spreadsheet: the problem as the release that made a stored result may have read it, or null if no earlier did.
    /// </summary>
    internal Func<SolveResult, Problem?>? AsEarlierRead { get; init; }

    /// <summary>VRPLIB's backhaul rule: a trip makes all its deliveries, at least one, before any pickup.</summary>
    internal bool DeliveriesFirst { get; init; }

    /// <summary>The cost of serving a stop by another vehicle than its <see cref="Target.FormerVehicle"/>.</summary>
    internal double MoveCost { get; init; }

    /// <summary>The cap that <see cref="SolveOptions.Balance"/> has led to. Null until it is found.</summary>
    internal BalanceReport? Balance { get; init; }

    /// <summary>Those of <see cref="Warnings"/> that no longer hold once a router has measured the roads.</summary>
    internal IReadOnlyList<string> OffRoadWarnings { get; init; } = [];

    /// <summary>VROOM's option <c>g</c>: the answer should have the streets.</summary>
    internal bool AsksForGeometry { get; init; }

    /// <summary>Null unless a router has measured roads for it.</summary>
    internal RoadTables? Roads => Vehicles.Select(vehicle => vehicle.Travel.Roads).FirstOrDefault(roads => roads is not null);

    /// <summary>True if the options ask for a warm start, and the problem brings no start of its own.</summary>
    internal bool WantsPreviousResult(SolveOptions overrides) => Start is null && overrides.Over(Options).WarmStart == true;

    /// <summary>The targets, then each shipment's pickup and delivery.</summary>
    internal IEnumerable<Target> Stops() => Targets.Concat(Shipments.SelectMany(shipment => shipment.Ends()));

    internal IEnumerable<Place> Places() => Stops().Select(target => target.Place)
        .Concat(Vehicles.SelectMany(vehicle => vehicle.Reloads.SelectMany(reload => reload.At).Prepend(vehicle.End).Prepend(vehicle.Depot)))
        .OfType<Place>();
}
