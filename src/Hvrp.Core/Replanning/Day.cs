using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Replanning;

/// <summary>The whole day as its file now stands, with the places at which vehicles have been, and what its visits mean.</summary>
internal sealed class Day
{
    private readonly Dictionary<Place, int> sites = [];

    /// <param name="problem">The day, with its <see cref="WithPositions">positions</see>.</param>
    /// <param name="options">Options that win over the problem's own.</param>
    /// <exception cref="InvalidProblemException">The problem is not valid, or has a rule that a replan cannot keep.</exception>
    public Day(Problem problem, SolveOptions options)
    {
        Refusals.Check(problem, options.Over(problem.Options));

        // A shift makes every route state its visits.
        var timed = problem with
        {
            Start = null,
            Vehicles = [.. problem.Vehicles.Select(vehicle => vehicle with { Shift = vehicle.Shift ?? TimeWindow.Always })],
        };
        Instance = InstanceBuilder.Build(timed, options);
        Lookup = SiteLookup.Of(Instance);
        Stops = [.. Enumerable.Range(0, Instance.TargetCount).Where(site => !Instance.Targets[site].IsWaypoint)];
        foreach (var (site, place) in Instance.Sites.Index())
        {
            sites.TryAdd(place, site);
        }
    }

    public Instance Instance { get; }

    public SiteLookup Lookup { get; }

    /// <summary>The sites of the targets and of the shipments' ends.</summary>
    public int[] Stops { get; }

    public Units Units => Instance.Units;

    public int Dimensions => Instance.Demand.Length;

    public IEnumerable<Place> Positions => Instance.Targets.Where(target => target.IsWaypoint).Select(target => target.Place);

    /// <summary>The problem with a waypoint at each of the places that it lacks, so that they are checked and measured with it.</summary>
    public static Problem WithPositions(Problem problem, IEnumerable<Place> places)
    {
        var names = new UniqueIds(problem.Stops().Select(stop => stop.Id));
        Target[] waypoints = [.. places.Except(problem.Places())
            .Select(place => new Target { Id = names.Take("position"), Place = place, IsWaypoint = true })];
        return waypoints.Length == 0 ? problem : problem with { Targets = [.. problem.Targets, .. waypoints] };
    }

    public static bool IsStop(Visit visit) => visit.Type is VisitType.Target or VisitType.Pickup or VisitType.Delivery;

    public string IdOf(int vehicle) => Instance.Vehicles[vehicle].Id;

    public Vehicle VehicleAt(int vehicle) => Instance.Vehicles[vehicle].Source;

    /// <summary>The stop that a visit serves, or whose goods it collects; <see cref="SiteLookup.Unknown"/> if the day has none.</summary>
    public int StopOf(Visit visit) => visit.Type == VisitType.Collect ? Lookup.Target(visit.GoodsFor ?? VisitType.Target, visit.Id)
        : IsStop(visit) ? Lookup.Target(visit.Type, visit.Id)
        : SiteLookup.Unknown;

    public int StopOf(GivenStop stop) => Lookup.Target(stop.Type ?? VisitType.Target, stop.Id);

    public GivenStop Named(int stop) =>
        new(Instance.Targets[stop].Id, Instance.KindOf(stop) is var kind and not VisitType.Target ? kind : null);

    /// <summary><see cref="Instance.Nowhere"/> for a break, a start or end that the vehicle lacks, and whatever the day lacks.</summary>
    public int SiteOf(int vehicle, Visit visit) => visit switch
    {
        { Place: { } place } => sites.GetValueOrDefault(place, Instance.Nowhere),
        { Type: VisitType.Start } => Instance.TypeOf(vehicle).Start,
        { Type: VisitType.End } => Instance.TypeOf(vehicle).End,
        { Type: VisitType.Break } => Instance.Nowhere,
        _ => Lookup.Site(vehicle, visit),
    };

    /// <summary>Where the vehicle is after these visits; <see cref="Instance.Nowhere"/> if none of them has a place.</summary>
    public int SiteAfter(int vehicle, IEnumerable<Visit> visits) =>
        visits.Select(visit => SiteOf(vehicle, visit)).LastOrDefault(site => site != Instance.Nowhere, Instance.Nowhere);

    /// <summary>The sum of a measure over the legs between the visits' places.</summary>
    public double Along(int vehicle, IEnumerable<Visit> visits, Measure? measure)
    {
        int[] path = [.. visits.Select(visit => SiteOf(vehicle, visit)).Where(site => site != Instance.Nowhere)];
        return measure is { } known ? path.Zip(path.Skip(1), known.Between).Sum() : 0;
    }

    public double TravelTime(int vehicle, int from, int to) => Instance.TypeOf(vehicle).TravelTime!.Value.Between(from, to);

    public bool Restores(int vehicle, Visit visit, Restores what) =>
        visit.Type == VisitType.Reload && VehicleAt(vehicle).Reloads.ElementAtOrDefault(visit.Reload ?? -1)?.Restores.HasFlag(what) == true;

    /// <summary>True for a target whose vehicle must have loaded something for it at a depot.</summary>
    public bool NeedsGoods(int stop) =>
        Instance.KindOf(stop) == VisitType.Target && (Instance.Release[stop] > 0 || Instance.Demand.Any(amounts => amounts[stop] > 0));

    /// <summary>By dimension: what is put down at a stop.</summary>
    public double[] GoodsFor(int stop) => ByDimension(d => Instance.Demand[d][stop] + Math.Max(0, -Instance.Shipped[d][stop]));

    /// <summary>By dimension: what is taken on at a stop.</summary>
    public double[] GoodsFrom(int stop) => ByDimension(d => Instance.Pickup[d][stop] + Math.Max(0, Instance.Shipped[d][stop]));

    public double[] ByDimension(Func<int, double> amount) => [.. Enumerable.Range(0, Dimensions).Select(amount)];
}
