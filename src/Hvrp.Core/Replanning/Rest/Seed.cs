using Hvrp.Evaluation;
using Hvrp.Model;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Replanning.Rest;

/// <summary>The plan that the search starts from: what was planned and is still open. With it, every vehicle gets home.</summary>
internal static class Seed
{
    // Reloads in a row that are tried on a way home, and routes in all.
    private const int MostReloads = 4, MostRoutes = 20_000;

    /// <exception cref="InvalidProblemException">A vehicle under way cannot get home.</exception>
    public static Instance InstanceOf(Day day, RestOfDay rest, IReadOnlyList<Visit[]> ahead)
    {
        Instance Build(GivenRoute[] start) =>
            InstanceBuilder.Build(rest.Problem with { Start = new(start) }, day.Instance.Options);
        GivenRoute[] routes = [.. ahead.Select((visits, vehicle) => new GivenRoute(day.IdOf(vehicle),
        [
            .. rest.Marks[vehicle].Select(mark => new GivenStop(mark.Id, VisitType.Target)),
            .. rest.IsAtWork(vehicle) ? visits.Select(visit => StopFor(day, rest, visit)).OfType<GivenStop>() : [],
        ]))];
        var instance = Build(routes);
        var repaired = StartRepair.Of(instance)!.Feasible.Routes;
        int[] lost = [.. Enumerable.Range(0, routes.Length)
            .Where(vehicle => rest.Marks[vehicle].Length > 0 && repaired[vehicle].Stops is [])];
        foreach (int vehicle in lost)
        {
            routes[vehicle] = routes[vehicle] with { Stops = WayHome(instance, vehicle) };
        }

        return lost.Length == 0 ? instance : Build(routes);
    }

    private static GivenStop? StopFor(Day day, RestOfDay rest, Visit visit) =>
        visit.Type == VisitType.Reload ? new(null, VisitType.Reload) { Reload = visit.Reload, At = visit.At }
        : (visit.Type == VisitType.Collect ? rest.Collections : rest.Stops).TryGetValue(day.StopOf(visit), out var stop)
            ? new(stop.Id, stop.Type)
        : null;

    // The first stops, and then the fewest reloads with which the vehicle keeps its rules.
    private static GivenStop[] WayHome(Instance instance, int vehicle)
    {
        var type = instance.TypeOf(vehicle);
        int[] deliveries = [.. type.FirstStops.SelectMany(instance.JobOf).Except(type.FirstStops)];
        int[] first = [.. type.FirstStops, .. deliveries];
        var open = new Queue<int[]>([first]);
        for (int tried = 0; tried < MostRoutes && open.TryDequeue(out int[]? stops); tried++)
        {
            var violations = RouteUse.Of(instance, type, new(stops)).Violations;
            if (violations.Count == 0)
            {
                return [.. stops.Select(site => Named(instance, vehicle, site))];
            }

            if (stops.Length < first.Length + MostReloads && open.Count < MostRoutes
                && violations.All(violation => violation.Position >= stops.Length || violation.Rule == Rule.BreakLoad))
            {
                foreach (var reload in type.Reloads.Where(reload => reload.Site != stops[^1])
                    .OrderBy(reload => type.Cost.Via(stops[^1], reload.Site, type.End)))
                {
                    open.Enqueue([.. stops, reload.Site]);
                }
            }
        }

        var broken = RouteUse.Of(instance, type, new(first)).Violations[0];
        throw new InvalidProblemException(
            $"vehicle {Quote(instance.Vehicles[vehicle].Id)}",
            $"No way home was found for it: it {new Results.RuleWording(instance).Of(vehicle, first, broken)}. "
                + "Ease that rule, or name the vehicle as unavailable.");
    }

    private static GivenStop Named(Instance instance, int vehicle, int site) =>
        site < instance.TargetCount ? new(instance.Targets[site].Id, instance.KindOf(site))
        : new(null, VisitType.Reload) { Reload = instance.TypeOf(vehicle).ReloadAt(site)!.Entry, Place = instance.Sites[site] };
}
