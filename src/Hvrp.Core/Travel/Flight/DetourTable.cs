using System.Runtime.CompilerServices;
using Hvrp.Geometry;
using Hvrp.Travel.Zones;

namespace Hvrp.Travel.Flight;

/// <summary>
/// The cheapest way round the obstacles between each two sites, by Dijkstra's algorithm on their visibility graph. A steady wind adds
/// the same to all ways between two sites, beyond their mean air distance, so one way serves both directions. Thread-safe.
/// </summary>
internal sealed class DetourTable
{
    private const int None = -1;

    private readonly Point[] sites;
    private readonly Lazy<Links> links;
    private readonly Lazy<Row>[] rows;
    private readonly Chart chart;
    private readonly WindTriangle wind;
    private readonly double timeShare;

    /// <param name="chart">The chart.</param>
    /// <param name="sites">By site: where it is on the chart.</param>
    /// <param name="obstacles">What is in the way.</param>
    /// <param name="graph">Of these sites and obstacles.</param>
    /// <param name="wind">One that the vehicle can go against.</param>
    /// <param name="timeShare">From 0, for the shortest way, to 1, for the quickest.</param>
    public DetourTable(Chart chart, Point[] sites, Obstacles obstacles, Lazy<VisibilityGraph> graph, WindTriangle wind, double timeShare)
    {
        (this.chart, this.sites, Obstacles, this.wind, this.timeShare) = (chart, sites, obstacles, wind, timeShare);
        Link[] Measured(Point from, int[] corners) => Array.ConvertAll(corners, corner => Line(from, obstacles.Corners[corner].At, corner));
        links = new(() => new(
            [.. graph.Value.FromCorner.Select((seen, corner) => Measured(obstacles.Corners[corner].At, seen))],
            [.. graph.Value.FromSite.Select((seen, site) => Measured(sites[site], seen))],
            graph.Value.IsInside));
        rows = [.. sites.Select((_, site) => new Lazy<Row>(() => Search(site)))];
    }

    public Obstacles Obstacles { get; }

    /// <summary>Infinite where there is no way.</summary>
    public double Distance(int from, int to) => from == to ? 0 : rows[Math.Max(from, to)].Value.Distance[Math.Min(from, to)];

    /// <summary>See <see cref="WindTriangle.Mean"/>.</summary>
    public double MeanAirDistance(int from, int to) => from == to ? 0 : rows[Math.Max(from, to)].Value.Mean[Math.Min(from, to)];

    /// <summary>The corners that the way turns at, in order.</summary>
    public Point[] Turns(int from, int to)
    {
        var row = rows[Math.Max(from, to)].Value;
        List<Point> turns = [];
        for (int corner = from == to ? None : row.LastCorner[Math.Min(from, to)]; corner != None; corner = row.CornerBefore[corner])
        {
            turns.Add(Obstacles.Corners[corner].At);
        }

        if (from > to)
        {
            turns.Reverse();
        }

        return [.. turns];
    }

    private Link Line(Point from, Point to, int corner)
    {
        double length = chart.Length(from, to), mean = wind.Mean(length, to - from);
        return new(corner, length, mean, ((1 - timeShare) * length) + (timeShare * mean));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Row Search(int site)
    {
        var (_, fromSite, isInside) = links.Value;
        var reached = ReachCorners(site);
        var distances = new double[site];
        var row =
            new Row(distances, wind.IsStill ? distances : new double[site], new short[site], [.. reached.Select(way => (short)way.Corner)]);
        for (int other = 0; other < site; other++)
        {
            bool isDirect = !isInside[site] && !isInside[other] && Obstacles.IsClear(sites[site], sites[other]);
            var best = isDirect ? Line(sites[site], sites[other], None) : Link.Unreachable;
            foreach (ref readonly var last in isDirect ? [] : fromSite[other].AsSpan())
            {
                if (reached[last.Corner].Cost + last.Cost < best.Cost)
                {
                    best = reached[last.Corner].Then(last, last.Corner);
                }
            }

            (row.Mean[other], row.Distance[other], row.LastCorner[other]) = (best.Mean, best.Distance, (short)best.Corner);
        }

        return row;
    }

    // By corner: the cheapest way to it, with the corner before.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Link[] ReachCorners(int site)
    {
        var (fromCorner, fromSite, _) = links.Value;
        var reached = new Link[fromCorner.Length];
        Array.Fill(reached, Link.Unreachable);
        var open = new PriorityQueue<int, double>();
        foreach (var first in fromSite[site])
        {
            reached[first.Corner] = first with { Corner = None };
            open.Enqueue(first.Corner, first.Cost);
        }

        while (open.TryDequeue(out int corner, out double cost))
        {
            foreach (ref readonly var next in cost > reached[corner].Cost ? [] : fromCorner[corner].AsSpan())
            {
                if (cost + next.Cost < reached[next.Corner].Cost)
                {
                    reached[next.Corner] = reached[corner].Then(next, corner);
                    open.Enqueue(next.Corner, cost + next.Cost);
                }
            }
        }

        return reached;
    }

    /// <summary>A line to a corner, or a whole way and the last corner that it turns at.</summary>
    private readonly record struct Link(int Corner, double Distance, double Mean, double Cost)
    {
        public static Link Unreachable => new(None, double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);

        public Link Then(in Link next, int turn) => new(turn, Distance + next.Distance, Mean + next.Mean, Cost + next.Cost);
    }

    private sealed record Links(Link[][] FromCorner, Link[][] FromSite, bool[] IsInside);

    /// <summary>The ways from one site to all lower ones. The limit on corners keeps their numbers within a short.</summary>
    private sealed record Row(double[] Distance, double[] Mean, short[] LastCorner, short[] CornerBefore);
}
