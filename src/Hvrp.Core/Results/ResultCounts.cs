using Hvrp.Model;

namespace Hvrp.Results;

internal static class ResultCounts
{
    /// <summary>A stop that is visited on several days counts once.</summary>
    public static int StopsServed(this SolveResult result) => result.Days is null
        ? result.Routes.Sum(route => route.Stops.Count)
        : result.Routes.SelectMany(SiteLookup.StopsOf).Where(stop => stop.Type != VisitType.Reload).DistinctBy(stop => (stop.Type, stop.Id))
            .Count();
}
