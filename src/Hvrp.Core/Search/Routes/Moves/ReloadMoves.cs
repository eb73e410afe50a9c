using System.Runtime.CompilerServices;
using Hvrp.Evaluation.Incremental;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes.Moves;

/// <summary>Reloads enter a route beside the job that needs them, and leave it when it can do without.</summary>
internal sealed class ReloadMoves(RoutePlan plan, Rng rng)
{
    private readonly ReloadPaths?[] paths = new ReloadPaths?[plan.Types.Length];

    /// <summary>Null for a route whose vehicle cannot reload.</summary>
    public ReloadPaths? PathsOf(int r) =>
        plan.Routes[r].Rules is { Reloads.Length: > 0 } rules ? paths[plan.TypeOf[r]] ??= new(rules) : null;

    /// <summary>
    /// Lists the ways to insert a job with a reload before it, after it or both. A shipment's ends then follow each other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(int r, int job, double threshold, Shortlist shortlist)
    {
        var (route, ways) = (plan.Routes[r], PathsOf(r)!);
        var (rules, set) = (route.Rules, plan.Nodes);
        int last = set.Partner[job] < 0 ? job : set.Partner[job];
        int early = Near(rules, ways, job), late = Near(rules, ways, last);
        double inner = last == job ? 0 : ways.Used(job, last);
        var between = last != job && (inner > ways.MaxRange / 2 || rng.Chance(0.3))
            ? ways.To(late, job, ways.MaxRange / 2)
            : default;
        double own = rules.VisitCost[job] + (last == job ? 0 : rules.VisitCost[last] + ways.Cost(job, between, last))
            + (route.Count == 0 ? rules.Type.FixedCost : 0);
        set.Work += 60 + (30 * route.Count);
        for (int leg = rules.FixedStops; leg <= route.Count; leg++)
        {
            if (route.Count > 0 && route.Time is { } time
                && (time.Departure[leg] > set.Closes[job] || set.Opens[last] > time.Latest[leg + 1]))
            {
                continue;
            }

            var (from, to) = (route.Nodes[leg], route.Nodes[leg + 1]);
            var (behind, ahead) = route.Count > 0 && route.Ranges is [var range, ..]
                ? (range.Behind[leg], range.Ahead[leg + 1])
                : (0, 0);
            ReloadWay before = ways.To(early, from, ways.MaxRange - behind), after = ways.From(late, to, ways.MaxRange - ahead);
            for (int sides = between.Exists ? 0 : 1; sides < 4; sides++)
            {
                var (hasBefore, hasAfter) = ((sides & 1) != 0, (sides & 2) != 0);
                if ((hasBefore && !before.Exists) || (hasAfter && !after.Exists))
                {
                    continue;
                }

                var option = new Insertion(r, leg, leg, 0)
                {
                    Before = hasBefore ? before : default,
                    Between = between,
                    After = hasAfter ? after : default,
                };
                double cost = own + ways.Cost(from, option.Before, job)
                    + ways.Cost(last, option.After, to) - (route.Count == 0 ? 0 : route.LegCosts[leg]);
                double rise = plan.Penalties.Rise(route.Cost, cost);
                if (rise < Math.Min(threshold, shortlist.Threshold) && MayFit(route, option, job, last))
                {
                    shortlist.Offer(option with { Rise = rise });
                }
            }
        }
    }

    /// <summary>Takes out of an edited route each reload that it is no worse without.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DropNeedless(int r)
    {
        var (route, trial) = (plan.Routes[r], plan.Scratch[plan.TypeOf[r]]);
        for (int at = route.Count; at > 0 && route.TargetCount < route.Count; at--)
        {
            if (route.ReloadAt(at) is not { } reload
                || (reload.RestoresLoad && double.IsFinite(route.Cost) && !route.Load!.MayJoin(route, at)))
            {
                continue;
            }

            trial.CopyFrom(route);
            trial.Remove(at, 1);
            trial.Update();
            if (trial.Cost <= route.Cost && double.IsFinite(trial.Cost))
            {
                route.Remove(at, 1);
                plan.Update(r);
            }
        }
    }

    // The cheap tests: not the reload that is there already, the range of the stretch with the job, and the windows by direct legs.
    private static bool MayFit(RouteState route, in Insertion option, int job, int last)
    {
        var (rules, leg) = (route.Rules, option.Leg);
        int from = option.Before.Exists ? rules.Reloads[option.Before.Last] : route.Nodes[leg];
        int to = option.After.Exists ? rules.Reloads[option.After.First] : route.Nodes[leg + 1];
        if ((option.Before.Exists && from == route.Nodes[leg]) || (option.After.Exists && to == route.Nodes[leg + 1]))
        {
            return false;
        }

        for (int i = 0; i < rules.Ranges.Length && !option.Between.Exists; i++)
        {
            var (limit, profile) = (rules.Ranges[i], route.Ranges[i]);
            double behind = option.Before.Exists || route.Count == 0 ? 0 : profile.Behind[leg];
            double ahead = option.After.Exists || route.Count == 0 ? 0 : profile.Ahead[leg + 1];
            if (behind + limit[from, job] + (last == job ? 0 : limit[job, last]) + limit[last, to] + ahead > limit.Max)
            {
                return false;
            }
        }

        if (route.Count == 0 || route.Time is not { } time)
        {
            return true;
        }

        double Travel(int a, int b) => a == b ? 0 : rules.TimeRate * rules.Times![a, b];
        double leaving = time.Departure[leg] + (option.Before.Exists ? Travel(route.Nodes[leg], from) + rules.Stay[from] : 0);
        double start = Math.Max(Math.Max(leaving, rules.Nodes.Release[job]) + Travel(from, job), rules.Nodes.Opens[job]);
        double onward = rules.Stay[job] + Travel(job, last) + Travel(last, to)
            + (option.After.Exists ? rules.Stay[to] + Travel(to, route.Nodes[leg + 1]) : 0);
        return start <= rules.Nodes.Closes[job] && start + onward <= time.Latest[leg + 1];
    }

    // The nearest reload, or now and then the nearest of some, since that one may restore the wrong thing or be used up.
    private int Near(VehicleRules rules, ReloadPaths ways, int node)
    {
        var (nearest, least) = (rng.Below(rules.Reloads.Length), double.PositiveInfinity);
        for (int reload = 0; reload < rules.Reloads.Length; reload++)
        {
            double cost = ways.Cost(node, rules.Reloads[reload]) + ways.Cost(rules.Reloads[reload], node);
            (nearest, least) = cost < least && rng.Chance(0.7) ? (reload, cost) : (nearest, least);
        }

        return nearest;
    }
}
