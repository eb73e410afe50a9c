using Hvrp.Certificates;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Model.Validation;
using static System.FormattableString;

namespace Hvrp.Results;

/// <summary>Puts broken rules into the user's units, in words that follow the vehicle's name.</summary>
internal sealed class RuleWording(Instance instance)
{
    private readonly Units units = instance.Units;

    private string WithMargin => instance.Options.Margin > 0 ? " with the margin" : "";

    /// <summary>Such as "is 12 minutes late at target 7, which closes at 10:00".</summary>
    public string Of(int vehicle, int[] stops, Violation violation)
    {
        var (rule, position, used, limit, index) = violation;
        var (type, source) = (instance.TypeOf(vehicle), instance.Vehicles[vehicle].Source);
        string At(int i) => i < 0 ? "its start" : i >= stops.Length ? "its end" : instance.NameOf(stops[i]);
        string here = At(position), before = At(position - 1), excess = units.Duration(used - limit);
        return rule switch
        {
            Rule.Capability => Barred(vehicle, stops[position]),
            Rule.Unreachable when type is { Curves: not null, Ways.Obstacles: not null } =>
                $"finds no curve from {before} to {here} that keeps out of the zones and inside the fence",
            Rule.Unreachable => $"cannot {(source.Travel.Flies ? "fly" : "drive")} from {before} to {here}",
            Rule.Pairing => instance.KindOf(stops[position]) == VisitType.Pickup
                ? $"makes {here} and does not deliver it afterwards"
                : $"makes {here} without having picked it up",
            Rule.Backhaul => $"breaks the backhaul rule at {here}: a trip makes its deliveries, at least one, before any pickup",
            Rule.FirstStops => $"does not begin with its firstStops {string.Join(", ", source.FirstStops)}",
            Rule.SameVehicle => $"serves {here}, which a relation ties to the vehicle of {instance.NameOf(index)}",
            Rule.Order => $"serves {here} after {instance.NameOf(index)}, against the order of a relation",
            Rule.Apart => $"serves {here} and {instance.NameOf(index)}, which a relation keeps apart",
            Rule.EndsEmpty => $"still has the pickup of {here} on board at its end, against its endsEmpty",
            Rule.MaxRide => $"is {excess} over the maxRide of {units.Duration(limit)} on reaching {here}",
            Rule.BreakDue => $"is out so long that break {source.Breaks[index].Id} falls due, and has no time for it",
            Rule.Balance => $"works {excess} over the balance's cap of {units.Duration(limit)}",
            Rule.Reloads => stops.Any(site => site < instance.TargetCount)
                ? Invariant($"reloads {used} times, above its max of {limit}")
                : "reloads but serves nothing",
            Rule.MaxStops => Invariant($"makes {used} stops, {used - limit} over {StopLimit(source, limit)} of {limit}"),
            Rule.Capacity => $"is {units.Load(used - limit, index)} over its {Capacity(type, index)} on leaving {before}",
            Rule.MaxDistance => $"is {units.Distance(used - limit)} over its maxDistance of {units.Distance(limit)} on reaching {here}",
            Rule.Endurance => $"is {excess} over its {Endurance(source)} of {units.Duration(limit)} on reaching {here}",
            Rule.MaxTravelTime => $"is {excess} over its max_travel_time of {units.Duration(limit)}",
            Rule.MaxDuration => $"is {excess} over its maxDuration of {units.Duration(limit)}",
            Rule.Window when instance.Due[stops[position]] is var due and < double.PositiveInfinity =>
                $"is {units.Duration(used - due)} late at {here}, where its late.max allows {units.Duration(limit - due)}",
            Rule.Window => $"is {excess} late at {here}, which closes at {units.Time(limit)}{WithMargin}",
            Rule.BreakWindow => $"is {excess} late for break {source.Breaks[index].Id}, which must start by {units.Time(limit)}",
            Rule.BreakLoad => Invariant($"has {used:G7} on board during break {source.Breaks[index].Id}, above its maxLoad of {limit:G7}"),
            _ => $"is back {excess} after its shift ends at {units.Time(limit)}",
        };
    }

    /// <summary>Such as "would carry 11 kg, above its capacity of 10 kg".</summary>
    public string Of(VehicleType type, int target, Obstacle obstacle)
    {
        var (kind, least, limit, index) = obstacle;
        string Above(string name, Func<double, string> show) => $"would need at least {show(least)}, above its {name} of {show(limit)}";
        var (earliest, closes) = Apart(least, limit);
        return kind switch
        {
            ObstacleKind.MaxStops => Invariant($"has maxStops {limit}"),
            ObstacleKind.Capacity => $"would carry {units.Load(least, index)}, above its {Capacity(type, index)}",
            ObstacleKind.Unreachable => CutOff(type, target),
            ObstacleKind.MaxDistance => Above("maxDistance", units.Distance)
                + (type.Reloads.Any(reload => reload.RestoresRange) ? ", even from the nearest place that restores its range" : ""),
            ObstacleKind.Endurance => Above(Endurance(instance.Vehicles[type.Vehicles[0]].Source), units.Duration)
                + (type.Reloads.Any(reload => reload.RestoresRange) ? ", even from the nearest swap" : ""),
            ObstacleKind.MaxTravelTime => Above("max_travel_time", units.Duration),
            ObstacleKind.MaxDuration => Above("maxDuration", units.Duration) + WithBreaks(type),
            ObstacleKind.Window =>
                $"would arrive at {earliest} at the earliest, and {Subject(target, index)} closes at {closes}{Adjusted(index)}",
            _ => $"would be done at {earliest} at the earliest, and its shift ends at {closes}",
        };
    }

    /// <summary>Such as "it closes at 10:00; the earliest arrival is 10:25".</summary>
    public string Closed(int target, Obstacle window)
    {
        var (earliest, closes) = Apart(window.Least, window.Limit);
        return $"{Subject(target, window.Index)} closes at {closes}{Adjusted(window.Index)}; the earliest arrival is {earliest}";
    }

    private static string Endurance(Vehicle vehicle) => vehicle.Reserve > 0 ? "endurance, less the reserve," : "endurance";

    private string CutOff(VehicleType type, int target)
    {
        bool flies = instance.Vehicles[type.Vehicles[0]].Source.Travel.Flies;
        var shape = instance.JobOf(target).Select(stop => instance.Surroundings?.Forbidding(instance.Sites[stop], flies))
            .FirstOrDefault(found => found is not null);
        return shape is not null ? $"may not go there, as it lies {ZoneWording.Within(shape)}"
            : type.Ways is { Wind.CanGoUpwind: false } ? "is no faster than the wind, and cannot fly there and on to its end"
            : type.Ways is not null ? "has no way there and on to its end that keeps out of the zones and inside the fence"
            : "has no drivable way from its start through the target to its end";
    }

    /// <summary>Why a vehicle may not serve a target at all.</summary>
    public string Barred(int vehicle, int target)
    {
        var (id, stop, name) = (instance.Vehicles[vehicle].Id, instance.Targets[target], instance.NameOf(target));
        var source = instance.Vehicles[vehicle].Source;
        return stop.Requires.Except(source.Capabilities).ToArray() switch
        {
            [_, ..] lacking => $"lacks the capability {string.Join(" and ", lacking)} that {name} requires",
            _ when stop.NotVehicles.Contains(id) || stop.NotVehicles.Contains(source.Id) => $"is among the notVehicles of {name}",
            _ when source.Weight > stop.MaxVehicleWeight =>
                Invariant($"weighs {source.Weight:G7}, above the maxVehicleWeight of {stop.MaxVehicleWeight:G7} at {name}"),
            _ => $"serves {name}, which is pinned to another vehicle",
        };
    }

    private static string StopLimit(Vehicle vehicle, double limit) => vehicle.MaxStops == limit ? "its maxStops" : "the balance's cap";

    private string Adjusted(int target) => double.IsFinite(instance.Due[target]) ? ", its late.max included" : WithMargin;

    private static string WithBreaks(VehicleType type) => type.Breaks.Length > 0 ? ", breaks included" : "";

    private string Subject(int target, int stop) => stop == target ? "it" : $"its {instance.NameOf(stop)}";

    private string Capacity(VehicleType type, int dimension) =>
        Invariant($"capacity{(type.Capacity.Length > 1 ? $"[{dimension}]" : "")} of {units.Load(type.Capacity[dimension], dimension)}");

    // Two times within one minute show their seconds.
    private (string, string) Apart(double a, double b)
    {
        bool alike = units.Time(a) == units.Time(b);
        return (units.Time(a, alike), units.Time(b, alike));
    }
}
