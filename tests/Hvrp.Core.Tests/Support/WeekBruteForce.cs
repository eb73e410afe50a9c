using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Tests.Support;

/// <summary>
/// The truth about a week of a few stops without reloads, from trying every way to give each stop its days and vehicles. It knows only
/// instances of one day, so it shares nothing with the code that plans weeks.
/// </summary>
internal sealed class WeekBruteForce
{
    private readonly Problem problem;
    private readonly Instance[] days;
    private readonly Dictionary<(int Day, int Vehicle, int Set), (double Cost, double Duration)[]> routes = [];

    // By the set of stops that is served: the least cost of the routes.
    private readonly Dictionary<int, double> cheapest = [];

    public WeekBruteForce(Problem problem)
    {
        this.problem = problem;
        days = [.. problem.Days.Select(day => InstanceBuilder.Build(On(day)))];
        Assign(0, 0, new int[days.Length, days[0].Vehicles.Count]);
    }

    /// <summary>The best plan by the ranking of priorities, required stops and cost.</summary>
    public (int PriorityLeft, int Unassigned, double Cost) Ranked =>
        cheapest.Keys.Min(set => (Left(set).Sum(stop => stop.Priority), Left(set).Count(stop => stop.Prize is null), WithPrizes(set)));

    private IReadOnlyList<Target> Stops => days[0].Targets;

    /// <summary>What a bound is about: the least cost of serving the same stops as a result, apart from optional ones.</summary>
    public double OptimumFor(SolveResult result)
    {
        int optional = Enumerable.Range(0, Stops.Count).Sum(k => days[0].IsOptional(k) ? 1 << k : 0);
        int served = (1 << Stops.Count) - 1 - result.Unassigned.Sum(left => 1 << SiteLookup.Of(days[0]).Target(left));
        return cheapest.Keys.Where(set => ((set ^ served) & ~optional) == 0).Min(WithPrizes);
    }

    private static IEnumerable<int[]> Orders(int[] stops) => stops.Length == 0
        ? [[]]
        : stops.SelectMany(first => Orders([.. stops.Where(other => other != first)]), (first, rest) => (int[])[first, .. rest]);

    private static bool IsAllowed(IReadOnlyList<string> given, string day) => given.Count == 0 || given.Contains(day);

    private Problem On(string day)
    {
        Target Plain(Target stop) => stop with
        {
            Windows = stop.WindowsByDay.GetValueOrDefault(day, stop.Windows),
            WindowsByDay = new Dictionary<string, IReadOnlyList<TimeWindow>>(),
            Days = [],
            Visits = null,
            Patterns = [],
        };
        return problem with
        {
            Days = [],
            Targets = [.. problem.Targets.Select(Plain)],
            Shipments = [.. problem.Shipments.Select(one => one with { Pickup = Plain(one.Pickup), Delivery = Plain(one.Delivery) })],
            Vehicles = [.. problem.Vehicles.Select(vehicle => vehicle with { Days = [], MaxTotalDuration = null })],
        };
    }

    private Vehicle Given(int vehicle) => problem.Vehicles.Single(given => given.Id == days[0].Vehicles[vehicle].Source.Id);

    private void Assign(int target, int served, int[,] sets)
    {
        if (target == Stops.Count)
        {
            Judge(served, sets);
            return;
        }

        int[] job = days[0].JobOf(target);
        int bits = job.Sum(k => 1 << k);
        Assign(job[^1] + 1, served, sets);
        foreach (var visits in Ways(problem.Stops().ElementAt(target), 0, []))
        {
            Array.ForEach(visits, visit => sets[visit.Day, visit.Vehicle] += bits);
            Assign(job[^1] + 1, served + bits, sets);
            Array.ForEach(visits, visit => sets[visit.Day, visit.Vehicle] -= bits);
        }
    }

    private IEnumerable<(int Day, int Vehicle)[]> Ways(Target stop, int day, (int Day, int Vehicle)[] visits)
    {
        if (day == days.Length)
        {
            var names = visits.Select(visit => problem.Days[visit.Day]).ToHashSet();
            bool fits = stop.Patterns.Count > 0 ? stop.Patterns.Any(names.SetEquals) : visits.Length == (stop.Visits ?? 1);
            return fits && !(stop.SameVehicle && visits.DistinctBy(visit => visit.Vehicle).Count() > 1) ? [visits] : [];
        }

        return Enumerable.Range(0, days[0].Vehicles.Count)
            .Where(vehicle => IsAllowed(stop.Days, problem.Days[day]) && IsAllowed(Given(vehicle).Days, problem.Days[day]))
            .SelectMany(vehicle => Ways(stop, day + 1, [.. visits, (day, vehicle)])).Concat(Ways(stop, day + 1, visits));
    }

    private void Judge(int served, int[,] sets)
    {
        double cost = 0;
        for (int vehicle = 0; vehicle < sets.GetLength(1) && double.IsFinite(cost); vehicle++)
        {
            cost = Join(cost, CheapestWeek(vehicle, sets, 0, Given(vehicle).MaxTotalDuration ?? double.PositiveInfinity));
        }

        if (cost < cheapest.GetValueOrDefault(served, double.PositiveInfinity))
        {
            cheapest[served] = cost;
        }
    }

    private double CheapestWeek(int vehicle, int[,] sets, int day, double hoursLeft)
    {
        double least = day == days.Length ? 0 : double.PositiveInfinity;
        foreach (var (cost, duration) in day == days.Length ? [] : Routes(day, vehicle, sets[day, vehicle]))
        {
            least = duration > hoursLeft ? least : Math.Min(least, Join(cost, CheapestWeek(vehicle, sets, day + 1, hoursLeft - duration)));
        }

        return least;
    }

    private double Join(double one, double other) => days[0].Objective == Objective.Makespan ? Math.Max(one, other) : one + other;

    private (double Cost, double Duration)[] Routes(int day, int vehicle, int set)
    {
        if (!routes.TryGetValue((day, vehicle, set), out var found))
        {
            var uses = Orders([.. Enumerable.Range(0, Stops.Count).Where(k => (set >> k & 1) == 1)])
                .Select(order => RouteUse.Of(days[day], days[day].TypeOf(vehicle), new(order))).Where(use => use.IsFeasible);
            routes[(day, vehicle, set)] = found = [.. uses.Select(use => (use.Cost, use.Duration ?? 0))];
        }

        return found;
    }

    private IEnumerable<Target> Left(int set) => Stops.Where((_, k) => (set >> k & 1) == 0);

    private double WithPrizes(int set) => cheapest[set] + Left(set).Sum(stop => stop.Prize ?? 0);
}
