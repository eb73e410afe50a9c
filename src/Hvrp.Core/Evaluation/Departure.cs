using System.Runtime.CompilerServices;
using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>When a route leaves, and what its time then costs.</summary>
/// <param name="Time">When it leaves.</param>
/// <param name="Duration">From then to its end.</param>
/// <param name="Cost">Wages, overtime and lateness.</param>
/// <param name="LateCost">Lateness alone.</param>
internal readonly record struct Departure(double Time, double Duration, double Cost, double LateCost)
{
    // A driver would rather wait this long somewhere than reach a stop in its closing minute.
    private const double SecondsInHand = 15 * 60;

    public static Departure None => new(0, 0, double.PositiveInfinity, 0);

    /// <summary>How much earlier than it has to a vehicle leaves where that costs nothing. Only times of day have minutes.</summary>
    public static double InHand(Units units) => units.HasClock ? SecondsInHand / (units.SecondsPerTime ?? 1) : 0;

    /// <summary>
    /// The cheapest departure in a range. Leaving later saves waiting and risks lateness, and the sum is convex, so this follows its
    /// pieces for as long as it falls.
    /// </summary>
    /// <param name="steps">From the start to the end.</param>
    /// <param name="type">The vehicle's.</param>
    /// <param name="allowed">The departures that keep every rule.</param>
    /// <param name="inHand">See <see cref="InHand"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Departure Cheapest(ReadOnlySpan<TimedStep> steps, VehicleType type, TimeWindow allowed, double inHand)
    {
        ref readonly var end = ref steps[^1];
        double time = allowed.From, withoutWaiting = end.Ready - end.Busy;
        while (time < Math.Min(allowed.To, withoutWaiting))
        {
            var (rise, lateFrom) = Lateness(steps, time);
            var (saving, savesUntil) = Wages(type, end.Ready, time);
            if (saving <= rise)
            {
                time = saving == 0 ? Math.Max(time, Math.Min(withoutWaiting, FreeUntil(steps, allowed.To) - inHand)) : time;
                break;
            }

            time = Math.Min(Math.Min(lateFrom, savesUntil), Math.Min(allowed.To, withoutWaiting));
        }

        double duration = double.MaxNative(end.Busy, end.Ready - time), lateCost = 0;
        foreach (ref readonly var step in steps)
        {
            lateCost += step.LatenessCost(time);
        }

        return new(time, duration, type.TimeCost(duration) + lateCost, lateCost);
    }

    // What leaving a unit of time later adds, and when that next grows.
    private static (double Rise, double Until) Lateness(ReadOnlySpan<TimedStep> steps, double time)
    {
        double rise = 0, until = double.PositiveInfinity;
        foreach (ref readonly var step in steps)
        {
            double free = step.LatestFreeDeparture;
            (rise, until) = free <= time ? (rise + step.LateCost, until) : (rise, double.MinNative(until, free));
        }

        return (rise, until);
    }

    // What leaving a unit of time later saves while the end stays put, and when that next shrinks.
    private static (double Saving, double Until) Wages(VehicleType type, double ends, double time)
    {
        double saving = type.CostPerTime, until = double.PositiveInfinity;
        foreach (var step in type.Overtime)
        {
            double leaves = ends - step.After;
            (saving, until) = time < leaves ? (saving + step.CostPerTime, Math.Min(until, leaves)) : (saving, until);
        }

        return (saving, until);
    }

    // Lateness that costs nothing is still avoided.
    private static double FreeUntil(ReadOnlySpan<TimedStep> steps, double latest)
    {
        foreach (ref readonly var step in steps)
        {
            latest = double.MinNative(latest, step.LatestFreeDeparture);
        }

        return latest;
    }
}
