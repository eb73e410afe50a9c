using Hvrp.Travel;
using Hvrp.Travel.Zones;
using static System.FormattableString;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Model.Validation;

/// <summary>Zones and the fence must be sound shapes on the problem's chart, and leave every vehicle its depots.</summary>
internal sealed class ZoneChecks(Problem problem, Subject whole, Place origin)
{
    private readonly Chart chart = Chart.Around(origin);

    public static void Check(Problem problem, Subject whole)
    {
        // Shapes can be placed only among sound places.
        if (whole.Errors.IsEmpty && Flight.HasSurroundings(problem) && Flight.ChartedPlaces(problem) is [var origin, ..])
        {
            new ZoneChecks(problem, whole, origin).Run();
        }
    }

    private static string TooManyCorners => ProblemValidator.TooMany("corners in all zones together", InputLimits.ZoneCorners)
        + $" A circle counts {ZoneShape.CircleSides}, and a margin adds about 32 to a polygon.";

    private void Run()
    {
        CheckSize();
        if (whole.Errors.IsEmpty)
        {
            CheckZones();
            CheckRange();
        }

        if (!whole.Errors.IsEmpty || (problem.Zones.Count == 0 && problem.Fence is null))
        {
            return;
        }

        var surroundings = Flight.SurroundingsOf(problem)!;
        if (surroundings.Shapes.Sum(shape => ZoneShape.Rings(shape.Area).Sum(ring => ring.Length)) > InputLimits.ZoneCorners
            || problem.Vehicles.Any(vehicle => surroundings.ObstaclesFor(vehicle.Travel.Flies)?.Corners.Length > InputLimits.ZoneCorners))
        {
            whole.Errors.Add("zones", TooManyCorners);
        }

        foreach (var (index, vehicle) in problem.Vehicles.Index())
        {
            CheckDepots(whole.Of(Part.Vehicle, index, vehicle.Id), vehicle, surroundings);
        }
    }

    private void CheckSize()
    {
        Zone[] all = [.. problem.Zones, .. problem.Fence is null ? Array.Empty<Zone>() : [problem.Fence]];
        if (problem.Zones.Count > InputLimits.Zones)
        {
            whole.Errors.Add("zones", ProblemValidator.TooMany("zones", InputLimits.Zones));
        }

        if (all.Sum(zone => (long)zone.Polygon.Count) > InputLimits.ZoneCorners)
        {
            whole.Errors.Add("zones", TooManyCorners);
        }

        int stops = problem.Stops().Count();
        if (all.Length > 0 && stops + problem.Places().Skip(stops).Distinct().Count() > InputLimits.PlacesAmongZones)
        {
            whole.Errors.Add("zones", ProblemValidator.TooMany("stops and depots among zones or in a fence", InputLimits.PlacesAmongZones));
        }
    }

    private void CheckZones()
    {
        var places = new PlaceChecks(problem);
        foreach (var (index, zone) in problem.Zones.Index())
        {
            CheckZone(SubjectOf(zone, $"zones[{index}]", zone.Id), zone, places);
        }

        if (problem.Fence is { } fence)
        {
            CheckZone(SubjectOf(fence, "fence", null), fence, places);
        }
    }

    private Subject SubjectOf(Zone zone, string path, string? id) =>
        new(whole.Errors, (_, _, field) => zone.Source ?? Path(path, field), Part.Problem, Id: id);

    private void CheckZone(Subject subject, Zone zone, PlaceChecks places)
    {
        int errors = whole.Errors.Count;
        if (string.IsNullOrWhiteSpace(zone.Id) || zone.Id.Length > InputLimits.IdLength)
        {
            subject.Fail("id", $"An id of 1 to {InputLimits.IdLength} characters is needed.");
        }

        bool isCircle = zone is { Centre: not null, Radius: not null, Polygon: [] };
        if (!isCircle && zone is not { Centre: null, Radius: null, Polygon: [_, ..] })
        {
            subject.Fail("", "Give either a polygon, or a centre and a radius.");
        }

        if (zone.For is { } scope && !Enum.IsDefined(scope))
        {
            subject.Fail("for", "Must be air, ground or all.");
        }

        double longest = origin.Lat is null ? InputLimits.Magnitude : GlobeChart.Range;
        subject.Positive("radius", zone.Radius, 0, longest);
        subject.Range("margin", zone.Margin, 0, longest);
        foreach (var (index, place) in zone.Places.Index())
        {
            string field = isCircle ? "centre" : $"polygon[{index}]";
            places.CheckPosition(subject, field, place ?? new(), needed: true);
            if (whole.Errors.Count == errors && TooFar(place!) is { } far)
            {
                subject.Fail(field, far);
            }
        }

        if (whole.Errors.Count == errors && !isCircle)
        {
            CheckOutline(subject, zone);
        }
    }

    private void CheckOutline(Subject subject, Zone zone)
    {
        Geometry.Point[] outline = [.. zone.Polygon.Select(chart.Project)];
        if (outline.Distinct().Count() < 3)
        {
            subject.Fail("polygon", "A polygon needs at least 3 distinct corners.");
        }
        else if (ZoneShape.SelfCrossing(outline) is { } crossing)
        {
            var (x, y) = chart.Locate(crossing);
            string at = origin.Lat is null ? Invariant($"x {x:G7}, y {y:G7}") : Invariant($"lat {y:0.######}, lon {x:0.######}");
            subject.Fail("polygon", $"The polygon crosses or touches itself near {at}. List its corners in order, going round it once.");
        }
    }

    private void CheckRange()
    {
        foreach (var (index, target) in problem.Targets.Index())
        {
            CheckRange(whole.Of(Part.Target, index, target.Id), "", target.Place);
        }

        foreach (var (index, shipment) in problem.Shipments.Index())
        {
            CheckRange(whole.Of(Part.Pickup, index, shipment.Pickup.Id), "", shipment.Pickup.Place);
            CheckRange(whole.Of(Part.Delivery, index, shipment.Delivery.Id), "", shipment.Delivery.Place);
        }

        foreach (var (index, vehicle) in problem.Vehicles.Index())
        {
            foreach (var (field, _, place) in Depots(vehicle))
            {
                CheckRange(whole.Of(Part.Vehicle, index, vehicle.Id), field, place);
            }
        }
    }

    private void CheckRange(Subject subject, string field, Place place)
    {
        if ((place.X ?? place.Lat) is null)
        {
            subject.Fail(field, "With wind or zones every place needs a position: give x and y, or lat and lon.");
        }
        else if (TooFar(place) is { } far)
        {
            subject.Fail(field, far);
        }
    }

    private string? TooFar(Place place) =>
        origin.Lat is not null && LonLat.Of(origin).MetresTo(LonLat.Of(place)) is > GlobeChart.Range and var metres
        ? $"This lies {Show(Math.Round(metres / 1000))} km from the first depot. With wind or zones, the limit is "
            + $"{Show(GlobeChart.Range / 1000)} km. Are latitude and longitude swapped?"
        : null;

    private static IEnumerable<(string Field, string Name, Place Place)> Depots(Vehicle vehicle)
    {
        (string Field, string Name, Place? Place)[] all =
        [
            ("depot", "depot", vehicle.Depot),
            ("end", "end", vehicle.End),
            .. vehicle.Reloads.SelectMany((reload, entry) =>
                reload.At.Select((place, at) => ($"reloads[{entry}].at[{at}]", "reload place", (Place?)place))),
        ];
        return all.Where(depot => depot.Place is not null).Select(depot => (depot.Field, depot.Name, depot.Place!));
    }

    private static void CheckDepots(Subject subject, Vehicle vehicle, Surroundings surroundings)
    {
        foreach (var (field, name, place) in Depots(vehicle))
        {
            if (surroundings.Forbidding(place, vehicle.Travel.Flies) is { } shape)
            {
                subject.Fail(field, $"The {name} lies {ZoneWording.Within(shape)}. Move one of the two.");
            }
        }
    }
}
