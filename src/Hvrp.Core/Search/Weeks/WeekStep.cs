using System.Runtime.InteropServices;
using Hvrp.Model;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Weeks;

/// <summary>
/// One step of the week's search: remove strings around one place on one or two days, and insert again. A visit either returns to
/// its day, or its customer gives up all its visits and chooses a pattern anew.
/// </summary>
internal sealed class WeekStep
{
    // Two days that are ruined around one place can trade customers, which full routes could not do one at a time.
    private const double SecondDayChance = 0.4;

    // Of steps that keep all days as they are. They are much cheaper, and polish the routes that a new pattern leaves rough.
    private const double KeepDaysChance = 0.4;

    // Of the customers near the ruin that are visited on other days, this share may move in.
    private const double PullChance = 0.25;

    private const double TailSwapChance = 0.1, VehicleSwapChance = 0.1, NewRouteChance = 0.02, TroubleChance = 0.1;

    // A cheaper vehicle or a dropped reload may win back this share of a route's cost, after the insertions.
    private const double PolishGain = 0.2;

    private const int WholeCustomer = -1;

    private readonly WeekPlan plan;
    private readonly Week week;
    private readonly Rng rng;
    private readonly PatternInsertion insertion;
    private readonly IndexSet released;
    private readonly List<(int Customer, int Copy)> loose = [];

    // By day: how many of its loose jobs have been looked at.
    private readonly int[] gathered;

    // Keys by customer, repeated by how often they should be drawn. Null stands for a random order.
    private readonly double[]?[] orders;
    private readonly double[]? byWeight;
    private readonly bool mayTradeRoutes;

    public WeekStep(WeekPlan plan, Rng rng)
    {
        (this.plan, week, this.rng, insertion) = (plan, plan.Week, rng, new(plan, rng));
        (released, gathered) = (new(week.Customers.Length), new int[plan.Days.Length]);
        mayTradeRoutes = !week.Customers.Any(customer => customer.KeepsDriver);
        double[] largest = Keys((jobs, node) => -jobs.Size[node]), farthest = Keys((jobs, node) => -jobs.FromDepot[node]);
        double[] nearest = Keys((jobs, node) => jobs.FromDepot[node]), weights = Keys((jobs, node) => -jobs.Weight[node]);
        double[] mostOften = Array.ConvertAll(week.Customers, customer => -(double)customer.Visits / customer.Copies.Length);
        orders = [null, null, null, null, largest, largest, largest, farthest, farthest, nearest, mostOften, mostOften];
        byWeight = plan.Customers.DistinctBy(customer => weights[customer]).Count() > 1 ? weights : null;
    }

    /// <summary>Inserts a customer that is left out, if it fits. The caller commits or undoes.</summary>
    /// <returns>True if that lowers the penalised cost.</returns>
    public bool TryAdding(int customer)
    {
        plan.Release(customer);
        plan.Decide(customer, insertion.InsertCustomer(week.Customers[customer], plan.AbsencePrice(customer)));
        return plan.Change < 0;
    }

    /// <returns>True if the step adds less than the allowance to the penalised cost. The caller commits or undoes it.</returns>
    public bool Try(double allowance)
    {
        double changeChance = rng.Chance(KeepDaysChance) ? 0 : Math.Min(1, 2 * rng.Fraction());
        int seed = ChooseSeed();
        Ruin(seed);
        if (changeChance > 0 && rng.Chance(SecondDayChance) && NearCopyOnAnotherDay(seed) is var other and >= 0)
        {
            Ruin(other);
        }

        Gather(changeChance);
        if (!double.IsFinite(plan.Change))
        {
            return false;
        }

        var day = plan.Days[plan.Places[seed].Day];
        Disturb(day);
        bool polishes = day.Plan.Types.Length > 1 || day.HasReloads;
        double slack = polishes && day.Plan.Edited is [var first, ..] ? PolishGain * day.Plan.Routes[first].Cost : 0;
        bool isComplete = Recreate(allowance + slack);
        day.Insertion.FavouredType = -1;
        if (isComplete)
        {
            Polish();
        }

        return isComplete && plan.Change < allowance;
    }

    private double[] Keys(Func<Jobs, int, double> key) => Array.ConvertAll(week.Customers, customer => customer.Copies
        .Select(copy => plan.Places[copy]).Where(place => place.Day >= 0)
        .Select(place => key(plan.Days[place.Day].Plan.Jobs, place.Node)).FirstOrDefault());

    // A copy that some plan can serve: mostly one that is visited.
    private int ChooseSeed()
    {
        if (plan.IsOverloaded && rng.Chance(TroubleChance) && plan.Days[rng.Below(plan.Days.Length)].Plan is { Overloaded.Count: > 0 } day
            && day.Routes[day.Overloaded.Pick(rng)] is var route && route.Stops[rng.Below(route.Count)] is var node
            && node < day.Nodes.TargetCount)
        {
            return day.Nodes.Sites[node];
        }

        int customer = plan.LacksRoom && rng.Chance(TroubleChance)
            ? plan.Absent.Pick(rng)
            : plan.Customers[rng.Below(plan.Customers.Length)];
        int[] copies = week.Customers[customer].Copies;
        bool wantsVisited = !plan.Absent.Contains(customer);
        for (int i = rng.Below(copies.Length); ; i = (i + 1) % copies.Length)
        {
            if (wantsVisited ? plan.IsVisited(copies[i]) : plan.Places[copies[i]].Day >= 0)
            {
                return copies[i];
            }
        }
    }

    // Returns -1 if it finds none.
    private int NearCopyOnAnotherDay(int seed)
    {
        var (day, node) = plan.Places[seed];
        var own = plan.Days[day].Plan;
        int[] copies = week.Customers[week.CustomerOf[seed]].Copies;
        if (copies.Length == 1 && own.Neighbours.Near(node) is { IsEmpty: false } near)
        {
            copies = week.Customers[week.CustomerOf[own.Nodes.Sites[near[rng.Below(Math.Min(near.Length, 8))]]]].Copies;
        }

        int other = copies[rng.Below(copies.Length)];
        return plan.Places[other].Day is var otherDay && otherDay >= 0 && otherDay != day ? other : -1;
    }

    private void Ruin(int copy) => plan.Edit(plan.Places[copy].Day).Removal.Ruin(plan.Places[copy].Node);

    // Releasing a customer loosens jobs on other days, and mending a route there may loosen more, so this goes on until none is new.
    private void Gather(double changeChance)
    {
        loose.Clear();
        released.Clear();
        Array.Clear(gathered);
        for (int i = 0; i < plan.EditedDays.Length; i++)
        {
            int day = plan.EditedDays[i];
            var own = plan.Days[day].Plan;
            if (gathered[day] < own.Loose.Length)
            {
                while (gathered[day] < own.Loose.Length)
                {
                    int node = own.Loose[gathered[day]++];
                    Classify(own.Nodes.Sites[node], wasVisited: !own.Absent.Contains(node), changeChance);
                }

                i = -1;
            }
        }

        for (int i = loose.Count - 1; i >= 0; i--)
        {
            if (loose[i].Copy != WholeCustomer && released.Contains(loose[i].Customer))
            {
                loose.RemoveAt(i);
            }
        }
    }

    private void Classify(int copy, bool wasVisited, double changeChance)
    {
        int index = week.CustomerOf[copy];
        var customer = week.Customers[index];
        if (released.Contains(index))
        {
            return;
        }

        // Only a released customer can be left out, to make room for another or because it is not worth its prize.
        bool mayChange = customer.HasChoice || customer.IsOptional || plan.LacksRoom || plan.IsOverloaded;
        bool isReleased = wasVisited
            ? customer.KeepsDriver || customer.Copies.Length == 1 || (mayChange && rng.Chance(changeChance))
            : plan.Absent.Contains(index) || (plan.IsWorthTrying(index) && rng.Chance(PullChance * changeChance));
        if (isReleased)
        {
            released.Set(index, true);
            plan.Release(index);
        }

        if (isReleased || wasVisited)
        {
            loose.Add((index, isReleased ? WholeCustomer : copy));
        }
    }

    private void Disturb(DayPlan day)
    {
        var (gaps, types) = (day.Removal.Gaps, day.Plan.Types.Length);
        if (mayTradeRoutes && gaps.Count > 1 && rng.Chance(TailSwapChance))
        {
            var (other, leg) = gaps[1 + rng.Below(gaps.Count - 1)];
            day.Exchanges.SwapTails(gaps[0].Route, gaps[0].Leg, other, leg);
        }
        else if (mayTradeRoutes && gaps.Count > 0 && types > 1 && rng.Chance(VehicleSwapChance))
        {
            day.Exchanges.SwapVehicles(gaps[rng.Below(gaps.Count)].Route);
        }

        day.Insertion.FavouredType = rng.Chance(NewRouteChance) ? rng.Below(types) : -1;
    }

    // Returns false if a visit found no place, or the step has added more than the allowance.
    private bool Recreate(double allowance)
    {
        var items = CollectionsMarshal.AsSpan(loose);
        rng.Shuffle(items);
        Order(items, orders[rng.Below(orders.Length)]);
        Order(items, rng.Chance(0.8) ? byWeight : null);

        // One optional customer seldom pays for the way to its cluster. Inflated prizes let it open the way.
        double inflation = rng.Chance(0.5) ? 1 + (2 * rng.Fraction()) : 1, left = allowance - plan.Change;
        foreach (var (customer, copy) in items)
        {
            if (copy == WholeCustomer)
            {
                double threshold = Math.Min(left, inflation * plan.AbsencePrice(customer));
                plan.Decide(customer, insertion.InsertCustomer(week.Customers[customer], threshold));
            }
            else if (!insertion.InsertVisit(copy, left))
            {
                return false;
            }

            left = allowance - plan.Change;
            if (!(left > 0))
            {
                return false;
            }
        }

        return true;
    }

    // Insertion sort: the lists are short, and ties keep their order.
    private static void Order(Span<(int Customer, int Copy)> items, double[]? keys)
    {
        for (int i = 1; keys is not null && i < items.Length; i++)
        {
            for (int at = i; at > 0 && keys[items[at - 1].Customer] > keys[items[at].Customer]; at--)
            {
                (items[at - 1], items[at]) = (items[at], items[at - 1]);
            }
        }
    }

    private void Polish()
    {
        foreach (int index in plan.EditedDays)
        {
            var day = plan.Days[index];
            bool choosesVehicles = mayTradeRoutes && day.Plan.Types.Length > 1 && !plan.Totals.AreLimited;
            for (int i = 0, count = choosesVehicles || day.HasReloads ? day.Plan.Edited.Length : 0; i < count; i++)
            {
                day.Reloads.DropNeedless(day.Plan.Edited[i]);
                if (choosesVehicles)
                {
                    day.Exchanges.ChooseVehicle(day.Plan.Edited[i]);
                }
            }
        }
    }
}
