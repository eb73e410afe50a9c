using System.Text.Json;
using Hvrp.Bounds.ArcFlow;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Results;

namespace Hvrp.Tests.Bounds;

/// <summary>Drives the bound as the stages do, by counted work.</summary>
internal static class BoundRun
{
    public static Instance Build(Problem problem, Objective objective = Objective.Total) =>
        InstanceBuilder.Build(problem, new() { Objective = objective });

    /// <summary>A poor plan that keeps all limits and leaves out what it cannot append. It will not stop the bound early.</summary>
    public static Plan AnyPlan(Instance instance, int seed)
    {
        var random = new Random(seed);
        PlannedRoute[] routes = [.. instance.Vehicles.Select(_ => new PlannedRoute([]))];
        foreach (int target in Enumerable.Range(0, instance.TargetCount).OrderBy(_ => random.Next()))
        {
            foreach (int vehicle in Enumerable.Range(0, routes.Length).OrderBy(_ => random.Next()))
            {
                var (type, longer) = (instance.TypeOf(vehicle), new PlannedRoute([.. routes[vehicle].Stops, target]));
                if (type.CanServe[target] && RouteUse.Of(instance, type, longer).IsFeasible)
                {
                    routes[vehicle] = longer;
                    break;
                }
            }
        }

        return new(routes);
    }

    /// <summary>A poor plan that keeps all rules. It tries each job at a few random places, some of them beside a new reload.</summary>
    public static Plan RandomPlan(Instance instance, int seed)
    {
        var random = new Random(seed);
        PlannedRoute[] routes = [.. instance.Vehicles.Select(_ => new PlannedRoute([]))];
        var jobs = Enumerable.Range(0, instance.TargetCount).Where(k => instance.KindOf(k) != VisitType.Delivery);
        foreach (int job in jobs.OrderBy(_ => random.Next()))
        {
            for (int attempt = 0; attempt < 20; attempt++)
            {
                int vehicle = random.Next(routes.Length);
                var type = instance.TypeOf(vehicle);
                List<int> stops = [.. routes[vehicle].Stops];
                int[] reloads = type.Reloads.Length > 0 && random.Next(2) == 0 ? [type.Reloads[random.Next(type.Reloads.Length)].Site] : [];
                foreach (int site in reloads.Append(job).Append(instance.PartnerOf(job)).Where(site => site != Instance.Nowhere))
                {
                    stops.Insert(random.Next(stops.Count + 1), site);
                }

                PlannedRoute[] tried = [.. routes[..vehicle], new([.. stops]), .. routes[(vehicle + 1)..]];
                if (PlanScore.Of(instance, new(tried)) != PlanScore.Worst)
                {
                    routes = tried;
                    break;
                }
            }
        }

        return new(routes);
    }

    public static ArcFlowRound Raise(Instance instance, Plan plan, double seconds, ArcFlowState? state = null) =>
        ArcFlowBound.Raise(instance, plan, state is null ? null : Stored(state), (0, 1), new(seconds, counted: true));

    /// <summary>The value after a trip through its JSON.</summary>
    public static T Stored<T>(T value) => JsonSerializer.Deserialize<T>(Text(value), HvrpJson.Compact)!;

    public static string Text<T>(T value) => JsonSerializer.Serialize(value, HvrpJson.Compact);
}
