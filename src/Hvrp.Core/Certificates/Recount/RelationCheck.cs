using Hvrp.Model;

namespace Hvrp.Certificates.Recount;

/// <summary>Holds the routes of a result to the relations.</summary>
internal static class RelationCheck
{
    /// <param name="instance">The instance.</param>
    /// <param name="routes">The sites of each route.</param>
    public static IEnumerable<string> Faults(Instance instance, IEnumerable<int[]> routes)
    {
        var places = routes.SelectMany((stops, route) => stops.Select((site, position) => (site, route, position)))
            .ToLookup(place => place.site);
        foreach (var relation in instance.Relations.All)
        {
            var served = relation.Targets.SelectMany(target => places[target]).ToArray();
            int routeCount = served.DistinctBy(place => place.route).Count();
            string? fault = relation.Type switch
            {
                RelationType.Apart => routeCount < served.Length ? "share a route" : null,
                _ when routeCount > 1 => "are on different routes",
                RelationType.Order when !served.SequenceEqual(served.OrderBy(place => place.position)) => "are out of order",
                _ => null,
            };
            if (fault is not null)
            {
                yield return $"The stops of relations[{relation.Entry}] {fault}.";
            }
        }
    }
}
