using System.Runtime.CompilerServices;
using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Evaluation.Incremental;

/// <summary>A vehicle type restated for one <see cref="NodeSet"/>, with the summaries that its routes need and no others.</summary>
internal sealed class VehicleRules
{
    public VehicleRules(NodeSet nodes, VehicleType type)
    {
        var instance = nodes.Instance;
        (Nodes, Type, Start, End) = (nodes, type, nodes.NodeOf(type.Start), nodes.NodeOf(type.End));
        (Costs, CostRate) = (nodes.TableOf(type.Cost.Metric), type.Cost.Rate);
        CountsDuration = type.CostPerTime > 0 || type.Overtime.Length > 0 || double.IsFinite(type.MaxDuration);
        bool limitsTime = double.IsFinite(Math.Min(Math.Min(type.MaxTravelTime, type.MaxWork), type.Endurance));
        if (type.TravelTime is { } time && (instance.HasTimes || CountsDuration || limitsTime))
        {
            (Times, TimeRate) = (nodes.TableOf(time.Metric), time.Rate);
        }

        (HasWindows, FixedStops) = (instance.HasTimes && Times is not null, type.FirstStops.Length);
        Distances = type.Distance is { } distance && double.IsFinite(type.MaxDistance) ? nodes.TableOf(distance.Metric) : null;
        Curves = type.Curves is { HasFreeHeadings: true } ? type.Curves : null;
        CanServe = nodes.ByNode(target => type.CanServe[target]);
        Stay = nodes.ByNode(target => type.Service[target]);
        VisitCost = nodes.ByNode(target => (type.VisitCost?[target] ?? 0) + (type.CostPerTaskTime * type.Service[target]));
        Reloads = [.. type.Reloads.Select(reload => nodes.NodeOf(reload.Site))];
        ReloadAt = new ReloadPlace?[nodes.Sites.Length];
        foreach (var (node, reload) in Reloads.Zip(type.Reloads))
        {
            (ReloadAt[node], Stay[node]) = (reload, reload.Duration);
        }

        Capacity = Array.ConvertAll(type.Capacity, Tolerance.Padded);
        MaxTravelTime = Tolerance.Padded(type.MaxTravelTime);
        Ranges = [.. RangeLimits().OrderBy(limit => limit.Reach)];
        (MaxDuration, ShiftEnd) = (Tolerance.Padded(type.MaxDuration), Tolerance.Padded(type.Shift.To));
        BreakTime = type.Breaks.Sum(rest => rest.Duration);
        Setup = type.Setup is { } setup ? nodes.ByNode(target => setup[target]) : null;
        bool hasLunch = type is { Breaks: [], ConditionalBreaks: [{ WhenOut: true, After: null, MaxLoad: null }] };
        bool choosesSchedule = nodes.HasSeveralWindows || type.Breaks.Length > 0 || Setup is not null || hasLunch;
        bool fitsProfile = Times is not null && !nodes.HasReleases && type.CostPerTaskTime == 0
            && type.Breaks.All(rest => rest.MaxLoad is null);
        NeedsWalk = Curves is not null || (choosesSchedule && !fitsProfile);
        NeedsWalk |= instance.HasWalkOnlyRules(hasLunch ? type with { ConditionalBreaks = [] } : type);
        NeedsWalk |= double.IsFinite(type.Endurance)
            && (instance.HasTimes || type.Setup is not null || type.Reloads.Any(reload => !reload.RestoresRange));
        HasScheduleProfile = choosesSchedule && !NeedsWalk;
        HasLoadProfile = nodes.LoadDependsOnOrder || type.Reloads.Any(reload => reload.RestoresLoad);
        MayOverload = !HasLoadProfile && !NeedsWalk;
        LimitsTravel = CountsDuration || Distances is not null || limitsTime;
        ScanIsExact = !NeedsWalk && !HasScheduleProfile && !HasLoadProfile && !LimitsTravel && !nodes.HasReleases
            && !instance.Problem.DeliveriesFirst;
    }

    public NodeSet Nodes { get; }

    public VehicleType Type { get; }

    public int Start { get; }

    public int End { get; }

    public ArcTable Costs { get; }

    public double CostRate { get; }

    /// <summary>Null where no rule reads times.</summary>
    public ArcTable? Times { get; }

    public double TimeRate { get; }

    public bool HasWindows { get; }

    /// <summary>The number of stops at the start of a route before which nothing may be inserted.</summary>
    public int FixedStops { get; }

    /// <summary>Null where the range has no limit.</summary>
    public ArcTable? Distances { get; }

    /// <summary>Set where there are headings to choose. The tables then hold only floors.</summary>
    public CurvedMetric? Curves { get; }

    /// <summary>By node.</summary>
    public bool[] CanServe { get; }

    /// <summary>By node: its service without setup, or the duration of its reload.</summary>
    public double[] Stay { get; }

    /// <summary>By node; null if the type has none.</summary>
    public double[]? Setup { get; }

    /// <summary>By node: what a stop there costs wherever it comes in the route.</summary>
    public double[] VisitCost { get; }

    /// <summary>The nodes at which it may reload.</summary>
    public int[] Reloads { get; }

    /// <summary>By node.</summary>
    public ReloadPlace?[] ReloadAt { get; }

    public double[] Capacity { get; }

    /// <summary>Its limits on distance and on battery time, the tighter first. Reloads are placed by that one.</summary>
    public RangeLimit[] Ranges { get; }

    public double MaxTravelTime { get; }

    public double MaxDuration { get; }

    public double ShiftEnd { get; }

    public double BreakTime { get; }

    public bool CountsDuration { get; }

    /// <summary>True if there is a limit on, or a price of, distance, travel time or duration.</summary>
    public bool LimitsTravel { get; }

    /// <summary>
    /// True under a rule that no summary keeps, such as free headings or a break with a load limit. The summaries then only
    /// rule insertions out, and <see cref="RouteWalk"/> decides.
    /// </summary>
    public bool NeedsWalk { get; }

    /// <summary>True if a <see cref="ScheduleProfile"/> keeps the breaks, several windows or setups.</summary>
    public bool HasScheduleProfile { get; }

    /// <summary>True if the peak load depends on the order of stops.</summary>
    public bool HasLoadProfile { get; }

    /// <summary>True if a load above the capacity is measured as <see cref="RouteState.Overload"/>, and not refused.</summary>
    public bool MayOverload { get; }

    /// <summary>True if whatever <see cref="InsertionScan"/> finds is feasible, at just that price.</summary>
    public bool ScanIsExact { get; }

    /// <summary>The setup at a node, which is not needed again at the same place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SetupAfter(int from, int node) => Setup is null || Nodes.Location[from] == Nodes.Location[node] ? 0 : Setup[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StayAfter(int from, int node) => Stay[node] + SetupAfter(from, node);

    private IEnumerable<RangeLimit> RangeLimits()
    {
        if (Distances is not null)
        {
            yield return new(Distances, 1, null, Tolerance.Padded(Type.MaxDistance));
        }

        // Waiting, setups and the time of reloads that are no swap are left to the walk.
        if (double.IsFinite(Type.Endurance))
        {
            yield return new(Times!, TimeRate, Nodes.ByNode(target => Type.Service[target]), Tolerance.Padded(Type.Endurance));
        }
    }
}
