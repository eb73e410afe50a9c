using Hvrp.Travel;
using Hvrp.Travel.Flight;

namespace Hvrp.Model;

/// <summary>Vehicles that can swap routes without changing anything. A limit that is not set is infinite.</summary>
internal sealed record VehicleType
{
    public required int Index { get; init; }

    /// <summary>Positions in <see cref="Instance.Vehicles"/>.</summary>
    public required int[] Vehicles { get; init; }

    /// <summary>A position in <see cref="Week.Days"/>; 0 in a problem of one day.</summary>
    public int Day { get; init; }

    /// <summary>A site, or <see cref="Instance.Nowhere"/>.</summary>
    public required int Start { get; init; }

    /// <summary>A site, or <see cref="Instance.Nowhere"/> for an open path.</summary>
    public required int End { get; init; }

    public required Measure Cost { get; init; }

    /// <summary>Null where the input gives only times or costs.</summary>
    public required Measure? Distance { get; init; }

    /// <summary>Null where the input gives only costs.</summary>
    public required Measure? TravelTime { get; init; }

    /// <summary>Set for Dubins and Reeds-Shepp vehicles: the metric of their distances.</summary>
    public required CurvedMetric? Curves { get; init; }

    /// <summary>Set where wind or zones act on its legs. They are in its measures already; this tells where the legs go.</summary>
    public Ways? Ways { get; init; }

    public required double FixedCost { get; init; }

    /// <summary>By target: whether capabilities and pins allow it. Limits and reachability are not looked at.</summary>
    public required bool[] CanServe { get; init; }

    /// <summary>On the time from leaving to returning.</summary>
    public double CostPerTime { get; init; }

    /// <summary>On setup, service and breaks.</summary>
    public double CostPerTaskTime { get; init; }

    /// <summary>By target: paid for serving it, on top of all else. Null if all are 0.</summary>
    public double[]? VisitCost { get; init; }

    /// <summary>By target.</summary>
    public required double[] Service { get; init; }

    /// <summary>By target; due unless the step before has the same <see cref="Instance.Location"/>. Null if all are 0.</summary>
    public double[]? Setup { get; init; }

    public TimeWindow Shift { get; init; } = TimeWindow.Always;

    /// <summary>Those that every route takes.</summary>
    public BreakRule[] Breaks { get; init; } = [];

    /// <summary>Those that a route may skip where they are not due.</summary>
    public BreakRule[] ConditionalBreaks { get; init; } = [];

    public Overtime[] Overtime { get; init; } = [];

    /// <summary>True if a reload must follow the last target with a pickup.</summary>
    public bool EndsEmpty { get; init; }

    /// <summary>The cap that balances time: it limits driving, setup and service together.</summary>
    public double MaxWork { get; init; } = double.PositiveInfinity;

    /// <summary>Each has a site of its own among these, though it may be the type's start or end.</summary>
    public ReloadPlace[] Reloads { get; init; } = [];

    /// <summary>The targets that a route begins with, unless it is empty.</summary>
    public int[] FirstStops { get; init; } = [];

    /// <summary>
    /// The targets whose demand is on board from the start until they are served, through reloads and also if they never are.
    /// </summary>
    public int[] OnBoard { get; init; } = [];

    /// <summary>What counts toward <see cref="MaxDistance"/> before the first leg.</summary>
    public double RangeUsed { get; init; }

    /// <summary>Between reloads that restore the range, with the reserve taken off.</summary>
    public required double MaxDistance { get; init; }

    /// <summary>
    /// Limits the time from leaving the start, or from the end of a reload that restores the range, to the arrival at the next such
    /// reload or the end. Service and waiting count. The reserve is taken off.
    /// </summary>
    public double Endurance { get; init; } = double.PositiveInfinity;

    public required double MaxTravelTime { get; init; }

    /// <summary>Limits the time from leaving to returning.</summary>
    public required double MaxDuration { get; init; }

    public required double MaxStops { get; init; }

    /// <summary>One entry per dimension of <see cref="Instance.Demand"/>.</summary>
    public required double[] Capacity { get; init; }

    public int Count => Vehicles.Length;

    public bool HasLimits =>
        double.IsFinite(Math.Min(Math.Min(MaxDistance, MaxTravelTime), Math.Min(MaxDuration, MaxStops))) || Capacity.Any(double.IsFinite)
        || double.IsFinite(Endurance);

    /// <summary>True for curves in a wind, among zones or with climbing: each measure then has its own value under the headings.</summary>
    public bool HasFlownCurves => Curves is not null && (Ways is not null || TravelTime?.Metric != Curves);

    /// <summary>What a route of this duration costs in wages, overtime included. It is convex and never falls.</summary>
    public double TimeCost(double duration) => (CostPerTime > 0 ? CostPerTime * duration : 0) + OvertimeCost(duration);

    public double OvertimeCost(double duration)
    {
        double cost = 0;
        foreach (var step in Overtime)
        {
            cost += duration > step.After ? step.CostPerTime * (duration - step.After) : 0;
        }

        return cost;
    }

    /// <summary>The reload at a site; null if this type has none there.</summary>
    public ReloadPlace? ReloadAt(int site)
    {
        foreach (var reload in Reloads)
        {
            if (reload.Site == site)
            {
                return reload;
            }
        }

        return null;
    }
}

/// <param name="Windows">At least one, rising and apart.</param>
/// <param name="Duration">How long it lasts.</param>
/// <param name="MaxLoad">By dimension; null for no limit.</param>
internal sealed record BreakRule(TimeWindow[] Windows, double Duration, double[]? MaxLoad)
{
    /// <summary>Its position in <see cref="Vehicle.Breaks"/>.</summary>
    public int Entry { get; init; }

    /// <summary>As <see cref="Break.WhenOut"/>.</summary>
    public bool WhenOut { get; init; }

    /// <summary>As <see cref="Break.After"/>.</summary>
    public TimeWindow? After { get; init; }
}

/// <param name="Site">Where it is.</param>
/// <param name="Entry">Its position in <see cref="Vehicle.Reloads"/>.</param>
/// <param name="Duration">How long it takes.</param>
/// <param name="Max">The most stops of one route at all places of this entry; infinite for no limit.</param>
/// <param name="Restores">What it restores.</param>
internal sealed record ReloadPlace(int Site, int Entry, double Duration, double Max, Restores Restores)
{
    public bool RestoresLoad => (Restores & Restores.Load) != 0;

    public bool RestoresRange => (Restores & Restores.Range) != 0;
}
