using Hvrp.Search.Routes.Moves;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes;

/// <summary>Inserts greedily what a plan leaves out. Nodes are numbered region by region, so routes fill up with near stops.</summary>
internal static class Construction
{
    // The annealing goes on with the rest; trying each against a full fleet would take long.
    private const int MostFailures = 2000;

    // The nearest ones. A farther one is seldom within reach when none of these is.
    private const int MostReloadsTried = 20;

    public static void Complete(RoutePlan plan, RuinAndRecreate move, Rng rng)
    {
        for (int r = 0; r < plan.Routes.Length; r++)
        {
            if (plan.Routes[r] is { Count: 0, Rules.FixedStops: > 0 })
            {
                BeginWithFirstStops(plan, r, rng);
            }
        }

        int failures = 0;
        var jobs = plan.Absent.Items.ToArray().Where(job => !plan.Jobs.IsFixed[job]).Order();
        foreach (int job in jobs.OrderByDescending(job => plan.Jobs.Weight[job]))
        {
            if (failures >= MostFailures)
            {
                break;
            }

            move.Add(job);
            if (double.IsFinite(plan.Change))
            {
                failures += plan.RouteOf[job] < 0 && plan.Jobs.Weight[job] > 0 ? 1 : 0;
                plan.Commit();
            }
            else
            {
                plan.Undo();
            }
        }
    }

    // The deliveries of pickups among them follow: by their deadlines, or failing that in random orders.
    private static void BeginWithFirstStops(RoutePlan plan, int r, Rng rng)
    {
        var (set, sites) = (plan.Nodes, plan.Routes[r].Rules.Type.FirstStops);
        if (sites.Except(set.Sites).Any())
        {
            return;
        }

        int[] first = Array.ConvertAll(sites, set.NodeOf);
        int[] pending = [.. first.Where(node => set.Partner[node] >= 0 && !set.IsDelivery(node)).Select(node => set.Partner[node])
            .Except(first).OrderBy(node => set.Closes[node])];
        for (int attempt = 0; attempt <= 50 * Math.Max(0, pending.Length - 1) && plan.Routes[r].Count == 0; attempt++)
        {
            Array.ForEach([.. first.Select(node => plan.Jobs.JobOf[node]).Distinct()], plan.Loosen);
            plan.Assign(r, [.. first, .. pending]);
            ReloadIfNeeded(plan, r);
            if (plan.Routes[r] is { Overload: 0, Cost: < double.PositiveInfinity })
            {
                plan.Commit();
            }
            else
            {
                plan.Undo();
                rng.Shuffle<int>(pending);
            }
        }
    }

    // The first stops may use up the range or fill the vehicle, so that it gets home only by way of a reload.
    private static void ReloadIfNeeded(RoutePlan plan, int r)
    {
        var route = plan.Routes[r];
        if (double.IsFinite(route.Cost) || route.Rules.Reloads.Length == 0)
        {
            return;
        }

        var (rules, paths) = (route.Rules, new ReloadPaths(route.Rules));
        int[] stops = [.. route.Stops];
        var nearest = Enumerable.Range(0, rules.Reloads.Length).OrderBy(reload => paths.Cost(stops[^1], rules.Reloads[reload]));
        foreach (int reload in nearest.TakeWhile(_ => !double.IsFinite(route.Cost)).Take(MostReloadsTried))
        {
            plan.Assign(r, stops);
            paths.Insert(route, stops.Length, paths.From(reload, rules.End, paths.MaxRange));
            plan.Update(r);
        }
    }
}
