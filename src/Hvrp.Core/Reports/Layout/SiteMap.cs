using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Reports.Layout;

/// <summary>On a plane, x and y; on the globe, longitude and latitude in degrees.</summary>
internal readonly record struct Point(double X, double Y);

/// <summary>Where to draw the sites, and the way that vehicles take between them.</summary>
internal sealed record SiteMap(bool IsGlobe, IReadOnlyList<Point> Sites)
{
    /// <summary>Null unless a router was asked for them.</summary>
    public IReadOnlyDictionary<RoadLeg, LonLat[]>? Streets { get; init; }

    /// <summary>Null if some site has no coordinates.</summary>
    public static SiteMap? Of(Instance instance)
    {
        var sites = instance.Sites;
        if (sites.Count == 0 || sites.Any(site => site.X is null || site.Y is null))
        {
            return sites.Count > 0 && sites.All(site => site is { Lat: not null, Lon: not null })
                ? new(IsGlobe: true, [.. sites.Select(site => new Point(site.Lon!.Value, site.Lat!.Value))])
                : null;
        }

        Point[] plane = [.. sites.Select(site => new Point(site.X!.Value, site.Y!.Value))];
        bool isTsplibGeo = instance.Problem.Vehicles[0].Travel.Rule == DistanceRule.Geo
            && plane.All(point => Math.Abs(Degrees(point.X)) <= 90);
        return isTsplibGeo
            ? new(IsGlobe: true, [.. plane.Select(point => new Point(Math.IEEERemainder(Degrees(point.Y), 360), Degrees(point.X)))])
            : new(IsGlobe: false, plane);
    }

    /// <summary>The points that the leg into one of a route's places passes, without its two ends. None for a straight line.</summary>
    public IEnumerable<Point> Via(Itinerary route, int place)
    {
        if (place == 0)
        {
            return [];
        }

        var (from, to) = (route.Places[place - 1], route.Places[place]);
        var (a, b) = (Sites[from.Site], Sites[to.Site]);
        if (route.Type.Curves is not null || route.Type.Ways is not null)
        {
            return Legs.Via(route.Type, from.Site, from.Heading, to.Site, to.Heading).Select(point => new Point(point.X, point.Y));
        }

        if (HasStreets(route) && Streets!.TryGetValue(new(route.Vehicle.Travel.RoadProfile, new(a.X, a.Y), new(b.X, b.Y)), out var street))
        {
            return street.Select(point => new Point(point.Lon, point.Lat));
        }

        return IsGlobe ? GlobeLines.GreatCircle(a, b)
            : route.Vehicle.Travel.Model == TravelModel.Manhattan && a.X != b.X && a.Y != b.Y ? [new(b.X, a.Y)]
            : [];
    }

    public bool HasStreets(Itinerary route) => Streets is not null && route.Vehicle.Travel.Roads is not null;

    /// <summary>The whole route as one line.</summary>
    public IEnumerable<Point> Line(Itinerary route) => route.Places.SelectMany((step, i) => Via(route, i).Append(Sites[step.Site]));

    /// <summary>TSPLIB writes 12° 30′ as 12.30.</summary>
    private static double Degrees(double packed) => Math.Truncate(packed) + ((packed - Math.Truncate(packed)) * 100 / 60);
}
