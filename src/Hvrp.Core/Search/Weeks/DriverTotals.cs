using Hvrp.Evaluation;
using Hvrp.Evaluation.Incremental;
using Hvrp.Model;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Weeks;

/// <summary>The limits on a driver's routes together. The search may pass them at a price, as it may a capacity.</summary>
internal sealed class DriverTotals
{
    // The price is steered so that this share of steps ends within all limits.
    private const double FeasibleShare = 0.5, PriceStep = 0.001;

    // From here on an excess has to go at any price, while there is still time to mend the routes.
    private const double StrictFrom = 0.8, StrictPriceStep = 1.2;

    // An excess is counted in stops, and a working week has about this many.
    private const double StopsPerLimit = 50;

    private readonly Week week;
    private readonly RouteState?[] routes;
    private readonly Limit[] limits;
    private readonly double[] excess;
    private readonly IndexSet changed, exceeding;

    /// <param name="instance">An instance of several days.</param>
    /// <param name="routes">By vehicle.</param>
    public DriverTotals(Instance instance, RouteState?[] routes)
    {
        (week, this.routes) = (instance.Week!, routes);
        var balance = instance.Problem.Balance;
        Limit[] all =
        [
            new(route => route.Duration, Array.ConvertAll(week.Drivers, driver => driver.MaxTotalDuration)),
            new(
                balance?.Measure == BalanceMeasure.Stops ? route => route.TargetCount : WorkOf,
                Array.ConvertAll(week.Drivers, _ => balance?.Cap ?? double.PositiveInfinity)),
        ];
        limits = Array.FindAll(all, limit => limit.ByDriver.Any(double.IsFinite));
        (excess, changed, exceeding) = (new double[week.Drivers.Length], new(week.Drivers.Length), new(week.Drivers.Length));
        for (int driver = 0; driver < excess.Length; driver++)
        {
            changed.Set(driver, true);
        }
    }

    public bool AreLimited => limits.Length > 0;

    /// <summary>As of the last commit.</summary>
    public bool AreExceeded => exceeding.Count > 0;

    /// <summary>Of a unit of excess. It starts prohibitive, so that a first plan is feasible.</summary>
    public double Price { get; set; } = 1e30;

    /// <summary>What a step's changes add to the penalty. A step is asked this before it is committed.</summary>
    public double Change(DayPlan[] days, ReadOnlySpan<int> edited)
    {
        foreach (int day in edited)
        {
            foreach (int r in days[day].Plan.Edited)
            {
                changed.Set(week.DriverOf[days[day].Vehicles[r]], true);
            }
        }

        double change = 0;
        foreach (int driver in changed.Items)
        {
            change += Excess(driver) - excess[driver];
        }

        return Price * change;
    }

    /// <summary>What it would add to the penalty if a vehicle drove another route.</summary>
    public double Rise(int vehicle, RouteState trial) =>
        Price * (Excess(week.DriverOf[vehicle], vehicle, trial) - Excess(week.DriverOf[vehicle]));

    public void Commit()
    {
        foreach (int driver in changed.Items)
        {
            excess[driver] = Excess(driver);
            exceeding.Set(driver, excess[driver] > 0);
        }

        changed.Clear();
    }

    public void Undo() => changed.Clear();

    /// <param name="steps">How many steps were taken since the last call.</param>
    /// <param name="feasible">How many of them ended within the limits.</param>
    /// <param name="progress">Of the annealing, from 0 to 1.</param>
    /// <param name="usual">The cost of a usual leg.</param>
    public void Steer(int steps, int feasible, double progress, double usual)
    {
        double factor = progress > StrictFrom && AreExceeded ? StrictPriceStep : Math.Exp(PriceStep * ((FeasibleShare * steps) - feasible));
        Price = Math.Clamp(Price * factor, 1e-3 * usual, 1e12 * usual);
    }

    private static double WorkOf(RouteState route)
    {
        var (type, nodes) = (route.Rules.Type, route.Rules.Nodes);
        double work = route.Time is null ? 0 : route.LegTimes[route.Count];
        for (int at = 1; at <= route.Count; at++)
        {
            int before = nodes.Sites[route.Nodes[at - 1]], site = nodes.Sites[route.Nodes[at]];
            work += route.Time is null ? 0 : route.LegTimes[at - 1];
            work += route.Nodes[at] < nodes.TargetCount ? type.Service[site] + TaskTimes.Setup(nodes.Instance, type, before, site) : 0;
        }

        return work;
    }

    private double Excess(int driver, int replaced = -1, RouteState? trial = null)
    {
        double sum = 0;
        foreach (var (measure, byDriver) in limits)
        {
            double used = 0, most = Tolerance.Padded(byDriver[driver]);
            foreach (int vehicle in double.IsFinite(most) ? week.Drivers[driver].Vehicles : [])
            {
                used += (vehicle == replaced ? trial : routes[vehicle]) is { Count: > 0 } route ? measure(route) : 0;
            }

            sum += used > most ? StopsPerLimit * (used - most) / (most > 0 ? most : used) : 0;
        }

        return sum;
    }

    private sealed record Limit(Func<RouteState, double> Measure, double[] ByDriver);
}
