namespace Hvrp.Model;

/// <summary>Numbers the sites: the targets, then each distinct depot and reload place.</summary>
internal sealed class SiteList(IReadOnlyList<Target> targets)
{
    private readonly Dictionary<(Place Place, int Repeat), int> depots = [];
    private readonly HashSet<int> waypoints = [.. targets.Index().Where(entry => entry.Item.IsWaypoint).Select(entry => entry.Index)];

    public List<Place> Places { get; } = [.. targets.Select(target => target.Place)];

    public (int Start, int End) EndsOf(Vehicle vehicle) =>
        (SiteOf(vehicle.Depot), SiteOf(vehicle.Returns ? vehicle.End ?? vehicle.Depot : null));

    /// <summary>Where two of a vehicle's reloads share a place, each gets a site of its own, so that a site tells which is meant.</summary>
    public List<ReloadPlace> ReloadsOf(Vehicle vehicle)
    {
        List<ReloadPlace> reloads = [];
        Dictionary<Place, int> repeats = [];
        foreach (var (entry, reload) in vehicle.Reloads.Index().Where(entry => entry.Item.Max != 0))
        {
            foreach (var place in reload.At.Count > 0 ? reload.At.Distinct() : [vehicle.Depot!])
            {
                int repeat = repeats[place] = repeats.GetValueOrDefault(place, -1) + 1;
                reloads.Add(new(SiteOf(place, repeat), entry, reload.Duration, reload.Max ?? double.PositiveInfinity, reload.Restores));
            }
        }

        return reloads;
    }

    /// <summary>See <see cref="Instance.Location"/>. A matrix row counts before coordinates, and headings do not count.</summary>
    public int[] Locations()
    {
        Dictionary<Place, int> spots = [];
        return [.. Places.Select(place => place.Index is { } row ? Place.AtIndex(row) : place with { Heading = null, Alt = place.Alt ?? 0 })
            .Select(spot => spots.TryAdd(spot, spots.Count) ? spots.Count - 1 : spots[spot])
            .Select((location, site) => waypoints.Contains(site) ? Places.Count + site : location)];
    }

    private int SiteOf(Place? place, int repeat = 0)
    {
        if (place is not null && depots.TryAdd((place, repeat), Places.Count))
        {
            Places.Add(place);
        }

        return place is null ? Instance.Nowhere : depots[(place, repeat)];
    }
}
