using System.Runtime.CompilerServices;
using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Rules;

/// <summary>
/// Work starts within a window, and the route lies within the shift. The slot holds the earliest time at which it can go on.
/// </summary>
internal sealed class Clock
{
    private readonly RouteGraph graph;
    private readonly Resource time;
    private readonly Tables tables;

    public Clock(RouteGraph graph, Slots slots)
    {
        (this.graph, Slot, time) = (graph, slots.AddLower(), RouteResources.Of(graph, RuleKind.Time, 0)!);
        tables = graph.Derived(typeof(Tables), () => new Tables(graph, Scale));
    }

    public int Slot { get; }

    public Scale Scale => time.Scale;

    /// <summary>The rules that follow the clock. With any, a later window can be the better choice.</summary>
    public TimedRule[] Followers { get; set; } = [];

    /// <summary>Time as a resource, which leaves breaks out.</summary>
    public static Resource Time(RouteGraph graph)
    {
        double largest = graph.Times.Concat([graph.MaxDuration, .. graph.Type.Overtime.Select(step => step.After)]).Where(double.IsFinite)
            .Max();
        var time = new Resource(graph, graph.Type.Shift.To, graph.Service, graph.MovingTime, largest: largest)
        {
            Initial = new Scale(largest).Opening(graph.Type.Shift.From),
        };
        time.Ranges = [.. Enumerable.Range(0, graph.Size)
            .Select(node => graph.IsTarget(node) ? Departures(graph, time, node) : [(time.Initial, time.Limit)])];
        return time;
    }

    public void Start(Span<long> state) => state[Slot] = time.Initial;

    /// <summary>The ranges in which the work at a node may start.</summary>
    public (long From, long To)[] WindowsAt(int node) => tables.Windows[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long TravelTime(int from, int to) =>
        tables.Travel is { } travel ? travel[(from * graph.Size) + to] : time.Use(from, to) - tables.Service[to];

    /// <summary>Waits for a window at the head of an arc, and does the work there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Work(Span<long> state, int from, int to, (long From, long To) window)
    {
        if (!Wait(state, to, window.From, window.To))
        {
            return false;
        }

        Pass(state, tables.Travel is null ? tables.Service[to] : Scale.Use(graph.Setup(from, to) + graph.Service(to)));
        return state[Slot] <= time.Limit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Wait(Span<long> state, int node, long opens, long closes)
    {
        long ready = state[Slot] = Math.Max(state[Slot], opens);
        if (ready > closes)
        {
            return false;
        }

        foreach (var rule in Followers)
        {
            rule.Wait(state, node, ready, closes);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pass(Span<long> state, long span)
    {
        state[Slot] = Math.Min(Scale.Unlimited, state[Slot] + span);
        foreach (var rule in Followers)
        {
            rule.Pass(state, span);
        }
    }

    // Goods leave the depot no earlier than their release, so the work on them starts no earlier.
    private static IEnumerable<TimeWindow> Starts(RouteGraph graph, int node) => graph.Instance.Windows[graph.Sites[node]]
        .Select(window => window with { From = Math.Max(window.From, graph.Instance.Release[graph.Sites[node]]) });

    private static (long From, long To)[] Departures(RouteGraph graph, Resource time, int node)
    {
        double setup = graph.Type.Setup?[graph.Sites[node]] ?? 0, service = graph.Service(node);
        double leastSetup = setup == 0 ? 0 : Enumerable.Range(0, graph.Size).Min(from => from == node ? setup : graph.Setup(from, node));
        return
        [
            .. Starts(graph, node).Select(window => (
                time.Scale.Opening(window.From + leastSetup + service),
                Math.Min(time.Limit, time.Scale.Limit(window.To + setup + service)))),
        ];
    }

    private sealed class Tables(RouteGraph graph, Scale scale)
    {
        /// <summary>Null without setups: the resource's own table then holds just the travel.</summary>
        public long[]? Travel { get; } = graph.Type.Setup is null ? null : graph.Table((from, to) => scale.Use(graph.TravelTime(from, to)));

        public long[] Service { get; } = [.. Enumerable.Range(0, graph.Size).Select(node => scale.Use(graph.Service(node)))];

        public (long From, long To)[][] Windows { get; } =
        [
            .. Enumerable.Range(0, graph.Size)
                .Select(node => graph.IsTarget(node) ? Starts(graph, node) : [node == graph.Depot ? graph.Type.Shift : TimeWindow.Always])
                .Select(windows => windows.Select(window => (scale.Opening(window.From), scale.Limit(window.To))).ToArray()),
        ];
    }
}
