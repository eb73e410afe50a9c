using Hvrp.Model;

namespace Hvrp.Evaluation.Weeks;

/// <summary>Finds what to take out of a plan of several days so that it keeps the rules that span them.</summary>
internal static class WeekRepair
{
    /// <summary>All copies of the customers at fault, and of the last customer of each driver who works too long.</summary>
    public static HashSet<int> Culprits(Instance instance, Plan plan) =>
    [
        .. WeekRules.Violations(instance, plan).Select(violation => CustomerAtFault(instance, plan, violation))
            .SelectMany(customer => instance.Week!.Customers[customer].Copies).SelectMany(instance.JobOf),
    ];

    private static int CustomerAtFault(Instance instance, Plan plan, WeekViolation violation)
    {
        if (violation.Rule is WeekRule.Pattern or WeekRule.SameVehicle)
        {
            return violation.Subject;
        }

        var stops = instance.Week!.Drivers[violation.Subject].Vehicles.SelectMany(vehicle => plan.Routes[vehicle].Stops);
        return instance.Week.CustomerOf[stops.Last(site => site < instance.TargetCount)];
    }
}
