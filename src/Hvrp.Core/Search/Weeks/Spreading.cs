using Hvrp.Evaluation;
using Hvrp.Evaluation.Weeks;
using Hvrp.Model;

namespace Hvrp.Search.Weeks;

/// <summary>
/// Spreads the visits of customers without patterns evenly over the days, by changes that cost nothing: two days trade their routes, two
/// routes trade their days, or one visit moves.
/// </summary>
internal sealed class Spreading
{
    // The days repeat after their number plus this, so that Mon, Wed, Fri is more even than Mon, Tue, Thu.
    private const double Weekend = 0.5;

    // Among patterns that are equally uneven, one nearer to a centred ideal counts as better, so that single moves lead across them.
    private const double TieBreak = 1e-5;

    // Stops looked at in all: a few tenths of a second.
    private const long MostWork = 3_000_000;

    // Sums in another order differ by this share.
    private const double Noise = 1e-13;

    private readonly Instance instance;
    private readonly Week week;
    private readonly SiteLookup lookup;
    private readonly RouteWalk walk;
    private Plan plan;
    private int[] vehicleOf;
    private long work;

    private Spreading(Instance instance, Plan plan)
    {
        (this.instance, week, lookup, walk) = (instance, instance.Week!, SiteLookup.Of(instance), new(instance));
        (this.plan, vehicleOf) = (plan, WeekRules.VehicleOf(instance, plan));
    }

    /// <summary>A plan that serves the same customers at no more cost. A start plan's days are not moved for this.</summary>
    public static Plan Of(Instance instance, Plan plan) =>
        instance is { Week: { } week, StartPlan: null } && week.Customers.Any(MaySpread) ? new Spreading(instance, plan).Run() : plan;

    private static bool MaySpread(Customer customer) => customer is { Visits: > 1, Patterns: null, HasChoice: true };

    private Plan Run()
    {
        for (Plan? before = null; !ReferenceEquals(before, plan) && work < MostWork;)
        {
            before = plan;
            foreach (var change in DayTrades().Concat(RouteTrades()).Concat(VisitMoves()).TakeWhile(_ => work < MostWork))
            {
                Try(change);
            }
        }

        return plan;
    }

    private IEnumerable<Change[]?> DayTrades() =>
        from first in Enumerable.Range(0, week.Days.Count)
        from second in Enumerable.Range(0, first)
        select Trade([.. week.Drivers.Select(driver => (lookup.Vehicle(driver.Id, first), lookup.Vehicle(driver.Id, second)))
            .Where(pair => pair.Item1 != SiteLookup.Unknown && pair.Item2 != SiteLookup.Unknown)]);

    private IEnumerable<Change[]?> RouteTrades() =>
        from fleet in Enumerable.Range(0, instance.Vehicles.Count).GroupBy(vehicle => instance.Vehicles[vehicle].Source.Id)
        from used in fleet
        where plan.Routes[used].Stops.Length > 0
        from other in fleet
        where instance.TypeOf(other).Day != instance.TypeOf(used).Day
        select Trade([(used, other)]);

    private IEnumerable<Change[]?> VisitMoves() =>
        from customer in week.Customers.Where(MaySpread)
        from visit in customer.Copies
        from vehicle in Enumerable.Range(0, vehicleOf[visit] < 0 ? 0 : instance.Vehicles.Count)
        select Move(visit, vehicle);

    // Null if some stop cannot be made on the other day.
    private Change[]? Trade((int One, int Other)[] pairs)
    {
        Change Hand(int from, int to) => new(to, Array.ConvertAll(
            plan.Routes[from].Stops, site => site < instance.TargetCount ? lookup.OnDay(site, instance.TypeOf(to).Day) : site));
        Change[] changes = [.. pairs.SelectMany(pair => new[] { Hand(pair.One, pair.Other), Hand(pair.Other, pair.One) })];
        work += changes.Sum(change => 1 + change.Stops.Length) * (long)week.Days.Count;
        return changes.Any(change => change.Stops.Contains(SiteLookup.Unknown)) ? null : changes;
    }

    // Null unless the visit can go to that vehicle's day by no longer a detour than it makes now.
    private Change[]? Move(int visit, int vehicle)
    {
        int from = vehicleOf[visit], copy = lookup.OnDay(visit, instance.TypeOf(vehicle).Day);
        int[] stops = plan.Routes[vehicle].Stops;
        work += week.Days.Count + stops.Length;
        if (from < 0 || copy == SiteLookup.Unknown || vehicleOf[copy] >= 0)
        {
            return null;
        }

        int[] rest = [.. plan.Routes[from].Stops.Where(site => site != visit)];
        double saved = Detour(from, rest, Array.IndexOf(plan.Routes[from].Stops, visit), visit);
        int leg = Enumerable.Range(0, stops.Length + 1).MinBy(at => Detour(vehicle, stops, at, copy));
        return Detour(vehicle, stops, leg, copy) <= saved + (Math.Abs(saved) * 1e-9)
            ? [new(from, rest), new(vehicle, [.. stops[..leg], copy, .. stops[leg..]])]
            : null;
    }

    private double Detour(int vehicle, int[] stops, int leg, int site)
    {
        var type = instance.TypeOf(vehicle);
        var (before, after) = (leg == 0 ? type.Start : stops[leg - 1], leg == stops.Length ? type.End : stops[leg]);
        return type.Cost.Via(before, site, after) + (stops.Length == 0 ? type.FixedCost : -type.Cost.Between(before, after));
    }

    private void Try(Change[]? changes)
    {
        if (changes is null || !IsMoreEven(changes))
        {
            return;
        }

        PlannedRoute[] routes = [.. plan.Routes];
        Array.ForEach(changes, change => routes[change.Vehicle] = Headings.Choose(instance, instance.TypeOf(change.Vehicle), change.Stops));
        double Cost(PlannedRoute[] all) => changes.Where(change => all[change.Vehicle].Stops.Length > 0)
            .Sum(change => walk.Cost(RouteLegs.Of(instance.TypeOf(change.Vehicle), all[change.Vehicle])));
        if (Cost(routes) <= Cost(plan.Routes) * (1 + Noise))
        {
            work += 4L * instance.TargetCount;
            var changed = new Plan(routes);
            if (!PlanScore.Of(instance, plan).Beats(PlanScore.Of(instance, changed)))
            {
                (plan, vehicleOf) = (changed, WeekRules.VehicleOf(instance, changed));
            }
        }
    }

    // False also where a customer would be left with no pattern.
    private bool IsMoreEven(Change[] changes)
    {
        HashSet<int> vehicles = [.. changes.Select(change => change.Vehicle)];
        var added = changes.SelectMany(change => change.Stops).Where(site => site < instance.TargetCount).ToLookup(k => week.CustomerOf[k]);
        double gain = 0;
        foreach (var own in added)
        {
            var customer = week.Customers[own.Key];
            int[] before = Array.FindAll(customer.Copies, copy => vehicleOf[copy] >= 0);
            int[] after = [.. before.Where(copy => !vehicles.Contains(vehicleOf[copy])).Union(own).Order()];
            if (!WeekRules.IsPattern(customer, after))
            {
                return false;
            }

            gain += MaySpread(customer) ? Unevenness(before) - Unevenness(after) : 0;
        }

        return gain > TieBreak * TieBreak;
    }

    // The sum of the squares of the intervals between visits, which is least where they are equal.
    private double Unevenness(int[] visits)
    {
        double period = week.Days.Count + Weekend, interval = period / visits.Length;
        double[] days = [.. visits.Select(copy => instance.Targets[copy].Day)];
        double Ideal(int visit) => ((week.Days.Count - 1) / 2.0) + ((visit - ((visits.Length - 1) / 2.0)) * interval);
        return days.Zip([.. days[1..], days[0] + period], (day, next) => Math.Pow(next - day, 2)).Sum()
            + (TieBreak * days.Select((day, visit) => Math.Pow(day - Ideal(visit), 2)).Sum());
    }

    private readonly record struct Change(int Vehicle, int[] Stops);
}
