using Hvrp.Model;

namespace Hvrp.Certificates;

/// <summary>Whether every plan's cost is a whole number. A cost on duration or lateness is not, as a schedule may start at any time.</summary>
internal sealed record WholeCosts(bool Hold)
{
    public static WholeCosts Of(Instance instance) =>
        new(!instance.HasSoftWindows && instance.Types.All(AreWhole) && instance.Targets.All(target => double.IsInteger(target.Prize ?? 0)));

    /// <summary>Rounds a bound up where no plan can cost a fraction.</summary>
    public double RoundUp(double bound) => Hold ? Math.Ceiling(bound) : bound;

    private static bool AreWhole(VehicleType type)
    {
        var taskTimes = type.Service.Concat(type.Setup ?? []).Concat(type.Breaks.Select(rest => rest.Duration));
        return type.Cost.IsWhole && double.IsInteger(type.FixedCost) && type is { CostPerTime: 0, Overtime: [] }
            && (type.VisitCost ?? []).All(double.IsInteger)
            && (type.CostPerTaskTime == 0 || taskTimes.Append(type.CostPerTaskTime).All(double.IsInteger));
    }
}
