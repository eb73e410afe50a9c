using System.Text.Json;
using Hvrp.Evaluation.Weeks;
using Hvrp.Model;
using static System.FormattableString;

namespace Hvrp.Results;

/// <summary>Puts the rules that span days, and the reasons why a customer gets no visits, into the user's terms.</summary>
internal static class WeekWording
{
    private const int MostDaysNamed = 7;

    public static IEnumerable<BrokenRule> Faults(Instance instance, Plan plan)
    {
        int[] vehicleOf = WeekRules.VehicleOf(instance, plan);
        return WeekRules.Violations(instance, plan).Select(violation => violation.Rule is WeekRule.Pattern or WeekRule.SameVehicle
            ? CustomerFault(instance, violation, vehicleOf)
            : DriverFault(instance, violation));
    }

    /// <summary>Why a plan leaves out the customer of a target.</summary>
    /// <param name="instance">An instance of several days.</param>
    /// <param name="target">Any of its copies.</param>
    /// <param name="servable">By target.</param>
    /// <param name="explain">The reason that one copy would be given, if it were a stop of its own.</param>
    public static UnassignedTarget LeftOut(Instance instance, int target, bool[] servable, Func<int, UnassignedTarget> explain)
    {
        var week = instance.Week!;
        var customer = week.Customers[week.CustomerOf[target]];
        bool isServable = customer.HasPattern(copy => servable[copy]);
        string OnItsDay(int copy) => instance.Types.Any(type => type.Day == instance.Targets[copy].Day)
            ? $"On {Days(instance, [copy])}: {explain(copy).Reason}"
            : $"No vehicle works on {Days(instance, [copy])}.";
        string visits = customer.Visits == 1
            ? "its visit"
            : $"its {customer.Visits} visits{(customer.KeepsDriver ? " by one vehicle" : "")}";
        string days = Days(instance, Array.FindAll(customer.Copies, copy => servable[copy]));
        string reason = (customer.Copies.Length, isServable) switch
        {
            (1, _) when !isServable || !instance.TiesDrivers => OnItsDay(target),
            (_, false) => $"Too few of its days are possible for {visits}. {OnItsDay(customer.Copies.First(copy => !servable[copy]))}",
            _ when customer.IsOptional =>
                Invariant($"No room was found for {visits} on {days} at less than its prize of {customer.Source.Prize:G7}."),
            _ => $"No room was found for {visits} on {days}. Add a vehicle, a working day or hours, or allow more time.",
        };
        return new(customer.Source.Id, reason, isServable)
        {
            Type = instance.KindOf(target) is var kind and not VisitType.Target ? kind : null,
            Optional = customer.IsOptional,
        };
    }

    private static string Days(Instance instance, int[] copies) => copies.Length > MostDaysNamed
        ? $"{copies.Length} days"
        : string.Join(", ", copies.Select(copy => instance.Week!.Days[instance.Targets[copy].Day]));

    private static string NameOf(WeekRule rule) => JsonNamingPolicy.CamelCase.ConvertName($"{rule}");

    private static BrokenRule CustomerFault(Instance instance, WeekViolation violation, int[] vehicleOf)
    {
        var customer = instance.Week!.Customers[violation.Subject];
        int[] visited = Array.FindAll(customer.Copies, copy => vehicleOf[copy] >= 0);
        string name = instance.NameOf(customer.Copies[0]);
        string vehicles = string.Join(" and ", visited.Select(copy => instance.Vehicles[vehicleOf[copy]].Id).Distinct());
        string message = violation.Rule == WeekRule.SameVehicle ? $"The {name} has to keep one vehicle, but is visited by {vehicles}."
            : visited.Length != customer.Visits
                ? $"The {name} needs {customer.Visits} visit(s), but is visited on {Days(instance, visited)}."
            : $"The {name} is visited on {Days(instance, visited)}, which is none of its patterns.";
        return new(NameOf(violation.Rule), message) { Stop = customer.Source.Id };
    }

    private static BrokenRule DriverFault(Instance instance, WeekViolation violation)
    {
        var (id, units) = (instance.Week!.Drivers[violation.Subject].Id, instance.Problem.Units);
        double excess = violation.Used - violation.Limit;
        string message = violation.Rule == WeekRule.MaxTotalDuration
            ? $"Vehicle {id} is {units.Duration(excess)} over its maxTotalDuration of {units.Duration(violation.Limit)}."
            : Invariant($"Vehicle {id} has {violation.Used:G7} over all days, above the balance's cap of {violation.Limit:G7}.");
        return new(NameOf(violation.Rule), message) { Vehicle = id, Amount = excess };
    }
}
