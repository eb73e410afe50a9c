using Hvrp.Model;

namespace Hvrp.Results;

/// <summary>Says in total what a plan leaves out, and what the fleet lacks for all required targets.</summary>
internal static class Shortages
{
    /// <summary>Sentences such as "The fleet is 305 kg short: …". Each is a sum that no choice of routes can change.</summary>
    public static string[] OfFleet(Instance instance)
    {
        var (units, types) = (instance.Units, instance.Types);
        int[] required = [.. Enumerable.Range(0, instance.TargetCount).Where(target => instance.Targets[target].Prize is null)];
        double InFleet(Func<VehicleType, double> each) => types.Sum(type => type.Count * each(type));
        List<string> sentences = [];
        void Compare(string need, double needed, string supply, double held, Func<double, string> show)
        {
            if (Tolerance.Exceeds(needed, held))
            {
                sentences.Add($"The fleet is {show(needed - held)} short: {need} {show(needed)}, and {supply} {show(held)}.");
            }
        }

        foreach (int d in Enumerable.Range(0, instance.Demand.Length))
        {
            double held = InFleet(type => type.Capacity[d] == 0 ? 0 : type.Capacity[d] * Trips(type));
            string supply = types.Any(type => Trips(type) > 1) ? "all trips hold" : "the vehicles hold";
            Compare("the deliveries come to", required.Sum(k => instance.Demand[d][k]), supply, held, load => Load(instance, load, d));
            Compare("the collections come to", required.Sum(k => instance.Pickup[d][k]), supply, held, load => Load(instance, load, d));
        }

        Compare("there are", required.Length, "the vehicles may make", InFleet(type => type.MaxStops), stops => Counted(stops, "stop"));
        double hours = InFleet(type => Math.Min(type.MaxDuration, type.Shift.To - type.Shift.From));
        double service = required.Sum(k => instance.LeastService[k]);
        Compare("without any travel, the stops take", service, "the shifts have", hours, units.Duration);
        return [.. sentences];
    }

    /// <summary>Such as "Left out in all: 3 stops, 410 kg, 45 minutes of service." Null if no required target is.</summary>
    public static string? OfPlan(Instance instance, IEnumerable<int> leftOut)
    {
        int[] missing = [.. leftOut.Where(target => !instance.StopOf(target).IsOptional)];
        List<string> parts = [Counted(missing.Length, "stop")];
        foreach (int d in Enumerable.Range(0, instance.Demand.Length))
        {
            double load = missing.Sum(k => instance.Demand[d][k] + instance.Pickup[d][k] + Math.Max(0, instance.Shipped[d][k]));
            parts.AddRange(load > 0 ? [Load(instance, load, d)] : []);
        }

        double service = missing.Sum(k => instance.LeastService[k]);
        parts.AddRange(service > 0 ? [$"{instance.Units.Duration(service)} of service"] : []);
        return missing.Length == 0 ? null : $"Left out in all: {string.Join(", ", parts)}.";
    }

    private static double Trips(VehicleType type) =>
        1 + type.Reloads.Where(reload => reload.RestoresLoad).DistinctBy(reload => reload.Entry).Sum(reload => reload.Max);

    private static string Counted(double count, string noun) => $"{Units.Number(count)} {noun}{(count == 1 ? "" : "s")}";

    private static string Load(Instance instance, double load, int dimension) =>
        instance.Units.Load(load, dimension) + (instance.Units.Loads.ElementAtOrDefault(dimension) is not null ? ""
            : instance.Demand.Length == 1 ? " units of load"
            : $" units of load {dimension + 1}");
}
