using Hvrp.Certificates.SetPartitioning;
using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Bounds;

internal enum BoundKind
{
    ArcFlow,
    Partitioning,
}

/// <summary>Where one bound stands, as shares of the best plan's cost.</summary>
/// <param name="Proven">What it has proved.</param>
/// <param name="Estimate">About what it could prove as it stands.</param>
/// <param name="IsDone">True if it can go no further.</param>
internal sealed record BoundStanding(double Proven, double Estimate, bool IsDone)
{
    public double Gap => 1 - Math.Max(Proven, Estimate);
}

/// <summary>Decides which bound has the next round. docs/bound.md has the same rules in words.</summary>
/// <param name="instance">The instance.</param>
/// <param name="stopsPerRoute">In the best plan.</param>
internal sealed class BoundPolicy(Instance instance, double stopsPerRoute)
{
    /// <summary>The labelling keeps about 100 bytes for each arc of each type, and a byte for each pair of sites.</summary>
    private const long MostArcs = 12_000_000;

    /// <summary>The grid relaxes the arcs between reload places again and again, so that with hundreds one pass takes seconds.</summary>
    private const int MostReloads = 100;

    /// <summary>An LP that counts no costs needs the simplex method, and above this its root alone takes minutes.</summary>
    private const int MostTargetsWithoutCosts = 400;

    /// <summary>Without windows or shipments, the arc-flow bound converges sooner on routes of more stops than this.</summary>
    private const int LongRoute = 22;

    /// <summary>Above this many targets it also has a first bound and guidance much sooner.</summary>
    private const int ManyTargets = 1200;

    /// <summary>Up to here either bound takes a moment, so both are tried.</summary>
    private const int FewTargets = 60;

    /// <summary>Shares of the bound's time: the arc-flow bound's head start, and the other's trial.</summary>
    private const double HeadStart = 0.12, Trial = 0.5;

    /// <summary>A bound goes on while its gap is at most this many times the other's.</summary>
    private const double Rival = 1.25;

    /// <summary>With a gap above this, the set-partitioning bound may have met a case that suits the other.</summary>
    private const double WideGap = 0.1;

    /// <summary>A large tree will not close a gap as small as this, and its thread does more good in the search.</summary>
    private const double NarrowGap = 0.005;

    private const int MostTargetsOfClosingTree = 150;

    /// <summary>
    /// Without limits one route serves everything, and the arc-flow LP with its subtour cuts is as tight and much faster.
    /// </summary>
    public bool PartitioningSuits { get; } = instance.Sites.Count <= PartitioningBound.MostSites
        && PartitioningBound.ArcCount(instance) <= MostArcs
        && instance.Types.All(type => type.Reloads.Length <= MostReloads)
        && (instance.Objective == Objective.Total || instance.TargetCount <= MostTargetsWithoutCosts)
        && (instance.Types.Any(type => type.HasLimits) || !Resources.AreOnlyRules(instance) || instance.Week is not null
            || (instance.Objective == Objective.Makespan && instance.Vehicles.Count > 1));

    private bool ArcFlowSeesTheRules => !instance.HasTimes && !instance.HasShipments && instance.Week is null;

    private bool ArcFlowHasHeadStart => instance.TargetCount > FewTargets / 2 && (instance.TargetCount > ManyTargets
        || instance.Objective == Objective.Makespan || (stopsPerRoute > LongRoute && ArcFlowSeesTheRules));

    /// <summary>In a large week it would pass over the arcs between all days, to prove little: it knows no patterns.</summary>
    public static bool ArcFlowSuits(Instance instance) => instance.Week is null || instance.TargetCount <= 2 * ManyTargets;

    /// <summary>The count of stops that no plan can serve is bounded in the first half of the time.</summary>
    public bool CountsUnserved(double phase) => PartitioningSuits && instance.TargetCount <= MostTargetsWithoutCosts && phase < Trial;

    /// <summary>Null if neither would gain enough.</summary>
    /// <param name="phase">How much of the bound's time is over, from 0 to 1.</param>
    /// <param name="arcFlow">Null until it has run.</param>
    /// <param name="partitioning">Null until it has run.</param>
    public BoundKind? Next(double phase, BoundStanding? arcFlow, BoundStanding? partitioning)
    {
        bool arcFlowCan = ArcFlowSuits(instance) && arcFlow?.IsDone != true;
        if (!PartitioningSuits || (partitioning is null && arcFlowCan && ArcFlowHasHeadStart && phase < HeadStart))
        {
            return arcFlowCan ? BoundKind.ArcFlow : null;
        }

        if (partitioning is null)
        {
            return BoundKind.Partitioning;
        }

        bool isWeak = partitioning.Gap > WideGap || partitioning.Proven == 0;
        bool needsFallback = arcFlow is null && phase >= Trial && isWeak && (ArcFlowSeesTheRules || partitioning.Proven == 0);
        bool keepsUp = phase < Trial || arcFlow is null || partitioning.Gap <= Rival * arcFlow.Gap;
        bool isWorthItsThread = 1 - partitioning.Proven > NarrowGap || instance.TargetCount <= MostTargetsOfClosingTree;
        if (!partitioning.IsDone && !needsFallback && keepsUp && isWorthItsThread)
        {
            return BoundKind.Partitioning;
        }

        bool arcFlowKeepsUp = arcFlow is null ? isWeak || instance.TargetCount <= FewTargets : arcFlow.Gap <= Rival * partitioning.Gap;
        return arcFlowCan && arcFlowKeepsUp ? BoundKind.ArcFlow : null;
    }
}
