using Hvrp.Formats.Input;
using Hvrp.Model;

namespace Hvrp.Formats.Columns;

/// <summary>The rows that a column is read for. A depot's row is read as a vehicle's.</summary>
[Flags]
internal enum Side
{
    Stop = 1,
    Vehicle = 2,
    Both = Stop | Vehicle,
}

/// <summary>What the cells of a column hold.</summary>
internal enum Quantity
{
    Text,
    Number,
    Degrees,
    Length,
    Duration,

    /// <summary>Times of day, or spans between them.</summary>
    Clock,
    Speed,
    Load,

    /// <summary>Read as kilograms, whatever the loads are in.</summary>
    Weight,

    /// <summary>Read as metres, whatever the positions are in.</summary>
    Height,
    Money,
    PricePerLength,
    PricePerTime,
}

/// <summary>Something that a column can stand for. Users write its name in the option <c>columns</c>.</summary>
internal sealed record Meaning(string Name, Side Side, Quantity Quantity, string Description)
{
    /// <summary>A load that every line of an order repeats. It is read as "demand", once for the order.</summary>
    public const string OrderLoad = "order.demand";

    /// <summary>A row's own place, a vehicle's end, and a shipment's pickup.</summary>
    public static IReadOnlyList<string> PlacePrefixes { get; } = ["", "end.", "pickup."];

    public static IReadOnlyList<Meaning> All { get; } =
    [
        new(ColumnReading.Data, Side.Both, Quantity.Text, "copied to the result, not used"),
        new("id", Side.Both, Quantity.Text, "id"),
        new("kind", Side.Both, Quantity.Text, "kind of row"),
        new("isDepot", Side.Both, Quantity.Text, "marks the depot"),
        new("status", Side.Both, Quantity.Text, "says whether the row is planned"),
        new("unit", Side.Both, Quantity.Text, "unit of the number beside it"),
        .. Place("", Side.Both, ""),
        new("heading", Side.Both, Quantity.Degrees, "heading"),
        new("alt", Side.Both, Quantity.Height, "altitude above the start"),
        new("wind.speed", Side.Both, Quantity.Speed, "speed of the wind"),
        new("wind.from", Side.Both, Quantity.Text, "where the wind blows from"),
        new("demand", Side.Stop, Quantity.Load, "load to deliver"),
        new(OrderLoad, Side.Stop, Quantity.Load, "load of the whole order, on each line"),
        new("pickup", Side.Stop, Quantity.Load, "load to collect"),
        new("service", Side.Stop, Quantity.Duration, "time at the stop"),
        new("setup", Side.Stop, Quantity.Duration, "setup time, once per place"),
        .. Span("window", Side.Stop, "time window"),
        new("date", Side.Both, Quantity.Text, "day of the row's times"),
        new("days", Side.Both, Quantity.Text, "days to choose from, or working days"),
        new("visitDays", Side.Stop, Quantity.Text, "days of its visits"),
        new("closedDays", Side.Both, Quantity.Text, "days on which it is closed or off"),
        new("openingHours", Side.Both, Quantity.Clock, "hours by weekday"),
        new("weekday", Side.Both, Quantity.Text, "says whether the header's weekday counts"),
        new("weekday.hours", Side.Both, Quantity.Clock, "hours on the header's weekday"),
        new("weekday.from", Side.Both, Quantity.Clock, "start on the header's weekday"),
        new("weekday.to", Side.Both, Quantity.Clock, "end on the header's weekday"),
        new("visits", Side.Stop, Quantity.Text, "how often it is visited"),
        new("patterns", Side.Stop, Quantity.Text, "allowed sets of days"),
        new("keepsVehicle", Side.Stop, Quantity.Text, "one vehicle makes all its visits"),
        new("maxTotalDuration", Side.Vehicle, Quantity.Duration, "most hours in the week"),
        new("release", Side.Stop, Quantity.Clock, "when the goods can leave the depot"),
        new("requires", Side.Stop, Quantity.Text, "capabilities needed"),
        new("priority", Side.Stop, Quantity.Text, "priority, higher first"),
        new("rank", Side.Stop, Quantity.Number, "priority, lower first"),
        new("prize", Side.Stop, Quantity.Money, "cost of leaving the stop out"),
        new("vehicle", Side.Stop, Quantity.Text, "the vehicle that must serve it"),
        new("notVehicles", Side.Stop, Quantity.Text, "vehicles that must not serve it"),
        new("maxVehicleWeight", Side.Stop, Quantity.Weight, "heaviest vehicle that may come"),
        new("late.cost", Side.Stop, Quantity.PricePerTime, "cost of starting late"),
        new("late.max", Side.Stop, Quantity.Duration, "most lateness"),
        new("after", Side.Stop, Quantity.Text, "stops that come before it, on its route"),
        new("together", Side.Stop, Quantity.Text, "a group that shares one vehicle"),
        new("apart", Side.Stop, Quantity.Text, "a group of which no two share a vehicle"),
        new("destination", Side.Stop, Quantity.Text, "name of the row that its load goes to"),
        new("maxRide", Side.Stop, Quantity.Duration, "longest time on board"),
        new("shipment", Side.Stop, Quantity.Text, "pairs a pickup with its delivery"),
        .. Place("pickup.", Side.Stop, "pickup's "),
        .. Span("pickup.window", Side.Stop, "pickup's time window"),
        new("pickup.service", Side.Stop, Quantity.Duration, "time at the pickup"),
        new("pickup.setup", Side.Stop, Quantity.Duration, "setup time at the pickup"),
        new("depot", Side.Vehicle, Quantity.Text, "name of its depot"),
        new("end", Side.Vehicle, Quantity.Text, "name of the row where it ends"),
        .. Place("end.", Side.Vehicle, "end's "),
        new("end.heading", Side.Vehicle, Quantity.Degrees, "end's heading"),
        new("returns", Side.Vehicle, Quantity.Text, "returns to its depot"),
        new("count", Side.Vehicle, Quantity.Number, "number of such vehicles"),
        new("capacity", Side.Vehicle, Quantity.Load, "capacity"),
        new("capabilities", Side.Vehicle, Quantity.Text, "capabilities"),
        new("speed", Side.Vehicle, Quantity.Speed, "speed"),
        .. Span("shift", Side.Vehicle, "shift"),
        new("maxDistance", Side.Vehicle, Quantity.Length, "longest distance"),
        new("maxDuration", Side.Vehicle, Quantity.Duration, "longest duration"),
        new("maxTravelTime", Side.Vehicle, Quantity.Duration, "longest driving time"),
        new("maxStops", Side.Vehicle, Quantity.Number, "most stops"),
        new("fixedCost", Side.Vehicle, Quantity.Money, "cost of using it"),
        new("costPerUnit", Side.Vehicle, Quantity.PricePerLength, "cost of distance"),
        new("costPerTime", Side.Vehicle, Quantity.PricePerTime, "cost of time"),
        .. Span("break", Side.Vehicle, "break"),
        new("break.duration", Side.Vehicle, Quantity.Duration, "length of the break"),
        new("break.after", Side.Vehicle, Quantity.Duration, "longest time out without the break"),
        new("overtime.after", Side.Vehicle, Quantity.Duration, "time out before overtime"),
        new("overtime.rate", Side.Vehicle, Quantity.PricePerTime, "whole cost of overtime"),
        new("overtime.cost", Side.Vehicle, Quantity.PricePerTime, "extra cost of overtime"),
        new("weight", Side.Vehicle, Quantity.Weight, "its own gross weight"),
        new("endsEmpty", Side.Vehicle, Quantity.Text, "unloads before it ends"),
        new("reloads", Side.Vehicle, Quantity.Text, "most reloads, or yes"),
        new("trips", Side.Vehicle, Quantity.Number, "most trips"),
        new("reload.duration", Side.Vehicle, Quantity.Duration, "time to reload"),
        new("recharges", Side.Vehicle, Quantity.Text, "most recharges, or yes"),
        new("recharge.duration", Side.Vehicle, Quantity.Duration, "time to recharge"),
        new("firstStops", Side.Vehicle, Quantity.Text, "the stops that it begins with"),
        new("model", Side.Vehicle, Quantity.Text, "travel model"),
        new("profile", Side.Vehicle, Quantity.Text, "road profile"),
        new("turnRadius", Side.Vehicle, Quantity.Length, "turn radius"),
        new("flies", Side.Vehicle, Quantity.Text, "is an aircraft"),
        new("endurance", Side.Vehicle, Quantity.Duration, "time on one battery"),
        new("reserve", Side.Vehicle, Quantity.Text, "share of the battery to keep"),
        new("climbRate", Side.Vehicle, Quantity.Speed, "rate of climb"),
        new("descentRate", Side.Vehicle, Quantity.Speed, "rate of descent"),
    ];

    private static readonly Dictionary<string, Meaning> ByKey = All.ToDictionary(meaning => FieldName.Key(meaning.Name));

    /// <summary>The last part of the name: "lat" for "end.lat".</summary>
    public string Leaf => Name[(Name.LastIndexOf('.') + 1)..];

    public bool IsCoordinate => Leaf is "lat" or "lon" or "latLon" or "lonLat" or "x" or "y";

    /// <summary>True for a column whose header is a weekday.</summary>
    public bool IsOfWeekday => Name.StartsWith("weekday", StringComparison.Ordinal);

    public bool IsAboutDays =>
        IsOfWeekday || Name is "days" or "visitDays" or "closedDays" or "openingHours" or "visits" or "patterns" or "maxTotalDuration";

    /// <summary>True if several columns of this meaning add up, and are no rivals.</summary>
    public bool MayRepeat => IsOfWeekday || Quantity == Quantity.Load || Leaf is "id" or "requires" or "capabilities" or "status" or "address"
        || Name is "notVehicles" or "after" or "together" or "apart" || Name.StartsWith("overtime.", StringComparison.Ordinal);

    public static Meaning? Find(string name) => ByKey.GetValueOrDefault(FieldName.Key(name));

    /// <summary>This meaning for the rows of one side. In a table of both, a stop's window is a vehicle's shift.</summary>
    public Meaning? For(Side side) => Side.HasFlag(side) ? this : Name.Split('.')[0] switch
    {
        "window" => Find(Name.Replace("window", "shift", StringComparison.Ordinal)),
        "shift" => Find(Name.Replace("shift", "window", StringComparison.Ordinal)),
        "requires" => Find("capabilities"),
        "capabilities" => Find("requires"),
        _ => null,
    };

    private static Meaning[] Place(string prefix, Side side, string owner) =>
    [
        new($"{prefix}lat", side, Quantity.Degrees, $"{owner}latitude"),
        new($"{prefix}lon", side, Quantity.Degrees, $"{owner}longitude"),
        new($"{prefix}latLon", side, Quantity.Text, $"{owner}latitude and longitude"),
        new($"{prefix}lonLat", side, Quantity.Text, $"{owner}longitude and latitude"),
        new($"{prefix}x", side, Quantity.Length, $"{owner}x"),
        new($"{prefix}y", side, Quantity.Length, $"{owner}y"),
        new($"{prefix}address", side, Quantity.Text, $"{owner}address"),
    ];

    private static Meaning[] Span(string name, Side side, string description) =>
    [
        new(name, side, Quantity.Clock, description),
        new($"{name}.from", side, Quantity.Clock, $"start of the {description}"),
        new($"{name}.to", side, Quantity.Clock, $"end of the {description}"),
    ];
}
