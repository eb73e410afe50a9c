using Hvrp.Evaluation.Incremental;

namespace Hvrp.Search.Routes.Moves;

/// <summary>A stop at one reload, or a drive from one to another by way of others. The default is none.</summary>
/// <param name="Exists">False for none.</param>
/// <param name="First">A position in <see cref="VehicleRules.Reloads"/>.</param>
/// <param name="Last">Likewise.</param>
internal readonly record struct ReloadWay(bool Exists, short First, short Last);

/// <summary>The cheapest drives between one vehicle type's reloads, in hops that its range allows.</summary>
internal sealed class ReloadPaths
{
    private readonly VehicleRules rules;
    private readonly ReloadHops toward, outward;

    public ReloadPaths(VehicleRules rules)
    {
        this.rules = rules;
        int[] nodes = rules.Reloads;
        bool[] passable = Array.ConvertAll(rules.Type.Reloads, reload => reload.RestoresRange);
        double Hop(int a, int b) =>
            Used(nodes[a], nodes[b]) > MaxRange ? double.PositiveInfinity : Cost(nodes[a], nodes[b]);
        (outward, toward) = (new(Hop, passable), new((a, b) => Hop(b, a), passable));
    }

    /// <summary>The tighter limit on the range; infinite if there is none.</summary>
    public double MaxRange => rules.Ranges is [var range, ..] ? range.Max : double.PositiveInfinity;

    /// <summary>What an arc, and the stop that it leads to, use of <see cref="MaxRange"/>.</summary>
    public double Used(int from, int to) => rules.Ranges is [var range, ..] ? range[from, to] : 0;

    public double Cost(int from, int to) => rules.Type.Cost.Scale(rules.Costs[from, to]);

    /// <summary>From one node to another, by a way or directly.</summary>
    public double Cost(int from, ReloadWay way, int to) => way.Exists
        ? Cost(from, rules.Reloads[way.First]) + Between(way.First, way.Last) + Cost(rules.Reloads[way.Last], to)
        : Cost(from, to);

    /// <summary>The way to a reload from a node, directly if the range left allows. None if there is no way.</summary>
    public ReloadWay To(int reload, int from, double rangeLeft) => Connect(reload, from, rangeLeft, toReload: true);

    /// <summary>The way from a reload to a node that has to be reached with so much range used at most.</summary>
    public ReloadWay From(int reload, int to, double rangeLeft) => Connect(reload, to, rangeLeft, toReload: false);

    /// <returns>How many stops that put on the leg.</returns>
    public int Insert(RouteState route, int leg, ReloadWay way)
    {
        if (!way.Exists)
        {
            return 0;
        }

        // An outward tree leads back from the last reload to the first, so each of its stops goes before those already in.
        bool backward = outward.IsKnown(way.First);
        var (tree, at, root) = backward ? (outward, (int)way.Last, way.First) : (toward, way.First, way.Last);
        for (int count = 1; ; count++, at = tree.Nearer(root, at))
        {
            route.Insert(backward ? leg : leg + count - 1, rules.Reloads[at]);
            if (at == root)
            {
                return count;
            }
        }
    }

    private double Between(int first, int last) => outward.IsKnown(first) ? outward.Cost(first, last) : toward.Cost(last, first);

    private bool RestoresRange(int reload) => rules.Type.Reloads[reload].RestoresRange;

    private ReloadWay Connect(int reload, int node, double rangeLeft, bool toReload)
    {
        bool Reaches(int other) =>
            (toReload ? Used(node, rules.Reloads[other]) : Used(rules.Reloads[other], node)) <= rangeLeft;
        if (Reaches(reload))
        {
            return new(true, (short)reload, (short)reload);
        }

        var (best, least) = (default(ReloadWay), double.PositiveInfinity);
        for (int other = 0; other < rules.Reloads.Length; other++)
        {
            double cost = toReload
                ? Cost(node, rules.Reloads[other]) + toward.Cost(reload, other)
                : outward.Cost(reload, other) + Cost(rules.Reloads[other], node);
            if (cost < least && RestoresRange(other) && Reaches(other))
            {
                (best, least) = (new(true, (short)(toReload ? other : reload), (short)(toReload ? reload : other)), cost);
            }
        }

        return best;
    }
}
