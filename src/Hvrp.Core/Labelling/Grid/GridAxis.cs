using System.Runtime.CompilerServices;
using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Rules;

namespace Hvrp.Labelling.Grid;

/// <summary>A resource in a few hundred equal steps. Every use is rounded down, so each true route fits.</summary>
internal sealed class GridAxis
{
    /// <summary>A step is halved at most twice for the sake of short arcs, since the work doubles each time.</summary>
    private const int MostHalvings = 2;

    /// <summary>Short arcs may widen the limit by this share before the step is halved.</summary>
    private const double ShareForShortArcs = 0.01;

    private readonly RouteGraph graph;
    private readonly Resource resource;
    private readonly long horizon;

    private GridAxis(RouteGraph graph, Resource resource, int steps)
    {
        (this.graph, this.resource) = (graph, resource);
        Heads = [.. Enumerable.Range(0, graph.Size).Select(HeadsFrom)];
        horizon = Horizon();
        long[] leastUses = [.. Enumerable.Range(0, graph.Targets.Length).Select(LeastUse)];
        int ShortArcs() => (int)Math.Min(graph.Type.MaxStops, leastUses.Count(use => use < Step));
        Step = WholeStep(Math.Max(1, (horizon - resource.Initial) / steps));
        bool HalvingHelps() => leastUses.Any(use => use > 0 && use < Step);
        for (int i = 0; i < MostHalvings && ShortArcs() > ShareForShortArcs * steps * (1 << i) && HalvingHelps(); i++)
        {
            Step = WholeStep(Math.Max(1, Step / 2));
        }

        Slack = ShortArcs();
        LastStep = StepOf(horizon) + Slack;
        Lengths = graph.Table(Length);
        Ranges = [.. Enumerable.Range(0, graph.Size)
            .Select(node => resource.RangesAt(node).Where(range => Math.Max(range.From, resource.Initial) <= range.To)
            .Select(range => (StepOf(range.From), StepOf(range.To) + Slack)).ToArray())];
    }

    public long Step { get; }

    /// <summary>
    /// An arc from a target takes at least one step, or the program would have cycles. Each range closes later by this many steps, which
    /// is the most such arcs that a true route can have.
    /// </summary>
    public int Slack { get; }

    public int LastStep { get; }

    /// <summary>By tail: the heads of the arcs that a route may have.</summary>
    public int[][] Heads { get; }

    /// <summary>By tail and head, in steps.</summary>
    public ushort[] Lengths { get; }

    /// <summary>By node: the steps at which a route may leave it.</summary>
    public (int From, int To)[][] Ranges { get; }

    /// <summary>True if the resource only grows, and ends every route.</summary>
    public static bool Suits(RouteGraph graph, Resource resource) => !resource.IsRestored
        && Enumerable.Range(0, graph.Targets.Length).All(node => resource.RangesAt(node)[^1].To < Scale.Unlimited);

    /// <param name="graph">The graph.</param>
    /// <param name="resource">One that <see cref="Suits"/>.</param>
    /// <param name="steps">About how many.</param>
    public static GridAxis Of(RouteGraph graph, Resource resource, int steps) =>
        resource.Derived(steps, () => new GridAxis(graph, resource, steps));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StepOf(long amount) => (int)((Math.Clamp(amount, resource.Initial, horizon) - resource.Initial) / Step);

    /// <summary>The first step from this one on at which a route may leave a node; beyond the last step if there is none.</summary>
    public int NextOpen(int node, int step)
    {
        foreach (var (from, to) in Ranges[node])
        {
            if (step <= to)
            {
                return Math.Max(step, from);
            }
        }

        return LastStep + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] HeadsFrom(int from)
    {
        List<int> heads = [];
        long earliest = Math.Max(resource.Initial, resource.RangesAt(from)[0].From);
        for (int to = 0; to < graph.Size && earliest <= resource.RangesAt(from)[^1].To; to++)
        {
            var ranges = resource.RangesAt(to);
            if (double.IsFinite(graph.Cost(from, to)) && Math.Max(ranges[0].From, earliest + resource.Use(from, to)) <= ranges[^1].To)
            {
                heads.Add(to);
            }
        }

        return [.. heads];
    }

    // Without a limit at the end, nothing counts after the arc that leaves the last target.
    private long Horizon()
    {
        long latest = resource.Initial;
        for (int from = 0; from < graph.Targets.Length; from++)
        {
            latest = Math.Max(latest, resource.RangesAt(from)[^1].To);
        }

        return resource.Limit < Scale.Unlimited ? Math.Max(resource.Initial, resource.Limit) : latest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long LeastUse(int from)
    {
        long least = long.MaxValue;
        foreach (int to in Heads[from])
        {
            least = to == graph.Depot ? least : Math.Min(least, Use(from, to));
        }

        return least;
    }

    private long Use(int from, int to) => resource.Limit == Scale.Unlimited && !graph.IsTarget(to) ? 0 : resource.Use(from, to);

    // Whole amounts lose least to rounding on whole steps, and nothing on steps of 1.
    private long WholeStep(long step)
    {
        double one = resource.Scale.PerAmount;
        bool isWhole = one is >= 1 and < Scale.Unlimited && Enumerable.Range(0, graph.Size).All(to => resource.Use(0, to) % (long)one == 0);
        return isWhole ? Math.Max(1, step / (long)one) * (long)one : step;
    }

    private ushort Length(int from, int to)
    {
        int least = graph.IsTarget(from) && to != graph.Depot ? 1 : 0;
        return (ushort)Math.Clamp(Use(from, to) / Step, least, Math.Min(LastStep + 1, ushort.MaxValue));
    }
}
