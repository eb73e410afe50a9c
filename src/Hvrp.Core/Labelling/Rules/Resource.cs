using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Rules;

/// <summary>Something that a route uses up on its arcs and at their heads, in whole units. Amounts are those on leaving a node.</summary>
internal sealed class Resource
{
    private readonly ConcurrentDictionary<int, object> derived = new();
    private readonly (long From, long To)[] whole;
    private readonly int size;
    private readonly long[] atNode;
    private readonly long[]? onArc;

    /// <param name="graph">The graph.</param>
    /// <param name="limit">The most that a route has used at any node.</param>
    /// <param name="node">The use at a node.</param>
    /// <param name="arc">The use on an arc.</param>
    /// <param name="restoredBy">The count starts again at reloads that restore this.</param>
    /// <param name="largest">The largest finite amount that a use is compared with, if not the limit.</param>
    public Resource(
        RouteGraph graph, double limit, Func<int, double>? node, Func<int, int, double>? arc, Restores restoredBy = 0, double largest = 0)
    {
        var scale = Scale = new(Math.Max(largest, double.IsFinite(limit) ? limit : 0));
        (size, Limit) = (graph.Size, double.IsFinite(limit) ? scale.Limit(limit) : Scale.Unlimited);
        atNode = [.. Enumerable.Range(0, size).Select(to => scale.Use(node?.Invoke(to) ?? 0))];
        onArc = arc is null ? null : graph.Table((from, to) => scale.Use(arc(from, to)));
        Restored = [.. Enumerable.Range(0, size).Select(to => (graph.ReloadAt(to)?.Restores & restoredBy) is not (null or 0))];
        (IsRestored, whole) = (Restored.Contains(true), [(0, Limit)]);
    }

    public Scale Scale { get; }

    public long Limit { get; }

    /// <summary>The amount at the start.</summary>
    public long Initial { get; init; }

    /// <summary>By node: the rising ranges in which the amount may lie. Null allows all up to the limit.</summary>
    public (long From, long To)[][]? Ranges { get; set; }

    /// <summary>By node: whether the count starts again from 0 there.</summary>
    public bool[] Restored { get; }

    public bool IsRestored { get; }

    /// <summary>True if a whole route's use has a limit.</summary>
    public bool LimitsRoute => !IsRestored && Limit < Scale.Unlimited;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Use(int from, int to) => onArc is null ? atNode[to] : atNode[to] + onArc[(from * size) + to];

    public long UseAt(int node) => atNode[node];

    /// <summary>The share of the limit that a route uses, given its sites.</summary>
    public double ShareOf(RouteGraph graph, int[] stops)
    {
        var (used, from) = (0.0, graph.Depot);
        foreach (int site in stops)
        {
            (used, from) = (used + Use(from, graph.NodeAt(site)), graph.NodeAt(site));
        }

        return (used + Use(from, graph.Depot)) / Limit;
    }

    public (long From, long To)[] RangesAt(int node) => Ranges?[node] ?? whole;

    /// <summary>Keeps a table that depends on the resource and the key alone.</summary>
    public T Derived<T>(int key, Func<T> compute)
        where T : class => (T)derived.GetOrAdd(key, _ => compute());
}
