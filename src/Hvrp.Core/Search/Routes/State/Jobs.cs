using Hvrp.Evaluation.Incremental;

namespace Hvrp.Search.Routes.State;

/// <summary>What is served or left out whole: a target, or a shipment, which goes by the node of its pickup.</summary>
internal sealed class Jobs
{
    // In the search, a point of priority outweighs this many plain stops. Plans are still ranked exactly.
    private const int PriorityWeight = 8;

    public Jobs(NodeSet nodes, VehicleRules[] types, VehicleRules usual)
    {
        int n = nodes.TargetCount;
        var targets = nodes.Instance.Targets;
        JobOf = [.. Enumerable.Range(0, n).Select(node => nodes.IsDelivery(node) ? nodes.Partner[node] : node)];
        HashSet<int> first = [.. nodes.Instance.Types.SelectMany(type => type.FirstStops)];
        IsFixed = [.. JobOf.Select(job => first.Contains(nodes.Sites[job]))];
        int StopsOf(int target) => nodes.Instance.PartnerOf(target) < 0 ? 1 : 2;
        Priority = nodes.ByNode(target => StopsOf(target) * targets[target].Priority);
        Required = nodes.ByNode(target => targets[target].Prize is null ? StopsOf(target) : 0);
        Prize = nodes.ByNode(target => targets[target].Prize ?? 0);
        Weight = nodes.ByNode(target => StopsOf(target) * WeightOf(nodes.Instance.StopOf(target)));

        Size = [.. Enumerable.Range(0, n).Select(job =>
            nodes.Amount.Select((amounts, d) => (amounts[job] * nodes.PerAmount[d]) + nodes.Shipped[d][job]).Sum())];
        Bulkiest = [.. Enumerable.Range(0, n).Where(job => JobOf[job] == job && !IsFixed[job] && Size[job] > 0)
            .OrderByDescending(job => Size[job])];
        (int Start, int End)[] depots = [.. types.Select(type => (type.Start, type.End)).Distinct().Take(16)];
        FromDepot = [.. Enumerable.Range(0, n)
            .Select(node => depots.Min(ends => usual.Costs[ends.Start, node] + usual.Costs[node, ends.End]) / 2)];
    }

    /// <summary>By target node.</summary>
    public int[] JobOf { get; }

    /// <summary>By target node: true for a vehicle's first stops, and the deliveries of pickups among them. They never leave it.</summary>
    public bool[] IsFixed { get; }

    /// <summary>By job: what leaving it out adds to each figure of <see cref="Evaluation.PlanScore"/>.</summary>
    public int[] Priority { get; }

    public int[] Required { get; }

    public double[] Prize { get; }

    /// <summary>By job: priority and required stops in one number; 0 if cost alone decides whether to serve it.</summary>
    public double[] Weight { get; }

    /// <summary>By job: its load over all dimensions.</summary>
    public double[] Size { get; }

    /// <summary>The jobs that have a load and may move, largest first.</summary>
    public int[] Bulkiest { get; }

    /// <summary>By target node: the length of the way from the nearest depot.</summary>
    public double[] FromDepot { get; }

    /// <summary>The <see cref="Weight"/> of one stop.</summary>
    public static double WeightOf(Target stop) => (PriorityWeight * stop.Priority) + (stop.Prize is null ? 1 : 0);
}
