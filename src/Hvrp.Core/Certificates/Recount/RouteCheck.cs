using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Certificates.Recount;

/// <summary>Recounts one route of a result from the instance, and holds the route's claims against the count.</summary>
internal sealed class RouteCheck(StatedRoute route)
{
    private const double HeadingAllowance = 1e-9;

    private readonly VehicleType type = route.Type;
    private readonly Route claims = route.Claims;
    private readonly int[] stops = route.Stops;

    /// <returns>The true cost; null if the route cannot be driven as it is written.</returns>
    public Figure? Run()
    {
        double[]? headings = null;
        if (!HasWellFormedVisits() || (type.Curves is not null && stops.Length > 0 && (headings = CheckHeadings()) is null))
        {
            return null;
        }

        var driven = new PlannedRoute(stops, headings);
        double[] LegsOf(Measure? measure) => measure is { } known ? Legs.Of(type, known, driven) : new double[stops.Length + 1];
        double[] costs = LegsOf(type.Cost), distances = LegsOf(type.Distance), times = LegsOf(type.TravelTime);
        for (int leg = 0; leg < costs.Length; leg++)
        {
            if (!double.IsFinite(costs[leg] + distances[leg] + times[leg]))
            {
                route.Report($"cannot drive from {route.Name(leg - 1)} to {route.Name(leg)}");
                return null;
            }
        }

        FlightCheck.CheckLegs(route, distances);
        Figure[][] loads = [.. type.Capacity.Select((_, d) => LegLoads(d))];
        var time = Total(type.TravelTime, times);
        var (cost, duration) = stops.Length == 0 ? (Figure.Zero, time) : CheckUsed(Total(type.Cost, costs), time, times, loads);
        Compare("cost", claims.Cost, cost);
        Compare("distance", claims.Distance, type.Distance is null ? null : Total(type.Distance, distances));
        Compare("duration", claims.Duration, type.TravelTime is null ? null : duration);
        CheckLimits(
        [
            ("maxDistance", LongestStretch(distances), type.MaxDistance),
            ("endurance", FlightCheck.LongestFlight(route, duration), type.Endurance),
            ("max_travel_time", time, type.MaxTravelTime),
            ("maxDuration", duration, type.MaxDuration),
            ("maxStops", Figure.Of(route.Targets.Count()), type.MaxStops),
            .. loads.Select((load, d) =>
                (loads.Length == 1 ? "capacity" : $"capacity[{d}]", load.Aggregate(Figure.Max), type.Capacity[d])),
        ]);
        return cost;
    }

    private static Figure Total(Measure? measure, double[] legs) => Figure.Sum(legs) with { IsWhole = measure?.IsWhole ?? true };

    private bool HasWellFormedVisits()
    {
        if (claims.Visits is not { } visits)
        {
            bool enough = stops.Length == 0 || !SiteLookup.NeedsVisits(route.Instance);
            route.Require(enough, $"needs visits, since the instance has times, shipments or reloads");
            return enough;
        }

        bool framed = stops.Length == 0 ? visits.Count == 0
            : visits is [{ Type: VisitType.Start }, .., { Type: VisitType.End }]
                && visits.Count(visit => visit.Type is VisitType.Start or VisitType.End) == 2
                && visits.All(visit => double.IsFinite(visit.Arrival) && double.IsFinite(visit.Start) && double.IsFinite(visit.End));
        route.Require(framed, $"needs visits with finite times from one start to one end, or none if it is unused");
        route.Require(
            claims.Stops.SequenceEqual(route.Targets.Select(target => route.Instance.Targets[target].Id)),
            $"has other stops than its visits show");
        return framed;
    }

    private (Figure Cost, Figure Duration) CheckUsed(Figure travel, Figure time, double[] times, Figure[][] loads)
    {
        OrderCheck.Run(route);
        var work = Enumerable.Range(0, stops.Length).Where(position => route.ReloadAt(position) is null).Select(route.Stay)
            .Aggregate(Figure.Zero, (sum, stay) => sum + stay);
        var tasks = work + Figure.Sum(type.Breaks.Select(rest => rest.Duration));
        var duration = time + tasks;
        if (claims.Visits is [var first, .., var last] visits)
        {
            new ScheduleCheck(route, visits).Run(times, loads);
            duration = Figure.Span(first.End, last.End);
        }

        route.Require(
            double.IsInfinity(type.MaxWork) || !(time + work).Exceeds(type.MaxWork),
            $"works for {time + work}, above the balance's cap of {type.MaxWork}");
        return (CheckCostParts(travel, tasks, duration), duration);
    }

    // Returns their sum.
    private Figure CheckCostParts(Figure travel, Figure tasks, Figure duration)
    {
        var stated = claims.CostParts;
        var overtime = type.Overtime.Aggregate(
            Figure.Zero, (sum, step) => sum + Figure.Max(Figure.Zero, duration - Figure.Of(step.After)).Times(step.CostPerTime));
        (string Name, double? Claim, Figure Truth)[] parts =
        [
            ("travel", stated?.Travel, travel),
            ("fixed", stated?.Fixed, Figure.Of(type.FixedCost)),
            ("time", stated?.Time, tasks.Times(type.CostPerTaskTime) + duration.Times(type.CostPerTime)),
            ("overtime", stated?.Overtime, overtime with { Slack = overtime.Slack + RoundingInOvertime(duration) }),
            ("late", stated?.Late, LatenessCheck.Run(route)),
            ("moves", stated?.Moves, Figure.Sum(route.Targets.Select(target => type.VisitCost?[target] ?? 0))),
        ];
        Array.ForEach(parts, part => Compare($"costParts.{part.Name}", part.Claim, part.Truth));
        return parts.Aggregate(Figure.Zero, (sum, part) => sum + part.Truth);
    }

    // A little overtime keeps the rounding of the whole duration.
    private double RoundingInOvertime(Figure duration) =>
        duration.Approximate * Tolerance.Relative * type.Overtime.Sum(step => step.CostPerTime);

    private Figure LongestStretch(double[] distances) => stops.Length == 0 ? Figure.Zero
        : route.Between(Restores.Range).Select(stretch => Total(type.Distance, distances[stretch.From..(stretch.To + 1)])
                + Figure.Of(stretch.From == 0 ? type.RangeUsed : 0))
            .Aggregate(Figure.Max);

    // A trip leaves with all its deliveries on board and keeps its pickups to its end. Shipments stay on board through a reload.
    private Figure[] LegLoads(int dimension)
    {
        var instance = route.Instance;
        Figure Amount(double[][] amounts, int site) => Figure.Of(site < instance.TargetCount ? amounts[dimension][site] : 0);
        var (loads, shipments) = (new Figure[stops.Length + 1], Figure.Zero);
        foreach (var (from, to) in route.Between(Restores.Load))
        {
            var goods = stops[from..to].Aggregate(Figure.Zero, (sum, site) => sum + Amount(instance.Demand, site));
            goods = type.OnBoard.Except(stops[..to]).Aggregate(goods, (sum, site) => sum + Amount(instance.Demand, site));
            loads[from] = goods + shipments;
            for (int i = from; i < to; i++)
            {
                goods += Amount(instance.Pickup, stops[i]) - Amount(instance.Demand, stops[i]);
                shipments += Amount(instance.Shipped, stops[i]);
                loads[i + 1] = goods + shipments;
            }
        }

        // A small load that is left after a large one has gone keeps the rounding of the large one.
        var peak = loads.Aggregate(Figure.Max);
        return peak.IsWhole ? loads : [.. loads.Select(load => load with { Slack = peak.Approximate * Tolerance.Relative })];
    }

    private double[]? CheckHeadings()
    {
        int[] sites = [type.Start, .. stops, type.End];
        double[] headings =
        [
            type.Start == Instance.Nowhere ? 0 : claims.StartHeading ?? double.NaN,
            .. claims.Headings ?? [],
            type.End == Instance.Nowhere ? 0 : claims.EndHeading ?? double.NaN,
        ];
        if (headings.Length != sites.Length || !headings.All(double.IsFinite))
        {
            route.Report($"drives curves, so its route needs a heading at its start, at each stop and at its end");
            return null;
        }

        for (int i = 0; i < sites.Length; i++)
        {
            if (sites[i] != Instance.Nowhere && route.Instance.Sites[sites[i]].Heading is { } given
                && Math.Abs(Math.IEEERemainder(headings[i] - given, 360)) > HeadingAllowance)
            {
                route.Report($"heads {headings[i]} at {route.Name(i - 1)}, where the instance asks for {given}");
            }
        }

        return headings;
    }

    private void Compare(string what, double? claim, Figure? truth)
    {
        if (claim is { } stated && truth?.Matches(stated) != true)
        {
            route.Report($"states its {what} as {stated}, but the instance gives {truth?.ToString() ?? "none"}");
        }
    }

    private void CheckLimits((string Name, Figure Used, double Limit)[] all)
    {
        var limits = all.Where(limit => double.IsFinite(limit.Limit)).ToDictionary(limit => limit.Name);
        foreach (var (name, used, limit) in limits.Values.Where(limit => limit.Used.Exceeds(limit.Limit)))
        {
            route.Report($"breaks its {name} of {limit}, using {used}");
        }

        foreach (var claim in claims.Limits)
        {
            if (limits.TryGetValue(claim.Name, out var known) && known.Limit == claim.Limit)
            {
                Compare($"use of {claim.Name}", claim.Used, known.Used);
            }
            else
            {
                route.Report($"has no {claim.Name} of {claim.Limit}");
            }
        }
    }
}
