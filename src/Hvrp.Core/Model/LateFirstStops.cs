namespace Hvrp.Model;

/// <summary>
/// First stops are settled, so one that cannot be reached in time is made late rather than leaving its vehicle idle. Its last window stays
/// open until the earliest arrival.
/// </summary>
internal static class LateFirstStops
{
    /// <returns>The problem with those windows and a warning for each; null if no first stop is late.</returns>
    public static Problem? Allowed(Instance instance)
    {
        var late = instance.Week is null ? instance.Types.SelectMany(type => Lateness(instance, type)).ToDictionary() : [];
        if (late.Count == 0)
        {
            return null;
        }

        var problem = instance.Problem;
        double margin = StopWindows.MarginOf(problem, instance.Options);
        Target Widened(Target stop, int site)
        {
            if (!late.TryGetValue(site, out double lateness))
            {
                return stop;
            }

            var windows = StopWindows.Merged(stop.Windows);
            windows[^1] = windows[^1] with { To = Math.Max(windows[^1].To, windows[^1].From + margin) + lateness };
            return stop with { Windows = windows };
        }

        int firstEnd = problem.Targets.Count;
        string Warning(KeyValuePair<int, double> entry) =>
            $"The first stop {instance.Targets[entry.Key].Id} cannot be reached in time, and is planned "
            + $"{instance.Units.Duration(entry.Value)} late. For a day that is under way, use replan.";
        return problem with
        {
            Targets = [.. problem.Targets.Select(Widened)],
            Shipments = [.. problem.Shipments.Select((shipment, index) => shipment with
            {
                Pickup = Widened(shipment.Pickup, firstEnd + (2 * index)),
                Delivery = Widened(shipment.Delivery, firstEnd + (2 * index) + 1),
            })],
            Warnings = [.. problem.Warnings, .. late.Select(Warning)],
        };
    }

    // By late first stop: how long after its close the vehicle is there, if it leaves as early as it may and takes no break.
    private static IEnumerable<KeyValuePair<int, double>> Lateness(Instance instance, VehicleType type)
    {
        double time = type.FirstStops.Select(stop => instance.Release[stop]).Append(type.Shift.From).Max();
        int from = type.Start;
        foreach (int stop in type.FirstStops)
        {
            time += type.TravelTime?.Between(from, stop) ?? 0;
            var windows = instance.Windows[stop];
            if (double.IsFinite(time) && Tolerance.Exceeds(time, windows[^1].To))
            {
                yield return new(stop, time - windows[^1].To);
            }

            bool setsUp = from == Instance.Nowhere || instance.Location[from] != instance.Location[stop];
            time = Math.Max(time, windows.FirstOrDefault(window => !Tolerance.Exceeds(time, window.To)).From);
            (time, from) = (time + (setsUp ? type.Setup?[stop] ?? 0 : 0) + type.Service[stop], stop);
        }
    }
}
