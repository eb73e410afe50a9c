using System.Runtime.CompilerServices;
using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>How long a vehicle stays at a stop, and when it may begin.</summary>
internal static class TaskTimes
{
    /// <summary>Setup and service at a target, or the duration of a reload.</summary>
    public static double At(Instance instance, VehicleType type, int from, int site) => site < instance.TargetCount
        ? Setup(instance, type, from, site) + type.Service[site]
        : type.ReloadAt(site)?.Duration ?? 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Setup(Instance instance, VehicleType type, int from, int target) =>
        type.Setup is { } setup && (from == Instance.Nowhere || instance.Location[from] != instance.Location[target]) ? setup[target] : 0;

    /// <summary>The first window that is still open at this time, or else the last.</summary>
    public static TimeWindow Next(TimeWindow[] windows, double time)
    {
        int index = 0;
        while (index < windows.Length - 1 && Tolerance.Exceeds(time, windows[index].To))
        {
            index++;
        }

        return windows[index];
    }

    /// <summary>A route leaves once its shift has begun and the goods of its first trip are released.</summary>
    public static double EarliestDeparture(Instance instance, VehicleType type, ReadOnlySpan<int> stops) =>
        Math.Max(type.Shift.From, TripRelease(instance, type, stops));

    /// <summary>The latest release on the trip that begins with these stops.</summary>
    public static double TripRelease(Instance instance, VehicleType type, ReadOnlySpan<int> stops)
    {
        double release = 0;
        for (int i = 0; i < stops.Length && !Loads.StartsTrip(instance, type, stops[i]); i++)
        {
            release = stops[i] < instance.TargetCount ? Math.Max(release, instance.Release[stops[i]]) : release;
        }

        return release;
    }

    /// <summary>The earliest start of a reload, such that the trip after it leaves when its goods are released.</summary>
    public static double ReloadOpens(Instance instance, VehicleType type, ReadOnlySpan<int> stops, int position) =>
        type.ReloadAt(stops[position]) is { RestoresLoad: true } reload
            ? TripRelease(instance, type, stops[(position + 1)..]) - reload.Duration
            : 0;
}
