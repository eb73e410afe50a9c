using Hvrp.Model;
using Hvrp.Search.Routes.Moves;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Weeks;

/// <summary>Prices a customer's cheapest insertion on each of its days, and inserts it on the days of the cheapest pattern.</summary>
internal sealed class PatternInsertion
{
    private const int AnyDriver = -1;

    private static readonly Insertion None = new(-1, 0, 0, double.PositiveInfinity);

    private readonly WeekPlan plan;
    private readonly Week week;
    private readonly Rng rng;

    // By target: its cheapest insertion, for the customer at hand.
    private readonly Insertion[] offers;

    // By day, then driver: a route of that day's plan, or -1.
    private readonly int[][] routeOf;
    private readonly int[] chosen;
    private readonly double[] rises;

    public PatternInsertion(WeekPlan plan, Rng rng)
    {
        (this.plan, week, this.rng) = (plan, plan.Week, rng);
        (offers, chosen, rises) = (new Insertion[plan.Instance.TargetCount], new int[week.Days.Count], new double[week.Days.Count]);
        routeOf = Array.ConvertAll(plan.Days, day =>
        {
            int[] routes = [.. Enumerable.Repeat(-1, week.Drivers.Length)];
            foreach (var (r, vehicle) in day.Vehicles.Index())
            {
                routes[week.DriverOf[vehicle]] = r;
            }

            return routes;
        });
    }

    /// <summary>Puts one visit back on its day.</summary>
    /// <returns>False if it fits nowhere at less than the threshold.</returns>
    public bool InsertVisit(int copy, double threshold)
    {
        var offer = Find(copy, threshold, AnyDriver);
        if (offer.Route >= 0)
        {
            Apply(copy, offer);
        }

        return offer.Route >= 0;
    }

    /// <summary>Inserts all visits of a customer that has none.</summary>
    /// <returns>False if no pattern costs less than the threshold.</returns>
    public bool InsertCustomer(Customer customer, double threshold)
    {
        int driver = customer.KeepsDriver ? CheapestDriver(customer, threshold) : AnyDriver;
        if ((customer.KeepsDriver && driver == AnyDriver) || !(ChoosePattern(customer, threshold, driver) < threshold))
        {
            return false;
        }

        foreach (var (visit, copy) in new ArraySegment<int>(chosen, 0, customer.Visits).Index())
        {
            // The visits before this one may have used up a driver's hours.
            bool isStale = visit > 0 && plan.Totals.AreLimited && !customer.KeepsDriver;
            Apply(copy, isStale && Find(copy, double.PositiveInfinity, AnyDriver) is { Route: >= 0 } fresh ? fresh : offers[copy]);
        }

        return true;
    }

    private int CheapestDriver(Customer customer, double threshold)
    {
        int best = AnyDriver, first = rng.Below(week.Drivers.Length);
        for (int i = 0; i < week.Drivers.Length; i++)
        {
            int driver = (first + i) % week.Drivers.Length;
            if (ChoosePattern(customer, threshold, driver) is var rise && rise < threshold)
            {
                (best, threshold) = (driver, rise);
            }
        }

        return best;
    }

    // Leaves the pattern's copies at the start of chosen, and returns what they add. Ties go to a random day.
    private double ChoosePattern(Customer customer, double threshold, int driver)
    {
        int[] copies = customer.Copies;
        if (customer.Patterns is not { } patterns)
        {
            return ChooseAnyDays(customer, threshold, driver);
        }

        foreach (int copy in copies)
        {
            offers[copy] = Find(copy, threshold, driver);
        }

        double least = double.PositiveInfinity;
        for (int i = 0, first = rng.Below(patterns.Length); i < patterns.Length; i++)
        {
            int[] pattern = patterns[(first + i) % patterns.Length];
            double sum = 0;
            foreach (int copy in pattern)
            {
                sum += offers[copy].Rise;
            }

            if (sum < least)
            {
                least = sum;
                pattern.CopyTo(chosen, 0);
            }
        }

        return least;
    }

    // Keeps the cheapest days so far in order, so that each further day only has to beat the dearest of them.
    private double ChooseAnyDays(Customer customer, double threshold, int driver)
    {
        var (copies, last) = (customer.Copies, customer.Visits - 1);
        Array.Fill(rises, double.PositiveInfinity, 0, customer.Visits);
        for (int i = 0, first = rng.Below(copies.Length); i < copies.Length; i++)
        {
            int copy = copies[(first + i) % copies.Length], at = last;
            double rise = (offers[copy] = Find(copy, Math.Min(threshold, rises[last]), driver)).Rise;
            if (rise < rises[last])
            {
                for (; at > 0 && rises[at - 1] > rise; at--)
                {
                    (rises[at], chosen[at]) = (rises[at - 1], chosen[at - 1]);
                }

                (rises[at], chosen[at]) = (rise, copy);
            }
        }

        double sum = 0;
        foreach (double rise in rises.AsSpan(0, customer.Visits))
        {
            sum += rise;
        }

        return sum;
    }

    private Insertion Find(int copy, double threshold, int driver)
    {
        var (day, node) = plan.Places[copy];
        if (day < 0 || (driver != AnyDriver && routeOf[day][driver] < 0))
        {
            return None;
        }

        var own = plan.Days[day];
        var cheapest = own.Insertion.Find(node, threshold, driver == AnyDriver ? -1 : routeOf[day][driver]);
        if (cheapest.Route < 0 || !plan.Totals.AreLimited)
        {
            return cheapest.Route < 0 ? None : cheapest;
        }

        // Only where the cheapest route's driver has no hours left are the other routes priced one by one.
        var best = WithTotals(own, node, cheapest);
        for (int r = 0; r < own.Vehicles.Length && best.Rise > cheapest.Rise && driver == AnyDriver; r++)
        {
            if (r != cheapest.Route && own.Insertion.Find(node, Math.Min(threshold, best.Rise), r) is { Route: >= 0 } other
                && WithTotals(own, node, other) is var priced && priced.Rise < best.Rise)
            {
                best = priced;
            }
        }

        return best.Rise < threshold ? best : None;
    }

    private Insertion WithTotals(DayPlan day, int node, Insertion insertion)
    {
        var trial = day.Plan.Scratch[day.Plan.TypeOf[insertion.Route]];
        trial.CopyFrom(day.Plan.Routes[insertion.Route]);
        insertion.Apply(trial, node, day.Reloads.PathsOf(insertion.Route));
        trial.Update();
        return insertion with { Rise = insertion.Rise + plan.Totals.Rise(day.Vehicles[insertion.Route], trial) };
    }

    private void Apply(int copy, Insertion insertion)
    {
        var (day, node) = plan.Places[copy];
        var own = plan.Edit(day);
        if (own.Plan.RouteOf[node] == RoutePlan.LeftOut)
        {
            own.Plan.Loosen(node);
        }

        own.Insertion.Apply(node, insertion);
    }
}
