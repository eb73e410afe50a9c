using Hvrp.Model.Weeks;

namespace Hvrp.Model;

/// <summary>One day of a week as an instance of its own, with a target for each copy of that day.</summary>
internal sealed class DayInstance
{
    private readonly Instance week;

    /// <param name="week">An instance of several days.</param>
    /// <param name="day">One of <see cref="BusyDays"/>.</param>
    /// <param name="options">For solving the day; those of the week if null.</param>
    public DayInstance(Instance week, int day, SolveOptions? options = null)
    {
        this.week = week;
        Instance =
            InstanceBuilder.BuildUnchecked(OneDay.Of(week.Source, day) with { Start = null }, options ?? week.Options, week.Rounding);
        Targets = [.. Enumerable.Range(0, week.TargetCount).Where(target => week.Targets[target].Day == day)];
        Vehicles = [.. Enumerable.Range(0, week.Vehicles.Count).Where(vehicle => week.TypeOf(vehicle).Day == day)];
    }

    public Instance Instance { get; }

    /// <summary>By the day's target: the week's.</summary>
    public int[] Targets { get; }

    /// <summary>By the day's vehicle: the week's.</summary>
    public int[] Vehicles { get; }

    /// <summary>True if each stop has one day and no rule joins the days, so that the best week is the best plan of each day.</summary>
    public static bool AreSeparate(Instance instance) =>
        instance is { Week: { } week, TiesDrivers: false, Objective: Objective.Total, Options.Balance: null }
        && week.Customers.All(customer => customer.Copies.Length == 1);

    /// <summary>The days that have both stops and vehicles, in order.</summary>
    public static int[] BusyDays(Instance week) =>
        [.. week.Types.Select(type => type.Day).Intersect(week.Targets.Select(target => target.Day)).Order()];

    /// <summary>The day's part of a plan of the week.</summary>
    public Plan FromWeek(Plan plan) => new([.. Vehicles.Select((vehicle, own) =>
        Renumbered(plan.Routes[vehicle], week.TypeOf(vehicle), Instance.TypeOf(own), target => Array.BinarySearch(Targets, target)))]);

    /// <summary>A route of one of the day's vehicles, in the week's sites.</summary>
    public PlannedRoute ToWeek(int vehicle, PlannedRoute route) =>
        Renumbered(route, Instance.TypeOf(vehicle), week.TypeOf(Vehicles[vehicle]), target => Targets[target]);

    // A vehicle has the same reloads in both instances, in the same order.
    private static PlannedRoute Renumbered(PlannedRoute route, VehicleType from, VehicleType to, Func<int, int> target) => route with
    {
        Stops = Array.ConvertAll(route.Stops, site =>
            Array.FindIndex(from.Reloads, reload => reload.Site == site) is >= 0 and var reload ? to.Reloads[reload].Site : target(site)),
    };
}
