namespace Hvrp.Evaluation;

internal enum Rule
{
    /// <summary>The vehicle lacks a capability, or the target is pinned to another.</summary>
    Capability,

    /// <summary>The leg into the stop cannot be driven.</summary>
    Unreachable,

    /// <summary>A delivery before or without its pickup, or a pickup without its delivery.</summary>
    Pairing,
    Backhaul,
    FirstStops,

    /// <summary>The relations.</summary>
    SameVehicle,
    Order,
    Apart,
    EndsEmpty,

    /// <summary>A reload where the vehicle has none, or one too many.</summary>
    Reloads,
    MaxStops,
    Capacity,
    MaxDistance,
    Endurance,
    MaxTravelTime,
    MaxDuration,
    Window,
    BreakWindow,
    BreakLoad,
    Shift,
    MaxRide,

    /// <summary>A break falls due, and there is no time for it.</summary>
    BreakDue,

    /// <summary>More driving, setup and service than the cap of the balance.</summary>
    Balance,
}

/// <summary>One broken rule of one route.</summary>
/// <param name="Rule">Which.</param>
/// <param name="Position">Of the stop at or before which it shows; the number of stops for the route's end.</param>
/// <param name="Used">The load, distance, time or count that the route has there.</param>
/// <param name="Limit">The most allowed.</param>
/// <param name="Index">The dimension of a capacity, the number of a break, or the other stop of a relation.</param>
internal readonly record struct Violation(Rule Rule, int Position, double Used = 0, double Limit = 0, int Index = 0)
{
    /// <summary>True if taking out the stop at <see cref="Position"/> mends it. Other rules are broken by stops together.</summary>
    public bool BlamesItsStop => Rule is Rule.Capability or Rule.Unreachable or Rule.Pairing or Rule.Backhaul or Rule.Reloads
        or Rule.Order or Rule.Apart or Rule.EndsEmpty or Rule.MaxRide;
}
