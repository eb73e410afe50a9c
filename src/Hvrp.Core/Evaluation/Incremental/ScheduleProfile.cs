using System.Runtime.CompilerServices;
using Hvrp.Model;

namespace Hvrp.Evaluation.Incremental;

/// <summary>
/// The earliest and the latest departure from each position of a route, for each number of breaks taken. With these an insertion
/// is tested exactly and in constant time under breaks, several windows and setups.
/// </summary>
internal sealed class ScheduleProfile(VehicleRules rules)
{
    // A pass forward from the latest departure adds up in another order, and so sets out earlier by this share of the clock.
    private const double Rounding = 1e-14;

    // A schedule that ends sooner by less than this share of the clock is the same schedule, within the windows' tolerance.
    private const double SameEnd = 10 * Tolerance.Relative;

    private readonly NodeSet set = rules.Nodes;
    private readonly BreakRule[] breaks =
        [.. rules.Type.Breaks.Concat(rules.Type.ConditionalBreaks).Select(rest => rest with { Windows = NodeSet.Padded(rest.Windows) })];

    private readonly int states = rules.Type.Breaks.Length + rules.Type.ConditionalBreaks.Length + 1;

    // A vehicle's only break may be due only when it is out: it is spared by leaving from the first time, or being back by the second.
    private readonly TimeWindow? spared =
        rules.Type.ConditionalBreaks is [var lunch] ? new(lunch.Windows[0].From, Tolerance.Padded(lunch.Windows[^1].To)) : null;

    // By position, then by the number of breaks taken. A state that no schedule reaches or finishes from is infinite.
    private double[] earliest = [], latest = [], scratch = [];

    /// <summary>Also gives the earliest departure and a ceiling on the latest arrival, whatever the breaks taken.</summary>
    /// <returns>False if the route has no schedule.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Update(RouteState route, double[] departures, double[] latestArrivals)
    {
        if (earliest.Length < route.Nodes.Length * states)
        {
            int size = route.Nodes.Length * states;
            (earliest, latest, scratch) = (new double[size], new double[size], new double[size]);
        }

        if (!(Forward(route, rules.Type.Shift.From, earliest) is var end && end <= rules.ShiftEnd && double.IsFinite(end)))
        {
            return false;
        }

        Backward(route, rules.ShiftEnd, latest);
        for (int i = 0; i <= route.Count; i++)
        {
            double first = earliest[i * states], last = latest[i * states];
            for (int at = (i * states) + 1; at < (i + 1) * states; at++)
            {
                (first, last) = (double.MinNative(first, earliest[at]), double.MaxNative(last, latest[at]));
            }

            // The setup is left out, because a stop inserted just before may spare it.
            int node = route.Nodes[i];
            (departures[i], latestArrivals[i]) = (first, double.MinNative(last - rules.Stay[node], set.Closes[node]));
        }

        latestArrivals[route.Count + 1] = rules.ShiftEnd;
        return true;
    }

    /// <summary>Whether the route still has a schedule with a target on one of its legs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Takes(RouteState route, int leg, int node)
    {
        var (from, to) = (route.Nodes[leg], route.Nodes[leg + 1]);
        double into = rules.TimeRate * rules.Times![from, node], outOf = rules.TimeRate * rules.Times[node, to];
        double stay = rules.StayAfter(from, node), nextStay = rules.StayAfter(node, to);
        set.Work += 10 * states;
        for (int taken = 0; taken < states; taken++)
        {
            scratch[taken] = EarliestStart(node, EarliestArrival(earliest, leg * states, taken, into)) + stay;
            double arrival = EarliestArrival(scratch, 0, taken, outOf);
            double leaving = leg == route.Count ? arrival : EarliestStart(to, arrival) + nextStay;
            if (leaving <= latest[((leg + 1) * states) + taken] && double.IsFinite(leaving))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The least duration of a route that has a schedule. Leaving as late as possible may commit it to a late window, so ever
    /// earlier ends are tried, each with its own latest departure.
    /// </summary>
    /// <param name="route">As last updated.</param>
    /// <param name="floor">No schedule is shorter.</param>
    /// <param name="busy">Its time without breaks and waiting.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ShortestDuration(RouteState route, double floor, double busy)
    {
        double opening = rules.Type.Shift.From, firstEnd = earliest[((route.Count + 2) * states) - 1], shortest = firstEnd - opening;
        if (double.IsPositiveInfinity(latest[0]))
        {
            return floor;
        }

        for (double departure = latest[0]; departure > opening;)
        {
            double end = Forward(route, departure * (1 - Rounding), scratch);
            shortest = Math.Min(shortest, end - departure);
            if (shortest <= floor + (SameEnd * end) || end <= firstEnd * (1 + SameEnd))
            {
                break;
            }

            // A route that rests and never waits can get shorter only by being back before its break is due.
            double deadline = end * (1 - SameEnd);
            if (spared is { } lunch && departure < lunch.From && deadline - departure <= busy + breaks[0].Duration)
            {
                deadline = Math.Min(deadline, lunch.To);
            }

            double earlier = Backward(route, deadline, scratch);
            departure = earlier < departure ? earlier : opening;
        }

        return Math.Max(shortest, floor);
    }

    // Returns the earliest end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Forward(RouteState route, double departure, double[] times)
    {
        var (nodes, legs, count) = (route.Nodes, route.LegTimes, route.Count);
        times.AsSpan(0, states).Fill(double.PositiveInfinity);
        times[0] = departure;
        if (spared is not null)
        {
            times[1] = Math.Max(departure, spared.Value.From);
        }

        for (int i = 1, row = 0; i <= count; i++, row += states)
        {
            double stay = rules.StayAfter(nodes[i - 1], nodes[i]);
            for (int taken = 0; taken < states; taken++)
            {
                times[row + states + taken] = EarliestStart(nodes[i], EarliestArrival(times, row, taken, legs[i - 1])) + stay;
            }
        }

        set.Work += 4 * states * count;
        double end = EarliestArrival(times, count * states, states - 1, legs[count]), unrested = times[count * states] + legs[count];
        return times[((count + 2) * states) - 1] = unrested <= spared?.To ? Math.Min(end, unrested) : end;
    }

    // Returns the latest departure.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Backward(RouteState route, double end, double[] times)
    {
        var (nodes, legs, count) = (route.Nodes, route.LegTimes, route.Count);
        times.AsSpan((count + 1) * states, states).Fill(double.NegativeInfinity);
        times[((count + 2) * states) - 1] = end;
        if (spared is not null)
        {
            times[(count + 1) * states] = Math.Min(end, spared.Value.To);
        }

        for (int i = count, row = count * states; i >= 0; i--, row -= states)
        {
            double stay = rules.StayAfter(nodes[i], nodes[i + 1]);
            for (int taken = 0; taken < states; taken++)
            {
                double leaving = times[row + states + taken];
                times[row + taken] = i == count ? leaving : LatestStart(nodes[i + 1], leaving - stay);
            }

            // The row holds the latest arrivals now. Each state reads its own and later ones, so it can be overwritten in order.
            for (int taken = 0; taken < states; taken++)
            {
                times[row + taken] = LatestDeparture(times, row, taken, legs[i]);
            }
        }

        set.Work += 4 * states * count;
        return times[0] = spared is { } lunch && times[1] >= lunch.From ? Math.Max(times[0], times[1]) : times[0];
    }

    // At the end of a leg with so many breaks taken, from the departures in a row. Driving fills the wait for a break.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double EarliestArrival(double[] departures, int row, int taken, double travel)
    {
        double best = departures[row + taken] + travel;
        for (int before = 0; before < taken; before++)
        {
            double now = departures[row + before], ahead = travel;
            for (int next = before; next < taken && now < double.PositiveInfinity; next++)
            {
                double start = FirstIn(breaks[next].Windows, now);
                (ahead, now) = (double.MaxNative(0, ahead - (start - now)), start + breaks[next].Duration);
            }

            best = now + ahead < best ? now + ahead : best;
        }

        return best;
    }

    // The mirror image of EarliestArrival.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LatestDeparture(double[] arrivals, int row, int taken, double travel)
    {
        double best = arrivals[row + taken] - travel;
        for (int after = taken + 1; after < states; after++)
        {
            double now = arrivals[row + after], behind = travel;
            for (int next = after - 1; next >= taken && now > double.NegativeInfinity; next--)
            {
                double wanted = now - breaks[next].Duration;
                now = LastIn(breaks[next].Windows, wanted);
                behind = now < wanted ? double.MaxNative(0, behind - (wanted - now)) : behind;
            }

            best = now - behind > best ? now - behind : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double EarliestStart(int node, double arrival) => FirstIn(set.Windows[node], arrival);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LatestStart(int node, double latestStart) => LastIn(set.Windows[node], latestStart);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double FirstIn(TimeWindow[] windows, double from)
    {
        foreach (var window in windows)
        {
            if (from <= window.To)
            {
                return double.MaxNative(from, window.From);
            }
        }

        return double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LastIn(TimeWindow[] windows, double until)
    {
        for (int i = windows.Length - 1; i >= 0; i--)
        {
            if (until >= windows[i].From)
            {
                return double.MinNative(until, windows[i].To);
            }
        }

        return double.NegativeInfinity;
    }
}
