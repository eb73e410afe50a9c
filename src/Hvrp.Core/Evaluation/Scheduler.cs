using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>What a <see cref="Scheduler"/> looks for.</summary>
internal enum ScheduleGoal
{
    /// <summary>Any schedule that keeps the windows.</summary>
    Feasible,

    /// <summary>The one of least duration.</summary>
    Shortest,

    /// <summary>For a route that has none: the one that is least late in all.</summary>
    LeastLate,
}

/// <summary>
/// Finds when a route should leave, which windows it uses and on which legs its breaks fall. It is a labelling over legs and
/// breaks taken, and exact. It reuses its buffers, so it is not thread-safe.
/// </summary>
internal sealed class Scheduler(Instance instance)
{
    // The legs of the breaks that labels have taken, as lists that share their tails.
    private readonly List<(int Earlier, int Leg)> placed = [];
    private List<Label> labels = [], next = [];
    private ScheduleGoal goal;
    private Label best;

    /// <summary>Of the schedule last found: the earliest departure that gives its duration.</summary>
    public double Departure => Math.Max(EarliestDeparture, Math.Min(best.LatestDeparture, best.Ready - best.Busy));

    /// <summary>Of the schedule last found: leaving any later would miss one of its windows.</summary>
    public double LatestDeparture => best.LatestDeparture;

    /// <summary>Of the route last scheduled: it may leave no earlier.</summary>
    public double EarliestDeparture { get; private set; }

    /// <summary>Of the schedule last found.</summary>
    public double Duration => DurationOf(best);

    /// <param name="route">Not empty.</param>
    /// <param name="loads">By dimension, then leg. Read only for breaks with a load limit.</param>
    /// <param name="wanted">Which schedule.</param>
    /// <returns>False if there is no schedule.</returns>
    public bool Find(in RouteLegs route, double[][] loads, ScheduleGoal wanted)
    {
        var type = route.Type;
        (goal, EarliestDeparture) = (wanted, TaskTimes.EarliestDeparture(instance, type, route.Stops));
        placed.Clear();
        labels.Clear();
        labels.Add(new() { Ready = EarliestDeparture, LatestDeparture = double.PositiveInfinity, LastPlaced = -1 });
        for (int leg = 0; leg <= route.Stops.Length && labels.Count > 0; leg++)
        {
            int site = route.To(leg);
            bool last = leg == route.Stops.Length;
            TimeWindow other = last ? type.Shift with { From = 0 }
                : site < instance.TargetCount ? default
                : TimeWindow.Always with { From = TaskTimes.ReloadOpens(instance, type, route.Stops, leg) };
            var step = new Step
            {
                Leg = leg,
                IsLast = last,
                Travel = route.Time(leg),
                Stay = last ? 0 : TaskTimes.At(instance, type, route.From(leg), site),
                Windows = last || site >= instance.TargetCount ? new ReadOnlySpan<TimeWindow>(in other) : instance.Windows[site],
                Breaks = type.Breaks,
                Loads = loads,
            };
            next.Clear();
            foreach (ref readonly var label in CollectionsMarshal.AsSpan(labels))
            {
                Extend(label, step, 0);
            }

            (labels, next) = (next, labels);
        }

        for (int i = 0; i < labels.Count; i++)
        {
            best = i == 0 || Precedes(labels[i], best) ? labels[i] : best;
        }

        return labels.Count > 0;
    }

    /// <summary>Of the schedule last found: the leg of each break.</summary>
    public int[] BreakLegs()
    {
        var legs = new int[best.BreaksTaken];
        for (int i = legs.Length - 1, at = best.LastPlaced; i >= 0; i--)
        {
            (at, legs[i]) = placed[at];
        }

        return legs;
    }

    /// <summary>The first dimension in which the load on a leg is too much for a break; -1 if there is none.</summary>
    public static int Overloaded(BreakRule rest, double[][] loads, int leg)
    {
        for (int d = 0; rest.MaxLoad is { } most && d < most.Length; d++)
        {
            if (Tolerance.Exceeds(loads[d][leg], most[d]))
            {
                return d;
            }
        }

        return -1;
    }

    private static double DurationOf(in Label label) => Math.Max(label.Busy, label.Ready - label.LatestDeparture);

    private static bool Precedes(in Label a, in Label b) =>
        (a.Overloads, a.Late, DurationOf(a), a.Ready).CompareTo((b.Overloads, b.Late, DurationOf(b), b.Ready)) < 0;

    // Driving can fill the wait for a break. That is the same as taking the break first, in a window that opens one leg earlier.
    // Two breaks on one leg must still fit their true windows, so `rested` is the true earliest end of the one before.
    private void Extend(in Label label, in Step step, double rested)
    {
        if (!step.IsLast || label.BreaksTaken == step.Breaks.Length)
        {
            var arrived = label with { Ready = label.Ready + step.Travel, Busy = label.Busy + step.Travel };
            for (int w = 0; w < step.Windows.Length; w++)
            {
                if (TryStart(arrived, arrived.Ready, step.Windows[w], w == step.Windows.Length - 1, step.Stay, out var served))
                {
                    Keep(served);
                    if (goal == ScheduleGoal.Feasible)
                    {
                        break;
                    }
                }
            }
        }

        if (label.BreaksTaken == step.Breaks.Length)
        {
            return;
        }

        var rest = step.Breaks[label.BreaksTaken];
        int overloads = Overloaded(rest, step.Loads, step.Leg) < 0 ? 0 : 1;
        for (int w = 0; w < rest.Windows.Length && (overloads == 0 || goal == ScheduleGoal.LeastLate); w++)
        {
            var window = rest.Windows[w];
            var early = window with { From = window.From - step.Travel };
            if (TryStart(label, Math.Max(label.Ready, rested), early, w == rest.Windows.Length - 1, rest.Duration, out var after))
            {
                placed.Add((label.LastPlaced, step.Leg));
                after = after with { BreaksTaken = label.BreaksTaken + 1, LastPlaced = placed.Count - 1 };
                Extend(after with { Overloads = label.Overloads + overloads }, step, Math.Max(rested, window.From) + rest.Duration);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryStart(in Label label, double now, TimeWindow window, bool isLastWindow, double stay, out Label after)
    {
        bool late = now > Tolerance.Padded(window.To);
        after = label with
        {
            Ready = double.MaxNative(label.Ready, window.From) + stay,
            Busy = label.Busy + stay,
            LatestDeparture = double.MinNative(label.LatestDeparture, double.MaxNative(window.To, now) - label.Busy),
            Late = late ? label.Late + now - window.To : label.Late,
        };
        return !late || (isLastWindow && goal == ScheduleGoal.LeastLate);
    }

    private void Keep(in Label label)
    {
        for (int i = next.Count - 1; i >= 0; i--)
        {
            ref readonly var other = ref CollectionsMarshal.AsSpan(next)[i];
            if (other.BreaksTaken == label.BreaksTaken && Dominates(other, label))
            {
                return;
            }

            if (other.BreaksTaken == label.BreaksTaken && Dominates(label, other))
            {
                next.RemoveAt(i);
            }
        }

        next.Add(label);
    }

    // Labels that have taken the same breaks have been equally busy.
    private bool Dominates(in Label a, in Label b) => a.Ready <= b.Ready && goal switch
    {
        ScheduleGoal.Feasible => true,
        ScheduleGoal.Shortest => a.LatestDeparture >= b.LatestDeparture,
        _ => a.Late <= b.Late && a.Overloads <= b.Overloads,
    };

    /// <summary>A vehicle that leaves at any d up to <see cref="LatestDeparture"/> is done at max(d + Busy, Ready).</summary>
    private readonly record struct Label(
        double Ready, double Busy, double LatestDeparture, double Late, int Overloads, int BreaksTaken, int LastPlaced);

    private readonly ref struct Step
    {
        public int Leg { get; init; }

        public bool IsLast { get; init; }

        public double Travel { get; init; }

        public double Stay { get; init; }

        public ReadOnlySpan<TimeWindow> Windows { get; init; }

        public required BreakRule[] Breaks { get; init; }

        public required double[][] Loads { get; init; }
    }
}
