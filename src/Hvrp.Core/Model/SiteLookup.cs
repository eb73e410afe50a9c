namespace Hvrp.Model;

/// <summary>Finds the vehicles and sites that a result names, and so turns its routes back into planned ones.</summary>
internal sealed class SiteLookup
{
    /// <summary>Stands for a vehicle or site that the instance does not have.</summary>
    public const int Unknown = -1;

    private readonly Instance instance;
    private readonly Dictionary<(VisitType, string?), int> targets = [];
    private readonly Dictionary<(string Id, int Day), int> vehicles;

    private SiteLookup(Instance instance)
    {
        this.instance = instance;
        vehicles = instance.Vehicles.Index().ToDictionary(entry => (entry.Item.Id, entry.Item.Source.Day), entry => entry.Index);
        foreach (var (site, target) in instance.Targets.Index())
        {
            targets.TryAdd((instance.KindOf(site), target.Id), site);
        }
    }

    /// <summary>True if each route of a result has <see cref="Route.Visits"/>: its stops alone would not tell what it does.</summary>
    public static bool NeedsVisits(Instance instance) =>
        instance.HasTimes || instance.HasShipments || instance.Types.Any(type => type.Reloads.Length > 0);

    public static SiteLookup Of(Instance instance) => instance.Derived(known => new SiteLookup(known));

    /// <summary>A route's targets and reloads in order. Where it has no visits, their times are 0.</summary>
    public static IEnumerable<Visit> StopsOf(Route route) =>
        route.Visits?.Where(visit => visit.Type is not (VisitType.Start or VisitType.Break or VisitType.End))
        ?? route.Stops.Select(id => new Visit { Type = VisitType.Target, Id = id, Arrival = 0, Start = 0, End = 0 });

    /// <summary>As <see cref="PlannedRoute.Headings"/>.</summary>
    public static double[]? HeadingsOf(Route route) =>
        route.Headings is { } headings ? [route.StartHeading ?? 0, .. headings, route.EndHeading ?? 0] : null;

    /// <summary>For a problem of one day.</summary>
    public int Vehicle(string id) => Vehicle(id, instance.Week is null ? 0 : Unknown);

    public int Vehicle(string id, int day) => vehicles.GetValueOrDefault((id, day), Unknown);

    /// <summary>The route's day has to be spelt as the problem spells it.</summary>
    public int Vehicle(Route route) =>
        Vehicle(route.Vehicle, instance.Week?.Days.ToList().IndexOf(route.Day!) ?? (route.Day is null ? 0 : Unknown));

    /// <summary>The copy of a target's stop on some day. In a problem of one day, that is the target.</summary>
    public int OnDay(int target, int day) => target == Unknown || instance.Week is not { } week
        ? target
        : week.Customers[week.CustomerOf[target]].Copies.FirstOrDefault(copy => instance.Targets[copy].Day == day, Unknown);

    /// <summary>Over several days, the first of the stop's copies.</summary>
    public int Target(VisitType kind, string? id) => targets.GetValueOrDefault((kind, id), Unknown);

    public int Target(UnassignedTarget entry) => Target(entry.Type ?? VisitType.Target, entry.Target);

    /// <summary>The site of a visit to a target, an end of a shipment or a reload.</summary>
    public int Site(int vehicle, Visit visit)
    {
        if (visit.Type != VisitType.Reload)
        {
            return OnDay(Target(visit.Type, visit.Id), instance.TypeOf(vehicle).Day);
        }

        var entry = instance.Vehicles[vehicle].Source.Reloads.ElementAtOrDefault(visit.Reload ?? -1);
        var place = visit.At is { } at ? entry?.At.ElementAtOrDefault(at) : null;
        return instance.TypeOf(vehicle).Reloads.FirstOrDefault(reload => reload.Entry == visit.Reload
            && (entry!.At.Count == 0 ? visit.At is null : instance.Sites[reload.Site] == place))?.Site ?? Unknown;
    }

    /// <summary>The sites and headings of a route of a known vehicle. Only a verified route is sure to have no unknown sites.</summary>
    public PlannedRoute Planned(Route route)
    {
        int vehicle = Vehicle(route);
        int[] stops = [.. StopsOf(route).Select(visit => Site(vehicle, visit))];
        return new(stops, HeadingsOf(route));
    }
}
