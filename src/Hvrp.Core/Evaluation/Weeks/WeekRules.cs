using Hvrp.Model;

namespace Hvrp.Evaluation.Weeks;

internal enum WeekRule
{
    /// <summary>A customer is visited, but not on the days of one of its patterns.</summary>
    Pattern,

    /// <summary>A customer that keeps its driver is visited by several.</summary>
    SameVehicle,

    /// <summary>A driver's routes last too long together.</summary>
    MaxTotalDuration,

    /// <summary>A driver has more over all days than the balance's cap.</summary>
    Balance,
}

/// <param name="Rule">Which rule.</param>
/// <param name="Subject">The position of the driver or the customer in the <see cref="Week"/>.</param>
/// <param name="Used">What the driver has over all days.</param>
/// <param name="Limit">The most that it may have.</param>
internal readonly record struct WeekViolation(WeekRule Rule, int Subject, double Used = 0, double Limit = 0);

/// <summary>The rules that span the routes of several days.</summary>
internal static class WeekRules
{
    /// <summary>None for a problem of one day.</summary>
    public static IEnumerable<WeekViolation> Violations(Instance instance, Plan plan)
    {
        if (instance.Week is not { } week)
        {
            yield break;
        }

        int[] vehicleOf = VehicleOf(instance, plan);
        foreach (var (index, customer) in week.Customers.Index())
        {
            int[] visited = Array.FindAll(customer.Copies, copy => vehicleOf[copy] >= 0);
            if (visited.Length > 0 && !IsPattern(customer, visited))
            {
                yield return new(WeekRule.Pattern, index);
            }

            if (customer.KeepsDriver && visited.DistinctBy(copy => week.DriverOf[vehicleOf[copy]]).Count() > 1)
            {
                yield return new(WeekRule.SameVehicle, index);
            }
        }

        var balance = instance.Problem.Balance;
        foreach (var (index, driver) in week.Drivers.Index()
            .Where(driver => balance is not null || double.IsFinite(driver.Item.MaxTotalDuration)))
        {
            RouteUse[] uses = [.. driver.Vehicles.Where(vehicle => plan.Routes[vehicle].Stops.Length > 0)
                .Select(vehicle => RouteUse.Of(instance, instance.TypeOf(vehicle), plan.Routes[vehicle]))];
            if (uses.Sum(use => use.Duration ?? 0) is var total && Tolerance.Exceeds(total, driver.MaxTotalDuration))
            {
                yield return new(WeekRule.MaxTotalDuration, index, total, driver.MaxTotalDuration);
            }

            if (balance is not null && uses.Sum(use => balance.Measure == BalanceMeasure.Stops ? use.Stops : use.Work) is var share
                && Tolerance.Exceeds(share, balance.Cap))
            {
                yield return new(WeekRule.Balance, index, share, balance.Cap);
            }
        }
    }

    /// <summary>By target: the vehicle that serves it, or -1.</summary>
    public static int[] VehicleOf(Instance instance, Plan plan)
    {
        int[] vehicleOf = [.. Enumerable.Repeat(-1, instance.TargetCount)];
        foreach (var (vehicle, route) in plan.Routes.Index())
        {
            foreach (int target in route.Stops.Where(site => site < instance.TargetCount))
            {
                vehicleOf[target] = vehicle;
            }
        }

        return vehicleOf;
    }

    /// <param name="customer">The customer.</param>
    /// <param name="visited">Some of its copies, rising.</param>
    public static bool IsPattern(Customer customer, int[] visited) =>
        customer.Patterns?.Any(pattern => pattern.SequenceEqual(visited)) ?? (visited.Length == customer.Visits);
}
