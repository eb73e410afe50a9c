using Hvrp.Certificates;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Model.Validation;
using static System.FormattableString;

namespace Hvrp.Results;

/// <summary>Says why a plan leaves targets out, in terms of what the planner can change.</summary>
internal sealed class UnassignedReasons
{
    private const int MostNamed = 3;

    private readonly Instance instance;
    private readonly RouteUse[] uses;
    private readonly Servability servability;
    private readonly RuleWording wording;
    private readonly TrialInsertions trials;
    private readonly int topPriorityServed;
    private readonly bool isFleetShort;

    private UnassignedReasons(Instance instance, Plan plan, RouteUse[] uses, bool[] served)
    {
        (this.instance, this.uses, servability, wording) = (instance, uses, Servability.Of(instance), new(instance));
        trials = new(instance, plan, uses, instance.LeftOut(served).Count());
        isFleetShort = Shortages.OfFleet(instance).Length > 0;
        topPriorityServed = instance.Targets.Where((_, k) => served[k]).Select(target => target.Priority).DefaultIfEmpty().Max();
    }

    /// <param name="instance">The instance.</param>
    /// <param name="plan">A feasible plan.</param>
    /// <param name="uses">What each of its routes takes.</param>
    public static UnassignedTarget[] Of(Instance instance, Plan plan, RouteUse[] uses)
    {
        bool[] served = plan.Served(instance.TargetCount);
        int[] left = [.. instance.LeftOut(served)];
        if (left.Length == 0)
        {
            return [];
        }

        var (reasons, servable) = (new UnassignedReasons(instance, plan, uses, served), Servability.Servable(instance));
        return Array.ConvertAll(
            left, target => instance.Week is null ? reasons.Explain(target) : WeekWording.LeftOut(instance, target, servable, reasons.Explain));
    }

    private static string Some<T>(T[] items, Func<T, string> describe, string plural) =>
        string.Join("; ", items.Take(MostNamed).Select(describe))
        + (items.Length > MostNamed ? $"; and the other {plural} ({items.Length - MostNamed}) fare no better" : "");

    private string Name(int vehicle) => $"vehicle {instance.Vehicles[vehicle].Id}";

    private UnassignedTarget Explain(int target)
    {
        (VehicleType Type, Obstacle? Obstacle)[] capable =
            [.. instance.Types.Where(type => type.CanServe[target]).Select(type => (type, servability.ObstacleFor(type, target)))];
        int[] able = [.. capable.Where(entry => entry.Obstacle is null).SelectMany(entry => entry.Type.Vehicles)];
        string reason = able.Length > 0 ? NotChosen(target, able) : $"No vehicle could ever serve it: {Beyond(target, capable!)}.";
        return new(instance.Targets[target].Id, reason, Servable: able.Length > 0)
        {
            Type = instance.KindOf(target) is var kind and not VisitType.Target ? kind : null,
            Optional = instance.IsOptional(target),
        };
    }

    private string Beyond(int target, (VehicleType Type, Obstacle Obstacle)[] capable)
    {
        if (capable.Length > 0)
        {
            return capable.All(entry => entry.Obstacle.Kind == ObstacleKind.Window && entry.Obstacle.Index == capable[0].Obstacle.Index)
                ? wording.Closed(target, capable.Select(entry => entry.Obstacle).MinBy(window => window.Least)!)
                : Some(capable, entry => $"{Name(entry.Type.Vehicles[0])} {wording.Of(entry.Type, target, entry.Obstacle)}", "kinds");
        }

        var (requires, fleet) = (instance.Targets[target].Requires, instance.Problem.Vehicles);
        if (fleet.Where(vehicle => requires.All(vehicle.Capabilities.Contains))
            .Select(vehicle => instance.Surroundings?.Forbidding(instance.Sites[target], vehicle.Travel.Flies))
            .FirstOrDefault(shape => shape is not null) is { } zone)
        {
            return $"it lies {ZoneWording.Within(zone)}";
        }

        string[] missing = [.. requires.Where(needed => !fleet.Any(vehicle => vehicle.Capabilities.Contains(needed)))];
        return missing.Length > 0 ? $"none has the capability {string.Join(" or ", missing)}"
            : instance.Targets[target] is { NotVehicles.Count: > 0 } or { MaxVehicleWeight: not null }
                ? Some([.. instance.Types], type => $"{Name(type.Vehicles[0])} {wording.Barred(type.Vehicles[0], target)}", "kinds")
            : fleet.Any(vehicle => requires.All(vehicle.Capabilities.Contains))
                ? $"the vehicle that it is pinned to lacks one of the capabilities {string.Join(", ", requires)}"
            : $"none has all of the capabilities {string.Join(", ", requires)}";
    }

    private string NotChosen(int target, int[] able)
    {
        var source = instance.Targets[target];
        var tried = trials.Of(instance.JobOf(target), able);
        if (tried is [{ Violations: [] } fit, ..])
        {
            var (vehicle, added) = (Name(fit.Vehicle), Math.Round(fit.AddedCost, Math.Abs(fit.AddedCost) < 1 ? 6 : 2));
            return instance.IsOptional(target) && fit.AddedCost >= source.Prize
                ? Invariant($"Not worth its prize of {source.Prize:G7}: it would add {added} to the route of {vehicle}.")
                : Invariant($"Left out, although {vehicle} has room for it at a cost of {added}.");
        }

        string Broken(Trial trial) => $"{Name(trial.Vehicle)} {wording.Of(trial.Vehicle, trial.Stops, trial.Violations[0])}"
            + (trial.Violations[0].Rule is not (Rule.BreakWindow or Rule.BreakLoad or Rule.BreakDue) && FitsWithoutBreaks(trial)
                ? ", and would have room but for its break"
                : "");
        string full = tried.Length > 0
            ? $"with it, {Some(tried, Broken, "vehicles tried")}"
            : Some(able, vehicle => $"{Name(vehicle)} {TightestLimit(vehicle)}", "vehicles");
        return instance.IsOptional(target)
            ? Invariant($"No room was found for less than its prize of {source.Prize:G7}: {full}.")
            : $"No room was found: {full}. "
                + (source.Priority < topPriorityServed ? Invariant($"Stops with a priority above its {source.Priority} come first. ") : "")
                + (isFleetShort ? "The fleet is too small for all stops: add a vehicle, or a trip."
                    : "Add a vehicle, ease what stands in the way, or allow more time.");
    }

    private bool FitsWithoutBreaks(Trial trial) =>
        instance.TypeOf(trial.Vehicle) is { Curves: null } type && type.Breaks.Length + type.ConditionalBreaks.Length > 0
        && RouteUse.Of(instance, type with { Breaks = [], ConditionalBreaks = [] }, new(trial.Stops)).IsFeasible;

    private string TightestLimit(int vehicle) => uses[vehicle].Limits.MaxBy(limit => limit.Used / limit.Limit) is { } tightest
        ? $"uses {Units.Number(tightest.Used)} of its {tightest.Name} of {Units.Number(tightest.Limit)}"
        : "was given other stops";
}
