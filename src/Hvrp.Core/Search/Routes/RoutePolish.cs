using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search.Routes.State;
using Hvrp.Search.Tours.Annealing;
using Hvrp.Search.Tours.Space;

namespace Hvrp.Search.Routes;

/// <summary>
/// Shortens each long route by Lin–Kernighan with kicks. Removing short strings can neither turn a long stretch round nor move one,
/// so ruin and recreate alone leaves such routes some percent too long.
/// </summary>
internal static class RoutePolish
{
    // Ruin and recreate finds the best order of fewer stops by itself.
    private const int LeastStops = 60;

    /// <summary>The share of a part's stops that are on routes worth polishing. None are where their order has rules of its own.</summary>
    public static double ShareOf(Instance instance, Part part) =>
        Resources.AreOnlyRules(instance) && !instance.HasFreeHeadings ? LongStops(part) / Math.Max(1.0, part.Size) : 0;

    /// <summary>A route keeps its order unless the new one is cheaper and within its limits.</summary>
    public static Part Of(Instance instance, Part part, Rng rng, WorkBudget budget)
    {
        var (walk, stopsLeft) = (new RouteWalk(instance), LongStops(part));
        PlannedRoute Polish(int vehicle, PlannedRoute route)
        {
            if (route.Stops.Length < LeastStops || budget.IsSpent)
            {
                return route;
            }

            var type = instance.TypeOf(vehicle);
            var search = new RegionSearch(instance, new Region([new(vehicle, type.Start, type.End, route.Stops, false)], []), null, rng);
            search.Polish(budget.Part(budget.SecondsLeft * route.Stops.Length / stopsLeft));
            stopsLeft -= route.Stops.Length;
            var shorter = Headings.Choose(instance, type, search.Best.BestPieces()[0].Stops);

            // An overloaded route has no cost, and is as overloaded in any order.
            double cost = walk.Cost(RouteLegs.Of(type, route));
            return shorter.Stops.Length == route.Stops.Length && walk.Cost(RouteLegs.Of(type, shorter)) <= cost ? shorter : route;
        }

        return part with { Routes = [.. part.Vehicles.Zip(part.Routes, Polish)] };
    }

    private static int LongStops(Part part) => part.Routes.Sum(route => route.Stops.Length >= LeastStops ? route.Stops.Length : 0);
}
