using System.Runtime.CompilerServices;
using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Rules;

/// <summary>
/// A route takes its breaks in order, anywhere on a leg. A break on the way is the same as one before the leg, in a window that opens
/// earlier by the leg's time. The slot counts those taken.
/// </summary>
internal sealed class Breaks(RouteGraph graph, Clock clock, PeakLoad[] loads, Slots slots)
{
    private readonly (long Length, (long From, long To)[] Windows)[] breaks = Array.ConvertAll(graph.Type.Breaks, rest => (
        clock.Scale.Use(rest.Duration),
        Array.ConvertAll(rest.Windows, window => (clock.Scale.Opening(window.From), clock.Scale.Limit(window.To)))));

    public int Slot { get; } = slots.AddEqual();

    /// <summary>The longest break, which a grid keeps too.</summary>
    public (int Index, long Length, long Opens, long Closes) Longest => breaks.Index()
        .Select(rest => (rest.Index, rest.Item.Length, rest.Item.Windows[0].From, rest.Item.Windows[^1].To)).MaxBy(rest => rest.Length);

    /// <summary>The windows of the next break; none if all are taken.</summary>
    public (long From, long To)[] NextWindows(ReadOnlySpan<long> state) => state[Slot] < breaks.Length ? breaks[state[Slot]].Windows : [];

    /// <summary>Takes the next break on an arc.</summary>
    /// <param name="state">The state before the arc.</param>
    /// <param name="from">The tail.</param>
    /// <param name="to">The head.</param>
    /// <param name="window">One of the break's.</param>
    /// <param name="rested">The true earliest end of the last break on this arc: two on one leg must still fit their true windows.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Take(Span<long> state, int from, int to, (long From, long To) window, ref long rested)
    {
        int next = (int)state[Slot]++;
        if (rested > window.To || !clock.Wait(state, node: -1, window.From - clock.TravelTime(from, to) - 2, window.To))
        {
            return false;
        }

        foreach (var load in loads)
        {
            if (graph.Type.Breaks[next].MaxLoad is { } most && !load.HoldTo(state, most))
            {
                return false;
            }
        }

        clock.Pass(state, breaks[next].Length);
        rested = Math.Min(Scale.Unlimited, Math.Max(rested, window.From) + breaks[next].Length);
        return true;
    }
}
