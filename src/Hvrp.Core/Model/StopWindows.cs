namespace Hvrp.Model;

/// <summary>When work at a stop may start, once the margin is taken off and the lateness that it allows is added.</summary>
/// <param name="Hard">At least one, rising and apart. Work never starts outside them.</param>
/// <param name="Due">Work that starts after this is late; infinite where it cannot be.</param>
/// <param name="LateCost">The cost of one unit of lateness.</param>
internal readonly record struct StopWindows(TimeWindow[] Hard, double Due, double LateCost)
{
    private const double SecondsPerMinute = 60;

    private static readonly TimeWindow[] AnyTime = [TimeWindow.Always];

    public static StopWindows Of(Target stop, Problem problem, SolveOptions options)
    {
        if (stop.Windows.Count == 0)
        {
            return new(AnyTime, double.PositiveInfinity, 0);
        }

        double margin = MarginOf(problem, options);
        TimeWindow[] windows = [.. Merged(stop.Windows).Select(window => window with { To = Math.Max(window.From, window.To - margin) })];
        double closes = windows[^1].To;
        if ((stop.Late ?? problem.Late) is not { Max: not 0 } late || double.IsInfinity(closes))
        {
            return new(windows, double.PositiveInfinity, 0);
        }

        windows[^1] = windows[^1] with { To = closes + (late.Max ?? double.PositiveInfinity) };
        return new(windows, closes, late.Cost);
    }

    /// <summary>How much earlier every window closes, in the problem's unit of time.</summary>
    public static double MarginOf(Problem problem, SolveOptions options) =>
        (options.Margin ?? 0) * (SecondsPerMinute / problem.Units.SecondsPerTime ?? 1);

    /// <summary>Sorts windows and joins those that touch.</summary>
    public static List<TimeWindow> Merged(IReadOnlyList<TimeWindow> windows)
    {
        List<TimeWindow> merged = [];
        foreach (var window in windows.OrderBy(window => window.From).DefaultIfEmpty(TimeWindow.Always))
        {
            if (merged is [.., var last] && window.From <= last.To)
            {
                merged[^1] = last with { To = Math.Max(last.To, window.To) };
            }
            else
            {
                merged.Add(window);
            }
        }

        return merged;
    }
}
