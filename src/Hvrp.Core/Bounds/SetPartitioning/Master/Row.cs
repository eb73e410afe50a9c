using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Rules;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Master;

/// <summary>A row of the master LP beside those of the targets and the fleet.</summary>
/// <param name="bound">Its right-hand side.</param>
/// <param name="isAtLeast">False if the sum may be at most that.</param>
internal abstract class Row(int bound, bool isAtLeast)
{
    public int Bound => bound;

    public bool IsAtLeast => isAtLeast;

    /// <summary>The same for rows that say the same.</summary>
    public string Key => field ??= Describe();

    public static EntriesRow CapacityCut(Instance instance, PlanMeasure measure, int[] targets) =>
        new(instance, targets, CutNeed.Of(instance, Array.FindAll(targets, measure.IsRequired)), isAtLeast: true);

    /// <param name="instance">The instance.</param>
    /// <param name="side">The side of a branching.</param>
    /// <param name="depth">How many lie above it.</param>
    public static EntriesRow Of(Instance instance, BranchSide side, int depth) =>
        new(instance, side.On.Targets, side.On.Count + (side.IsAbove ? 1 : 0), side.IsAbove)
        {
            Type = side.On.Vehicle is { } vehicle ? instance.Vehicles[vehicle].Type : null,
            Depth = depth,
        };

    public abstract float Coefficient(Column column);

    protected abstract string Describe();

    protected static bool[] Marks(Instance instance, int[] sites)
    {
        var marks = new bool[instance.Sites.Count];
        Array.ForEach(sites, site => marks[site] = true);
        return marks;
    }
}

/// <summary>
/// Counts how often routes enter a set of targets, or without one the routes: a capacity cut, or one side of a branching.
/// </summary>
internal sealed class EntriesRow(Instance instance, int[]? targets, int bound, bool isAtLeast) : Row(bound, isAtLeast)
{
    private readonly bool[]? inside = targets is null ? null : Marks(instance, targets);

    public int[]? Targets => targets;

    /// <summary>The one vehicle type that it counts; null for all.</summary>
    public int? Type { get; init; }

    /// <summary>Of a branching: how many lie above it.</summary>
    public int? Depth { get; init; }

    public override float Coefficient(Column column)
    {
        bool counts = Type is null || Type == column.Type;
        if (inside is null || !counts)
        {
            return counts ? 1 : 0;
        }

        int entries = 0;
        bool wasInside = false;
        foreach (int stop in column.Stops)
        {
            entries += inside[stop] & !wasInside ? 1 : 0;
            wasInside = inside[stop];
        }

        return entries;
    }

    protected override string Describe() => $"entries {Depth}: {string.Join(' ', targets ?? [])}";
}

/// <summary>At most one route visits two of three targets, without leaving the memory between them.</summary>
internal sealed class SubsetRow(Instance instance, int[] targets, int[] memory) : Row(1, isAtLeast: false)
{
    private readonly bool[] inside = Marks(instance, targets), remembered = Marks(instance, [.. targets, .. memory]);

    public int[] Targets => targets;

    /// <summary>The further sites at which a route remembers a visit.</summary>
    public int[] Memory => memory;

    public override float Coefficient(Column column)
    {
        int pairs = 0;
        bool awaitsSecond = false;
        foreach (int stop in column.Stops)
        {
            pairs += inside[stop] & awaitsSecond ? 1 : 0;
            awaitsSecond = (awaitsSecond & remembered[stop]) ^ inside[stop];
        }

        return pairs;
    }

    protected override string Describe() => $"subset {string.Join(' ', targets)}: {string.Join(' ', memory)}";
}

/// <summary>A type's routes keep a limit on average, where the pricing does not hold each of them to it.</summary>
internal sealed class MeanUseRow(RouteGraph graph, RuleId rule) : Row(0, isAtLeast: true)
{
    private readonly Resource resource = RouteResources.Of(graph, rule, double.PositiveInfinity)!;

    public int Type => graph.Type.Index;

    public RuleId Rule => rule;

    /// <summary>The share of the limit that the route leaves unused.</summary>
    public override float Coefficient(Column column) => column.Type == Type ? (float)(1 - resource.ShareOf(graph, column.Stops)) : 0;

    protected override string Describe() => $"mean {Type} {rule}";
}
