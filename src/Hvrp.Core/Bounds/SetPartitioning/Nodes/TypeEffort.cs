using Hvrp.Labelling;
using Hvrp.Labelling.Buckets;
using Hvrp.Labelling.Prices;

namespace Hvrp.Bounds.SetPartitioning.Nodes;

/// <summary>
/// How hard the heuristic looks at one type: harder while it finds few routes and can afford to, and less while it finds plenty.
/// </summary>
internal sealed class TypeEffort(Policy policy)
{
    private int level = 1, passes;
    private long labelSteps;

    /// <summary>The pricer's pass from which the type waits to be priced.</summary>
    public int Turn { get; private set; }

    public bool CanLookHarder => level < policy.Beams.Length - 1 && labelSteps < policy.HeuristicSteps / 2;

    public PricingEffort Next(Reach reach, bool isGridOnly)
    {
        bool usesShortlist = reach == Reach.Quick && passes++ % policy.PassesPerShortlist > 0;
        return new(isGridOnly ? policy.RoutesFromGrid : policy.RoutesFromLabels)
        {
            Beam = reach == Reach.Exact || isGridOnly ? Beam.Exact : policy.Beams[level],
            UsesShortlist = usesShortlist,
            ShortlistArcs = policy.ShortlistArcs,
            Repeats = usesShortlist ? policy.GridRepeats : 0,
        };
    }

    public void Note(PricingEffort effort, PricedRoutes priced, int pass)
    {
        Turn = pass + (priced.Routes.Count > 0 ? 0 : policy.PassesThatAnIdleTypeWaits);
        if (effort.Beam == Beam.Exact)
        {
            return;
        }

        labelSteps = priced.LabelSteps;
        double found = (double)priced.Routes.Count / effort.MostRoutes;
        if (found >= policy.ShareOfRoutes.Plenty || labelSteps > 2 * policy.HeuristicSteps)
        {
            level = Math.Max(0, level - 1);
        }
        else if (found < policy.ShareOfRoutes.Few && CanLookHarder)
        {
            level++;
        }
    }
}
