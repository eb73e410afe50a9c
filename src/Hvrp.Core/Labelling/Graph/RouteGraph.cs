using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Labelling.Graph;

/// <summary>
/// The arcs that one vehicle type may drive. Its nodes are the targets that it may serve, then its reload places, then one depot that
/// stands for the start as a tail and for the end as a head. Tables are flat, by tail and then head.
/// </summary>
internal sealed class RouteGraph
{
    private readonly ConcurrentDictionary<object, object> derived = new();
    private readonly int[] nodes;
    private readonly ReloadPlace?[] reloads;
    private readonly bool[] delivers, collects;

    /// <param name="instance">The instance.</param>
    /// <param name="type">The type.</param>
    /// <param name="open">By target: whether any route may serve it.</param>
    public RouteGraph(Instance instance, VehicleType type, bool[] open)
    {
        (Instance, Type) = (instance, type);
        Targets = [.. Enumerable.Range(0, open.Length).Where(k => open[k] && type.CanServe[k])];
        Sites = [.. Targets, .. type.Reloads.Select(reload => reload.Site).Distinct(), instance.Sites.Count];
        (Size, Depot, nodes) = (Sites.Length, Sites.Length - 1, new int[instance.Sites.Count + 1]);
        Array.Fill(nodes, -1);
        foreach (var (node, site) in Sites.Index())
        {
            nodes[site] = node;
        }

        reloads = Array.ConvertAll(Sites, site => site < instance.TargetCount ? null : type.ReloadAt(site));
        (delivers, collects) = (Has(instance.Demand), Has(instance.Pickup));
        BreakTime = type.Breaks.Sum(rest => rest.Duration);
        Costs = Table(ArcCost);
        IEnumerable<TimeWindow> windows =
            [type.Shift, .. Targets.SelectMany(k => instance.Windows[k]), .. type.Breaks.SelectMany(rest => rest.Windows)];
        Times = [.. windows.SelectMany(window => new[] { window.From, window.To }).Concat([.. instance.Release, .. instance.Due])
            .Where(double.IsFinite)];
        LatestOpening = windows.Select(window => window.From).Concat(instance.Release).Max();
    }

    public Instance Instance { get; }

    public VehicleType Type { get; }

    /// <summary>The sites of the first nodes.</summary>
    public int[] Targets { get; }

    /// <summary>By node. The depot has the number after the instance's last site.</summary>
    public int[] Sites { get; }

    /// <summary>The number of nodes.</summary>
    public int Size { get; }

    public int Depot { get; }

    /// <summary>The part of a route's cost that does not depend on its schedule; infinite where there is no arc.</summary>
    public double[] Costs { get; }

    /// <summary>The length of all breaks that every route takes.</summary>
    public double BreakTime { get; }

    /// <summary>Every finite time of day that a rule names.</summary>
    public double[] Times { get; }

    /// <summary>No route has to wait beyond this time.</summary>
    public double LatestOpening { get; }

    /// <summary>A route's duration may pass its limit by a share of the time at which it ends.</summary>
    public double MaxDuration => Type.MaxDuration + (Scale.Margin * LatestOpening);

    /// <summary>A plan has no more routes of the type than vehicles, nor than targets.</summary>
    public int MostRoutes => Math.Min(Type.Count, Targets.Length);

    /// <summary>Negative for a site that the type does not visit.</summary>
    public int NodeAt(int site) => nodes[site];

    public bool IsTarget(int node) => node < Targets.Length;

    public ReloadPlace? ReloadAt(int node) => reloads[node];

    public double Cost(int from, int to) => Costs[(from * Size) + to];

    /// <summary>The part of an arc's cost that is the travel's.</summary>
    public double LegCost(int from, int to) => Leg(Type.Cost, from, to);

    public double TravelTime(int from, int to) => Leg(Type.TravelTime, from, to);

    /// <summary>The travel, and the setup that follows it.</summary>
    public double MovingTime(int from, int to) => TravelTime(from, to) + Setup(from, to);

    public double Distance(int from, int to) => Leg(Type.Distance, from, to);

    public double Service(int node) => IsTarget(node) ? Type.Service[Sites[node]] : ReloadAt(node)?.Duration ?? 0;

    public double Setup(int from, int to)
    {
        if (Type.Setup is not { } setup || !IsTarget(to))
        {
            return 0;
        }

        int before = from == Depot ? Type.Start : Sites[from];
        return before != Instance.Nowhere && Instance.Location[before] == Instance.Location[Sites[to]] ? 0 : setup[Sites[to]];
    }

    /// <summary>The sum of the arcs of a route that is given by its sites.</summary>
    public double CostOf(int[] stops)
    {
        var (cost, from) = (0.0, Depot);
        foreach (int site in stops)
        {
            (cost, from) = (cost + Cost(from, nodes[site]), nodes[site]);
        }

        return cost + Cost(from, Depot);
    }

    /// <summary>Keeps a table that depends on the graph and the key alone.</summary>
    public T Derived<T>(object key, Func<T> compute)
        where T : class => (T)derived.GetOrAdd(key, _ => compute());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T[] Table<T>(Func<int, int, T> value)
    {
        var table = new T[Size * Size];
        for (int from = 0; from < Size; from++)
        {
            for (int to = 0; to < Size; to++)
            {
                table[(from * Size) + to] = value(from, to);
            }
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ArcCost(int from, int to)
    {
        bool isLoop = from == to && ReloadAt(to) is null;
        double leg = LegCost(from, to);
        if (isLoop || double.IsInfinity(leg) || BreaksBackhaul(from, to) || BreaksFirstStops(from, to) || BreaksShipment(from, to))
        {
            return double.PositiveInfinity;
        }

        double stay = Setup(from, to) + Service(to), breaks = from == Depot ? BreakTime : 0;
        return leg + (from == Depot ? Type.FixedCost : 0) + (IsTarget(to) ? Type.VisitCost?[Sites[to]] ?? 0 : 0)
            + (Type.CostPerTaskTime * (breaks + (IsTarget(to) ? stay : 0)))
            + (Type.CostPerTime > 0 ? Type.CostPerTime * (breaks + stay + TravelTime(from, to)) : 0);
    }

    private double Leg(Measure? measure, int from, int to) =>
        measure?.Between(from == Depot ? Type.Start : Sites[from], to == Depot ? Type.End : Sites[to]) ?? 0;

    private bool[] Has(double[][] loads) => Array.ConvertAll(Targets, k => loads.Any(load => load[k] > 0));

    private bool BreaksBackhaul(int from, int to) =>
        Instance.Problem.DeliveriesFirst && IsTarget(to) && (IsTarget(from) ? collects[from] && delivers[to] : collects[to]);

    private bool BreaksFirstStops(int from, int to)
    {
        int[] first = Type.FirstStops;
        if (first.Length == 0)
        {
            return false;
        }

        int next = from == Depot ? 0 : Array.IndexOf(first, Sites[from]) is var at and >= 0 ? at + 1 : first.Length;
        return next < first.Length ? Sites[to] != first[next] : Array.IndexOf(first, Sites[to]) >= 0;
    }

    private bool BreaksShipment(int from, int to)
    {
        var (tail, head) = (Instance.KindOf(Sites[from]), Instance.KindOf(Sites[to]));
        return (from == Depot && head == VisitType.Delivery) || (tail == VisitType.Pickup && to == Depot)
            || (tail == VisitType.Delivery && Instance.PartnerOf(Sites[from]) == Sites[to]);
    }
}
