using Hvrp.Model;
using Hvrp.Model.Validation;
using Hvrp.Replanning.Past;
using Hvrp.Replanning.Rest;

namespace Hvrp.Replanning;

/// <summary>One replan: the smaller problem that the stages solve, and the way from its solution to the whole day's.</summary>
internal sealed class Replan
{
    // A dispatcher is waiting. Starting up and writing take the rest of two seconds.
    private const double LeastSeconds = 1.5;

    private const double StopsPerSecond = 200 / LeastSeconds;

    private readonly DrivenPlan plan;
    private readonly History history;
    private readonly RestOfDay rest;
    private readonly GivenRoute[] former;
    private readonly string[] planWarnings;

    /// <param name="problem">The day as it now stands, with the roads of <see cref="ReplanRequest.WithPositions"/> measured.</param>
    /// <param name="request">The plan that is being driven, and the news.</param>
    /// <param name="overrides">Options that win over the plan's, which win over the problem's. The problem's budget is not used.</param>
    /// <exception cref="InvalidProblemException">They are not valid, or do not fit each other.</exception>
    public Replan(Problem problem, ReplanRequest request, SolveOptions overrides)
    {
        var options = request.OptionsUnder(overrides)
            .Over(new() { TimeLimit = Math.Max(LeastSeconds, problem.Stops().Count() / StopsPerSecond) });
        problem = request.WithPositions(problem);
        double moveCost = options.Over(problem.Options).MoveCost ?? 0;
        options = options with { MoveCost = 0 };
        var day = new Day(problem, options);
        RequireTime(problem, request.News.Now);
        plan = request.Timed is { } timed ? DrivenPlan.Of(day, timed, request.News.Now) : DrivenPlan.Scheduled(day, request.Order);
        planWarnings = request.Timed switch
        {
            null => [.. request.Order.Warnings, "Only the order of the plan's stops is read. Their times are those of its best schedule."],
            { Balance: not null } => ["The plan was balanced, and a replan is not. A move cost keeps the drivers' shares."],
            _ => [],
        };
        history = History.Of(day, plan, request.News);
        former = [.. Ahead(day).Select(route => new GivenRoute(route.Vehicle, [.. route.Visits.Where(Day.IsStop).Select(day.StopOf)
            .Where(stop => stop != SiteLookup.Unknown).Select(day.Named)])).Where(route => route.Stops.Count > 0)];
        Day = moveCost > 0 ? new(PlanMatch.WithFormerVehicles(problem, former, moveCost), options) : day;
        rest = new(Day, history.State);
        Instance = Seed.InstanceOf(Day, rest, history.Ahead);
    }

    public Day Day { get; }

    /// <summary>The rest of the day.</summary>
    public Instance Instance { get; }

    /// <summary>The solution of the whole day, from one of <see cref="Instance"/>.</summary>
    /// <exception cref="InvalidOperationException">Its past or its goods do not verify.</exception>
    public Solution Join(Solution solution)
    {
        var (state, whole) = (history.State, new WholeDay(Day, history.State, rest));
        var result = whole.Join(solution.Result);
        var changes = new Changes(Day, Ahead(Day), result);
        result = result with
        {
            Start = Instance.Problem.MoveCost > 0 ? MovesIn(result, changes) : null,
            Replan = new()
            {
                Now = state.Now,
                PastCost = whole.PastCost,
                Unavailable = [.. state.Unavailable.Order().Select(Day.IdOf)],
                Vehicles = [.. state.Vehicles.Select(Recorded).Where(recorded => recorded.FixedVisits > 0)],
                Changes = [.. changes.ByDriver()],
                NewTimes = changes.NewTimes,
                Positions = [.. Day.Positions],
            },
            Warnings = [.. Warnings(solution.Result, result.Unassigned.Count).Distinct()],
        };
        return RecordedDay.Read(Day, result, out _) is [_, ..] faults
            ? throw new InvalidOperationException($"The replan does not verify: {string.Join(" ", faults.Take(5))}")
            : solution with { Result = result, Instance = Day.Instance };
    }

    private static void RequireTime(Problem problem, double now)
    {
        if (now is not (>= 0 and <= InputLimits.Magnitude))
        {
            throw new InvalidProblemException("now", $"Must be a time of 0 or more on the scale of {problem.Name ?? "the day"}.");
        }
    }

    private IEnumerable<(string Vehicle, IReadOnlyList<Visit> Visits)> Ahead(Day day) =>
        history.Ahead.Select((visits, vehicle) => (day.IdOf(vehicle), (IReadOnlyList<Visit>)visits))
            .Concat(plan.OfVehiclesGone.Select(route => (route.Vehicle, route.Visits!)));

    // The verifier counts the move cost from this.
    private StartReport MovesIn(SolveResult result, Changes changes) => new()
    {
        MoveCost = Instance.Problem.MoveCost,
        Routes = former,
        Moved = RecordedDay.Moved(result, former),
        Added = [.. changes.NewTimes.Where(time => time.Was is null).Select(time => time.Stop)],
        Dropped = [.. Ahead(Day).SelectMany(route => route.Visits).Where(Day.IsStop)
            .Where(visit => Day.StopOf(visit) == SiteLookup.Unknown).Select(visit => visit.Id ?? "")],
    };

    private VehicleState Recorded(VehiclePast past, int vehicle) =>
        new(Day.IdOf(vehicle), past.Visits.Count, [.. past.OnBoard.Select(Day.Named)]);

    // What the stages say of the smaller problem's own form, and of how many of its stops are served, would mislead.
    private IEnumerable<string> Warnings(SolveResult solved, int unassigned) =>
    [
        .. Day.Instance.Problem.Warnings, .. planWarnings, .. history.Warnings, .. rest.Starts.SelectMany(start => start?.Warnings ?? []),
        .. solved.Warnings.Except(Instance.Problem.Warnings)
            .Where(warning => !warning.StartsWith("The plan serves", StringComparison.Ordinal)),
        .. Day.Instance.Problem.Vehicles.Any(vehicle => vehicle.Travel.Flies) && Day.Instance.Sites[0].Lat is not null
            ? ["A replan writes no mission files. Those of the plan before it no longer hold."]
            : Array.Empty<string>(),
        .. unassigned == 0 ? Array.Empty<string>() : ["The lower bound and the gap are about plans that serve the same required stops."],
    ];
}
