using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Evaluation.Incremental;

/// <summary>
/// The sites of one search, numbered densely as nodes: some targets, then the depots and reloads of some vehicle types. Not thread-safe.
/// </summary>
internal sealed class NodeSet
{
    private const long MostTableBytes = 160 << 20;

    private readonly Dictionary<Metric, ArcTable> tables = [];
    private readonly Dictionary<int, int> nodeOf;
    private long tableBytes;

    /// <param name="instance">The instance.</param>
    /// <param name="targets">With both ends of each shipment.</param>
    /// <param name="types">The types that will drive.</param>
    /// <param name="fullTables">False where filling the tables would take longer than the search.</param>
    public NodeSet(Instance instance, int[] targets, IEnumerable<VehicleType> types, bool fullTables)
    {
        (Instance, TargetCount, Walk, tableBytes) = (instance, targets.Length, new(instance), fullTables ? 0 : MostTableBytes);
        Sites = [.. targets, .. types.SelectMany(type => type.Reloads.Select(reload => reload.Site).Append(type.Start).Append(type.End))
            .Distinct()];
        nodeOf = Sites.Index().ToDictionary(node => node.Item, node => node.Index);
        Opens = ByNode(target => instance.Windows[target][0].From);
        Closes = ByNode(target => Tolerance.Padded(instance.Windows[target][^1].To), otherwise: double.PositiveInfinity);
        Windows = [.. Sites.Select((site, node) => node < TargetCount ? Padded(instance.Windows[site]) : [TimeWindow.Always])];
        Location = Array.ConvertAll(Sites, site => site == Instance.Nowhere ? -1 : instance.Location[site]);
        Release = ByNode(target => instance.Release[target]);
        Partner = ByNode(target => instance.PartnerOf(target) is var other and >= 0 ? nodeOf[other] : -1, otherwise: -1);
        Demand = Array.ConvertAll(instance.Demand, loads => ByNode(target => loads[target]));
        Pickup = Array.ConvertAll(instance.Pickup, loads => ByNode(target => loads[target]));
        Shipped = Array.ConvertAll(instance.Shipped, loads => ByNode(target => loads[target]));
        Amount = [.. Demand.Select((demand, d) => demand.Zip(Pickup[d], (delivered, pickedUp) => delivered + pickedUp).ToArray())];
        PerAmount = [.. Amount.Select(amounts => amounts.Sum() is var sum and > 0 ? TargetCount / sum : 0)];
        HasReleases = Release.Any(release => release > 0);
        HasSeveralWindows = targets.Any(target => instance.Windows[target].Length > 1);
        HasShipments = Partner.Any(other => other >= 0);
        LoadDependsOnOrder = HasShipments || Demand.Where((demand, d) => demand.Any(q => q > 0) && Pickup[d].Any(q => q > 0)).Any();
    }

    public Instance Instance { get; }

    public RouteWalk Walk { get; }

    public WalkCache Walked => field ??= new();

    /// <summary>By node. One may be <see cref="Instance.Nowhere"/>.</summary>
    public int[] Sites { get; }

    /// <summary>The first so many nodes are targets.</summary>
    public int TargetCount { get; }

    /// <summary>By node: when its first window opens.</summary>
    public double[] Opens { get; }

    /// <summary>By node: when its last window closes.</summary>
    public double[] Closes { get; }

    /// <summary>By node, with their tolerance.</summary>
    public TimeWindow[][] Windows { get; }

    /// <summary>By node: the same number for those at one place.</summary>
    public int[] Location { get; }

    public double[] Release { get; }

    /// <summary>By node: the other end of its shipment, or -1.</summary>
    public int[] Partner { get; }

    /// <summary>By dimension, then node.</summary>
    public double[][] Demand { get; }

    public double[][] Pickup { get; }

    public double[][] Shipped { get; }

    /// <summary>Demand plus pickup: what a node takes of the capacity where the order does not matter.</summary>
    public double[][] Amount { get; }

    /// <summary>By dimension: one over the mean <see cref="Amount"/>, so that overloads of all dimensions add up.</summary>
    public double[] PerAmount { get; }

    public bool HasReleases { get; }

    public bool HasSeveralWindows { get; }

    public bool HasShipments { get; }

    public bool LoadDependsOnOrder { get; }

    /// <summary>Counts legs measured and positions scanned, for budgets that may not look at the clock.</summary>
    public long Work { get; set; }

    public static TimeWindow[] Padded(TimeWindow[] windows) =>
        Array.ConvertAll(windows, window => window with { To = Tolerance.Padded(window.To) });

    public int NodeOf(int site) => nodeOf[site];

    /// <summary>The node of a site; -1 if it is not in the set.</summary>
    public int Find(int site) => nodeOf.GetValueOrDefault(site, -1);

    public bool IsDelivery(int node) => Partner[node] >= 0 && Sites[Partner[node]] < Sites[node];

    public T[] ByNode<T>(Func<int, T> ofTarget, T otherwise = default)
        where T : struct => [.. Sites.Select((site, node) => node < TargetCount ? ofTarget(site) : otherwise)];

    public ArcTable TableOf(Metric metric)
    {
        if (!tables.TryGetValue(metric, out var table))
        {
            tableBytes += ArcTable.BytesFor(metric, Sites.Length);
            tables[metric] = table = new(metric, Sites, full: tableBytes <= MostTableBytes);
        }

        return table;
    }
}
