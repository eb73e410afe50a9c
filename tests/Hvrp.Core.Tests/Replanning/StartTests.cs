using Hvrp.Enumeration;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Results;
using Hvrp.Tests.Support;
using static Hvrp.Tests.Replanning.AuditTests;

namespace Hvrp.Tests.Replanning;

public class StartTests
{
    private static readonly Problem Crossed = Shops with { Start = Plan("van#1: e1 w1", "van#2: e2 w2") };

    [Theory]
    [InlineData(0, 80, 2)]
    [InlineData(15, 110, 2)]
    [InlineData(25, 120, 0)]
    public async Task Stops_move_only_where_that_saves_more_than_the_move_cost(double moveCost, double cost, int moved)
    {
        var problem = Crossed with { Vehicles = [Shops.Vehicles[0] with { MaxStops = 2 }] };

        var solution = await Solver.SolveAsync(problem, Brief with { MoveCost = moveCost });

        Assert.Equal((cost, moved, 120), (solution.Result.Cost, solution.Result.Start!.Moved, solution.Result.Start.Cost));
        Assert.Empty(Verifier.Verify(problem with { Start = null }, solution));
    }

    [Fact]
    public async Task The_verifier_recounts_moves_and_their_cost()
    {
        var solution = await Solver.SolveAsync(Crossed, Brief with { MoveCost = 15 });
        string Faults(StartReport? start) =>
            string.Join("\n", Verifier.Verify(Shops, solution with { Result = solution.Result with { Start = start } }));

        Assert.Contains("1 stops are said to have moved to another vehicle, but 2 have", Faults(solution.Result.Start! with { Moved = 1 }));
        Assert.Contains("but the routes cost 82", Faults(solution.Result.Start with { MoveCost = 1 }));
        Assert.Contains("but the routes cost 80", Faults(null));
        Assert.Contains("The start needs", Faults(solution.Result.Start with { Routes = [null!] }));
    }

    [Fact]
    public async Task A_changed_problem_is_repaired_and_the_result_says_how()
    {
        var problem = Shops with { Start = Plan("van#1: gone w2", "van#2: e2 w1") };

        var result = (await Solver.SolveAsync(problem, Brief)).Result;

        Assert.Equal((SolveStatus.Solved, 80, null, 1), (result.Status, result.Cost, result.Start!.Cost, result.Start.Moved));
        Assert.Equal(["gone", "e1", "w1"], [.. result.Start.Dropped, .. result.Start.Added, .. result.Start.Replanned]);
    }

    [Fact]
    public void Vehicles_that_are_alike_keep_their_own_routes()
    {
        var instance = InstanceBuilder.Build(Shops with { Start = Plan("van#1: w1 w2", "van#2: e1 e2") });

        var result = SolutionBuilder.Build(instance, new([new([0, 1]), new([2, 3])]), new(), null).Result;

        Assert.Equal(("w1", 0), (result.Routes[0].Stops[0], result.Start!.Moved));
    }

    [Fact]
    public async Task A_run_without_time_to_search_is_no_worse_than_its_start()
    {
        var random = new Random(1);
        var problem = new Problem
        {
            Vehicles = [new() { Id = "van", Count = 8, Depot = Place.At(50, 50), Capacity = [1500] }],
            Targets = [.. Enumerable.Range(0, 50)
                .Select(k => Shop($"{k}", 0) with { Place = Place.At(random.Next(100), random.Next(100)) })],
        };
        var hasty = Brief with { Iterations = 1 };
        var good = (await Solver.SolveAsync(problem, Brief with { Iterations = 20_000 })).Result;
        var cold = await Solver.SolveAsync(problem, hasty);

        var warm = await Solver.SolveAsync(problem with { Start = GivenPlan.Of(good) }, hasty);

        Assert.True(cold.Result.Cost > good.Cost);
        Assert.InRange(warm.Result.Cost!.Value, 0, good.Cost!.Value * (1 + 1e-12));
    }

    [Fact]
    public async Task A_long_tour_takes_a_new_stop_in_and_is_not_built_anew()
    {
        var random = new Random(2);
        Target[] targets =
            [.. Enumerable.Range(0, 300).Select(k => new Target { Id = $"{k}", Place = Place.At(random.Next(1000), random.Next(1000)) })];
        var problem = new Problem { Vehicles = [new() { Id = "van", Depot = Place.At(0, 0) }], Targets = targets };
        var good = (await Solver.SolveAsync(problem, Brief with { Iterations = 20_000 })).Result;

        // The new stop lies where an old one does, so a plan as good as the start exists.
        problem = problem with { Targets = [.. targets, targets[7] with { Id = "new" }] };
        var cold = await Solver.SolveAsync(problem, Brief with { Iterations = 1 });
        var warm = await Solver.SolveAsync(problem with { Start = GivenPlan.Of(good) }, Brief with { Iterations = 1 });

        Assert.True(cold.Result.Cost > good.Cost * 1.001);
        Assert.InRange(warm.Result.Cost!.Value, 0, good.Cost!.Value * 1.001);
        Assert.Equal(["new"], warm.Result.Start!.Added);
    }

    [Fact]
    public void Any_start_becomes_feasible_and_a_feasible_one_is_kept()
    {
        int partlyKept = 0;
        foreach (int seed in Enumerable.Range(0, 200))
        {
            var (problem, random) = (RandomRules.Draw(seed, 5, 2), new Random(seed));
            var instance = InstanceBuilder.Build(problem);
            GivenStop[] stops = [.. instance.Targets.Select(target => new GivenStop(target.Id)), new(null, VisitType.Reload)];
            random.Shuffle(stops);
            var jumbled = new GivenPlan([.. stops.Chunk(4).Zip(instance.Vehicles, (own, vehicle) => new GivenRoute(vehicle.Id, own))]);
            var repaired = StartRepair.Of(InstanceBuilder.Build(problem with { Start = jumbled }))!.Feasible;
            var best = ExactSolver.Solve(instance)!;
            var given = GivenPlan.Of(SolutionBuilder.Build(instance, best, new(), null).Result);
            var again = InstanceBuilder.Build(problem with { Start = given });

            Assert.NotEqual(PlanScore.Worst, PlanScore.Of(instance, repaired));
            Assert.Empty(PlanFaults.Of(again));
            Assert.Equal(best.Routes.Select(route => route.Stops), StartRepair.Of(again)!.Feasible.Routes.Select(route => route.Stops));
            partlyKept += repaired.Served(5).Count(served => served) is > 0 and < 5 ? 1 : 0;
        }

        Assert.InRange(partlyKept, 60, 200);
    }
}
