using Hvrp.Model;
using Hvrp.Replanning.Past;

namespace Hvrp.Replanning.Rest;

/// <summary>Which stops are still to be served, where their goods are, and what the past forbids them.</summary>
internal sealed class OpenStops
{
    private readonly Day day;
    private readonly DayState state;
    private readonly Dictionary<int, (int Vehicle, Visit Visit)> visited = [];
    private readonly Dictionary<int, int> holders = [];

    public OpenStops(Day day, DayState state)
    {
        (this.day, this.state) = (day, state);
        foreach (var (vehicle, past) in state.Vehicles.Index())
        {
            foreach (var visit in past.Visits.Where(Day.IsStop))
            {
                visited[day.StopOf(visit)] = (vehicle, visit);
            }

            foreach (int stop in past.OnBoard)
            {
                holders[stop] = vehicle;
            }
        }
    }

    /// <summary>A failed stop is open, though nobody may serve it.</summary>
    public IEnumerable<int> All => day.Stops.Where(IsOpen);

    public bool IsOpen(int stop) => !visited.TryGetValue(stop, out var past) || past.Visit.Failed;

    /// <summary>The vehicle that has the stop's goods.</summary>
    public int? HolderOf(int stop) => holders.TryGetValue(stop, out int vehicle) ? vehicle : null;

    /// <summary>True if another vehicle has to fetch the stop's goods from one whose day has ended.</summary>
    public bool IsStranded(int stop) => HolderOf(stop) is { } vehicle && state.Vehicles[vehicle].HasEnded;

    public bool WaitsAtDepot(int stop) => day.NeedsGoods(stop) && HolderOf(stop) is null;

    /// <summary>The latest start that a limit on the ride leaves a delivery whose pickup is done.</summary>
    public double RideEnds(int stop) =>
        day.Instance.KindOf(stop) == VisitType.Delivery && visited.TryGetValue(day.Instance.PartnerOf(stop), out var pickup)
            ? pickup.Visit.End + day.Instance.MaxRide[stop]
            : double.PositiveInfinity;

    /// <summary>False if the stop's goods are on another vehicle, or a relation to a stop that is done rules this one out.</summary>
    public bool Allows(int stop, int vehicle) => (IsStranded(stop) || (HolderOf(stop) ?? vehicle) == vehicle)
        && day.Instance.Relations.Of(stop).All(relation => Served(relation.Targets)
            .All(other => relation.SharesRoute == (visited[other].Vehicle == vehicle)));

    /// <summary>Why nobody may serve the stop any more; null if somebody may.</summary>
    public string? Obstacle(int stop)
    {
        var (instance, units) = (day.Instance, day.Units);
        foreach (int end in instance.JobOf(stop).Where(end => visited.ContainsKey(end) && visited[end].Visit.Failed))
        {
            var (vehicle, visit) = visited[end];
            string goods = day.GoodsFor(end).Any(amount => amount > 0) ? " Its goods ride home." : "";
            string what = end == stop ? "The visit" : $"The {instance.NameOf(end)}";
            return $"{what} by vehicle {day.IdOf(vehicle)} failed at {units.Time(visit.End)}.{goods}";
        }

        foreach (var order in instance.Relations.Of(stop).Where(relation => relation.Type == RelationType.Order))
        {
            if (Served(order.Targets.SkipWhile(other => other != stop)).ToList() is [var later, ..])
            {
                return $"It had to come before {instance.NameOf(later)}, which is done.";
            }
        }

        if (instance.JobOf(stop).Where(IsOpen).FirstOrDefault(HasClosed, Instance.Nowhere) is var closed and not Instance.Nowhere)
        {
            string whose = closed == stop ? "Its time" : $"The time for {instance.NameOf(closed)}";
            return $"{whose} ran out at {units.Time(Closes(closed))}. Give it a later window, or a price for lateness.{Whereabouts(stop)}";
        }

        // A shipment cannot have a prize.
        return IsStranded(stop) && instance.Targets[stop].Prize is not null
            ? $"An optional stop's goods are not fetched.{Whereabouts(stop)}"
            : null;
    }

    /// <summary>A sentence, after a space, on where the stop's goods are if they are on a vehicle.</summary>
    public string Whereabouts(int stop) => HolderOf(stop) is not { } vehicle ? ""
        : state.Unavailable.Contains(vehicle) ? $" Its goods are on vehicle {day.IdOf(vehicle)}, which has been taken out."
        : state.Vehicles[vehicle].HasEnded ? $" Its goods are on vehicle {day.IdOf(vehicle)}, which is home."
        : $" Its goods are on vehicle {day.IdOf(vehicle)}, and ride home.";

    private IEnumerable<int> Served(IEnumerable<int> stops) => stops.Where(stop => !IsOpen(stop));

    private double Closes(int stop) => Math.Min(day.Instance.Windows[stop][^1].To, RideEnds(stop));

    private bool HasClosed(int stop) => Tolerance.Exceeds(Math.Max(state.Now, day.Instance.Windows[stop][0].From), Closes(stop));
}
