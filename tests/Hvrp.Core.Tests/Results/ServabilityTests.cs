using Hvrp.Certificates;
using Hvrp.Enumeration;
using Hvrp.Model;
using Hvrp.Results;
using Hvrp.Tests.Approximation;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Results;

public class ServabilityTests
{
    [Fact]
    public void No_plan_serves_a_target_that_is_called_unservable()
    {
        int refused = 0;
        foreach (int seed in Enumerable.Range(0, 300))
        {
            var problem = PaperRun.WithVehicles(RandomProblems.Awkward(seed, 5, 1 + (seed % 2), limits: true), v =>
                v with { MaxDistance = 900 });
            var instance = InstanceBuilder.Build(problem);
            bool[] servable = Servability.Servable(instance);
            var truth = new BruteForce(instance);
            refused += servable.Count(on => !on);

            var sets = Enumerable.Range(0, 32).Select(set => servable.Select((_, k) => (set >> k & 1) == 1).ToArray());
            Assert.DoesNotContain(sets, set => set.Where((on, k) => on && !servable[k]).Any() && double.IsFinite(truth.OptimumFor(set)));
        }

        Assert.True(refused > 100);
    }

    [Fact]
    public void Under_all_rules_no_route_serves_a_target_that_is_called_unservable()
    {
        HashSet<ObstacleKind> kinds = [];
        foreach (int seed in Enumerable.Range(0, 800))
        {
            // Every other fleet has a third of its shift, and no breaks that would fall outside it. Every fourth has a short battery.
            var instance = InstanceBuilder.Build(PaperRun.WithVehicles(RandomRules.Draw(seed, 3, 1), v =>
                v.Shift is var (from, to) && seed % 2 == 0 ? v with { Shift = new(from, from + ((to - from) / 3)), Breaks = [] }
                : seed % 4 == 1 ? v with { Endurance = v.MaxDuration / 3 }
                : v));
            bool[] servable = Servability.Servable(instance);
            kinds.UnionWith(Enumerable.Range(0, 3).Where(k => instance.Types[0].CanServe[k])
                .Select(k => Servability.Of(instance).ObstacleFor(instance.Types[0], k)?.Kind).OfType<ObstacleKind>());

            Assert.DoesNotContain(Enumerable.Range(0, 3), k => !servable[k] && new BruteForce(instance).CanServe(k));
        }

        Assert.Equal(Enum.GetValues<ObstacleKind>(), kinds.Order());
    }

    [Fact]
    public void A_target_that_only_a_detour_brings_within_range_is_servable()
    {
        var problem = PaperRun.OnMatrix([0, 1, 99, 99], [99, 0, 1, 99], [1, 99, 0, 99], [99, 99, 99, 0]);
        var instance = InstanceBuilder.Build(PaperRun.WithVehicles(problem, v => v with { MaxDistance = 3 }));

        Assert.Equal([true, true, false], Servability.Servable(instance));
    }

    [Fact]
    public void Each_target_left_out_gets_a_reason_to_act_on()
    {
        static Target At(string id, double x, double load = 0) => new() { Id = id, Place = Place.At(x, 0), Demand = [load] };
        var result = Solve(new()
        {
            Vehicles = [new() { Id = "van", Depot = Place.At(0, 0), Capacity = [10], MaxDistance = 20 }],
            Targets =
                [At("served", 1, 8), At("no room", 2, 8), At("heavy", 1, 11), At("far", 15), At("hot", 1) with { Requires = ["thermal"] }],
        });

        Assert.Equal(
            [
                new("no room", "No room was found: with it, vehicle van is 6 over its capacity of 10 on leaving its start. "
                    + "The fleet is too small for all stops: add a vehicle, or a trip.", true),
                new("heavy", "No vehicle could ever serve it: vehicle van would carry 11, above its capacity of 10.", false),
                new("far", "No vehicle could ever serve it: vehicle van would need at least 30, above its maxDistance of 20.", false),
                new("hot", "No vehicle could ever serve it: none has the capability thermal.", false),
            ],
            result.Unassigned);
        Assert.Contains("plans that serve exactly the same targets", result.Warnings[^1]);
    }

    [Fact]
    public void Optimal_plans_under_random_limits_verify_with_their_reasons()
    {
        SolveResult[] results =
            [.. Enumerable.Range(0, 150).Select(seed => Solve(RandomProblems.Awkward(seed, 7, 1 + (seed % 2), limits: true)))];

        Assert.Contains(results.SelectMany(result => result.Unassigned), entry => entry.Servable);
        Assert.All(results.SelectMany(result => result.Unassigned), entry =>
            Assert.StartsWith(entry.Servable ? "No room was found: with it, vehicle v" : "No vehicle could ever serve it: ", entry.Reason));
    }

    private static SolveResult Solve(Problem problem)
    {
        var instance = InstanceBuilder.Build(problem);
        var paper = new PaperReport
        {
            LpValue = 0,
            LpSolved = false,
            ForestCost = 0,
            RouteCost = 0,
            Factor = 4 * instance.Vehicles.Count,
            GuaranteeApplies = false,
        };
        return SolutionBuilder.Build(instance, ExactSolver.Solve(instance)!, new(), paper).Result;
    }
}
