using Hvrp.Model;

namespace Hvrp.Approximation;

/// <summary>Step 4 of the paper: double the tree's edges, walk the Euler tour, and skip what has been visited.</summary>
internal static class Shortcut
{
    /// <summary>The tree's targets in the order of a walk around it, with headings. It may violate limits and rules.</summary>
    /// <remarks>It never drives an unreachable arc. Targets for which it finds no way around those are left out.</remarks>
    public static PlannedRoute Walk(Instance instance, int vehicle, SpanningTree tree)
    {
        if (tree.Sites.Length == 0)
        {
            return new([]);
        }

        var type = instance.TypeOf(vehicle);
        int[] forward = [.. FirstVisits(tree).Where(site => site < instance.TargetCount)];

        // The Euler tour can be walked either way round, which matters for open paths and asymmetric costs.
        int[][] walks = [Detours.Repair(type, forward), Detours.Repair(type, [.. Enumerable.Reverse(forward)])];
        return Drivable(instance, type, walks.MinBy(stops => (-stops.Length, Legs.Of(type, type.Cost, new(stops)).Sum()))!);
    }

    // Among zones, a pair that has a way may still have no curve. Such stops go, until each leg has one.
    private static PlannedRoute Drivable(Instance instance, VehicleType type, int[] stops)
    {
        var route = Headings.Choose(instance, type, stops);
        if (type.Ways?.Obstacles is null || double.IsFinite(Legs.Of(type, type.Cost, route).Sum()))
        {
            return route;
        }

        double[] legs = Legs.Of(type, type.Cost, route);
        bool IsReached(int position) => double.IsFinite(legs[position]) && (position < stops.Length - 1 || double.IsFinite(legs[^1]));
        return Drivable(instance, type, [.. stops.Where((_, position) => IsReached(position))]);
    }

    // An Euler tour of the doubled tree meets the sites for the first time in depth-first order.
    private static IEnumerable<int> FirstVisits(SpanningTree tree)
    {
        var children = Enumerable.Range(0, tree.Sites.Length).ToLookup(node => tree.Parents[node]);
        var open = new Stack<int>([0]);
        while (open.TryPop(out int node))
        {
            yield return tree.Sites[node];
            foreach (int child in children[node])
            {
                open.Push(child);
            }
        }
    }
}
