using Hvrp.Model;
using Hvrp.Reports;
using Hvrp.Results;

namespace Hvrp.Replanning;

/// <summary>
/// A replanned day as the report and the exports see it. Each collection, and each position off the route, becomes a stop of its own, so
/// that it is drawn, listed and navigated to like any other.
/// </summary>
internal sealed class ShownDay
{
    private readonly Day day;
    private readonly SolveResult whole;
    private readonly UniqueIds ids;
    private readonly List<Target> added = [];
    private readonly Solution view;
    private readonly Instance instance;

    private ShownDay(Day day, Solution solution)
    {
        (this.day, whole, ids) = (day, solution.Result, new(day.Instance.Targets.Select(stop => stop.Id)));
        view = solution with { Result = whole with { Routes = [.. whole.Routes.Select(Shown)] } };
        instance = InstanceBuilder.Build(Problem(), day.Instance.Options);
    }

    /// <summary>The files of a replan's folder.</summary>
    public static IReadOnlyList<OutputFile> Files(Day day, Solution solution)
    {
        var shown = new ShownDay(day, solution);
        return shown.Files(shown.view, solution.Result);
    }

    /// <summary>The same with the streets of a router, if there is one, and the result with any warning about them.</summary>
    public static async Task<(SolveResult Result, IReadOnlyList<OutputFile> Files)> FilesAsync(Day day, Solution solution, Router? router)
    {
        var shown = new ShownDay(day, solution);
        var traced = router is null ? shown.view : await router.TraceAsync(shown.instance, shown.view).ConfigureAwait(false);
        var result = solution.Result with { Warnings = traced.Result.Warnings };
        return (result, shown.Files(traced, result));
    }

    private OutputFile[] Files(Solution drawn, SolveResult stated) =>
    [
        .. OutputFiles.For(instance, drawn).Where(file => file.Name != OutputFiles.Result),
        OutputFile.Serialized(OutputFiles.Result, stated, HvrpJson.Indented),
    ];

    // VROOM's output and the benchmarks' solution files cannot say what is done or collected, so a replan has none.
    private Problem Problem() => day.Instance.Problem with
    {
        Format = day.Instance.Problem.Format == SourceFormat.Spreadsheet ? SourceFormat.Spreadsheet : SourceFormat.Native,
        Units = day.Units,
        Vehicles = [.. whole.Routes.Select((_, vehicle) => VehicleFor(vehicle))],
        Targets = [.. day.Instance.Problem.Targets.Where(target => !target.IsWaypoint).Select(Unpinned), .. added],
        Shipments = [.. day.Instance.Problem.Shipments.Select(shipment =>
            shipment with { Pickup = Unpinned(shipment.Pickup), Delivery = Unpinned(shipment.Delivery) })],
    };

    // Pins may name a vehicle with a count, whose copies now stand alone.
    private static Target Unpinned(Target stop) => stop with { Vehicle = null, NotVehicles = [] };

    private Vehicle VehicleFor(int vehicle)
    {
        var own = day.VehicleAt(vehicle) with { Id = day.IdOf(vehicle), Count = 1, FirstStops = [] };
        return whole.Routes[vehicle].Visits is [.., { Place: not null }] ? own with { End = null, Returns = false } : own;
    }

    private Route Shown(Route route, int vehicle)
    {
        var visits = route.Visits!;
        Place? PlaceAfter(IEnumerable<Visit> others) =>
            day.SiteAfter(vehicle, others) is var site and not Instance.Nowhere ? day.Instance.Sites[site] : null;

        // The end of a vehicle that was taken out is not drawn, so it cannot stand in for the position before it.
        IEnumerable<Visit> Later(int position) =>
            visits.Skip(position + 1).Where(visit => visit is not { Type: VisitType.End, Place: not null });
        bool AddsNothing(Visit visit, int position) => visit.Type == VisitType.Position
            && (visit.Place == PlaceAfter(visits.Take(position)) || visit.Place == PlaceAfter(Later(position).Reverse()));
        bool IsGone(Visit visit) => visit.Type == VisitType.Break && !day.VehicleAt(vehicle).Breaks.Any(rest => rest.Id == visit.Id);
        Visit[] shown = [.. visits.Where((visit, position) => !AddsNothing(visit, position) && !IsGone(visit)).Select(AsStop)];

        // A route without stops is not shown at all.
        var stops = route.Stops.Count > 0 ? route.Stops : [.. shown.Where(Day.IsStop).Select(visit => visit.Id!)];
        return route with { Visits = shown, Via = null, Stops = stops };
    }

    private Visit AsStop(Visit visit)
    {
        if (visit.Type is not (VisitType.Position or VisitType.Collect))
        {
            return visit;
        }

        int stop = day.StopOf(visit);
        string? holder = whole.Routes.FirstOrDefault(route => route.Visits is [.., { Place: { } place }] && place == visit.Place)?.Vehicle;
        added.Add(new()
        {
            Id = ids.Take(visit.Type == VisitType.Position ? $"position at {day.Units.Time(visit.Arrival)}"
                : holder is null ? $"collect {visit.Id}"
                : $"collect {visit.Id} from {holder}"),
            Place = visit.Place!,
            Pickup = visit.Type == VisitType.Collect ? day.GoodsFor(stop) : [],
        });
        return visit with { Type = VisitType.Target, Id = added[^1].Id };
    }
}
