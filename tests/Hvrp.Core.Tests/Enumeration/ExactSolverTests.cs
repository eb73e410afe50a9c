using Hvrp.Enumeration;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Tests.Approximation;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Enumeration;

public class ExactSolverTests
{
    [Theory]
    [InlineData(Objective.Total)]
    [InlineData(Objective.Makespan)]
    public void It_serves_as_many_as_brute_force_at_the_same_cost(Objective objective)
    {
        foreach (int seed in Enumerable.Range(0, 250))
        {
            var instance = InstanceBuilder.Build(
                RandomProblems.Awkward(seed, seed % 7, 1 + (seed % 3), limits: seed % 5 > 0), new() { Objective = objective });
            var plan = ExactSolver.Solve(instance)!;
            RouteUse[] uses = [.. plan.Routes.Select((route, v) => RouteUse.Of(instance, instance.TypeOf(v), route))];
            var (served, cost) = new BruteForce(instance).Best;

            Assert.All(uses.Index(), use => Assert.True(use.Item.IsFeasible, $"seed {seed}"));
            Assert.Equal((served, served), (uses.Sum(use => use.Stops), plan.Served(instance.TargetCount).Count(on => on)));
            Assert.Equal(cost, objective == Objective.Total ? uses.Sum(use => use.Cost) : uses.Max(use => use.Cost), 1e-7);
        }
    }

    [Theory]
    [InlineData(Objective.Total)]
    [InlineData(Objective.Makespan)]
    public void Under_any_rules_it_ranks_as_brute_force_does(Objective objective)
    {
        foreach (int seed in Enumerable.Range(0, 300))
        {
            var instance = InstanceBuilder.Build(RandomRules.Draw(seed, 1 + (seed % 5), 1 + (seed % 3)), new() { Objective = objective });
            var (priorityLeft, unassigned, cost) = new BruteForce(instance).Ranked;

            var plan = ExactSolver.Solve(instance);

            Assert.True(plan is not null, $"seed {seed}");
            var score = PlanScore.Of(instance, plan);
            Assert.Equal((seed, priorityLeft, unassigned), (seed, score.PriorityLeft, score.Unassigned));
            Assert.Equal(cost, score.Cost, cost * 1e-9);
            Assert.Distinct(plan.Routes.SelectMany(route => route.Stops).Where(site => site < instance.TargetCount));
        }
    }

    [Fact]
    public void Unlimited_reloads_are_chained_where_the_range_demands_it()
    {
        // The target lies 25 out, the range is 10, and there are chargers at 10 and 20.
        var problem = OnALine(
            new() { Id = "v", Depot = Place.At(0, 0), MaxDistance = 10, Reloads = [Chargers(Restores.Range, 10, 20)] }, 25);

        Assert.Equal(new PlanScore(0, 0, 50, 50), ScoreOfSolving(problem));
    }

    [Fact]
    public void It_takes_two_kinds_of_reload_unless_they_could_usefully_repeat_without_end()
    {
        var vehicle = new Vehicle { Id = "v", Depot = Place.At(0, 0), Reloads = [Chargers(Restores.Range, 1), Chargers(Restores.Load, 2)] };
        var problem = OnALine(vehicle, 5);

        Assert.Equal(10, ScoreOfSolving(problem)?.Cost);
        Assert.Null(ExactSolver.Solve(InstanceBuilder.Build(problem with { Targets = [problem.Targets[0] with { Release = 9 }] })));
    }

    [Fact]
    public void Where_a_prize_just_pays_for_a_longer_makespan_it_takes_the_least_total()
    {
        // Serving both has makespan 20 and total 40. Serving neither forgoes 20, and that is its total too.
        var problem = OnALine(new() { Id = "v", Depot = Place.At(0, 0), Count = 2 }, 10, -10);
        problem = problem with
        {
            Targets = [.. problem.Targets.Select(target => target with { Prize = 10 })],
            Options = new() { Objective = Objective.Makespan },
        };

        Assert.Equal(new PlanScore(0, 0, 20, 20), ScoreOfSolving(problem));
    }

    [Theory]
    [InlineData(9, 1e6, true)]
    [InlineData(12, 1e6, false)]
    [InlineData(14, 30, true)]
    public void Its_reach_under_windows_grows_as_they_narrow(int targets, double width, bool solved)
    {
        var problem = OnALine(new() { Id = "v", Depot = Place.At(0, 0) }, [.. Enumerable.Range(1, targets).Select(k => 10.0 * k)]);
        problem = problem with
        {
            Targets = [.. problem.Targets.Select(target => target with { Windows = [new(0, target.Place.X!.Value + width)] })],
        };

        Assert.Equal(solved ? new PlanScore(0, 0, 20 * targets, 20 * targets) : null, ScoreOfSolving(problem));
    }

    [Fact]
    public void A_costlier_path_is_kept_where_only_it_stays_within_a_limit()
    {
        var random = new Random(5);
        TravelMatrix Table() =>
            new([.. Enumerable.Range(0, 7).Select(_ => Enumerable.Range(0, 7).Select(_ => (double)random.Next(100)).ToArray())]);
        foreach (int trial in Enumerable.Range(0, 40))
        {
            var travel = new TravelProfile { Matrix = Table(), Durations = Table(), Costs = Table() };
            var problem = PaperRun.WithVehicles(
                PaperRun.OnMatrix(travel.Matrix.Rows), v => v with { Travel = travel, MaxDistance = 300, MaxDuration = 300 });
            var instance = InstanceBuilder.Build(problem);
            var use = RouteUse.Of(instance, instance.Types[0], ExactSolver.Solve(instance)!.Routes[0]);

            Assert.Equal(new BruteForce(instance).Best, (use.Stops, use.Cost));
        }
    }

    [Fact]
    public void Among_plans_of_the_least_makespan_it_takes_the_least_total()
    {
        // A must drive 100 for the far target, and passes the near one on its way. B could fetch that for 2.
        var problem = PaperRun.Line with
        {
            Vehicles = [new() { Id = "B", Depot = Place.At(10, 1) }, new() { Id = "A", Depot = Place.At(0, 0), Capabilities = ["far"] }],
            Targets = [new() { Id = "near", Place = Place.At(10, 0) }, new() { Id = "far", Place = Place.At(50, 0), Requires = ["far"] }],
        };

        Assert.Empty(ExactSolver.Solve(InstanceBuilder.Build(problem, new() { Objective = Objective.Makespan }))!.Routes[0].Stops);
    }

    [Fact]
    public void Twelve_targets_are_taken_with_any_fleet_and_more_only_where_that_is_cheap()
    {
        static Plan? Solve(Problem problem) => ExactSolver.Solve(InstanceBuilder.Build(problem));
        var crowd = PaperRun.WithVehicles(RandomProblems.Metric(1, 12, 3), v => v with { Count = 100, MaxStops = 1 });

        Assert.Equal(12, Solve(crowd)!.Routes.Count(route => route.Stops.Length == 1));
        Assert.Equal(Enumerable.Range(0, 16), Solve(RandomProblems.Metric(1, 16, 1))!.Routes[0].Stops.Order());
        Assert.Null(Solve(RandomProblems.Metric(1, 16, 3)));
        Assert.Null(Solve(RandomProblems.Metric(1, 2000, 1)));
    }

    private static Reload Chargers(Restores restores, params double[] at) =>
        new() { Restores = restores, At = [.. at.Select(x => Place.At(x, 0))] };

    private static Problem OnALine(Vehicle vehicle, params double[] targets) =>
        new() { Vehicles = [vehicle], Targets = [.. targets.Select(x => new Target { Id = $"{x}", Place = Place.At(x, 0) })] };

    private static PlanScore? ScoreOfSolving(Problem problem) =>
        InstanceBuilder.Build(problem) is var instance && ExactSolver.Solve(instance) is { } plan ? PlanScore.Of(instance, plan) : null;
}
