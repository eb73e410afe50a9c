using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Prices;
using Hvrp.Labelling.Rules;

namespace Hvrp.Labelling.Grid;

/// <summary>What a pass of the grid is about.</summary>
/// <param name="Rules">Of these it keeps the axis, and on time also the longest break and the cost of lateness.</param>
/// <param name="AxisRule">The rule whose resource the axis has.</param>
/// <param name="Axis">The axis.</param>
/// <param name="Neighbourhoods">Of these it keeps each site's first three.</param>
/// <param name="Arcs">The arcs.</param>
/// <param name="PerCost">The units that a cost of 1 counts.</param>
internal sealed record GridProblem(
    RouteRules Rules, RuleId AxisRule, GridAxis Axis, Neighbourhoods Neighbourhoods, ArcList Arcs, double PerCost)
{
    public RouteGraph Graph => Rules.Graph;

    /// <summary>Prices that the arcs pay on top, for limits that the grid does not keep.</summary>
    public ResourcePrice[] Penalties { get; init; } = [];

    /// <summary>By node: true for those that no route visits.</summary>
    public bool[]? Excluded { get; init; }

    public LatenessCost? Lateness => AxisRule.Kind == RuleKind.Time ? Rules.Lateness : null;

    public GridBreak? Break()
    {
        if (AxisRule.Kind != RuleKind.Time || Rules.Breaks?.Longest is not var (index, length, opens, closes))
        {
            return null;
        }

        int steps = (int)Math.Min(length / Axis.Step, Axis.LastStep + 1);
        bool endCounts = Rules.Kept(AxisRule)!.Value.Resource.Limit < Scale.Unlimited;
        return endCounts ? new(index, steps, Axis.StepOf(opens + length), Axis.StepOf(closes) + Axis.Slack) : null;
    }
}

/// <summary>A break, in steps.</summary>
/// <param name="Index">Its position among the type's.</param>
/// <param name="Length">How long it lasts.</param>
/// <param name="EarliestEnd">A route that has taken it is nowhere before this.</param>
/// <param name="LatestStart">A route that has yet to take it leaves nowhere after this.</param>
internal sealed record GridBreak(int Index, int Length, int EarliestEnd, int LatestStart);
