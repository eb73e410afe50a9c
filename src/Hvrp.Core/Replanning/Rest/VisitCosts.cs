using Hvrp.Model;

namespace Hvrp.Replanning.Rest;

/// <summary>What a vehicle's visits cost, apart from the time that it is out.</summary>
/// <param name="Travel">The cost of its legs.</param>
/// <param name="Tasks">The time of its stops and breaks, which VROOM's files may price.</param>
/// <param name="Late">The cost of its late visits.</param>
internal readonly record struct VisitCosts(double Travel, double Tasks, double Late)
{
    public static VisitCosts Of(Day day, int vehicle, IReadOnlyList<Visit> visits)
    {
        var (instance, type) = (day.Instance, day.Instance.TypeOf(vehicle));
        double LateCost(Visit visit) => day.StopOf(visit) is var stop && double.IsFinite(instance.Due[stop])
            ? instance.LateCost[stop] * Math.Max(0, visit.Start - instance.Due[stop])
            : 0;
        return new(
            day.Along(vehicle, visits, type.Cost),
            visits.Where(visit => visit.Type != VisitType.Reload).Sum(visit => visit.End - visit.Start),
            visits.Where(Day.IsStop).Sum(LateCost));
    }

    /// <summary>With the vehicle's fixed cost, and the price of so much time out.</summary>
    public double Total(VehicleType type, double duration) =>
        type.FixedCost + Travel + (type.CostPerTaskTime * Tasks) + Late + type.TimeCost(duration);
}
