using System.Collections.Concurrent;
using Hvrp.Model;
using Hvrp.Travel;
using Hvrp.Travel.Curves;

namespace Hvrp.Certificates.Intervals;

/// <summary>
/// The least that any vehicle of a Dubins fleet pays between poses, where a pose is a target and an interval of headings. A path through
/// other stops or reloads is itself a path with that turning radius, so it costs no less.
/// </summary>
internal sealed class HeadingGraph
{
    /// <summary>A table of this many poses takes 46 MB.</summary>
    public const int MostPoses = 2_400;

    // Out to the limit of its range, the chart of the globe bends a turn by less than this.
    private const double ChartAllowance = 0.98;

    private readonly Instance instance;
    private readonly Surface surface;
    private readonly double radius, rate;

    private HeadingGraph(Instance instance, int[] targets, int intervals)
    {
        (this.instance, Targets, Intervals, surface) = (instance, targets, intervals, instance.Types[0].Curves!.Surface);
        (radius, rate) = (instance.Types.Min(TightestTurn), instance.Types.Min(LowestRate));
        Into = [.. Enumerable.Range(0, Poses).Select(_ => Unreachable(Poses))];
        (FromStart, ToEnd) = (Unreachable(Poses), Unreachable(Poses));
        for (int head = 0; head < targets.Length; head++)
        {
            AddArcs(head);
            foreach (var (start, end, fixedCost) in instance.Types.Select(type => (type.Start, type.End, type.FixedCost)).Distinct())
            {
                AddDepotArcs(head, start, FromStart, fixedCost, outward: true);
                AddDepotArcs(head, end, ToEnd, 0, outward: false);
            }
        }
    }

    public int[] Targets { get; }

    public int Intervals { get; }

    /// <summary>Pose p is interval p mod <see cref="Intervals"/> of the target at position p div that.</summary>
    public int Poses => Targets.Length * Intervals;

    /// <summary>By head, then tail. Infinite within one target, and outside a heading that is given.</summary>
    public double[][] Into { get; }

    /// <summary>By pose, with the fixed cost.</summary>
    public double[] FromStart { get; }

    public double[] ToEnd { get; }

    /// <summary>True if every vehicle only goes forward, on curves, and plans are priced by their total.</summary>
    public static bool Suits(Instance instance) =>
        instance.Types.All(type => type is { Curves.Reverses: false, Ways: null or { Wind.CanGoUpwind: true } })
        && (instance.Objective == Objective.Total || instance.Vehicles.Count == 1) && instance.Week is null;

    /// <summary>The latest graph is kept for the next stage that asks for it.</summary>
    public static HeadingGraph Of(Instance instance, int[] targets, int intervals)
    {
        var kept = instance.Derived(_ => new ConcurrentDictionary<int, HeadingGraph>());
        return kept.TryGetValue(intervals, out var known) && known.Targets.AsSpan().SequenceEqual(targets)
            ? known
            : kept[intervals] = new(instance, targets, intervals);
    }

    private static double[] Unreachable(int length) => [.. Enumerable.Repeat(double.PositiveInfinity, length)];

    private static double DriftOf(VehicleType type) => type.Ways?.Wind.Drift.Length ?? 0;

    // Over the ground, a turn is tightest where it heads into the wind.
    private static double TightestTurn(VehicleType type) =>
        type.Curves!.TurnRadius * Math.Pow(1 - DriftOf(type), 2) * (type.Ways is null ? 1 : ChartAllowance);

    // A unit of distance takes least time with the wind behind.
    private double LowestRate(VehicleType type)
    {
        var travel = instance.Vehicles[type.Vehicles[0]].Source.Travel;
        return travel.CostPerUnit + ((travel.CostPerTime + type.CostPerTime) * type.TravelTime!.Value.Rate / (1 + DriftOf(type)));
    }

    private bool Allows(int site, int interval) =>
        instance.Sites[site].Heading is not { } heading || (int)(Degrees.Normalise(heading) * Intervals / 360) % Intervals == interval;

    private double[,] Floors(int from, int to) =>
        DubinsIntervals.Floors(surface.LineBetween(from, to), surface.Leftward, radius, Intervals);

    // A path flown backward is as long, with both its headings turned half round.
    private void AddArcs(int head)
    {
        int Opposite(int interval) => (interval + (Intervals / 2)) % Intervals;
        void Add(int from, int leaving, int to, int arriving, double length)
        {
            if (Allows(Targets[from], leaving) && Allows(Targets[to], arriving))
            {
                Into[(to * Intervals) + arriving][(from * Intervals) + leaving] = rate * length;
            }
        }

        for (int tail = 0; tail < head; tail++)
        {
            double[,] floors = Floors(Targets[tail], Targets[head]);
            for (int leaving = 0; leaving < Intervals; leaving++)
            {
                for (int arriving = 0; arriving < Intervals; arriving++)
                {
                    Add(tail, leaving, head, arriving, floors[leaving, arriving]);
                    Add(head, Opposite(arriving), tail, Opposite(leaving), floors[leaving, arriving]);
                }
            }
        }
    }

    private void AddDepotArcs(int position, int depot, double[] costs, double fixedCost, bool outward)
    {
        int target = Targets[position];
        double[,]? floors = depot == Instance.Nowhere ? null : outward ? Floors(depot, target) : Floors(target, depot);
        foreach (int own in Enumerable.Range(0, Intervals).Where(own => Allows(target, own)))
        {
            double length = floors is null ? 0 : Enumerable.Range(0, Intervals).Where(atDepot => Allows(depot, atDepot))
                .Min(atDepot => outward ? floors[atDepot, own] : floors[own, atDepot]);
            ref double known = ref costs[(position * Intervals) + own];
            known = Math.Min(known, fixedCost + (rate * length));
        }
    }
}
