using Hvrp.Model.Weeks;

namespace Hvrp.Model;

/// <summary>A given plan, with its vehicles and stops found in an instance. What cannot be found is left out and noted.</summary>
internal sealed class PlanMatch
{
    public const string UnknownStop = "unknownStop";

    // A table holds 15 digits of a position.
    private const double SamePosition = 1e-12;

    private static readonly VisitType[] StopKinds = [VisitType.Target, VisitType.Pickup, VisitType.Delivery];

    private readonly Instance instance;
    private readonly SiteLookup lookup;
    private readonly List<BrokenRule> faults = [];
    private readonly Lazy<ILookup<string, int>> bySpelling;

    private PlanMatch(Instance instance, GivenPlan given)
    {
        (this.instance, lookup) = (instance, SiteLookup.Of(instance));
        bySpelling = new(() => Enumerable.Range(0, instance.TargetCount).ToLookup(target => Spelling(instance.Targets[target].Id)));
        VehicleOf = new string?[instance.TargetCount];
        Plan = new([.. instance.Vehicles.Select(_ => new PlannedRoute([]))]);
        var ids = instance.Vehicles.SelectMany(copy => new[] { copy.Id, copy.Source.Id }).Distinct().ToLookup(Spelling);
        GivenRoute[] used = [.. given.Routes.Where(route => route.Stops.Count > 0)
            .Select(route => ids[Spelling(route.Vehicle)].ToArray() is [var id] ? route with { Vehicle = id } : route)];
        var calendar = new Calendar(instance.Source.Days);
        foreach (var routes in used.GroupBy(route => instance.Week is null ? 0 : calendar.Find(route.Day)))
        {
            if (routes.Key is { } day)
            {
                AddDay([.. routes], day);
            }
            else
            {
                faults.AddRange(routes.Select(UnknownDay));
            }
        }

        LeftOut = [.. given.Unassigned.SelectMany(Targets).SelectMany(instance.JobOf)];
    }

    /// <summary>The routes of the known vehicles, which may break rules. Headings are those that were given, if any.</summary>
    public Plan Plan { get; }

    /// <summary>By target: the id of the vehicle that the given plan has for it, known or not; null if it is on no route.</summary>
    public string?[] VehicleOf { get; }

    /// <summary>The targets that the given plan lists as unassigned.</summary>
    public HashSet<int> LeftOut { get; }

    /// <summary>The unknown and repeated vehicles and stops.</summary>
    public IReadOnlyList<BrokenRule> Faults => faults;

    /// <summary>The match of <see cref="Problem.Start"/>; null if there is none.</summary>
    public static PlanMatch? OfStart(Instance instance) =>
        instance.Problem.Start is { } start ? instance.Derived(known => new PlanMatch(known, start)) : null;

    /// <summary>The problem in which each stop of these routes has their vehicle as its <see cref="Target.FormerVehicle"/>.</summary>
    public static Problem WithFormerVehicles(Problem problem, IReadOnlyList<GivenRoute> routes, double moveCost)
    {
        var former = FormerVehicles(routes);
        Target With(Target stop, VisitType kind) => stop with { FormerVehicle = former.GetValueOrDefault((kind, stop.Id)) };
        return problem with
        {
            MoveCost = moveCost,
            Targets = [.. problem.Targets.Select(target => With(target, VisitType.Target))],
            Shipments = [.. problem.Shipments.Select(shipment => shipment with
            {
                Pickup = With(shipment.Pickup, VisitType.Pickup),
                Delivery = With(shipment.Delivery, VisitType.Delivery),
            })],
        };
    }

    /// <summary>By kind and id: the vehicle of each stop of <see cref="StartReport.Routes"/>.</summary>
    public static Dictionary<(VisitType, string?), string> FormerVehicles(IReadOnlyList<GivenRoute> routes) =>
        routes.SelectMany(route => route.Stops.Select(stop => (Key: (stop.Type ?? VisitType.Target, stop.Id), route.Vehicle)))
            .DistinctBy(entry => entry.Key).ToDictionary(entry => entry.Key, entry => entry.Vehicle);

    /// <summary>As <see cref="StartReport.Routes"/>.</summary>
    public GivenRoute[] KnownStops()
    {
        GivenStop Stop(int k) => new(instance.Targets[k].Id, instance.KindOf(k) is var kind and not VisitType.Target ? kind : null);
        return [.. Enumerable.Range(0, VehicleOf.Length).Where(k => VehicleOf[k] is not null)
            .GroupBy(k => (Vehicle: VehicleOf[k]!, Day: instance.Week?.Days[instance.Targets[k].Day]), Stop)
            .Select(stops => new GivenRoute(stops.Key.Vehicle, [.. stops]) { Day = stops.Key.Day })];
    }

    // People retype names in other letter case, with other spaces or with accents as separate characters.
    private static string Spelling(string id)
    {
        string spaced = string.Join(' ', id.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

        // Normalising throws on half a surrogate pair and on the noncharacter.
        return (spaced.Any(c => char.IsSurrogate(c) || c == '\uFFFE') ? spaced : spaced.Normalize()).ToUpperInvariant();
    }

    private static bool IsAt(Place given, Place place)
    {
        static bool Same(double? a, double? b) => a is null || Math.Abs((a - b) ?? double.NaN) <= Math.Abs(a.Value) * SamePosition;
        return Same(given.X, place.X) && Same(given.Y, place.Y) && Same(given.Lat, place.Lat) && Same(given.Lon, place.Lon)
            && Same(given.Index, place.Index);
    }

    private static BrokenRule UnknownDay(GivenRoute route) => new(
        "unknownDay", route.Day is null ? $"A route of vehicle {route.Vehicle} has no day." : $"The problem has no day {route.Day}.")
    {
        Vehicle = route.Vehicle,
    };

    private void AddDay(GivenRoute[] routes, int day)
    {
        var (named, taken) = (routes.Select(route => route.Vehicle).ToHashSet(), new HashSet<int>());
        var copies = Enumerable.Range(0, instance.Vehicles.Count).Where(vehicle => instance.TypeOf(vehicle).Day == day)
            .ToLookup(vehicle => instance.Vehicles[vehicle].Source.Id);
        foreach (var route in routes)
        {
            // A fleet may have grown from one van to several, or shrunk to one.
            int vehicle = lookup.Vehicle(route.Vehicle, day) is var exact and not SiteLookup.Unknown ? exact
                : copies[route.Vehicle.EndsWith("#1", StringComparison.Ordinal) ? route.Vehicle[..^2] : route.Vehicle]
                    .FirstOrDefault(copy => !taken.Contains(copy) && !named.Contains(instance.Vehicles[copy].Id), SiteLookup.Unknown);
            Add(route, day, vehicle, isFree: vehicle != SiteLookup.Unknown && taken.Add(vehicle), isKnown: copies.Contains(route.Vehicle));
        }
    }

    private void Add(GivenRoute route, int day, int vehicle, bool isFree, bool isKnown)
    {
        string id = vehicle == SiteLookup.Unknown ? route.Vehicle : instance.Vehicles[vehicle].Id;
        string? dayName = instance.Week?.Days[day];
        string name = FleetVehicle.Name(id, dayName);
        void Note(string rule, string message, string? stop = null) =>
            faults.Add(new(rule, message) { Vehicle = id, Day = dayName, Stop = stop });
        if (!isFree)
        {
            bool repeated = isKnown || vehicle != SiteLookup.Unknown;
            Note(
                repeated ? "repeatedVehicle" : "unknownVehicle",
                repeated ? $"Vehicle {name} has more routes than it can drive." : $"The problem has no vehicle {name}.");
        }

        List<int> sites = [];
        foreach (var stop in route.Stops)
        {
            int[] known = stop.Type != VisitType.Reload ? Targets(stop) : [];
            int[] fitting = stop.Type == VisitType.Reload && isFree
                ? [.. Reloads(vehicle, stop)]
                : [.. known.Select(target => lookup.OnDay(target, day)).Where(copy => copy != SiteLookup.Unknown)];
            int site = fitting.FirstOrDefault(site => site >= VehicleOf.Length || VehicleOf[site] is null, SiteLookup.Unknown);
            if (site != SiteLookup.Unknown)
            {
                sites.Add(site);
                if (site < VehicleOf.Length)
                {
                    VehicleOf[site] = id;
                }
            }
            else if (fitting is [.., int last])
            {
                Note("repeatedStop", $"Vehicle {name} visits {instance.NameOf(last)} again, after vehicle {VehicleOf[last]}.", stop.Id);
            }
            else if (known is [int first, ..])
            {
                Note("day", $"Vehicle {id} visits {instance.NameOf(first)} on {dayName}, which is not one of its days.", stop.Id);
            }
            else if (stop.Type != VisitType.Reload)
            {
                Note(UnknownStop, $"Vehicle {name} visits {stop.Id}, which the problem does not have.", stop.Id);
            }
            else if (isFree)
            {
                Note("reloads", $"Vehicle {name} reloads at a place where it may not.");
            }
        }

        if (isFree)
        {
            Plan.Routes[vehicle] = new([.. sites], route.Headings?.Length == sites.Count + 2 ? route.Headings : null);
        }
    }

    // A table's own "delivery" may well be a plain target, so the type only chooses among stops that share an id.
    private int[] Targets(GivenStop stop)
    {
        int[] sites = [.. StopKinds.Select(kind => lookup.Target(kind, stop.Id)).Where(site => site != SiteLookup.Unknown)];
        if (sites.Length == 0 && bySpelling.Value[Spelling(stop.Id ?? "")] is var alike
            && alike.DistinctBy(site => instance.Targets[site].Id).Count() == 1)
        {
            sites = [.. alike.DistinctBy(instance.KindOf)];
        }

        return Array.FindAll(sites, site => instance.KindOf(site) == stop.Type) is [_, ..] typed ? typed : sites;
    }

    private IEnumerable<int> Reloads(int vehicle, GivenStop stop) => instance.TypeOf(vehicle).Reloads.Where(reload =>
    {
        var (entry, place) = (instance.Vehicles[vehicle].Source.Reloads[reload.Entry], instance.Sites[reload.Site]);
        return (stop.Reload ?? reload.Entry) == reload.Entry
            && (stop.At is not { } at || entry.At.ElementAtOrDefault(at) == place)
            && (stop.Id is null || entry.Ids.Count == 0 || entry.At.Zip(entry.Ids).Contains((place, stop.Id)))
            && (stop.Place is null || IsAt(stop.Place, place))
            && (stop.RestoresLoad ?? reload.RestoresLoad) == reload.RestoresLoad
            && (stop.RestoresRange ?? reload.RestoresRange) == reload.RestoresRange;
    }).Select(reload => reload.Site);
}
