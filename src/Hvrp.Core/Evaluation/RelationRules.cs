using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>What the relations ask of a route and of a plan. A violation's index is the other stop.</summary>
internal static class RelationRules
{
    /// <summary>The first relation that a stop breaks with one before it on its route.</summary>
    public static Violation? Broken(Instance instance, ReadOnlySpan<int> stops, int position)
    {
        foreach (var relation in instance.Relations.Of(stops[position]))
        {
            var members = relation.Targets.AsSpan();
            var barred = relation.Type switch
            {
                RelationType.Apart => members,
                RelationType.Order => members[members.IndexOf(stops[position])..],
                _ => [],
            };
            if (stops[..position].IndexOfAny(barred) is var earlier and >= 0)
            {
                return new(relation.Type == RelationType.Apart ? Rule.Apart : Rule.Order, position, Index: stops[earlier]);
            }
        }

        return null;
    }

    /// <summary>Each stop that is not on the route of the first served stop of a group that belongs together.</summary>
    public static IEnumerable<(int Vehicle, Violation Violation)> Separated(Instance instance, Plan plan)
    {
        if (instance.Relations.Together.Length == 0)
        {
            yield break;
        }

        var places = plan.Routes.SelectMany((route, vehicle) => route.Stops.Select((site, position) => (site, vehicle, position)))
            .ToLookup(place => place.site);
        foreach (int[] group in instance.Relations.Together)
        {
            var served = group.SelectMany(target => places[target]).ToArray();
            foreach (var stray in served.Where(place => place.vehicle != served[0].vehicle))
            {
                yield return (stray.vehicle, new(Rule.SameVehicle, stray.position, Index: served[0].site));
            }
        }
    }
}
