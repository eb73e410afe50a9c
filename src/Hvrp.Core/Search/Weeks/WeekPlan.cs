using Hvrp.Evaluation;
using Hvrp.Evaluation.Incremental;
using Hvrp.Model;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Weeks;

/// <summary>Where a copy of a customer is in a <see cref="WeekPlan"/>.</summary>
/// <param name="Day">A position in <see cref="WeekPlan.Days"/>; -1 if no plan serves the copy.</param>
/// <param name="Node">Its node in that day's plan.</param>
internal readonly record struct DayNode(int Day, int Node);

/// <summary>
/// The week under search: a plan for each day, and which customers are served. A step edits some days, and is then committed or
/// undone. A shipment goes by the customer of its pickup.
/// </summary>
internal sealed class WeekPlan
{
    // The days' tables of arcs together, at 8 or 16 bytes an arc, in each worker.
    private const double MostArcs = 33e6, SecondsPerArc = 3e-8;

    private readonly IndexSet editedDays;
    private readonly List<(int Customer, bool IsServed)> decisions = [];
    private readonly double[] absencePrices;
    private double absenceChange, totalCost, prizesForgone;
    private int priorityLeft, requiredLeft;

    /// <param name="instance">An instance of several days.</param>
    /// <param name="whole">All its vehicles. Each customer on the routes has the visits of one of its patterns.</param>
    /// <param name="seconds">The time that the search will have.</param>
    /// <param name="rng">For the days' moves.</param>
    public WeekPlan(Instance instance, Part whole, double seconds, Rng rng)
    {
        (Instance, Week) = (instance, instance.Week!);
        Part[] parts = [.. ByDay(whole).Where(part => part.Vehicles.Length > 0 && part.Size > 0)];
        double arcs = parts.Sum(part => (double)part.Size * part.Size);
        bool fullTables = arcs < 1e6 || (arcs <= MostArcs && arcs * SecondsPerArc < seconds);
        Days = [.. parts.Select(part => new DayPlan(instance, part, fullTables, rng))];
        Places = [.. Enumerable.Repeat(new DayNode(-1, -1), instance.TargetCount)];
        Routes = new RouteState?[instance.Vehicles.Count];
        foreach (var (day, own) in Days.Index())
        {
            for (int node = 0; node < own.Plan.Nodes.TargetCount; node++)
            {
                Places[own.Plan.Nodes.Sites[node]] = new(day, node);
            }

            foreach (var (r, vehicle) in own.Vehicles.Index())
            {
                Routes[vehicle] = own.Plan.Routes[r];
            }
        }

        Customers = [.. Enumerable.Range(0, Week.Customers.Length).Where(HasEnoughCopies)];
        (editedDays, Absent, Totals) = (new(Days.Length), new(Week.Customers.Length), new(instance, Routes));
        absencePrices = AbsencePrices();
        decisions.AddRange(Customers.Select(customer => (customer, Week.Customers[customer].Copies.Any(IsVisited))));
        Commit();
        Recount();
    }

    public Instance Instance { get; }

    public Week Week { get; }

    /// <summary>The days that have both vehicles and stops.</summary>
    public DayPlan[] Days { get; }

    /// <summary>By target.</summary>
    public DayNode[] Places { get; }

    /// <summary>By vehicle. Null on a day without stops.</summary>
    public RouteState?[] Routes { get; }

    /// <summary>Those that have enough copies which some vehicle can serve.</summary>
    public int[] Customers { get; }

    /// <summary>The customers left out, as of the last commit.</summary>
    public IndexSet Absent { get; }

    public DriverTotals Totals { get; }

    public ReadOnlySpan<int> EditedDays => editedDays.Items;

    public bool LacksRoom => priorityLeft + requiredLeft > 0;

    /// <summary>As of the last commit.</summary>
    public bool IsOverloaded { get; private set; }

    /// <summary>What this step has added to the penalised cost so far.</summary>
    public double Change
    {
        get
        {
            double change = absenceChange;
            foreach (int day in EditedDays)
            {
                change += Days[day].Change;
            }

            return Totals.AreLimited ? change + Totals.Change(Days, EditedDays) : change;
        }
    }

    /// <summary>As of the last commit, overloads and drivers' totals aside.</summary>
    public PlanScore Score =>
        new(priorityLeft, requiredLeft, (Instance.Objective == Objective.Makespan ? DearestRoute : totalCost) + prizesForgone,
            totalCost + prizesForgone);

    public double PrizesForgone => prizesForgone;

    private double DearestRoute => Routes.Max(route => route?.Cost) ?? 0;

    public double AbsencePrice(int customer) => absencePrices[customer];

    public bool IsWorthTrying(int customer) => Array.BinarySearch(Customers, customer) >= 0;

    public bool IsVisited(int copy) => Places[copy] is ( >= 0 and var day, var node) && Days[day].Plan.RouteOf[node] >= 0;

    /// <summary>Call this before changing a day.</summary>
    public DayPlan Edit(int day)
    {
        editedDays.Set(day, true);
        return Days[day];
    }

    /// <summary>Takes all of a customer's visits off their routes. <see cref="Decide"/> has to follow in this step.</summary>
    public void Release(int customer)
    {
        absenceChange -= Absent.Contains(customer) ? absencePrices[customer] : 0;
        foreach (int copy in Week.Customers[customer].Copies)
        {
            if (IsVisited(copy))
            {
                Edit(Places[copy].Day).Removal.Remove(Places[copy].Node);
            }
        }
    }

    public void Decide(int customer, bool isServed)
    {
        absenceChange += isServed ? 0 : absencePrices[customer];
        decisions.Add((customer, isServed));
    }

    public void Commit()
    {
        foreach (int day in EditedDays)
        {
            var plan = Days[day].Plan;
            foreach (int r in plan.Edited)
            {
                totalCost += plan.Routes[r].Cost - plan.Before(r).Cost;
            }

            foreach (int job in plan.Loose)
            {
                if (plan.RouteOf[job] == RoutePlan.Unplaced)
                {
                    plan.LeaveOut(job);
                }
            }

            plan.Commit();
        }

        foreach (var (customer, isServed) in decisions)
        {
            if (Absent.Set(customer, !isServed))
            {
                CountAbsence(Week.Customers[customer], isServed ? -1 : 1);
            }
        }

        IsOverloaded = Array.Exists(Days, day => day.Plan.Overloaded.Count > 0);
        Totals.Commit();
        EndStep();
    }

    public void Undo()
    {
        foreach (int day in EditedDays)
        {
            Days[day].Plan.Undo();
        }

        Totals.Undo();
        EndStep();
    }

    /// <summary>Takes the running totals afresh, so that their rounding errors do not pile up.</summary>
    public void Recount()
    {
        totalCost = Routes.Sum(route => route?.Cost ?? 0);
        prizesForgone = 0;
        foreach (int customer in Absent.Items)
        {
            prizesForgone += Week.Customers[customer].Source.Prize ?? 0;
        }
    }

    public Plan ToPlan() => new(Array.ConvertAll(Routes, route => route?.ToPlanned() ?? new([])));

    private IEnumerable<Part> ByDay(Part whole)
    {
        var absent = whole.Absent.ToLookup(target => Instance.Targets[target].Day);
        return whole.Vehicles.GroupBy(vehicle => Instance.TypeOf(vehicle).Day)
            .Select(day => new Part([.. day], [.. day.Select(vehicle => whole.Routes[vehicle])], [.. absent[day.Key]]));
    }

    private bool HasEnoughCopies(int customer) => Week.Customers[customer] is var own
        && Instance.KindOf(own.Copies[0]) != VisitType.Delivery && own.Copies.Count(copy => Places[copy].Day >= 0) >= own.Visits;

    // Every customer counts alike, however many visits it has, so the price has to outweigh the most visits that any has.
    private double[] AbsencePrices()
    {
        double price = Days.Select(day => day.Control.AbsencePrice).DefaultIfEmpty().Max()
            * Week.Customers.Select(customer => customer.Visits).DefaultIfEmpty().Max();
        return Array.ConvertAll(
            Week.Customers, customer => (customer.Source.Prize ?? 0) + (price * StopsOf(customer) * Jobs.WeightOf(customer.Source)));
    }

    private int StopsOf(Customer customer) => Instance.PartnerOf(customer.Copies[0]) < 0 ? 1 : 2;

    private void CountAbsence(Customer customer, int sign)
    {
        priorityLeft += sign * StopsOf(customer) * customer.Source.Priority;
        requiredLeft += customer.Source.Prize is null ? sign * StopsOf(customer) : 0;
        prizesForgone += sign * (customer.Source.Prize ?? 0);
    }

    private void EndStep()
    {
        editedDays.Clear();
        decisions.Clear();
        absenceChange = 0;
    }
}
