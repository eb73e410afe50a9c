using System.Runtime.CompilerServices;
using Hvrp.Labelling.Graph;

namespace Hvrp.Labelling.Rules;

/// <summary>Extends a path by one arc under some rules. With all that bind, it allows just the true routes. Not thread-safe.</summary>
internal sealed class RouteRules
{
    private static readonly RuleId[] ScheduleRules =
        [RuleKind.Time, RuleKind.Breaks, RuleKind.Waiting, RuleKind.MaxDuration, RuleKind.Releases];

    private readonly Rule[] rules;
    private readonly Clock? clock;
    private readonly long[] start;
    private readonly Dictionary<RuleId, (Resource Resource, int Slot)> resources = [];

    // The states after the last arc, one after another; and those between the breaks on it.
    private readonly long[] resting;
    private long[] outcomes;
    private int count;

    /// <param name="graph">The graph.</param>
    /// <param name="kept">The rules to keep.</param>
    /// <param name="routeLimit">The most that a route may cost, where <see cref="RuleKind.Cost"/> is kept.</param>
    /// <param name="paired">The shipments that <see cref="RuleKind.Shipments"/> is about.</param>
    public RouteRules(RouteGraph graph, IEnumerable<RuleId> kept, double routeLimit, int[] paired)
    {
        RuleId[] ids = [.. kept.SelectMany(rule => rule.Kind == RuleKind.Schedule ? ScheduleRules : [rule]).Distinct()];
        List<Rule> all = [];
        Graph = graph;
        if (ids.Intersect(ScheduleRules).Any())
        {
            clock = new(graph, Slots);
            resources[RuleKind.Time] = (RouteResources.Of(graph, RuleKind.Time, routeLimit)!, clock.Slot);
        }

        var pairing = ids.Contains(RuleKind.Shipments) ? new Pairing(graph, paired, clock, Slots) : null;
        PeakLoad[] loads =
            [.. ids.Where(rule => rule.Kind == RuleKind.Load).Select(rule => new PeakLoad(graph, rule.Index, pairing, Slots))];
        all.AddRange([.. pairing is null ? Array.Empty<Rule>() : [pairing], .. loads]);
        Breaks = ids.Contains(RuleKind.Breaks) && graph.Type.Breaks.Length > 0 ? new(graph, clock!, loads, Slots) : null;
        if (clock is not null)
        {
            all.AddRange(clock.Followers = [.. ids.Select(rule => Follower(rule.Kind, ids.Contains(RuleKind.Cost))).OfType<TimedRule>()]);
        }

        if (clock is not null && graph.Instance.HasSoftWindows)
        {
            all.Add(Lateness = new(graph, clock));
        }

        foreach (var id in ids.Where(rule => rule.Kind != RuleKind.Time))
        {
            if (RouteResources.Of(graph, id, routeLimit) is not { } resource)
            {
                continue;
            }

            var load = Array.Find(loads, load => load.StandsInFor == id && resource.Limit < Scale.Unlimited);
            var limit = load is null ? new UseLimit(resource, Slots, countsSurcharges: id.Kind == RuleKind.Cost) : null;
            resources[id] = (resource, load?.Taken ?? limit!.Slot);
            all.AddRange(limit is null ? [] : [limit]);
        }

        (rules, Waiting, Width) = ([.. all], all.OfType<Waiting>().FirstOrDefault(), Slots.Count);
        (outcomes, resting) = (new long[4 * Width], new long[graph.Type.Breaks.Length * Width]);
        start = new long[Width];
        clock?.Start(start);
        Array.ForEach(rules, rule => rule.Start(start));
    }

    public RouteGraph Graph { get; }

    public Slots Slots { get; } = new();

    /// <summary>The length of a state.</summary>
    public int Width { get; }

    public Breaks? Breaks { get; }

    public Waiting? Waiting { get; }

    public LatenessCost? Lateness { get; }

    /// <summary>A resource that is kept, and the slot with its amount.</summary>
    public (Resource Resource, int Slot)? Kept(RuleId rule) => resources.TryGetValue(rule, out var kept) ? kept : null;

    /// <summary>The state at the start.</summary>
    public ReadOnlySpan<long> Start => start;

    /// <summary>The states after an arc, one after another: one for each choice of breaks and windows. Valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<long> Extend(ReadOnlySpan<long> state, int from, int to)
    {
        count = 0;
        Drive(state, from, to, rested: 0, breaksOnArc: 0);
        return outcomes.AsSpan(0, count * Width);
    }

    // Waiting is only paid beyond the breaks, so a rule that counts it needs them kept.
    private TimedRule? Follower(RuleKind kind, bool hasCostLimit) => kind switch
    {
        RuleKind.Waiting when Graph.Type.CostPerTime > 0 && (Breaks is not null || Graph.Type.Breaks.Length == 0) =>
            new Waiting(Graph, clock!.Scale, Slots, hasCostLimit),
        RuleKind.MaxDuration when double.IsFinite(Graph.Type.MaxDuration) || Graph.Type.Overtime.Length > 0 =>
            new RouteDuration(Graph, clock!.Scale, Slots),
        RuleKind.Releases when Graph.Instance.Release.Any(release => release > 0) => new Releases(Graph, clock!, Slots),
        _ => null,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Drive(ReadOnlySpan<long> state, int from, int to, long rested, int breaksOnArc)
    {
        var windows = Breaks is null ? [] : Breaks.NextWindows(state);
        if (windows.Length == 0 || to != Graph.Depot)
        {
            Arrive(state, from, to);
        }

        foreach (var window in windows)
        {
            var next = resting.AsSpan(breaksOnArc * Width, Width);
            long end = rested;
            state.CopyTo(next);
            if (Breaks!.Take(next, from, to, window, ref end))
            {
                Drive(next, from, to, end, breaksOnArc + 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrive(ReadOnlySpan<long> state, int from, int to)
    {
        if (clock is null)
        {
            count += Arrives(state, from, to, default) ? 1 : 0;
            return;
        }

        foreach (var window in clock.WindowsAt(to))
        {
            if (state[clock.Slot] <= window.To && Arrives(state, from, to, window))
            {
                count++;
                if (clock.Followers.Length == 0)
                {
                    return;
                }
            }
        }
    }

    // Writes the next outcome.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Arrives(ReadOnlySpan<long> state, int from, int to, (long From, long To) window)
    {
        if ((count + 1) * Width > outcomes.Length)
        {
            Array.Resize(ref outcomes, 2 * outcomes.Length);
        }

        var next = outcomes.AsSpan(count * Width, Width);
        state.CopyTo(next);
        foreach (var rule in rules)
        {
            if (!rule.Extend(next, from, to))
            {
                return false;
            }
        }

        clock?.Pass(next, clock.TravelTime(from, to));
        if (clock?.Work(next, from, to, window) == false)
        {
            return false;
        }

        foreach (var rule in rules)
        {
            if (!rule.Leave(next, to))
            {
                return false;
            }
        }

        return true;
    }
}
