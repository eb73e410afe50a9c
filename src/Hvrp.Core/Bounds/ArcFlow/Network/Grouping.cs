using Hvrp.Certificates.ArcFlow;
using Hvrp.Model;

namespace Hvrp.Bounds.ArcFlow.Network;

/// <summary>Vehicle types that are bounded together.</summary>
/// <param name="Types">Their indices.</param>
/// <param name="Tracked">The name of the resource that their commodity follows from target to target, if any.</param>
internal sealed record Group(int[] Types, string? Tracked)
{
    public VehicleType[] TypesIn(Instance instance) => Array.ConvertAll(Types, type => instance.Types[type]);
}

/// <summary>Decides which vehicle types are bounded together. Apart they give the tighter bound, if there is time for it.</summary>
internal static class Grouping
{
    /// <summary>Up to this many groups are always worth their LP.</summary>
    private const int FewGroups = 6;

    /// <summary>Beyond this many pairs of group and target for each second, the LP does not get near its optimum.</summary>
    private const double NodesPerSecond = 600;

    /// <summary>Keeps the LP within about 1.5 GB.</summary>
    private const double MostNodes = 120_000;

    /// <summary>Pricing needs several passes over all arcs to find the ones that matter.</summary>
    private const double FewestPasses = 10;

    /// <summary>The finest grouping that suits the time that all rounds have together, or else the coarsest.</summary>
    public static Group[] Choose(Instance instance, Plan plan, double seconds) => Array.ConvertAll(
        Partition(instance, seconds), types => new Group(Array.ConvertAll(types, type => type.Index), Tightest(instance, types, plan)));

    /// <summary>A target that a group cannot serve takes about a fortieth of the memory of one that it can.</summary>
    public static bool FitsInMemory(VehicleType[][] groups) =>
        groups.Sum(types => Effort.Nodes(types) + (types[0].CanServe.Length / 40.0)) <= MostNodes;

    /// <summary>The resource for which the plan's routes would need the most of these vehicles, unless one could do it all.</summary>
    private static string? Tightest(Instance instance, VehicleType[] types, Plan plan)
    {
        double Need(GroupResource resource) => plan.Routes.Sum(route =>
            route.Stops.Where(site => site < instance.TargetCount).Sum(resource.AtTarget)
            + (resource.OnArcs is { } measure ? Legs.Of(types[0], measure, new(route.Stops)).Where(double.IsFinite).Sum() : 0));
        return instance.Objective == Objective.Total
            && Commodity.ResourcesOf(instance, types).MaxBy(Need) is { } tightest && Need(tightest) > GroupResource.Full
            ? tightest.Name
            : null;
    }

    private static VehicleType[][] Partition(Instance instance, double seconds)
    {
        Func<VehicleType, object>[] likenesses =
        [
            type => type.Index,
            type => (type.Cost, type.Distance, type.TravelTime, Skills(type), Limits(type)),
            type => (type.Cost, Skills(type)),
            type => (RateClass(type, 1.05), Skills(type)),
            type => RateClass(type, 1.05),
            type => RateClass(type, 1.2),
            _ => 0,
        ];
        VehicleType[][] groups = [];
        foreach (var likeness in likenesses)
        {
            groups = [.. instance.Types.GroupBy(type => (type.Cost.Metric, type.Distance?.Metric, type.TravelTime?.Metric, likeness(type)))
                .Select(group => group.ToArray())];
            if ((groups.Length <= FewGroups || groups.Sum(Effort.Nodes) <= NodesPerSecond * seconds) && FitsInMemory(groups)
                && FewestPasses * Effort.EvaluationSeconds(instance, groups) <= seconds)
            {
                break;
            }
        }

        return groups;
    }

    private static string Skills(VehicleType type) => new(Array.ConvertAll(type.CanServe, can => can ? '1' : '0'));

    private static object Limits(VehicleType type) =>
        (type.MaxDistance, type.Endurance, type.MaxTravelTime, type.MaxDuration, type.MaxStops, string.Join(' ', type.Capacity));

    private static double RateClass(VehicleType type, double ratio) => Math.Floor(Math.Log(type.Cost.Rate, ratio));
}
