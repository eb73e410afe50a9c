using Hvrp.Certificates.SetPartitioning;
using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Master;

/// <summary>Between plans and the master LP.</summary>
internal static class PlanColumns
{
    public static ColumnValue[] Of(Instance instance, Plan plan) =>
    [
        .. plan.Routes.Index().Where(route => route.Item.Stops.Length > 0).Select(route => new ColumnValue(
            new(instance.Vehicles[route.Index].Type, route.Item.Stops,
                new RouteWalk(instance).Cost(RouteLegs.Of(instance.TypeOf(route.Index), route.Item))),
            1)),
    ];

    /// <summary>A plan's figure under a measure; infinite if it is not one of the measure's plans.</summary>
    public static double Figure(Instance instance, PlanMeasure measure, Plan plan)
    {
        double cost = PlanScore.Of(instance, plan).Cost;
        double prizes = measure.Forgone(plan.Served(instance.TargetCount));
        int routes = measure.CountsRoutes ? plan.Routes.Count(route => route.Stops.Length > 0) : 0;
        return double.IsInfinity(cost + prizes) ? double.PositiveInfinity : measure.Objective is null ? prizes + routes : cost;
    }

    /// <summary>By target: its route's figure, shared among the stops in proportion to what each would cost alone.</summary>
    public static double[] Shares(PartitioningBound bound, ColumnValue[] plan)
    {
        var shares = new double[bound.Instance.TargetCount];
        foreach (var (column, _) in plan)
        {
            var graph = bound.Graphs[column.Type];
            int[] targets = Array.FindAll(column.Stops, stop => stop < shares.Length);
            double Alone(int node) => graph.Cost(graph.Depot, node) + graph.Cost(node, graph.Depot);
            double[] weights = Array.ConvertAll(targets, k => Alone(graph.NodeAt(k)));
            bool weighs = weights.All(weight => weight is > 0 and < double.PositiveInfinity);
            double sum = weights.Sum();
            foreach (var (k, weight) in targets.Zip(weights))
            {
                shares[k] = bound.Measure.OfRoute(column.Cost) * (weighs ? weight / sum : 1.0 / targets.Length);
            }
        }

        foreach (var (customer, _) in bound.Measure.Choices)
        {
            double mean = customer.Copies.Sum(copy => shares[copy]) / customer.Visits;
            Array.ForEach(customer.Copies, copy => shares[copy] = mean);
        }

        return shares;
    }

    /// <summary>
    /// The solution's routes by falling value, as far as they share no target and have vehicles. It may violate any rule.
    /// </summary>
    public static Plan Round(Instance instance, ColumnValue[] solution)
    {
        PlannedRoute[] routes = [.. instance.Vehicles.Select(_ => new PlannedRoute([]))];
        var (served, used) = (new HashSet<int>(), new int[instance.Types.Count]);
        foreach (var ((type, stops, _), _) in solution.OrderByDescending(route => route.Value))
        {
            int[] targets = Array.FindAll(stops, stop => stop < instance.TargetCount);
            if (targets.Length > 0 && used[type] < instance.Types[type].Count && !served.Overlaps(targets)
                && targets.Distinct().Count() == targets.Length)
            {
                served.UnionWith(targets);
                routes[instance.Types[type].Vehicles[used[type]++]] = new(stops);
            }
        }

        return new(routes);
    }
}
