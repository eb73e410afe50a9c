namespace Hvrp.Reports.Layout;

/// <summary>What a plan takes in all, for holding it against another. A figure is null where some route lacks it.</summary>
internal sealed record Totals(double Cost, double? Distance, double? Duration, int Vehicles, int Stops)
{
    public static Totals Of(PlanView plan)
    {
        Route[] routes = [.. plan.Itineraries.Select(route => route.Route)];
        double? Sum(Func<Route, double?> figure) => routes.All(route => figure(route) is not null) ? routes.Sum(figure) : null;
        return new(
            plan.Result.Cost!.Value,
            Sum(route => route.Distance),
            plan.HasTimes ? Sum(route => route.Duration) : null,
            routes.DistinctBy(route => route.Vehicle).Count(),
            routes.Sum(route => route.Stops.Count));
    }
}
