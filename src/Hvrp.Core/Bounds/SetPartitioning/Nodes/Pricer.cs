using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Labelling.Graph;
using Hvrp.Labelling.Prices;
using Hvrp.Labelling.Rules;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Nodes;

/// <summary>What a pricing of some duals found.</summary>
/// <param name="Duals">Those priced, in a certificate's terms.</param>
/// <param name="ByType">Types that were not priced have an entry without routes.</param>
/// <param name="Columns">The routes.</param>
/// <param name="Steps">The work.</param>
internal sealed record Priced(DualSolution Duals, PricedRoutes[] ByType, List<Column> Columns, long Steps)
{
    public bool IsComplete => ByType.All(type => type.IsComplete);

    /// <summary>The lowest reduced cost, in the user's costs.</summary>
    public double Least => Math.ScaleB(ByType.Min(type => type.Least), Duals.UnitExponent);
}

/// <summary>Which types a pricing takes, and how hard it looks.</summary>
internal enum Reach
{
    /// <summary>The types whose turn it is, mostly on their shortlists.</summary>
    Quick,

    /// <summary>A heuristic on all arcs of all types.</summary>
    Thorough,

    Exact,
}

/// <summary>Prices the vehicle types, on several threads where there are several types, and turns their routes into columns.</summary>
internal sealed class Pricer(PartitioningBound bound, Policy policy)
{
    private readonly Pricing[] pricings =
        [.. Enumerable.Range(0, Math.Clamp(policy.Threads, 1, bound.Graphs.Length)).Select(_ => new Pricing(bound))];
    private readonly TypeEffort[] efforts = Array.ConvertAll(bound.Graphs, _ => new TypeEffort(policy));
    private int passes;

    /// <summary>True if a heuristic that looks harder could still be afforded.</summary>
    public bool CanLookHarder => efforts.Any(effort => effort.CanLookHarder);

    /// <param name="duals">The duals.</param>
    /// <param name="relaxation">The routes that they name.</param>
    /// <param name="path">The sides of the branchings above their node.</param>
    /// <param name="reach">How hard to look.</param>
    /// <param name="budget">Counts the work, and ends it. The result does not depend on the threads.</param>
    public Priced Price(DualSolution duals, Relaxation relaxation, BranchSide[] path, Reach reach, WorkBudget budget)
    {
        int count = bound.Graphs.Length;
        int[] types = reach == Reach.Quick ? WhoseTurn() : [.. Enumerable.Range(0, count)];
        var (byType, steps, columns) = (new PricedRoutes[count], new long[count], new Column[count][]);
        Array.Fill(byType, new(0, []));
        long limit = budget.IsCounted ? (long)(budget.SecondsLeft * Steps.PerSecond / Math.Sqrt(types.Length)) : long.MaxValue;
        double routeLimit = Pricing.RouteLimit(path);
        passes++;
        void PriceOn(int thread)
        {
            foreach (int type in types.Where(type => type % pricings.Length == thread))
            {
                var effort = efforts[type].Next(reach, relaxation.IsGridOnly);
                var meter = new WorkMeter(limit, () => budget.IsSpent);
                byType[type] = pricings[thread].Price(duals, path, type, effort, meter);
                columns[type] = [.. byType[type].Routes.Select(stops => ColumnOf(type, stops, relaxation, routeLimit)).OfType<Column>()];
                steps[type] = meter.Steps + (Steps.PerColumnStop * columns[type].Sum(column => column.Stops.Length));
                efforts[type].Note(effort, byType[type], passes);
            }
        }

        Parallel.For(0, pricings.Length, PriceOn);
        long work = steps.Sum();
        var result = new Priced(duals, byType, [.. columns.SelectMany(own => own ?? [])], work);
        budget.SpendSteps(ref work);
        return result;
    }

    /// <summary>A route as a column of a relaxation; null if it is none of that one's routes.</summary>
    public Column? Admit(Column column, Relaxation relaxation, double routeLimit) =>
        column.Stops.All(stop => bound.Graphs[column.Type].NodeAt(stop) >= 0)
        && pricings[0].NeighbourhoodsOf(relaxation.Neighbourhoods).Allows(column.Stops)
            ? ColumnOf(column.Type, column.Stops, relaxation, routeLimit)
            : null;

    private int[] WhoseTurn()
    {
        int now = Math.Max(passes, efforts.Min(effort => effort.Turn));
        return [.. efforts.Index().Where(own => own.Item.Turn <= now).OrderBy(own => own.Item.Turn).Take(policy.TypesPerPass)
            .Select(own => own.Index)];
    }

    private Paths PathsOf(int type, Relaxation relaxation, double routeLimit) => pricings[type % pricings.Length]
        .RoutesOf(type, relaxation.Types[type].Rules, relaxation.Types[type].Steps, routeLimit, relaxation.Paired).Paths;

    // The grid's routes break rules by a little, and pay for no schedule.
    private Column? ColumnOf(int type, int[] stops, Relaxation relaxation, double routeLimit)
    {
        var graph = bound.Graphs[type];
        double kept = relaxation.IsGridOnly && !graph.Instance.HasSoftWindows ? double.PositiveInfinity
            : PathsOf(type, relaxation, routeLimit).CostOf(stops);
        double cost = relaxation.IsGridOnly && double.IsInfinity(kept) ? graph.CostOf(stops) : kept;
        return double.IsFinite(cost) && stops.AsSpan().ContainsAnyInRange(0, graph.Instance.TargetCount - 1) ? new(type, stops, cost)
            : null;
    }
}
