using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Search.Routes.Starts;

/// <summary>
/// Assigns the targets to vehicle types as if every vehicle drove full: a target pays its part of the fixed cost and of the way
/// out and back. Insertion charges a new vehicle to one target alone, and so never sends a large one far.
/// </summary>
internal static class Territories
{
    // Enough arcs between neighbours for a steady median.
    private const int SampledHops = 64;

    // A route's mean leg is about as long as the way to the second nearest target.
    private const int HopNeighbour = 2;

    /// <summary>By type: its targets. One for which no type has room is in none.</summary>
    public static int[][] Of(Instance instance, int[] targets)
    {
        if (instance.Types is [var only])
        {
            return [Array.FindAll(targets, target => only.CanServe[target])];
        }

        var (nearest, buffer) = (new NearestSites(instance.Types[0].Cost.Metric, targets), new int[HopNeighbour]);
        (int, int)[] hops = [.. targets.Where((_, index) => index % (1 + (targets.Length / SampledHops)) == 0)
            .Select(target => (target, nearest.From(target, buffer) is [.., var next] ? next : target))];
        Fleet[] fleets = [.. instance.Types.Select(type => new Fleet(instance, type, hops))];
        foreach (int target in targets.OrderByDescending(target => Regret(fleets, target)))
        {
            fleets.Where(fleet => fleet.HasRoomFor(target)).MinBy(fleet => fleet.CostOf(target))?.Take(target);
        }

        return Array.ConvertAll(fleets, fleet => fleet.Targets.ToArray());
    }

    // What a target loses if its cheapest type is full.
    private static double Regret(Fleet[] fleets, int target) =>
        fleets.Select(fleet => fleet.CostOf(target)).Where(double.IsFinite).Order().Take(2).ToArray() is [var best, var next]
            ? next - best
            : double.PositiveInfinity;

    /// <summary>One type's vehicles. Every target counts as an average one, or heavy and light neighbours would be parted.</summary>
    private sealed class Fleet
    {
        private readonly VehicleType type;
        private readonly IReadOnlyList<ResourceLimit> limits;
        private readonly double hop;
        private readonly double[] usesPerStop;
        private double vehiclesLeft;

        public Fleet(Instance instance, VehicleType type, (int From, int To)[] hops)
        {
            double Median(Measure? measure) =>
                hops.Select(own => measure?.Between(own.From, own.To) ?? 0).Order().ElementAtOrDefault(hops.Length / 2);
            (this.type, limits, vehiclesLeft, hop) = (type, Resources.Of(instance, type), type.Count, Median(type.Cost));
            usesPerStop = [.. limits.Select(limit => ((limit.AtTargets?.Sum() ?? 0) / instance.TargetCount) + Median(limit.OnArcs))];
        }

        public List<int> Targets { get; } = [];

        public bool HasRoomFor(int target) => ShareOf(target) <= vehiclesLeft;

        public double CostOf(int target) => ShareOf(target) is var share && double.IsFinite(share)
            ? (share * (type.FixedCost + type.Cost.Via(type.Start, target, type.End))) + hop
            : double.PositiveInfinity;

        public void Take(int target)
        {
            vehiclesLeft -= ShareOf(target);
            Targets.Add(target);
        }

        // The part of one vehicle that a target fills, after the way out and back. Infinite if it cannot be served.
        private double ShareOf(int target)
        {
            double share = type.CanServe[target] ? 0 : double.PositiveInfinity;
            for (int l = 0; l < usesPerStop.Length; l++)
            {
                double room = limits[l].Max - (limits[l].OnArcs?.Via(type.Start, target, type.End) ?? 0);
                double own = limits[l].AtTargets?[target] ?? 0;

                // Where an average target would not fit, a light one still may.
                double use = usesPerStop[l] < room ? usesPerStop[l] : own;
                share = Math.Max(share, own > room ? double.PositiveInfinity : use > 0 ? use / room : 0);
            }

            return share;
        }
    }
}
