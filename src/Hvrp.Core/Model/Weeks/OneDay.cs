using System.Collections.ObjectModel;

namespace Hvrp.Model.Weeks;

/// <summary>Takes one day out of a valid problem of several.</summary>
internal static class OneDay
{
    /// <summary>The vehicles that work on that day, and one visit to each stop that may be visited then, in their own order.</summary>
    public static Problem Of(Problem week, int day)
    {
        var calendar = new Calendar(week.Days);
        Target Stop(Target stop) => calendar.On(day, stop) with
        {
            Days = [],
            Visits = null,
            Patterns = [],
            SameVehicle = false,
            WindowsByDay = ReadOnlyDictionary<string, IReadOnlyList<TimeWindow>>.Empty,
        };
        Vehicle Van(Vehicle vehicle) => calendar.On(day, vehicle) with
        {
            Days = [],
            MaxTotalDuration = null,
            ShiftByDay = ReadOnlyDictionary<string, TimeWindow>.Empty,
        };
        bool[] isVisited = Array.ConvertAll(calendar.VisitDays(week), days => Calendar.Has(days, day));
        var relations = week.Relations.Zip(Relations.Resolve(week), (relation, stops) =>
            relation with { Stops = [.. relation.Stops.Where((_, position) => isVisited[stops[position]])] });
        return week with
        {
            Days = [],
            Relations = [.. relations.Where(relation => relation.Stops.Count > 1)],
            Vehicles = [.. week.Vehicles.Where(vehicle => Calendar.Has(calendar.WorkingDays(vehicle), day)).Select(Van)],
            Targets = [.. week.Targets.Where(target => Calendar.Has(calendar.VisitDays(target), day)).Select(Stop)],
            Shipments = [.. week.Shipments.Where(shipment => Calendar.Has(calendar.VisitDays(shipment), day))
                .Select(shipment => shipment with { Pickup = Stop(shipment.Pickup), Delivery = Stop(shipment.Delivery) })],
        };
    }
}
