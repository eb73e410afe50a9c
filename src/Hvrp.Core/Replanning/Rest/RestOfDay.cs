using Hvrp.Model;
using Hvrp.Replanning.Past;

namespace Hvrp.Replanning.Rest;

/// <summary>A stop of the rest of the day, by the kind and id that it has there.</summary>
internal readonly record struct RestStop(VisitType Type, string Id);

/// <summary>
/// The rest of a day as an ordinary problem, with the same vehicles in the same order. Its plans cost what the whole day then does, so its
/// bound is the day's. It depends on the day and its state alone, which lets the verifier build it again.
/// </summary>
internal sealed class RestOfDay
{
    private readonly Day day;
    private readonly DayState state;
    private readonly UniqueIds ids = new([]);
    private readonly Vehicle?[] waiting;
    private readonly bool[] canLoad, isOverloaded;
    private readonly List<Target> targets = [];
    private readonly List<Shipment> shipments = [];

    /// <exception cref="InvalidProblemException">A vehicle's past cannot have been driven.</exception>
    public RestOfDay(Day day, DayState state)
    {
        (this.day, this.state, Open) = (day, state, new(day, state));
        bool goodsWait = Open.All.Any(Open.WaitsAtDepot);
        Starts = [.. state.Vehicles.Select((past, vehicle) => past.HasSetOut ? new StartState(day, vehicle, state, goodsWait) : null)];
        waiting = [.. state.Vehicles.Select((past, vehicle) =>
            past.HasSetOut || state.Unavailable.Contains(vehicle) ? null : FromNow(vehicle))];
        canLoad = [.. Starts.Select(start => start?.CanLoad != false)];
        isOverloaded = [.. Starts.Select(start => start?.IsOverloaded == true)];
        Array.ForEach([.. Open.All], Add);
        Marks = [.. Starts.Select(start => start?.Marks(ids) ?? [])];
        Problem = day.Instance.Problem with
        {
            Vehicles = [.. state.Vehicles.Select((_, vehicle) => VehicleFor(vehicle))],
            Targets = [.. targets, .. Marks.SelectMany(marks => marks)],
            Shipments = shipments,
            Relations = [.. RelationsLeft()],
            Warnings = [],
            AsEarlierRead = null,
        };
    }

    public Problem Problem { get; }

    public OpenStops Open { get; }

    /// <summary>By vehicle; null if it has not set out.</summary>
    public StartState?[] Starts { get; }

    /// <summary>By vehicle: the first stops that stand for its past.</summary>
    public Target[][] Marks { get; }

    /// <summary>By open stop of the day.</summary>
    public Dictionary<int, RestStop> Stops { get; } = [];

    /// <summary>By stop whose goods are stranded: the pickup at which they are fetched.</summary>
    public Dictionary<int, RestStop> Collections { get; } = [];

    /// <summary>True if the vehicle can take on any more work.</summary>
    public bool IsAtWork(int vehicle) => waiting[vehicle] is not null || state.Vehicles[vehicle].IsUnderWay;

    /// <summary>True if the vehicle is at work, and the past lets it serve the stop.</summary>
    public bool MayServe(int vehicle, int stop)
    {
        bool takesGoodsOn = Open.IsStranded(stop) || (isOverloaded[vehicle] && day.GoodsFrom(stop).Any(amount => amount > 0));
        return IsAtWork(vehicle) && day.Instance.TypeOf(vehicle).CanServe[stop] && Open.Allows(stop, vehicle)
            && (canLoad[vehicle] || !Open.WaitsAtDepot(stop)) && !(isOverloaded[vehicle] && takesGoodsOn);
    }

    private void Add(int stop)
    {
        var instance = day.Instance;
        var (kind, isBarred) = (instance.KindOf(stop), Open.Obstacle(stop) is not null);
        if (kind != VisitType.Target && instance.JobOf(stop).All(Open.IsOpen) && !isBarred)
        {
            if (kind == VisitType.Pickup)
            {
                AddShipment(stop, instance.PartnerOf(stop));
            }
        }
        else if (Open.IsStranded(stop) && !isBarred)
        {
            AddTransfer(stop);
        }
        else
        {
            // What is left of a shipment whose pickup is done is a plain delivery.
            var target = Restated(stop, VisitType.Target, isBarred) with { Demand = day.GoodsFor(stop) };
            targets.Add(target with { Release = Open.WaitsAtDepot(stop) ? Math.Max(target.Release, state.Now) : 0 });
        }
    }

    private void AddShipment(int pickup, int delivery)
    {
        var (first, second) = (Restated(pickup, VisitType.Pickup), Restated(delivery, VisitType.Delivery));
        shipments.Add(new()
        {
            Id = first.Id,
            Pickup = first with { Priority = 0 },
            Delivery = second with { Priority = 0 },
            Load = day.GoodsFor(delivery),
            Priority = first.Priority,
            MaxRide = day.Instance.MaxRide[delivery] is var most && double.IsFinite(most) ? most : null,
        });
    }

    // Moving the goods across is taken to last as long as the stop's own service, once for all that one visit collects.
    private void AddTransfer(int stop)
    {
        var delivery = Restated(stop, VisitType.Delivery);
        int holder = Open.HolderOf(stop)!.Value;
        var pickup = new Target
        {
            Id = ids.Take($"the goods for {delivery.Id}"),
            Place = Starts[holder]!.Place,
            Setup = delivery.Service,
            Windows = [TimeWindow.Always with { From = state.Vehicles[holder].Visits[^1].End }],
        };
        Collections[stop] = new(VisitType.Pickup, pickup.Id);
        shipments.Add(new()
        {
            Id = pickup.Id,
            Pickup = pickup,
            Delivery = delivery with { Demand = [], Release = 0, Priority = 0 },
            Load = day.GoodsFor(stop),
            Priority = delivery.Priority,
            IsTransfer = true,
        });
    }

    // Pins and bars may name a vehicle with a count, so all of them are restated as the copies that may not serve the stop.
    private Target Restated(int stop, VisitType kind, bool isBarred = false)
    {
        var source = day.Instance.Targets[stop];
        bool IsBarred(int vehicle) => isBarred || !MayServe(vehicle, stop);
        var target = source with
        {
            Id = ids.Take(source.Id),
            Vehicle = null,
            NotVehicles = [.. Enumerable.Range(0, Starts.Length).Where(IsBarred).Select(day.IdOf)],
        };
        Stops[stop] = new(kind, target.Id);
        return isBarred ? target : WithinRide(target, stop);
    }

    // The margin comes off every window's close, and a ride's limit has none, so it is added first.
    private Target WithinRide(Target target, int stop)
    {
        double ends = Open.RideEnds(stop), due = day.Instance.Due[stop];
        if (ends >= day.Instance.Windows[stop][^1].To)
        {
            return target;
        }

        double margin = StopWindows.MarginOf(day.Instance.Problem, day.Instance.Options);
        var windows = StopWindows.Merged(target.Windows).Where(window => window.From <= ends);
        return due < ends ? target with { Late = new() { Cost = day.Instance.LateCost[stop], Max = ends - due } } : target with
        {
            Windows = [.. windows.Select(window => window with { To = Math.Min(window.To, ends + margin) })],
            Late = new() { Cost = 0, Max = 0 },
        };
    }

    // Null if its shift has no room left for its breaks.
    private Vehicle? FromNow(int vehicle)
    {
        var (source, shift) = (day.VehicleAt(vehicle), day.Instance.TypeOf(vehicle).Shift);
        double leaves = Math.Max(shift.From, state.Now);
        Break[] breaks = [.. source.Breaks.Where(rest => rest.Windows.Count == 0 || rest.Windows.Any(window => window.To >= leaves))];
        var mandatory = new OwedBreaks(breaks.Where(rest => !rest.IsConditional), leaves, leaves, leaves, wayHome: 0);
        return mandatory.Overdue.Count > 0 || mandatory.EarliestHome > shift.To ? null
            : source with { Id = day.IdOf(vehicle), Count = 1, Shift = shift with { From = leaves }, Breaks = breaks };
    }

    private Vehicle VehicleFor(int vehicle)
    {
        var past = state.Vehicles[vehicle];
        var own = Starts[vehicle]?.Vehicle(Marks[vehicle].Length) ?? waiting[vehicle]
            ?? day.VehicleAt(vehicle) with { Id = day.IdOf(vehicle), Count = 1 };

        // A first stop stays one while the vehicle can make it without reloading.
        bool StaysFirst(int stop) => day.Instance.JobOf(stop).Where(Open.IsOpen).All(end => MayServe(vehicle, end))
            && Open.Obstacle(stop) is null && !Open.IsStranded(stop) && !(past.HasSetOut && Open.WaitsAtDepot(stop));
        var firstStops = day.Instance.TypeOf(vehicle).FirstStops.Where(stop => Open.IsOpen(stop) && StaysFirst(stop));
        return own with
        {
            FirstStops = [.. Marks[vehicle].Select(mark => mark.Id), .. firstStops.Select(stop => Stops[stop].Id)],
            OnBoard = past.IsUnderWay ? [.. past.OnBoard.Select(stop => Stops[stop].Id)] : [],
        };
    }

    private IEnumerable<Relation> RelationsLeft() => day.Instance.Relations.All
        .Select(rule => new Relation { Type = rule.Type, Stops = [.. rule.Targets.Where(Open.IsOpen).Select(stop => Stops[stop].Id)] })
        .Where(relation => relation.Stops.Count > 1);
}
