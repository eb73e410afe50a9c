namespace Hvrp.Tests.Replanning;

/// <summary>
/// The best rest of a day, from driving every continuation of every vehicle step by step. It knows only the problem and the fixed visits,
/// and these rules: one window and one load a stop, shipments, a range, a shift, and one reload at the depot that restores everything.
/// </summary>
internal sealed class EveryContinuation
{
    private readonly Problem problem;
    private readonly SolveResult result;
    private readonly Job[] jobs;

    public EveryContinuation(Problem problem, SolveResult result)
    {
        (this.problem, this.result) = (problem, result);
        var done = result.Routes.SelectMany(route => route.Visits!).Where(visit => visit.Done && SmallDay.IsStop(visit))
            .Select(visit => visit.Id);
        string? Holder(string id) => result.Replan!.Vehicles.FirstOrDefault(state => state.OnBoard.Any(stop => stop.Id == id))?.Vehicle;
        jobs =
        [
            .. problem.Targets.Select(stop => new Job(stop, stop.Demand[0], null, Holder(stop.Id)))
                .Concat(problem.Shipments.Select(shipment =>
                    new Job(shipment.Delivery, shipment.Load[0], done.Contains(shipment.Pickup.Id)
                        ? null
                        : shipment.Pickup, Holder(shipment.Delivery.Id))))
                .Where(job => !done.Contains(job.Stop.Id)),
        ];
    }

    /// <summary>The most stops that can still be served, and the least cost of the whole day with that many.</summary>
    public (int Stops, double Cost) Best()
    {
        Dictionary<int, double> best = new() { [0] = 0 };
        foreach (var vehicle in problem.Vehicles)
        {
            var own = RoutesOf(vehicle);
            best = best.SelectMany(others => own.Where(route => (route.Key & others.Key) == 0)
                    .Select(route => (Set: route.Key | others.Key, Cost: route.Value + others.Value)))
                .GroupBy(plan => plan.Set).ToDictionary(plans => plans.Key, plans => plans.Min(plan => plan.Cost));
        }

        // Fetching stranded goods ranks as a stop of its own.
        int Stops(int set) => jobs.Where((_, job) => Has(set, job)).Sum(job => job.Pickup is null && !IsStranded(job) ? 1 : 2);
        return best.Select(plan => (Stops: Stops(plan.Key), Cost: plan.Value)).MinBy(plan => (-plan.Stops, plan.Cost));
    }

    private static bool Has(int set, int job) => (set >> job & 1) == 1;

    private static double Between(Place a, Place b) => double.Hypot(a.X!.Value - b.X!.Value, a.Y!.Value - b.Y!.Value);

    private bool IsStranded(Job job) => job.Holder is { } holder && Fixed(holder)[^1].Type == VisitType.End;

    private Visit[] Fixed(string vehicle) => [.. result.Routes.Single(route => route.Vehicle == vehicle).Visits!
        .Take(result.Replan!.Vehicles.FirstOrDefault(state => state.Vehicle == vehicle)?.FixedVisits ?? 0)];

    private Place PlaceOf(Visit visit) =>
        visit.Place ?? problem.Stops().FirstOrDefault(stop => stop.Id == visit.Id)?.Place ?? problem.Vehicles[0].Depot!;

    private Dictionary<int, double> RoutesOf(Vehicle vehicle)
    {
        var past = Fixed(vehicle.Id);
        var van = new Van(vehicle.Depot!, result.Replan!.Now, vehicle.FixedCost, 0, Reloads: 0, Open: 0, Served: 0, Other: 0);
        foreach (var visit in past)
        {
            double leg = Between(van.Place, PlaceOf(visit));
            van = van with { Place = PlaceOf(visit), Time = visit.End, Cost = van.Cost + leg, Driven = van.Driven + leg };
            van = visit.Type == VisitType.Reload ? van with { Driven = 0, Reloads = van.Reloads + 1 } : van;
        }

        Dictionary<int, double> cheapest = past.Length == 0 ? new() { [0] = 0 } : past[^1].Type == VisitType.End
            ? new() { [0] = van.Cost }
            : [];
        if (result.Replan.Unavailable.Contains(vehicle.Id) || past is [.., { Type: VisitType.End }])
        {
            return cheapest;
        }

        int onBoard = jobs.Select((job, index) => job.Holder == vehicle.Id ? 1 << index : 0).Sum();
        van = van with { Open = onBoard, Other = past.Length == 0 ? 0 : past[^1].Load[0] - Weight(onBoard) };
        foreach (var loaded in past.Length == 0 ? Loadings(van) : [van])
        {
            Drive(vehicle, loaded, onBoard, cheapest);
        }

        return cheapest;
    }

    private double Weight(int set) => jobs.Where((_, job) => Has(set, job)).Sum(job => job.Amount);

    private IEnumerable<Van> Loadings(Van van)
    {
        int waiting = jobs.Select((job, index) => job is { Holder: null, Pickup: null, Amount: > 0 } ? 1 << index : 0)
            .Sum() & ~van.Served & ~van.Open;
        return Enumerable.Range(0, 1 << jobs.Length).Where(set => (set & ~waiting) == 0).Select(set => van with { Open = van.Open | set });
    }

    private void Drive(Vehicle vehicle, Van van, int mayRideHome, Dictionary<int, double> cheapest)
    {
        if (Weight(van.Open) + van.Other > vehicle.Capacity[0] + 1e-9 || van.Driven > vehicle.MaxDistance
            || van.Time > vehicle.Shift!.Value.To)
        {
            return;
        }

        Van To(Place place) => Between(van.Place, place) is var leg
            ? van with { Place = place, Time = van.Time + leg, Cost = van.Cost + leg, Driven = van.Driven + leg } : van;
        var home = To(vehicle.Depot!);
        if (!(home.Driven > vehicle.MaxDistance))
        {
            if ((van.Open & ~mayRideHome) == 0 && home.Time <= vehicle.Shift!.Value.To)
            {
                cheapest[van.Served] = Math.Min(home.Cost, cheapest.GetValueOrDefault(van.Served, double.PositiveInfinity));
            }

            var reloaded = home with { Time = home.Time + vehicle.Reloads[0].Duration, Driven = 0, Reloads = van.Reloads + 1, Other = 0 };
            foreach (var loaded in van.Reloads < vehicle.Reloads[0].Max ? Loadings(reloaded) : [])
            {
                Drive(vehicle, loaded, mayRideHome, cheapest);
            }
        }

        foreach (var (index, job) in jobs.Index().Where(entry => !Has(van.Served, entry.Index)))
        {
            bool hasGoods = Has(van.Open, index) || job is { Amount: 0, Pickup: null };
            var stop = hasGoods ? job.Stop : job.Pickup;
            if (stop is not null && To(stop.Place) is var there && there.Time <= stop.Windows[0].To)
            {
                double leaves = Math.Max(there.Time, stop.Windows[0].From) + stop.Service;
                there = there with { Time = leaves, Open = van.Open ^ (job.Amount > 0 ? 1 << index : 0) };
                there = hasGoods ? there with { Served = van.Served | (1 << index), Other = van.Other + stop.Pickup.Sum() } : there;
                Drive(vehicle, there, mayRideHome, cheapest);
            }
            else if (!hasGoods && IsStranded(job))
            {
                Drive(vehicle, To(PlaceOf(Fixed(job.Holder!)[^1])) with { Open = van.Open | (1 << index) }, mayRideHome, cheapest);
            }
        }
    }

    /// <summary>A stop, what is put down there, where that is still to be picked up, and the vehicle that has it.</summary>
    private sealed record Job(Target Stop, double Amount, Target? Pickup, string? Holder);

    /// <summary>Open and Served are sets of jobs. Other is the load that belongs to no open job.</summary>
    private readonly record struct Van(
        Place Place, double Time, double Cost, double Driven, int Reloads, int Open, int Served, double Other);
}
