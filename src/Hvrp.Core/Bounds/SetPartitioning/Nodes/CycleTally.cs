using Hvrp.Certificates.SetPartitioning;
using Hvrp.Geometry;
using Hvrp.Labelling.Grid;

namespace Hvrp.Bounds.SetPartitioning.Nodes;

/// <summary>A target that a site might remember, and how much the cycles have weighed that this would have forbidden.</summary>
internal readonly record struct Neighbour(int Target, float Weight);

/// <summary>Ranks each site's neighbours by the cycles that the LP has driven. The grid remembers only the first three.</summary>
internal sealed class CycleTally
{
    /// <summary>What a site's nearest target weighs at the outset: a tenth of a route that comes straight back.</summary>
    private const float Nearest = 0.1f;

    private readonly Neighbour[][] ranked;
    private readonly int targets;

    /// <param name="bound">What is to be bounded.</param>
    /// <param name="ranked">The last round's; null at first.</param>
    public CycleTally(PartitioningBound bound, Neighbour[][]? ranked) => (targets, this.ranked) = (
        bound.Instance.TargetCount,
        ranked is null ? [.. Enumerable.Range(0, bound.Instance.Sites.Count).Select(site => NearestTo(bound, site))] : [.. ranked]);

    /// <summary>By site, heaviest first.</summary>
    public Neighbour[][] Ranked => ranked;

    public int[][] Neighbourhoods(int size) =>
        Array.ConvertAll(ranked, own => own.Take(size).Select(neighbour => neighbour.Target).ToArray());

    /// <summary>Weighs the cycles of a solution. A long one needs many places in neighbourhoods, so it weighs less.</summary>
    /// <param name="solution">The LP's.</param>
    /// <param name="longest">The most stops between two visits.</param>
    /// <param name="least">A cycle that weighs less and is new is passed over.</param>
    public void Add((int[] Stops, double Value)[] solution, int longest, double least)
    {
        Dictionary<(int Site, int Target), double> weights = [];
        foreach (var (stops, value) in solution)
        {
            for (int at = 0; at < stops.Length; at++)
            {
                int before = stops[at] < targets && at > 0 ? Array.LastIndexOf(stops, stops[at], at - 1) : -1, between = at - before - 1;
                for (int inner = before + 1; before >= 0 && between <= longest && inner < at; inner++)
                {
                    var key = (stops[inner], stops[at]);
                    weights[key] = weights.GetValueOrDefault(key) + (value / (between * between));
                }
            }
        }

        foreach (var own in weights.Where(pair => pair.Value >= least).GroupBy(pair => pair.Key.Site))
        {
            ranked[own.Key] =
            [
                .. ranked[own.Key].Concat(own.Select(pair => new Neighbour(pair.Key.Target, (float)pair.Value)))
                .GroupBy(other => other.Target)
                    .Select(same => new Neighbour(same.Key, same.Sum(other => other.Weight))).OrderByDescending(other => other.Weight)
                    .Take(ProofShape.MostNeighbours),
            ];
        }
    }

    private static Neighbour[] NearestTo(PartitioningBound bound, int site)
    {
        Span<int> nearest = stackalloc int[MemoryShuffle.Neighbours];
        var list = new NearestList(nearest, stackalloc double[nearest.Length]);
        if (bound.Graphs.Where(own => own.NodeAt(site) >= 0).MaxBy(own => own.Targets.Length) is { } graph)
        {
            var windows = bound.Instance.Windows;
            bool MayFollow(int from, int to) => !graph.IsTarget(from) || !graph.IsTarget(to)
                || windows[graph.Sites[from]][0].From + graph.Service(from) + graph.TravelTime(from, to) <= windows[graph.Sites[to]][^1].To;
            for (int other = 0, node = graph.NodeAt(site); other < graph.Targets.Length; other++)
            {
                if (other != node && MayFollow(node, other) && MayFollow(other, node))
                {
                    list.Offer(graph.Sites[other], graph.Cost(node, other) + graph.Cost(other, node));
                }
            }
        }

        return [.. nearest[..list.Count].ToArray().Select((target, rank) => new Neighbour(target, Nearest / (1 + rank)))];
    }
}
