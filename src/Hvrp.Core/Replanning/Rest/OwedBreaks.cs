using Hvrp.Model;

namespace Hvrp.Replanning.Rest;

/// <summary>The breaks that a vehicle has still to take, restated for the rest of its day.</summary>
internal sealed class OwedBreaks
{
    private readonly double free, countsFrom;

    /// <param name="breaks">The vehicle's breaks that it has not taken, in order.</param>
    /// <param name="left">When it set out.</param>
    /// <param name="countsFrom">When its route begins in the rest of the day.</param>
    /// <param name="free">When the new plan takes over.</param>
    /// <param name="wayHome">The travel time from there to its end.</param>
    public OwedBreaks(IEnumerable<Break> breaks, double left, double countsFrom, double free, double wayHome)
    {
        (this.free, this.countsFrom) = (free, countsFrom);
        var (time, ahead) = (free, wayHome);
        foreach (var rest in breaks.Where(rest => IsOwed(rest, left)))
        {
            var windows = WindowsOf(rest, left);
            bool isDueAnyway = !rest.IsConditional || Tolerance.Exceeds(time + ahead, windows[^1].To);
            windows.RemoveAll(window => Tolerance.Exceeds(isDueAnyway ? time : free, window.To));
            if (windows.Count == 0)
            {
                Overdue.Add(rest.Id);
                windows.Add(new(time, time));
            }

            Breaks.Add(Restated(rest, windows, isDueAnyway));
            if (isDueAnyway)
            {
                // Driving fills the wait for a break.
                double begins = Math.Max(time, windows[0].From);
                (ahead, time) = (Math.Max(0, ahead - (begins - time)), begins + rest.Duration);
            }
        }

        EarliestHome = time + ahead;
    }

    public List<Break> Breaks { get; } = [];

    /// <summary>The ids of those whose windows have closed. They are taken at once.</summary>
    public List<string> Overdue { get; } = [];

    /// <summary>When the vehicle is at its end, if it drives straight there.</summary>
    public double EarliestHome { get; }

    // A break whose windows had closed before the vehicle set out was taken at the depot.
    private static bool IsOwed(Break rest, double left) => rest.After is not null
        || (StopWindows.Merged(rest.Windows) is var windows && (rest.WhenOut ? left < windows[0].From : left <= windows[^1].To));

    private static List<TimeWindow> WindowsOf(Break rest, double left) =>
        rest.After is { } after ? [new(left + after.From, left + after.To)] : StopWindows.Merged(rest.Windows);

    // No break may begin before the new plan takes over.
    private Break Restated(Break rest, List<TimeWindow> windows, bool isDueAnyway)
    {
        TimeWindow[] open = [.. windows.Select(window => new TimeWindow(Math.Max(window.From, free), Math.Max(window.To, free)))];
        return isDueAnyway ? rest with { Windows = open, WhenOut = false, After = null }
            : open is [var only] ? rest with { Windows = [], WhenOut = false, After = new(only.From - countsFrom, only.To - countsFrom) }
            : rest with { Windows = open };
    }
}
