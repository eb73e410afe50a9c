using Hvrp.Travel.Curves;
using Hvrp.Travel.Flight;

namespace Hvrp.Travel;

internal readonly record struct VehicleMeasures(Measure Cost, Measure? Distance, Measure? TravelTime)
{
    /// <summary>Set where wind or zones act on the legs.</summary>
    public Ways? Ways { get; init; }
}

/// <summary>Gives each valid vehicle its measures, and vehicles that move alike the same metric.</summary>
internal sealed class MeasureFactory(IReadOnlyList<Place> sites, Rounding rounding, int targetCount, FlightMetrics? flight = null)
{
    private readonly SharedObjects shared = new();
    private readonly bool onGlobe = sites.Any(site => site.Lat is not null) && !sites.All(site => site.X is not null);

    public VehicleMeasures For(TravelProfile travel, double speed = 1, Performance performance = default)
    {
        Metric? distance = Table(travel.Matrix, travel.Roads) ?? Geometry(travel), time = Table(travel.Durations, travel.Roads) ?? distance;
        Ways? ways = null;
        if (flight is not null && travel.Durations is null && distance is not (null or MatrixMetric))
        {
            (distance, time, ways) = flight.Level(distance, travel, speed, performance);
        }

        time = time is null || flight is null ? time : flight.WithClimb(time, travel.Flies, speed, performance);
        Metric? costs = Table(travel.Costs);
        (Metric? Metric, double Rate)[] prices = costs is null
            ? [(distance, travel.CostPerUnit), (time, travel.CostPerTime / speed)]
            : [(costs, 1), (distance, 0), (time, 0)];
        Measure[] terms = [.. prices.Where(price => price.Metric is not null)
            .GroupBy(price => price.Metric!, (metric, same) => new Measure(metric, same.Sum(price => price.Rate)))];

        // A metric that is not paid for still says where the vehicle cannot go.
        bool SaysWhereItCannotGo(Measure term) => term.Metric.HasGaps && (term.Metric is MatrixMetric || term == terms[0]);
        var cost = terms.Where(term => term.Rate > 0 || SaysWhereItCannotGo(term)).DefaultIfEmpty(terms[0])
            .Aggregate((sum, term) => new(shared.Of((sum, term), () => new BlendedMetric(sum, term)), 1));
        return new(cost, distance is null ? null : new(distance, 1), time is null ? null : new(time, 1 / speed)) { Ways = ways };
    }

    private MatrixMetric? Table(TravelMatrix? matrix, RoadTables? roads = null) =>
        matrix is null ? null : shared.Of(matrix, () => new MatrixMetric(matrix, Column(site => roads?.RowOf(site) ?? site.Index)));

    private Metric? Geometry(TravelProfile travel)
    {
        bool rounded = rounding == Rounding.Nearest;
        return (travel.Model ?? (onGlobe ? TravelModel.GreatCircle : TravelModel.Euclidean), travel.Rule) switch
        {
            (TravelModel.Matrix, _) => null,
            (_, DistanceRule.Geo) => shared.Of(travel.Rule, () => GlobeMetric.Tsplib(Column(s => s.X).Zip(Column(s => s.Y)), rounded)),
            (_, DistanceRule.Att) => Plane(rounded ? PlaneRule.Att : PlaneRule.AttUnrounded),
            (_, DistanceRule.Ceiling) when rounding != Rounding.Dimacs => Plane(rounded ? PlaneRule.Ceiling : PlaneRule.Straight),
            (TravelModel.Euclidean, _) when rounding == Rounding.Dimacs => Plane(PlaneRule.Dimacs),
            (TravelModel.Manhattan, _) when rounding == Rounding.Dimacs => Plane(PlaneRule.ManhattanDimacs),
            (TravelModel.Euclidean, _) => Plane(rounded ? PlaneRule.Nearest : PlaneRule.Straight),
            (TravelModel.Manhattan, _) => Plane(rounded ? PlaneRule.ManhattanNearest : PlaneRule.Manhattan),
            (TravelModel.GreatCircle, _) => Globe(),
            (var model, _) => Curved(travel.TurnRadius!.Value, reverses: model == TravelModel.ReedsShepp),
        };
    }

    private PlaneMetric Plane(PlaneRule rule) =>
        shared.Of(rule, () => new PlaneMetric(Column(site => site.X), Column(site => site.Y), rule));

    private GlobeMetric Globe() => shared.Of(typeof(GlobeMetric), () => new GlobeMetric(LatLons()));

    private CurvedMetric Curved(double radius, bool reverses)
    {
        Surface Surface() => onGlobe ? new GlobeSurface(Globe(), LatLons()) : new PlaneSurface(Plane(PlaneRule.Straight));
        var curveSites = shared.Of(typeof(CurveSites), () => new CurveSites(Surface(), sites, targetCount));
        return shared.Of((radius, reverses), () => new CurvedMetric(curveSites, radius, reverses));
    }

    private (double Lat, double Lon)[] LatLons() => [.. Column(site => site.Lat).Zip(Column(site => site.Lon))];

    /// <summary>Only another vehicle's depot can lack the field. No route of this vehicle goes there, so any site may stand in.</summary>
    private T[] Column<T>(Func<Place, T?> field)
        where T : struct
    {
        T standIn = sites.Select(field).FirstOrDefault(value => value.HasValue) ?? default;
        return [.. sites.Select(site => field(site) ?? standIn)];
    }
}
