using Hvrp.Certificates;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search;
using Hvrp.Search.Routes;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Bargains;

public class BruteForceTests
{
    private static readonly int Problems = RandomBargains.Count(60);

    [Fact]
    public async Task Small_problems_get_their_optimum_and_no_proof_passes_it()
    {
        int proven = 0;
        for (int seed = 0; seed < Problems; seed++)
        {
            var problem = RandomBargains.Draw(seed, 2 + (seed % 3), 1 + (seed / 3 % 2));
            var options = new SolveOptions { Objective = seed % 5 == 0 ? Objective.Makespan : Objective.Total, Iterations = 500 };
            var instance = InstanceBuilder.Build(problem, options);
            var truth = new BruteForce(instance);

            var solution = await Solver.SolveAsync(instance, 0, null, default);

            var plan = new Plan([.. solution.Result.Routes.Select(SiteLookup.Of(instance).Planned)]);
            var (found, best) = (PlanScore.Of(instance, plan), truth.Ranked);
            double withoutEnumerating = ProvenBound.Of(instance, solution.Certificate, plan.Served(instance.TargetCount));
            Assert.Equal((seed, best.PriorityLeft, best.Unassigned), (seed, found.PriorityLeft, found.Unassigned));
            Assert.Equal(best.Cost, found.Cost, (1e-7 * best.Cost) + 1e-4);
            Assert.True(Math.Max(withoutEnumerating, solution.Result.LowerBound!.Value) <= found.Cost * (1 + 1e-9), $"seed {seed}");
            Assert.False(solution.Result.MostServed < truth.Best.Served, $"seed {seed}");
            proven += solution.Result.Gap <= 1e-8 ? 1 : 0;
        }

        Assert.InRange(proven, 0.95 * Problems, Problems);
    }

    [Fact]
    public void The_search_alone_nearly_always_finds_the_optimum_and_never_less()
    {
        int optimal = 0;
        for (int seed = 0; seed < Problems; seed++)
        {
            var instance = InstanceBuilder.Build(RandomBargains.Draw(seed, 4, 2));

            var found = PlanScore.Of(instance, Search(instance, 0.004));

            var best = new BruteForce(instance).Ranked;
            Assert.NotEqual(PlanScore.Worst, found);
            Assert.True((found.PriorityLeft, found.Unassigned, found.Cost * (1 + 1e-9)).CompareTo(best) >= 0, $"seed {seed}");
            optimal += (found.PriorityLeft, found.Unassigned, found.Cost * (1 - 1e-7)).CompareTo(best) <= 0 ? 1 : 0;
        }

        Assert.InRange(optimal, 0.93 * Problems, Problems);
    }

    [Fact]
    public async Task Larger_problems_get_plans_that_verify()
    {
        for (int seed = 0; seed < Problems / 6; seed++)
        {
            var problem = RandomBargains.Draw(seed, 20, 4) with { MoveCost = 0 };
            var options = new SolveOptions { Iterations = 1500, Balance = seed % 3 == 0 ? (BalanceMeasure)(seed % 2) : null };

            var solution = await Solver.SolveAsync(problem, options);

            Assert.Empty(Verifier.Verify(problem, solution));
            Assert.Contains(solution.Result.Routes, route => route.Stops.Count > 0);
        }
    }

    private static Plan Search(Instance instance, double seconds) =>
        RouteSearch.Run(instance, new SearchTask { Servable = Servability.Servable(instance) }, new(seconds, counted: true)).Found[0];
}
