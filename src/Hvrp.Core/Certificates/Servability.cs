using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Certificates;

/// <summary>Tells targets that no vehicle could ever serve from those that found no room. A shipment is judged whole.</summary>
internal sealed class Servability
{
    private readonly Instance instance;
    private readonly PathFloors floors;
    private readonly bool[] servable;
    private readonly ILookup<int, int> sitesAt;
    private readonly double lastOpening;

    private Servability(Instance instance)
    {
        this.instance = instance;
        floors = new(instance);
        sitesAt = Enumerable.Range(0, instance.Sites.Count).ToLookup(site => instance.Location[site]);
        lastOpening = instance.Windows
            .Concat(instance.Types.SelectMany(type => type.Breaks.Select(rest => rest.Windows).Append([type.Shift])))
            .Select(windows => windows[^1].From).Concat(instance.Release).Max();
        var direct = new PathFloors(instance, directOnly: true);
        servable = [.. Enumerable.Range(0, instance.TargetCount).Select(target =>
            instance.Types.Any(type => type.CanServe[target] && Find(type, target, direct) is null)
            || instance.Types.Any(type => type.CanServe[target] && Find(type, target, floors) is null))];
    }

    /// <summary>By target: false only where it is certain that no plan serves it.</summary>
    public static bool[] Servable(Instance instance) => [.. Of(instance).servable];

    public static Servability Of(Instance instance) => instance.Derived(known => new Servability(known));

    /// <summary>What keeps a vehicle with the right capabilities from ever serving the target; null if nothing certain does.</summary>
    public Obstacle? ObstacleFor(VehicleType type, int target) => Find(type, target, floors);

    // A longer route sums its legs in another order, so certainty needs a margin beyond the limit's own tolerance.
    private static bool Beyond(double least, double limit) => Tolerance.Exceeds(least * (1 - Tolerance.Relative), limit);

    private static Obstacle? Check(ObstacleKind kind, double limit, Func<double> least, int index = 0) =>
        double.IsFinite(limit) && least() is var needed && Beyond(needed, limit) ? new(kind, needed, limit, index) : null;

    private Obstacle? Find(VehicleType type, int target, PathFloors paths)
    {
        int[] job = instance.JobOf(target);
        double Through(Measure? measure, Restores kind, int first, int last) => measure is not { } known ? 0
            : paths.Out(type, known, kind, first) + paths.Between(type, known, first, last) + paths.Back(type, known, kind, last)
                - paths.Slack(type, known);
        double Whole(Measure? measure) => Math.Max(0, Through(measure, PathFloors.WholeRoute, job[0], job[^1]));
        double Busy() => Whole(type.TravelTime) + job.Sum(stop => Stay(type, stop)) + type.Breaks.Sum(rest => rest.Duration);
        bool swaps = type.Reloads.Any(reload => reload.RestoresRange);
        double Stretch() => swaps ? job.Max(stop => Through(type.Distance, Restores.Range, stop, stop)) : Whole(type.Distance);
        double Flight() => swaps ? job.Max(stop => Through(type.TravelTime, Restores.Range, stop, stop) + Stay(type, stop)) : Busy();
        bool IsCutOff() => type.Cost.Metric.Embedding is null && double.IsPositiveInfinity(Whole(type.Cost));
        double Load(int d) => Math.Max(instance.Shipped[d][job[0]], Math.Max(instance.Demand[d][target], instance.Pickup[d][target]));

        // A duration is also allowed a share of the time at which it ends.
        double durationAllowance = lastOpening * Tolerance.Relative;
        return Check(ObstacleKind.MaxStops, type.MaxStops, () => job.Length)
            ?? type.Capacity.Select((most, d) => Check(ObstacleKind.Capacity, most, () => Load(d), d))
                .FirstOrDefault(found => found is not null)
            ?? (IsCutOff() ? new Obstacle(ObstacleKind.Unreachable) : null)
            ?? Check(ObstacleKind.MaxDistance, type.MaxDistance, Stretch)
            ?? Check(ObstacleKind.Endurance, type.Endurance, () => Flight() - durationAllowance)
            ?? Check(ObstacleKind.MaxTravelTime, type.MaxTravelTime, () => Whole(type.TravelTime))
            ?? Check(ObstacleKind.MaxDuration, type.MaxDuration, () => Busy() - durationAllowance)
            ?? (instance.HasTimes ? TooLate(type, job, paths) : null)
            ?? Check(ObstacleKind.Shift, type.Shift.To, () => type.Shift.From + Busy());
    }

    // The setup is certain only where no step before it can be at the same place.
    private double Stay(VehicleType type, int target) =>
        type.Service[target] + (type.Setup is { } setup && sitesAt[instance.Location[target]].Count() == 1 ? setup[target] : 0);

    // Follows the earliest schedule of the job alone, without breaks.
    private Obstacle? TooLate(VehicleType type, int[] job, PathFloors paths)
    {
        double Travel(Func<Measure, double> part) => type.TravelTime is { } time ? part(time) : 0;
        double slack = Travel(time => paths.Slack(type, time));
        double now = Math.Max(
            type.Shift.From + Travel(time => paths.Out(type, time, PathFloors.WholeRoute, job[0])),
            instance.Release[job[0]] + Travel(time => paths.Out(type, time, Restores.Load, job[0])));
        foreach (int stop in job)
        {
            double arrival = now + Travel(time => paths.Between(type, time, job[0], stop));
            var windows = instance.Windows[stop];
            int open = Array.FindIndex(windows, window => !Beyond(arrival - slack, window.To));
            if (open < 0)
            {
                return new(ObstacleKind.Window, arrival - slack, windows[^1].To, stop);
            }

            now = Math.Max(arrival, windows[open].From) + Stay(type, stop);
        }

        double Back() => Travel(time => paths.Back(type, time, PathFloors.WholeRoute, job[^1]));
        return Check(ObstacleKind.Shift, type.Shift.To, () => now + Back() - slack);
    }
}
