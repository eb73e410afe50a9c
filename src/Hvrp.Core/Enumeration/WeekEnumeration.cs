using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Enumeration;

/// <summary>
/// Tries every choice of patterns in a small week, with each day's routes from its own tables. Where it matters who drives, it tries
/// every choice of vehicles too. Limits on a driver's time over all days are left out, so its least costs are then lower bounds.
/// </summary>
internal sealed class WeekEnumeration
{
    // Each is judged in some tens of nanoseconds.
    private const long MostPlans = 3_000_000;

    private readonly Instance instance;
    private readonly Customer[] jobs;
    private readonly Slot[] slots;

    // By job, then way to serve it: its visits.
    private readonly Placement[][][] ways;

    // The plan at hand: by slot, its set of targets.
    private readonly int[] sets;

    // By the set of jobs that is served: the least cost, without prizes.
    private readonly double[] cheapest;
    private readonly int[] stopsByDriver;
    private readonly double mostStops;
    private (PlanScore Score, int[] Sets) best = (PlanScore.Worst, []);

    private WeekEnumeration(Instance instance, Customer[] jobs, Slot[] slots, Placement[][][] ways)
    {
        (this.instance, this.jobs, this.slots, this.ways) = (instance, jobs, slots, ways);
        (sets, stopsByDriver) = (new int[slots.Length], new int[instance.Week!.Drivers.Length]);
        cheapest = [.. Enumerable.Repeat(double.PositiveInfinity, 1 << jobs.Length)];
        mostStops = instance.Problem.Balance is { Measure: BalanceMeasure.Stops } balance ? balance.Cap : double.PositiveInfinity;
        Choose(0, 0, default);
    }

    /// <summary>Null if it would take too long.</summary>
    public static WeekEnumeration? Of(Instance instance) => instance.Derived(known => new Attempt(Run(known, RouteTables.Of))).Enumeration;

    /// <summary>The same with more patience.</summary>
    public static WeekEnumeration? ForChecking(Instance instance) => Of(instance) ?? Run(instance, RouteTables.ForChecking);

    /// <summary>The plan with the best <see cref="PlanScore"/>; null if the best that was tried has a driver work too long.</summary>
    public Plan? BestPlan()
    {
        var plan = new Plan([.. instance.Vehicles.Select(_ => new PlannedRoute([]))]);
        foreach (var (slot, set) in slots.Zip(best.Sets))
        {
            foreach (var (vehicle, share) in slot.Share(set).Where(route => route.Set != 0))
            {
                var (day, type) = (slot.Day, slot.Day.Instance.TypeOf(vehicle));
                plan.Routes[day.Vehicles[vehicle]] =
                    day.ToWeek(vehicle, Headings.Choose(day.Instance, type, slot.Tables.Stops(type, share)));
            }
        }

        return PlanScore.Of(instance, plan) == PlanScore.Worst ? null : plan;
    }

    /// <summary>
    /// No plan that serves the same customers, apart from optional ones, costs less with its prizes forgone. 0 if there is none.
    /// </summary>
    public double LeastCost(bool[] served)
    {
        int SetOf(Func<Customer, bool> holds) => jobs.Index().Sum(job => holds(job.Item) ? 1 << job.Index : 0);
        int optional = SetOf(job => job.IsOptional), wanted = SetOf(job => job.IsServed(served)), all = cheapest.Length - 1;
        double[] prizes = Subsets.Sums(jobs.Length, job => jobs[job].Source.Prize ?? 0);
        double least = Enumerable.Range(0, cheapest.Length).Where(set => ((set ^ wanted) & ~optional) == 0)
            .Min(set => cheapest[set] + prizes[all ^ set]);
        return double.IsFinite(least) ? least : 0;
    }

    private static WeekEnumeration? Run(Instance instance, Func<Instance, RouteTables?> tablesOf)
    {
        var week = instance.Week!;
        Customer[] jobs = Array.FindAll(week.Customers, customer => instance.KindOf(customer.Copies[0]) != VisitType.Delivery);
        bool byVehicle = week.Customers.Any(customer => customer.KeepsDriver) || instance.Objective == Objective.Makespan
            || instance.Problem.Balance is { Measure: BalanceMeasure.Stops };

        // Sizes are judged before any table is filled.
        (int Day, int Driver)[] owners = byVehicle
            ? [.. instance.Vehicles.Select((_, vehicle) => (instance.TypeOf(vehicle).Day, week.DriverOf[vehicle]))]
            : [.. instance.Types.Select(type => (type.Day, -1)).Distinct()];
        int[] busy = DayInstance.BusyDays(instance);
        owners = Array.FindAll(owners, owner => busy.Contains(owner.Day));
        if (Ways(instance, jobs, owners) is not { } ways)
        {
            return null;
        }

        Dictionary<int, (DayInstance Day, RouteTables Tables)> days = [];
        foreach (int position in busy)
        {
            var day = new DayInstance(instance, position);
            if (tablesOf(day.Instance) is not { } tables)
            {
                return null;
            }

            days[position] = (day, tables);
        }

        return new(instance, jobs,
            Array.ConvertAll(owners, owner => new Slot(week, days[owner.Day].Day, days[owner.Day].Tables, owner.Driver)), ways);
    }

    // Null if there are too many plans. A job without any way counts as two, since sets of jobs are numbered.
    private static Placement[][][]? Ways(Instance instance, Customer[] jobs, (int Day, int Driver)[] owners)
    {
        if (jobs.Length > Math.Log2(MostPlans)
            || instance.Targets.CountBy(target => target.Day).Any(day => day.Value > HeldKarp.MostTargets))
        {
            return null;
        }

        var slotsOn = Enumerable.Range(0, owners.Length).ToLookup(slot => owners[slot].Day);
        int BitOf(int target) => 1 << instance.Targets.Take(target).Count(other => other.Day == instance.Targets[target].Day);
        IEnumerable<Placement[]> Placed(Customer job, int[] copies, int visits, Placement[] before) => visits == 0 ? [before] :
            from at in Enumerable.Range(0, Math.Max(0, copies.Length - visits + 1))
            from slot in slotsOn[instance.Targets[copies[at]].Day]
            where !job.KeepsDriver || before.Length == 0 || owners[slot].Driver == owners[before[0].Slot].Driver
            from way in Placed(job, copies[(at + 1)..], visits - 1, [.. before, new(slot, instance.JobOf(copies[at]).Sum(BitOf))])
            select way;

        // No job has more ways than its patterns times its choices of slots, which is known without listing them.
        double MostWays(Customer job) => (job.Patterns?.Length ?? Combinations(job.Copies.Length, job.Visits))
            * Math.Pow(slotsOn.Select(day => day.Count()).DefaultIfEmpty(1).Max(), job.KeepsDriver ? 1 : job.Visits);
        if (jobs.Any(job => MostWays(job) > Math.Sqrt(MostPlans)))
        {
            return null;
        }

        Placement[][][] ways = Array.ConvertAll(
            jobs, job => (job.Patterns ?? [job.Copies]).SelectMany(copies => Placed(job, copies, job.Visits, [])).ToArray());
        return ways.Aggregate(1.0, (plans, own) => plans * Math.Max(2, own.Length + 1)) <= MostPlans ? ways : null;
    }

    private static double Combinations(int items, int taken) =>
        Enumerable.Range(1, taken).Aggregate(1.0, (count, next) => count * (items - taken + next) / next);

    // The score counts what is left out so far.
    private void Choose(int job, int served, PlanScore left)
    {
        if (job == jobs.Length)
        {
            Judge(served, left);
            return;
        }

        foreach (var way in ways[job])
        {
            Toggle(way);
            Choose(job + 1, served | (1 << job), left);
            Toggle(way);
        }

        var (stop, ends) = (jobs[job].Source, instance.PartnerOf(jobs[job].Copies[0]) < 0 ? 1 : 2);
        double prizes = left.Cost + (stop.Prize ?? 0);
        Choose(job + 1, served,
            new(left.PriorityLeft + (ends * stop.Priority), left.Unassigned + (stop.Prize is null ? ends : 0), prizes, prizes));
    }

    private void Toggle(Placement[] way)
    {
        foreach (var (slot, targets) in way)
        {
            sets[slot] ^= targets;
        }
    }

    private void Judge(int served, PlanScore left)
    {
        double total = 0, dearest = 0;
        for (int slot = 0; slot < slots.Length && total < double.PositiveInfinity; slot++)
        {
            double own = sets[slot] == 0 ? 0 : slots[slot].Costs[sets[slot]];
            (total, dearest) = (total + own, Math.Max(dearest, own));
        }

        if (double.IsInfinity(total) || (double.IsFinite(mostStops) && PassesCap()))
        {
            return;
        }

        double cost = instance.Objective == Objective.Makespan ? dearest : total;
        cheapest[served] = Math.Min(cheapest[served], cost);
        var score = left with { Cost = left.Cost + cost, Total = left.Total + total };
        best = score.Beats(best.Score) ? (score, [.. sets]) : best;
    }

    private bool PassesCap()
    {
        Array.Clear(stopsByDriver);
        for (int slot = 0; slot < slots.Length; slot++)
        {
            if ((stopsByDriver[slots[slot].Driver] += int.PopCount(sets[slot])) > mostStops)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>One visit: its slot, and its targets as bits of that day.</summary>
    private readonly record struct Placement(int Slot, int Targets);

    private sealed record Attempt(WeekEnumeration? Enumeration);

    /// <summary>What takes a set of one day's targets: one driver's vehicle, or with a driver of -1 the day's whole fleet.</summary>
    private sealed class Slot
    {
        private readonly int vehicle;
        private readonly ushort[][] shares = [];

        public Slot(Week week, DayInstance day, RouteTables tables, int driver)
        {
            (Day, Tables, Driver) = (day, tables, driver);
            vehicle = Array.FindIndex(day.Vehicles, own => week.DriverOf[own] == driver);
            (Costs, shares) = vehicle >= 0
                ? (tables.Costs(day.Instance.TypeOf(vehicle)), shares)
                : tables.Split(double.MaxValue, makespan: false);
        }

        public DayInstance Day { get; }

        public RouteTables Tables { get; }

        public int Driver { get; }

        /// <summary>By set.</summary>
        public double[] Costs { get; }

        /// <summary>The day's vehicles that serve a set most cheaply, each with its part.</summary>
        public IEnumerable<(int Vehicle, int Set)> Share(int set)
        {
            if (vehicle >= 0)
            {
                yield return (vehicle, set);
            }

            for (int i = shares.Length - 1; i >= 0; set ^= shares[i--][set])
            {
                yield return (Tables.Vehicles[i], shares[i][set]);
            }
        }
    }
}
