using System.Runtime.CompilerServices;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search.Routes.State;
using Hvrp.Travel;

namespace Hvrp.Search.Routes.Starts;

/// <summary>
/// The savings method (Clarke and Wright, 1964) on near neighbours: each target starts as a route of its own, and the joins that
/// save most come first. It builds full, compact routes, which a large plan has no time to find by annealing.
/// </summary>
internal sealed class Savings
{
    private const int None = -1;

    // More neighbours save no more, once the ends look again among themselves.
    private const int Candidates = 20;

    // The ends look again after each of so many batches of joins, unless that makes the batches tiny.
    private const int Batches = 100, LeastBatch = 2000;

    // A route that has used this share of a limit stops looking, since hardly any other would fit.
    private const double FullShare = 0.98;

    private readonly VehicleType type;
    private readonly IReadOnlyList<ResourceLimit> limits;
    private readonly bool reverses;

    // By target: the stops before and after it. Where routes reverse freely, those are just its two neighbours.
    private readonly int[] before, after;

    // By a target at one end of a route: the other end, and for each limit what the route uses without its first and last leg.
    private readonly int[] otherEnd;
    private readonly double[][] used;

    private Savings(Instance instance, VehicleType type)
    {
        (this.type, limits) = (type, Resources.Of(instance, type));
        reverses = type.Start == type.End && type.Cost.Metric.IsSymmetric && limits.All(limit => limit.OnArcs?.Metric.IsSymmetric != false);
        otherEnd = [.. Enumerable.Range(0, instance.TargetCount)];
        (before, after) = (Array.ConvertAll(otherEnd, _ => None), Array.ConvertAll(otherEnd, _ => None));

        // A load that is both delivered and picked up counts as if all were on board at once.
        used = [.. limits.Select(limit => Array.ConvertAll(otherEnd, k => (limit.AtTargets?[k] ?? 0) + (limit.Collected?[k] ?? 0)))];
    }

    /// <summary>True if the only rules are sums along a route, and the objective is their total.</summary>
    public static bool Suits(Instance instance) => Resources.AreOnlyRules(instance) && instance.Objective == Objective.Total;

    /// <summary>Routes for a part that has none yet. A type with more routes than vehicles leaves out its shortest.</summary>
    public static Part Of(Instance instance, Part empty)
    {
        var routes = new Dictionary<int, PlannedRoute>();
        foreach (var (type, targets) in instance.Types.Zip(Territories.Of(instance, empty.Absent)))
        {
            var built = targets.Length == 0 ? [] : new Savings(instance, type).Build(targets);
            foreach (var (vehicle, stops) in type.Vehicles.Zip(built.OrderByDescending(stops => stops.Length)))
            {
                routes[vehicle] = new(stops);
            }
        }

        return new(
            empty.Vehicles,
            [.. empty.Vehicles.Select(vehicle => routes.GetValueOrDefault(vehicle) ?? new([]))],
            [.. empty.Absent.Except(routes.Values.SelectMany(route => route.Stops))]);
    }

    private List<int[]> Build(int[] targets)
    {
        var (joins, losses) = Joins(targets);
        var (waiting, length) = (new HashSet<int>(), Math.Max(LeastBatch, joins.Length / Batches));
        for (int from = 0; from < joins.Length; from += length)
        {
            foreach (var (tail, head) in joins.AsSpan(from, Math.Min(length, joins.Length - from)))
            {
                TryJoin(tail, head);
                if (IsEnd(tail))
                {
                    waiting.Add(tail);
                }
            }

            waiting.RemoveWhere(target => !IsEnd(target) || IsFull(target));
            JoinEnds([.. waiting.Order()], from + length < joins.Length ? losses[from + length] : float.PositiveInfinity);
        }

        bool Begins(int target) => reverses ? IsEnd(target) && target <= otherEnd[target] : before[target] == None;
        return [.. targets.Where(Begins).Select(RouteFrom)];
    }

    // The end of a long route is soon enclosed by stops that are no ends. So the ends whose turn has come look again, among themselves.
    private void JoinEnds(int[] ends, float mostLoss)
    {
        var (joins, losses) = Joins(ends);
        for (int i = 0; i < joins.Length && losses[i] <= mostLoss; i++)
        {
            TryJoin(joins[i].Tail, joins[i].Head);
        }
    }

    private bool IsFull(int end) => Enumerable.Range(0, used.Length).Any(l => used[l][end] > FullShare * limits[l].Max);

    // The largest saving first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ((int Tail, int Head)[] Joins, float[] Losses) Joins(int[] targets)
    {
        var (cost, nearest, buffer) = (type.Cost, new NearestSites(type.Cost.Metric, targets), new int[Candidates]);
        var (joins, losses, count) = (new (int, int)[targets.Length * Candidates], new float[targets.Length * Candidates], 0);
        foreach (int tail in targets)
        {
            double back = cost.Between(tail, type.End);
            foreach (int head in nearest.From(tail, buffer))
            {
                double loss = cost.Between(tail, head) - back - cost.Between(type.Start, head);
                (joins[count], losses[count]) = ((tail, head), (float)loss);
                count += double.IsNaN(loss) || double.IsPositiveInfinity(loss) ? 0 : 1;
            }
        }

        losses.AsSpan(0, count).Sort(joins.AsSpan(0, count));
        return (joins[..count], losses);
    }

    private bool IsEnd(int target) => before[target] == None || after[target] == None;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryJoin(int tail, int head)
    {
        bool areEnds = reverses ? IsEnd(tail) && IsEnd(head) : after[tail] == None && before[head] == None;
        if (!areEnds || otherEnd[tail] == head)
        {
            return;
        }

        var (first, last) = (otherEnd[tail], otherEnd[head]);
        double Inner(int l) => used[l][tail] + used[l][head] + (limits[l].OnArcs?.Between(tail, head) ?? 0);
        for (int l = 0; l < used.Length; l++)
        {
            double ends = limits[l].OnArcs is { } arcs ? arcs.Between(type.Start, first) + arcs.Between(last, type.End) : 0;
            if (Inner(l) + ends > Tolerance.Padded(limits[l].Max))
            {
                return;
            }
        }

        for (int l = 0; l < used.Length; l++)
        {
            used[l][first] = used[l][last] = Inner(l);
        }

        (after[tail] == None ? after : before)[tail] = head;
        (before[head] == None ? before : after)[head] = tail;
        (otherEnd[first], otherEnd[last]) = (last, first);
    }

    private int[] RouteFrom(int first)
    {
        List<int> stops = [];
        for (int previous = None, stop = first; stop != None;)
        {
            stops.Add(stop);
            (previous, stop) = (stop, before[stop] == previous ? after[stop] : before[stop]);
        }

        return [.. stops];
    }
}
