using Hvrp.Model;
using Hvrp.Replanning.Past;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Replanning.Rest;

/// <summary>
/// A vehicle that has set out, as an ordinary vehicle. It starts where it is, at the time at which it left, and its first stop is a mark
/// that lasts until the new plan takes over. So its hours count on, and it cannot have goods that are released now until it reloads.
/// </summary>
internal sealed class StartState
{
    // A route that begins this share before now cannot be taken, within any tolerance, to begin at now.
    private const double JustBefore = 1 - 1e-9;

    private readonly Day day;
    private readonly int vehicle;
    private readonly VehiclePast past;
    private readonly Vehicle source;
    private readonly VehicleType type;
    private readonly int site;
    private readonly double left, free;

    /// <param name="day">The day.</param>
    /// <param name="vehicle">A vehicle that has set out.</param>
    /// <param name="state">Where the day stands.</param>
    /// <param name="goodsWait">True if some goods are still at a depot.</param>
    public StartState(Day day, int vehicle, DayState state, bool goodsWait)
    {
        (this.day, this.vehicle, past) = (day, vehicle, state.Vehicles[vehicle]);
        (source, type) = (day.VehicleAt(vehicle), day.Instance.TypeOf(vehicle));
        (site, left, free) = (day.SiteAfter(vehicle, past.Visits), past.Visits[0].End, past.Visits[^1].End);
        Costs = VisitCosts.Of(day, vehicle, past.Visits);
        if (site == Instance.Nowhere || !double.IsFinite(Costs.Travel))
        {
            throw new InvalidProblemException($"vehicle {Quote(Id)}", "The way that it is said to have come cannot be driven.");
        }

        // Endurance counts from a route's beginning, so a route with one begins at its last swap.
        double swapped = source.Endurance is null || past.HasEnded ? left : SinceRangeRestored().First().End;
        Begins = goodsWait ? Math.Max(left, Math.Min(swapped, state.Now * JustBefore)) : swapped;
    }

    /// <summary>When its route begins in the rest of the day.</summary>
    public double Begins { get; }

    public VisitCosts Costs { get; }

    public Place Place => day.Instance.Sites[site];

    /// <summary>Which of its limits it cannot keep any more.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>By dimension: what is on board, by the plan or by the orders as they now stand, whichever is more.</summary>
    public double[] Load => day.ByDimension(d => Math.Max(past.Visits[^1].Load.ElementAtOrDefault(d), ToDeliver(d)));

    /// <summary>An overloaded vehicle delivers what it has, and takes nothing on.</summary>
    public bool IsOverloaded => Load.Zip(type.Capacity).Any(pair => Tolerance.Exceeds(pair.First, pair.Second));

    public bool CanLoad => past.IsUnderWay && Reloads().Any(reload => reload.Restores.HasFlag(Restores.Load) && reload.Max != 0);

    private string Id => day.IdOf(vehicle);

    /// <summary>The stops that stand for its past. What it has collected, and what rides home, is picked up at the first.</summary>
    public Target[] Marks(UniqueIds ids)
    {
        // A vehicle that has only arrived at a place has not yet set up there.
        bool hasOnlyArrived = day.SiteAfter(vehicle, past.Visits.Where(visit => visit.Type != VisitType.Position)) is var before
            && (before == Instance.Nowhere || day.Instance.Location[before] != day.Instance.Location[site]);
        Target Mark(double time) => new()
        {
            Id = ids.Take($"{Id} so far"),
            Place = Place,
            Windows = [new(time, time)],
            Late = day.Instance.Problem.Late is not null ? new() { Cost = 0, Max = 0 } : null,
            IsWaypoint = hasOnlyArrived,
        };
        double[] load = Load;
        var first = Mark(Begins) with { Pickup = day.ByDimension(d => past.HasEnded ? 0 : Undeliverable(load, d)) };

        // Where service has a price, the time passes in waiting for a second mark.
        double lasts = free - Begins;
        return type.CostPerTaskTime > 0 ? [first, Mark(free)]
            : [first with { Service = Begins + lasts < free ? Math.BitIncrement(lasts) : lasts }];
    }

    /// <summary>Its fixed cost holds what its past has cost, so that its route costs what its whole day does.</summary>
    public Vehicle Vehicle(int marks)
    {
        double earlier = Begins - left;
        var begun = source with
        {
            Id = Id,
            Count = 1,
            Depot = Place,
            FixedCost = Costs.Total(type, earlier),
            Overtime = [.. source.Overtime.Select(step => step with { After = Math.Max(0, step.After - earlier) })],
        };
        return past.HasEnded ? Ended(begun) : UnderWay(begun, marks);
    }

    private Vehicle Ended(Vehicle begun) => begun with
    {
        End = null,
        Returns = false,
        Shift = TimeWindow.Always with { From = Begins },
        Breaks = [],
        Reloads = [],
        Capacity = [],
        EndsEmpty = false,
        MaxDistance = null,
        MaxDuration = null,
        MaxTravelTime = null,
        MaxStops = null,
        Endurance = null,
        Reserve = 0,
    };

    private Vehicle UnderWay(Vehicle begun, int marks)
    {
        double wayHome = day.TravelTime(vehicle, site, type.End) is var direct && double.IsFinite(direct) ? direct : 0;
        var owed = source.Breaks.Where(rest => !past.Visits.Any(visit => visit.Type == VisitType.Break && visit.Id == rest.Id));
        var breaks = new OwedBreaks(owed, left, Begins, free, wayHome);
        Warn(breaks.Overdue.Count > 0, $"has missed the time for {Listed(breaks.Overdue)}, and takes it at once");
        Warn(IsOverloaded, "carries more than its capacity, so it takes nothing more on");
        double home = breaks.EarliestHome, driven = day.Along(vehicle, past.Visits, type.TravelTime);
        int served = past.Visits.Count(Day.IsStop);
        return begun with
        {
            End = source.Returns ? source.End ?? source.Depot : null,
            Returns = source.Returns && (source.End ?? source.Depot) is not null,
            Shift = new(Begins, AtLeast(type.Shift.To, home, "shift")),
            MaxDuration = source.MaxDuration is { } most ? AtLeast(most, home - left, "maxDuration") - (Begins - left) : null,
            MaxTravelTime = source.MaxTravelTime is { } limit ? AtLeast(limit, driven + wayHome, "max_travel_time") - driven : null,
            MaxStops = source.MaxStops is { } stops ? Math.Max(0, stops - served) + marks : null,
            RangeUsed = source.MaxDistance is null ? 0 : day.Along(vehicle, SinceRangeRestored(), type.Distance),
            Capacity = IsOverloaded ? [] : source.Capacity,
            Breaks = breaks.Breaks,
            Reloads = [.. Reloads()],
            EndsEmpty = source.EndsEmpty && CanLoad,
        };
    }

    private IEnumerable<Reload> Reloads() => source.Reloads.Select((reload, entry) => reload with
    {
        At = reload.At.Count > 0 ? reload.At : [source.Depot!],
        Max = IsOverloaded && reload.Restores.HasFlag(Restores.Load) ? 0
            : reload.Max is { } most ? Math.Max(0, most - past.Visits.Count(visit => visit.Reload == entry))
            : null,
    });

    private IEnumerable<Visit> SinceRangeRestored() =>
        past.Visits.Skip(Math.Max(0, past.Visits.ToList().FindLastIndex(visit => day.Restores(vehicle, visit, Restores.Range))));

    private double ToDeliver(int dimension) => past.OnBoard.Sum(stop => day.GoodsFor(stop)[dimension]);

    // Loads that were added up in another order leave a remainder in the last bits, which is no cargo.
    private double Undeliverable(double[] load, int dimension) =>
        Tolerance.Exceeds(load[dimension], ToDeliver(dimension)) ? load[dimension] - ToDeliver(dimension) : 0;

    // A vehicle must get home, also when it is too late for that.
    private double AtLeast(double limit, double needed, string name)
    {
        Warn(Tolerance.Exceeds(needed, limit), $"is {day.Units.Duration(needed - limit)} over its {name} even if it drives straight home");
        return Math.Max(limit, needed);
    }

    private void Warn(bool applies, string what)
    {
        if (applies)
        {
            Warnings.Add($"Vehicle {Id} {what}.");
        }
    }
}
