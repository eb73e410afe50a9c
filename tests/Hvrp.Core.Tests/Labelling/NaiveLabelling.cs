using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Tests.Labelling;

/// <summary>The oracle of every rule: it extends every path by every site, drops none, and lets the evaluator judge whole routes.</summary>
internal static class NaiveLabelling
{
    /// <summary>Each feasible route of a type that serves a target, with its cost.</summary>
    public static IEnumerable<(int[] Stops, double Cost)> Routes(Instance instance, VehicleType type)
    {
        var walk = new RouteWalk(instance);
        return Orders(instance, type, []).Where(stops => stops.Any(stop => stop < instance.TargetCount))
            .Select(stops => (Stops: stops, Cost: walk.Cost(RouteLegs.Of(type, new PlannedRoute(stops)))))
            .Where(route => double.IsFinite(route.Cost));
    }

    private static IEnumerable<int[]> Orders(Instance instance, VehicleType type, int[] path)
    {
        var reloads = type.Reloads.Where(reload => path.Count(stop => type.ReloadAt(stop)?.Entry == reload.Entry) < reload.Max);
        var next = Enumerable.Range(0, instance.TargetCount).Except(path).Concat(reloads.Select(reload => reload.Site));
        return next.SelectMany(site => Orders(instance, type, [.. path, site])).Prepend(path);
    }
}
