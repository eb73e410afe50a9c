using System.Collections.Concurrent;
using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Roads;

/// <summary>Fetches the streets of the legs that a result drives by road.</summary>
internal sealed class StreetFetch(Func<string, IRouterApi> apiOf, Action onAnswer)
{
    private readonly ConcurrentDictionary<RoadLeg, LonLat[]> streets = new();

    /// <summary>What has arrived, also after a fault.</summary>
    public IReadOnlyDictionary<RoadLeg, LonLat[]> Streets => streets;

    public Task RunAsync(Instance instance, SolveResult result, CancellationToken cancellation)
    {
        var lookup = SiteLookup.Of(instance);
        List<(string Profile, LonLat[] Places)> stretches = [];
        foreach (var route in result.Routes.Where(route => route.Stops.Count > 0))
        {
            int vehicle = lookup.Vehicle(route);
            if (instance.Vehicles[vehicle].Source.Travel is { Roads: not null, RoadProfile: var profile })
            {
                int[] sites = [instance.TypeOf(vehicle).Start, .. lookup.Planned(route).Stops, instance.TypeOf(vehicle).End];
                var path = WithoutRepeats(sites.Where(site => site != Instance.Nowhere).Select(site => LonLat.Of(instance.Sites[site])));
                for (int first = 0, most = apiOf(profile).RoutePlaces; first < path.Length - 1; first += most - 1)
                {
                    stretches.Add((profile, path[first..Math.Min(path.Length, first + most)]));
                }
            }
        }

        return Parallel.ForEachAsync(
            stretches,
            new ParallelOptions { MaxDegreeOfParallelism = RouterConnection.RequestsAtOnce, CancellationToken = cancellation },
            async (stretch, token) => await FetchAsync(stretch.Profile, stretch.Places, token).ConfigureAwait(false));
    }

    private static LonLat[] WithoutRepeats(IEnumerable<LonLat> points)
    {
        LonLat[] all = [.. points];
        return [.. all.Where((point, index) => index == 0 || point != all[index - 1])];
    }

    private async Task FetchAsync(string profile, LonLat[] places, CancellationToken cancellation)
    {
        try
        {
            foreach (var (leg, points) in (await apiOf(profile).RouteAsync(places, cancellation).ConfigureAwait(false)).Index())
            {
                streets[new(profile, places[leg], places[leg + 1])] = WithoutRepeats(points);
            }

            onAnswer();
        }
        catch (RouterException fault)
            when (fault.Refusal is Refusal.TooBig or Refusal.TooFar or Refusal.NoRoute or Refusal.OffMap && places.Length > 2)
        {
            await FetchAsync(profile, places[..((places.Length / 2) + 1)], cancellation).ConfigureAwait(false);
            await FetchAsync(profile, places[(places.Length / 2)..], cancellation).ConfigureAwait(false);
        }
    }
}
