using Hvrp.Labelling.Graph;

namespace Hvrp.Certificates.SetPartitioning;

/// <summary>A step of which every plan's figure is a multiple, so that a bound may be rounded up to one.</summary>
/// <param name="PerCost">The steps in a cost of 1; 0 where there is no step.</param>
/// <param name="IsExact">True if all terms are whole numbers, and not just within rounding of a step.</param>
internal readonly record struct CostQuantum(int PerCost, bool IsExact)
{
    // How far a term may be from a multiple, as a share of it, and what a rounded bound gives up for that and for a plan's own sums.
    private const double Near = 1e-14, Kept = 1 - (1.0 / (1L << 36));

    // Above this, the tolerance on a window is more than a whole unit of time.
    private const double LargestWholeTime = 1e11;

    public double Step => PerCost == 0 ? 0 : 1.0 / PerCost;

    public static CostQuantum Of(PlanMeasure measure, RouteGraph[] graphs)
    {
        RouteGraph[] paid = measure.Objective is null ? [] : graphs;
        RouteGraph[] waiting = Array.FindAll(paid, graph => graph.Type.CostPerTime > 0 && graph.Instance.HasTimes);
        if (paid.Any(graph => graph.Type.Curves is not null || graph.Instance.HasSideRules) || !waiting.All(HasWholeTimes))
        {
            return default;
        }

        double[][] terms = [measure.Prizes, [.. measure.Choices.Select(choice => choice.Prize)],
            [.. waiting.Select(graph => graph.Type.CostPerTime)], .. paid.Select(graph => graph.Costs)];
        CostQuantum[] steps = [new(1, true), new(1, false), new(10, false), new(100, false)];
        return Array.Find(steps, step => terms.All(step.Divides));
    }

    /// <summary>The least figure of a plan that is at least this bound.</summary>
    public double AtLeast(double bound) => PerCost == 0 ? bound
        : IsExact && bound < 1L << 52 ? Math.Ceiling(bound)
        : Math.Max(bound, Math.Ceiling(bound * PerCost * Kept) / PerCost * Kept);

    /// <summary>The least cost of a route that is above this limit.</summary>
    public double Above(double limit) => IsExact && limit < 1L << 52 ? Math.Floor(limit) + 1 : AtLeast(limit);

    private static bool HasWholeTimes(RouteGraph graph)
    {
        double[][] times =
        [
            graph.Table(graph.TravelTime), graph.Times, graph.Type.Setup ?? [], [.. Enumerable.Range(0, graph.Size).Select(graph.Service)],
            [.. graph.Type.Breaks.Select(rest => rest.Duration)],
        ];
        return times.All(new CostQuantum(1, true).Divides) && graph.Times.Max() < LargestWholeTime;
    }

    private bool Divides(double[] terms)
    {
        foreach (double term in terms)
        {
            if (double.IsFinite(term) && Math.Abs((term * PerCost) - Math.Round(term * PerCost)) > (IsExact ? 0 : Near * term * PerCost))
            {
                return false;
            }
        }

        return true;
    }
}
