using Hvrp.Model;

namespace Hvrp.Stages;

/// <summary>
/// Decides which stages run when, for the orchestrator and for <see cref="Solver"/> alike. <see cref="Next"/> and
/// <see cref="Advance"/> are pure, so an orchestrator can replay them; changing either needs a new orchestrator version.
/// </summary>
internal static class Schedule
{
    private const int MostHistory = 64;

    // Floating-point costs leave the bound a hair under even an optimal plan's cost.
    private const double ClosedGap = 1e-9;

    // Starting up on a cold or busy machine can take all of a small budget, and this much more usually closes the gap.
    private const double LeastAfterOpening = 0.5;

    // Finding the cap takes several searches, but the plan under it is what the user drives.
    private const double BalancingShare = 0.4;

    // A day needs some time limit, even where reading has used up the week's.
    private const double LeastForDay = 0.02;

    /// <param name="instance">The instance.</param>
    /// <param name="secondsSpent">What reading has already taken of the time limit.</param>
    /// <param name="inProcess">True if the calls of a step share this process's threads; false if each has a worker's.</param>
    public static ScheduleState Start(Instance instance, double secondsSpent, bool inProcess)
    {
        var timetable = Timetable.For(instance, inProcess);
        return new()
        {
            Timetable = timetable,
            Step = timetable.Balances ? Stage.Balance : FirstStep(timetable),
            Spent = timetable.IsCounted ? 0 : secondsSpent,
            Latest = new("read", secondsSpent, null, null),
        };
    }

    /// <summary>The calls of the next step, which may all run at once. None means the solution is in the workspace.</summary>
    public static IReadOnlyList<StageCall> Next(ScheduleState state) => state.Step switch
    {
        null => [],
        Stage.Search when state.Round > 0 => Round(state),
        Stage.Search or Stage.FlowLp => Opening(state),
        Stage.SpanningTree or Stage.Shortcut =>
            [.. state.Vehicles.Select(vehicle => new StageCall { Stage = state.Step.Value, Worker = vehicle })],
        Stage.Meet => [new() { Stage = Stage.Meet, Round = state.Round, Workers = state.Workers, Seconds = GuaranteeSeconds(state) }],
        Stage.Balance => [new() { Stage = Stage.Balance, Seconds = BalancingSeconds(state) }],
        Stage.Day => EachDay(state),
        Stage.Certify => [Closing(state)],
        { } stage => [new() { Stage = stage }],
    };

    /// <param name="state">The state that gave the calls.</param>
    /// <param name="reports">Their reports, in the calls' order.</param>
    /// <param name="wallSeconds">The step's wall time. Null counts the longest call, which leaves queues out.</param>
    public static ScheduleState Advance(ScheduleState state, IReadOnlyList<StageReport> reports, double? wallSeconds = null)
    {
        var calls = Next(state);
        double seconds = wallSeconds ?? reports.Max(report => report.Seconds);
        bool settled = state.Step is Stage.Meet or Stage.Certify;
        var latest = new ProgressPoint(
            state is { Step: Stage.Meet, Round: > 0 } ? NameOf(Stage.Search) : NameOf(state.Step!.Value),
            state.Latest.Seconds + seconds,
            settled ? reports[0].Cost : state.Latest.Cost ?? reports.Min(report => report.Cost),
            settled ? reports[0].Bound : state.Latest.LowerBound);
        if (state.Step == Stage.Day)
        {
            latest = latest with { Cost = reports.Sum(report => report.Cost), LowerBound = reports.Sum(report => report.Bound) };
        }

        var next = state with
        {
            Latest = latest,
            History = (state.Latest.Cost, state.Latest.LowerBound) == (latest.Cost, latest.LowerBound)
                ? state.History
                : Noted(state.History, latest),
            Spent = state.Spent + (state.Timetable.IsCounted ? calls.Max(call => call.Seconds) : seconds),
            Vehicles = reports[0].Vehicles ?? (settled ? [] : state.Vehicles),
            Workers = settled ? 0 : state.Workers + calls.Count(call => call.Stage == Stage.Search),
            SearchDone = state.SearchDone || reports.Any(report => report.SearchDone),
            BoundDone = state.Step == Stage.Meet ? reports[0].BoundDone : state.BoundDone,
        };
        return state.Step switch
        {
            Stage.Search => next with { Step = state.Round == 0 ? Stage.FlowLp : Stage.Meet },
            Stage.Balance => next with { Step = FirstStep(state.Timetable) },
            Stage.Day => next with { Step = Stage.Certify },
            Stage.FlowLp => next with { Step = Stage.Partition },
            Stage.Partition => next with { Step = next.Vehicles.Length > 0 ? Stage.SpanningTree : Stage.Meet },
            Stage.SpanningTree => next with { Step = Stage.Shortcut },
            Stage.Shortcut => next with { Step = Stage.Meet },
            Stage.Meet =>
                IsOver(next, reports[0]) ? next with { Step = Stage.Certify } : next with { Step = Stage.Search, Round = state.Round + 1 },
            _ => next with { Step = null },
        };
    }

    private static Stage FirstStep(Timetable timetable) => timetable switch
    {
        { Days: [] } => Stage.Certify,
        { Days: not null } => Stage.Day,
        { Method: Method.Best, Parallel: 1 } => Stage.Search,
        _ => Stage.FlowLp,
    };

    private static bool IsOver(ScheduleState state, StageReport meeting)
    {
        var table = state.Timetable;
        double enough = Math.Max(table.Gap ?? -1, table.HasSecondObjective && !state.SearchDone ? -1 : ClosedGap);
        bool boundOver = state.BoundDone || state.Round >= table.LastBoundRound;

        // The first round runs however late it is: without it the bound would be the paper's alone.
        return table.Method == Method.Paper || state.Interrupted || state.Round >= table.Rounds
            || (state.Spent >= table.Seconds && state.Round > 0)
            || (state.SearchDone && boundOver)
            || (state.Latest.Gap <= enough && (state.SearchDone || !meeting.LacksRoom));
    }

    // The first plan is wanted within seconds at any size; the paper's LP gets the same small share beside it.
    private static StageCall[] Opening(ScheduleState state)
    {
        var table = state.Timetable;
        double left = Math.Max(0, table.Seconds - state.Spent);
        if (table.Method == Method.Paper)
        {
            return [new() { Stage = Stage.FlowLp, Seconds = Math.Min(0.9 * left, Timetable.LongestCall) }];
        }

        double share = Math.Clamp(0.03 * left, Math.Min(0.3, 0.25 * left), 2);
        StageCall search = new() { Stage = Stage.Search, Workers = 1, Seconds = share }, lp =
            new() { Stage = Stage.FlowLp, Seconds = share };
        return table.Parallel > 1 ? [search, lp] : state.Step == Stage.Search ? [search] : [lp with { Seconds = share / 2 }];
    }

    private static StageCall[] Round(ScheduleState state)
    {
        var table = state.Timetable;
        double from = table.EndOf(state.Round - 1), to = table.EndOf(state.Round), boundEnd = table.EndOf(table.LastBoundRound);
        bool bound = !state.BoundDone && state.Round <= table.LastBoundRound;
        int workers = state.SearchDone ? 0 : Math.Max(1, bound ? table.FanOut - 1 : table.Parallel == 1 ? 1 : table.FanOut);
        int turns = (workers + (bound ? 1 : 0) + table.Parallel - 1) / table.Parallel;
        double least = state.Round == 1 ? Math.Min(LeastAfterOpening, table.Seconds / 2) : 0;
        bool late = table.Seconds - state.Spent < least;
        double left = Math.Max(table.Seconds - state.Spent, least);
        double seconds = Math.Min(Timetable.LongestCall, left * (late ? 1 : (to - from) / (1 - from)) / turns);
        var call = new StageCall { Stage = Stage.Search, Round = state.Round, Workers = workers, Seconds = seconds, From = from, To = to };
        call = call with { FullSeconds = seconds * Math.Max(1, table.FullRound / (to - from)) };
        return
        [
            .. Enumerable.Range(0, workers).Select(worker => call with { Worker = worker }),
            .. bound ? [call with { Stage = Stage.Bound, From = from / boundEnd, To = to / boundEnd }] : Array.Empty<StageCall>(),
        ];
    }

    // More days than can run at once take turns, and fewer share the threads.
    private static StageCall[] EachDay(ScheduleState state)
    {
        var (table, days) = (state.Timetable, state.Timetable.Days!);
        int turns = (days.Length + table.Parallel - 1) / table.Parallel, threads = Math.Max(1, table.Parallel / days.Length);
        double seconds = Math.Clamp((table.Seconds - state.Spent) / turns, LeastForDay, Timetable.LongestCall);
        return Array.ConvertAll(days, day => new StageCall { Stage = Stage.Day, Worker = day, Workers = threads, Seconds = seconds });
    }

    private static StageCall Closing(ScheduleState state) =>
        new() { Stage = Stage.Certify, Round = state.Round, History = [.. state.History, state.Latest], Interrupted = state.Interrupted };

    private static double BalancingSeconds(ScheduleState state) =>
        Math.Clamp(BalancingShare * (state.Timetable.Seconds - state.Spent), 0, Timetable.LongestCall);

    private static double GuaranteeSeconds(ScheduleState state) =>
        state.Round > 0 ? 0 : Math.Min(30, state.Timetable.Seconds * (state.Timetable.Method == Method.Paper ? 0.08 : 0.01));

    private static ProgressPoint[] Noted(IReadOnlyList<ProgressPoint> history, ProgressPoint latest) =>
        [.. history.Where((_, index) => history.Count < MostHistory || index % 2 == 0), latest];

    private static string NameOf(Stage stage) => stage switch
    {
        Stage.FlowLp => "flow LP",
        Stage.Partition => "partition",
        Stage.SpanningTree => "spanning trees",
        Stage.Shortcut => "shortcut",
        Stage.Meet => "compare",
        Stage.Balance => "balance",
        Stage.Day => "days",
        Stage.Certify => "certify",
        _ => "search",
    };
}
