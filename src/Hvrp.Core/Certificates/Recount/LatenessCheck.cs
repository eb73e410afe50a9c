using Hvrp.Model;

namespace Hvrp.Certificates.Recount;

/// <summary>Recounts how late a route's stated visits are.</summary>
internal static class LatenessCheck
{
    /// <returns>What the lateness costs.</returns>
    public static Figure Run(StatedRoute route)
    {
        var (instance, cost) = (route.Instance, Figure.Zero);
        foreach (var (site, visit) in route.Stops.Zip(SiteLookup.StopsOf(route.Claims)))
        {
            double due = site < instance.TargetCount ? instance.Due[site] : double.PositiveInfinity;
            var late = double.IsFinite(due) ? Figure.Max(Figure.Zero, Figure.Span(due, visit.Start)) : Figure.Zero;
            route.Require(late.Matches(visit.Late ?? 0), $"is said to be {visit.Late ?? 0} late at {instance.NameOf(site)}, but is {late}");
            cost += double.IsFinite(due) ? late.Times(instance.LateCost[site]) : Figure.Zero;
        }

        return cost;
    }
}
