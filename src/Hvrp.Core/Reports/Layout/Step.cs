using Hvrp.Model;

namespace Hvrp.Reports.Layout;

/// <summary>A depot, target, break or reload on a route, with its times and the totals on reaching it.</summary>
internal sealed record Step
{
    public required VisitType Type { get; init; }

    /// <summary><see cref="Instance.Nowhere"/> for a break, and for a start or end that the vehicle does not have.</summary>
    public required int Site { get; init; }

    /// <summary>Set at a target and at a shipment's end.</summary>
    public required Target? Target { get; init; }

    /// <summary>Set at a break.</summary>
    public required Break? Break { get; init; }

    /// <summary>Set at a reload.</summary>
    public required ReloadPlace? Reload { get; init; }

    /// <summary>Counts the targets from 1. The start is 0, and the end follows the last target. Null for breaks and reloads.</summary>
    public required int? Number { get; init; }

    /// <summary>Set at the places of a curved route.</summary>
    public required double? Heading { get; init; }

    /// <summary>The cost of driving here from the place before. Null for a break.</summary>
    public required double? LegCost { get; init; }

    /// <summary>All that the route has cost by the time that the vehicle drives on.</summary>
    public required double RunningCost { get; init; }

    /// <summary>Null where the vehicle has no distances.</summary>
    public required double? Distance { get; init; }

    /// <summary>On arrival. Null where the range has no limit.</summary>
    public required double? RangeLeft { get; init; }

    /// <summary>On arrival: the time left on the battery, above its reserve. Null where there is no endurance.</summary>
    public double? EnduranceLeft { get; init; }

    /// <summary>Metres. Null where the place has no altitude, and the vehicle assumes none.</summary>
    public double? Altitude { get; init; }

    /// <summary>Time spent driving so far.</summary>
    public required double TravelTime { get; init; }

    public required double Arrival { get; init; }

    /// <summary>When the waiting stops, and the setup or service begins.</summary>
    public required double Start { get; init; }

    public required double Setup { get; init; }

    /// <summary>When the vehicle drives on.</summary>
    public required double End { get; init; }

    /// <summary>The window in which a target or break starts. Null if it has none.</summary>
    public required TimeWindow? Window { get; init; }

    /// <summary>What is on board on leaving, by dimension.</summary>
    public required double[] Load { get; init; }

    /// <summary>What is put down here, by dimension.</summary>
    public required double[] Unloaded { get; init; }

    /// <summary>What is taken on here, by dimension: a collection, or at a depot the next trip's deliveries.</summary>
    public required double[] Loaded { get; init; }

    /// <summary>The name that the file gives to a reload's place.</summary>
    public required string? PlaceName { get; init; }

    /// <summary>In a replan: "done" or "failed" for a step that had begun. Null for any other.</summary>
    public string? Status { get; init; }

    public bool HasPlace => Site != Instance.Nowhere;

    /// <summary>A vehicle that leaves just in time can arrive a rounding error early. That is no wait.</summary>
    public double Wait => Tolerance.Exceeds(Start, Arrival) ? Start - Arrival : 0;

    /// <summary>How long after a target's last window the work starts. Null if it is in time.</summary>
    public double? Late => Target is not null && Window is { To: var closes } && Tolerance.Exceeds(Start, closes) ? Start - closes : null;

    /// <summary>The service at a target, or the duration of a break or reload.</summary>
    public double Service => Math.Max(0, End - Start - Setup);

    /// <summary>Its <see cref="Type"/> in the CSV, the GeoJSON and the report.</summary>
    public string TypeName => Type == VisitType.Target ? "stop" : Type.ToName();

    /// <summary>Set at a reload.</summary>
    public string? Restores => Reload?.Restores.ToWords();
}
