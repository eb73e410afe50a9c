using System.Runtime.CompilerServices;
using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Enumeration;

/// <summary>
/// The beginning of a route, with lower bounds on its cost, time and use of resources. It refuses a stop only if no cheapest route
/// needs to begin so. A rule that it does not know makes the enumeration slower, not wrong.
/// </summary>
/// <remarks>Stops are numbered: the targets, then the type's reloads. The next number is the start as a tail, the end as a head.</remarks>
internal sealed class RoutePrefix
{
    public const int MostStops = 64;

    private readonly Instance instance;
    private readonly VehicleType type;
    private readonly int targets, depot;
    private readonly ResourceLimit[] limits;
    private readonly Arc[][] arcs;
    private readonly int[] partners, peakingLoads;
    private readonly bool mayRepeatReload;
    private readonly double baseCost;

    private readonly int[] sites = new int[MostStops];
    private readonly Label[] labels = new Label[MostStops + 1];
    private readonly double[] uses, legLoads = new double[MostStops + 1];
    private readonly double[] legCosts = new double[MostStops + 1], legTimes = new double[MostStops + 1];
    private readonly double[] legDistances = new double[MostStops + 1];
    private int count;

    public RoutePrefix(Instance instance, VehicleType type)
    {
        (this.instance, this.type, targets, depot) = (instance, type, instance.TargetCount, instance.TargetCount + type.Reloads.Length);
        limits = [.. Resources.Of(instance, type)];
        uses = new double[(MostStops + 1) * limits.Length];
        int[] stops = [.. Enumerable.Range(0, depot + 1)];
        arcs = Array.ConvertAll(stops, tail => Array.ConvertAll(stops, head => Measure(tail, head)));
        partners = [.. Enumerable.Range(0, targets).Select(instance.PartnerOf)];
        peakingLoads = [.. Enumerable.Range(0, type.Capacity.Length)
            .Where(d => double.IsFinite(type.Capacity[d]) && instance.Pickup[d].Concat(instance.Shipped[d]).Any(amount => amount > 0))];

        // A loop of reloads may let a break be taken with an empty vehicle, or let a trip wait for its goods at a later place.
        mayRepeatReload = type.Breaks.Concat(type.ConditionalBreaks).Any(rest => rest.MaxLoad is not null)
            || (type.Reloads.DistinctBy(reload => reload.Restores).Count() > 1 && instance.Release.Any(release => release > 0));
        baseCost = type.FixedCost + ((type.CostPerTime + type.CostPerTaskTime) * type.Breaks.Sum(rest => rest.Duration));
        labels[0] = new(depot, 0, type.Shift.From, 0);
    }

    /// <summary>As <see cref="PlannedRoute.Stops"/>.</summary>
    public ReadOnlySpan<int> Stops => sites.AsSpan(0, count);

    /// <summary>About how much work the next <see cref="TryPush"/> takes.</summary>
    public int StepsPerPush => 2 + limits.Length + (peakingLoads.Length * count);

    /// <summary>The route that ends here. It is valid until the next call.</summary>
    public RouteLegs Ended()
    {
        for (int leg = 0; leg <= count; leg++)
        {
            ref var arc = ref arcs[labels[leg].Stop][leg < count ? labels[leg + 1].Stop : depot];
            (legCosts[leg], legTimes[leg], legDistances[leg]) = (arc.Cost, arc.Travel, arc.Distance);
        }

        return new()
        {
            Type = type,
            Stops = Stops,
            Costs = legCosts.AsSpan(0, count + 1),
            Times = legTimes.AsSpan(0, count + 1),
            Distances = legDistances.AsSpan(0, count + 1),
        };
    }

    /// <summary>A lower bound on the cost of the route that ends here; infinite if it cannot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeastCostOfEnding()
    {
        ref var last = ref labels[count];
        ref var arc = ref arcs[last.Stop][depot];
        bool mayEnd = last.OpenShipments == 0 && !Tolerance.Exceeds(last.Time + arc.Travel, type.Shift.To) && KeepsLimits(arc);
        return mayEnd ? baseCost + last.Cost + arc.LeastCost : double.PositiveInfinity;
    }

    /// <param name="stop">The number of a reload, or of a target that is not in the set.</param>
    /// <param name="set">The targets so far.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPush(int stop, int set)
    {
        ref var last = ref labels[count];
        ref var arc = ref arcs[last.Stop][stop];
        int partner = stop < targets ? partners[stop] : Instance.Nowhere;
        bool delivers = partner != Instance.Nowhere && partner < stop;
        if (double.IsInfinity(arc.LeastCost) || (delivers && (set >> partner & 1) == 0)
            || (count < type.FirstStops.Length && type.FirstStops[count] != stop) || (stop >= targets && !MayReload(stop)))
        {
            return false;
        }

        double arrival = last.Time + arc.Travel;
        var window = stop < targets ? TaskTimes.Next(instance.Windows[stop], arrival) : TimeWindow.Always;
        double done = Math.Max(arrival, window.From) + arc.Stay;
        sites[count] = SiteOf(stop);
        if (Tolerance.Exceeds(arrival, window.To) || Tolerance.Exceeds(done, type.Shift.To) || !KeepsLimits(arc) || !KeepsLoads())
        {
            return false;
        }

        for (int l = 0; l < limits.Length; l++)
        {
            bool reset = stop >= targets && limits[l].ResetBy is { } restored && type.Reloads[stop - targets].Restores.HasFlag(restored);
            uses[((count + 1) * limits.Length) + l] = reset ? 0 : uses[(count * limits.Length) + l] + arc.Uses[l];
        }

        double late = stop < targets ? instance.LateCost[stop] * Math.Max(0, arrival - instance.Due[stop]) : 0;
        labels[++count] = new(stop, last.Cost + arc.LeastCost + late, done, last.OpenShipments + (delivers ? -1 : partner > stop ? 1 : 0));
        return true;
    }

    public void Pop() => count--;

    private int SiteOf(int stop) => stop < targets ? stop : type.Reloads[stop - targets].Site;

    private Arc Measure(int tail, int head)
    {
        int from = tail == depot ? type.Start : SiteOf(tail), to = head == depot ? type.End : SiteOf(head);
        bool serves = head < targets;
        double cost = type.Cost.Between(from, to), travel = type.TravelTime?.Between(from, to) ?? 0;
        double distance = type.Distance?.Between(from, to) ?? 0, stay = head == depot ? 0 : TaskTimes.At(instance, type, from, to);
        bool barred = double.IsInfinity(cost + travel) || (serves && !type.CanServe[to]) || OrderRules.BreaksBackhaul(instance, from, to);
        double least = cost + (type.CostPerTime * (travel + stay))
            + (serves ? (type.CostPerTaskTime * stay) + (type.VisitCost?[to] ?? 0) : 0);
        double Use(ResourceLimit limit) => (limit.OnArcs?.Between(from, to) ?? 0) + (serves ? limit.AtTargets?[to] ?? 0 : 0);
        return new(cost, travel, distance, stay, barred ? double.PositiveInfinity : least, Array.ConvertAll(limits, Use));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MayReload(int stop)
    {
        var reload = type.Reloads[stop - targets];
        int taken = 0;
        bool sinceTarget = true;
        for (int i = count; i > 0; i--)
        {
            int earlier = labels[i].Stop;
            sinceTarget &= earlier >= targets;
            if (earlier == stop && sinceTarget && !mayRepeatReload && !LoopRestoresMore(i))
            {
                return false;
            }

            taken += earlier >= targets && type.Reloads[earlier - targets].Entry == reload.Entry ? 1 : 0;
        }

        return taken < reload.Max;
    }

    // A loop back to the reload at a position can be cut out, unless it gains a range that this one does not give, or the first load.
    private bool LoopRestoresMore(int position)
    {
        Restores before = 0, within = 0;
        for (int i = count; i > 0 && labels[i].Stop >= targets; i--)
        {
            var restores = type.Reloads[labels[i].Stop - targets].Restores;
            (before, within) = i > position ? (before, within | restores) : (before | restores, within);
        }

        return (within.HasFlag(Restores.Load) && !before.HasFlag(Restores.Load))
            || (within.HasFlag(Restores.Range) && !type.Reloads[labels[position].Stop - targets].RestoresRange);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool KeepsLimits(in Arc arc)
    {
        for (int l = 0; l < limits.Length; l++)
        {
            if (Tolerance.Exceeds(uses[(count * limits.Length) + l] + arc.Uses[l], limits[l].Max))
            {
                return false;
            }
        }

        return true;
    }

    // With the stop that is being pushed. Later stops can only add to the load on these legs.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool KeepsLoads()
    {
        foreach (int d in peakingLoads)
        {
            Loads.OnLegs(instance, type, sites.AsSpan(0, count + 1), d, legLoads);
            foreach (double load in legLoads.AsSpan(0, count + 2))
            {
                if (Tolerance.Exceeds(load, type.Capacity[d]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>A leg together with the stop that it leads to. The least cost of both is infinite where the stop may not follow.</summary>
    private readonly record struct Arc(double Cost, double Travel, double Distance, double Stay, double LeastCost, double[] Uses);

    /// <summary>The state on leaving a stop. Breaks and releases are left out of the time.</summary>
    private readonly record struct Label(int Stop, double Cost, double Time, int OpenShipments);
}
