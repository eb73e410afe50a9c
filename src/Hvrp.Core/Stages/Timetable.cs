using Hvrp.Bounds;
using Hvrp.Bounds.ArcFlow.Network;
using Hvrp.Model;

namespace Hvrp.Stages;

/// <summary>How one solve's budget is shared out. Times are seconds, or their equivalent in counted work.</summary>
internal sealed record Timetable
{
    // Leaves loading and storing a minute of the five that an activity may take.
    public const double LongestCall = 240;

    private const int UsualRounds = 10;

    public required Method Method { get; init; }

    /// <summary>The budget, less what certifying and writing will take.</summary>
    public required double Seconds { get; init; }

    public required bool IsCounted { get; init; }

    /// <summary>The calls of a round: the bound and the searches.</summary>
    public required int FanOut { get; init; }

    /// <summary>How many of them run at once.</summary>
    public required int Parallel { get; init; }

    /// <summary>The number of rounds after round 0.</summary>
    public required int Rounds { get; init; }

    /// <summary>
    /// The first so many rounds are short, each half the next, so that the searches soon have the LP's shares and an easy
    /// gap ends the solve early.
    /// </summary>
    public required int ShortRounds { get; init; }

    public double? Gap { get; init; }

    /// <summary>Under makespan the total is still to be lowered once the cost is proven optimal.</summary>
    public required bool HasSecondObjective { get; init; }

    /// <summary>The days that are solved one by one, in place of all rounds. Null unless the instance is a week of separate days.</summary>
    public int[]? Days { get; init; }

    /// <summary>True if the cap of a balance has to be found first.</summary>
    public bool Balances { get; init; }

    /// <summary>The bound runs up to this round. In the last fifth of a long run its thread does more good searching.</summary>
    public int LastBoundRound => Rounds - ((Rounds - ShortRounds + 1) / 5);

    /// <summary>The share of all rounds' time that a round of full length has.</summary>
    public double FullRound => 1 / Length(Rounds);

    public static Timetable For(Instance instance, bool inProcess)
    {
        var options = instance.Options;
        bool counted = options.Iterations is not null;
        double seconds = options.Iterations / WorkBudget.IterationsPerSecond ?? options.TimeLimit ?? DefaultSeconds(instance);
        int threads = options.Threads ?? (counted ? 2 : Environment.ProcessorCount), fanOut = options.FanOut ?? Math.Max(2, threads);

        // Certifying passes over all arcs once, and a round of the bound several times.
        VehicleType[][] groups = BoundPolicy.ArcFlowSuits(instance) && !DayInstance.AreSeparate(instance)
            ? [.. Grouping.Choose(instance, new([]), 0.8 * seconds).Select(group => group.TypesIn(instance))]
            : [];
        double pass = Effort.EvaluationSeconds(instance, groups), boundRound = (6 * pass) + (2 * Effort.HandlingSeconds(instance, groups));
        double closing = 0.1 + (instance.TargetCount * 5e-5) + (1.5 * pass);

        // A round also costs the pipeline two trips through its queues, and each search its neighbour lists.
        double shortest = Math.Max(0.45, Math.Max(boundRound, instance.TargetCount * 4e-4));
        double rounds = Math.Max(seconds / (0.8 * LongestCall), Math.Clamp(seconds / (2 * shortest), 1, UsualRounds));
        int shortRounds = (int)Math.Clamp(Math.Log2(seconds / rounds / shortest), 1, UsualRounds);
        return new()
        {
            Method = instance.Method,
            Seconds = counted ? seconds : seconds - Math.Min(seconds / 2, closing),
            IsCounted = counted,
            FanOut = fanOut,
            Parallel = inProcess && !counted ? Math.Min(threads, fanOut) : fanOut,
            Rounds = (int)Math.Min(rounds, int.MaxValue / 2) + shortRounds - 1,
            ShortRounds = shortRounds,
            Days = DayInstance.AreSeparate(instance) ? DayInstance.BusyDays(instance) : null,
            Balances = options.Balance is not null,
            Gap = options.Gap,
            HasSecondObjective = instance.Objective == Objective.Makespan,
        };
    }

    /// <summary>Where a round ends, as a share of all rounds' time.</summary>
    public double EndOf(int round) => Length(round) / Length(Rounds);

    // A day with times needs longer for its proof than a plain tour does, though not much longer than a dispatcher will watch.
    private static double DefaultSeconds(Instance instance) =>
        Math.Clamp(Math.Max(instance.TargetCount / 25.0, instance.HasTimes ? Math.Min(instance.TargetCount / 4.0, 10) : 0),
            instance.Method == Method.Paper ? 30 : 0.8, 120);

    // Of the first so many rounds together, in full rounds.
    private double Length(int rounds) =>
        ((Math.Pow(2, Math.Min(rounds, ShortRounds)) - 1) / Math.Pow(2, ShortRounds)) + Math.Max(0, rounds - ShortRounds);
}
