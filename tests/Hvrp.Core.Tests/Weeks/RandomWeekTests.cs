using Hvrp.Certificates;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search.Weeks;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Weeks;

public sealed class RandomWeekTests
{
    private const int Seeds = 60;

    [Fact]
    public async Task A_small_week_gets_the_best_plan_and_a_true_bound()
    {
        List<string> faults = [];
        int proved = 0, searched = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            var drawn = RandomWeeks.Draw(seed, stops: 3 + (seed % 2), vehicles: 2, dayCount: 3);
            var problem = drawn with { Vehicles = [.. drawn.Vehicles.Select(vehicle => vehicle with { Reloads = [], EndsEmpty = false })] };
            var truth = new WeekBruteForce(problem);

            var solution = await Solver.SolveAsync(problem, new() { Iterations = 4000 });

            var (result, best) = (solution.Result, truth.Ranked);
            faults.AddRange(Verifier.Verify(problem, solution).Select(fault => $"seed {seed}: {fault}"));
            faults.AddRange(Math.Abs(result.Cost!.Value - best.Cost) > 1e-9 * best.Cost ? [$"seed {seed}: {result.Cost}, not {best}"] : []);
            faults.AddRange(result.LowerBound > truth.OptimumFor(result) * (1 + 1e-9) ? [$"seed {seed}: false bound"] : []);
            searched += Math.Abs(SearchedCost(problem) - best.Cost) <= 1e-9 * best.Cost ? 1 : 0;
            proved += result.LowerBound >= result.Cost * (1 - 1e-9) ? 1 : 0;
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));

        // Where a driver's hours bind, the enumeration gives only a bound. The search alone has a few hundredths of a second.
        Assert.InRange(proved, 0.9 * Seeds, Seeds);
        Assert.InRange(searched, 0.85 * Seeds, Seeds);
    }

    [Fact]
    public async Task Any_mix_of_rules_gives_a_week_that_verifies_and_that_its_own_audit_accepts()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var problem = RandomWeeks.Draw(seed, stops: 14, vehicles: 3, dayCount: 4);

            var solution = await Solver.SolveAsync(problem, new() { Iterations = 1500 });
            var audit = await Auditor.AuditAsync(problem, GivenPlan.Of(solution.Result), new() { Iterations = 200 });

            Assert.Empty(Verifier.Verify(problem, solution));
            Assert.Empty(audit.Violations);
            Assert.Equal(solution.Result.Cost!.Value, audit.Cost!.Value, 1e-9 * audit.Cost.Value);
        }
    }

    private static double SearchedCost(Problem problem)
    {
        var instance = InstanceBuilder.Build(problem);
        var outcome = WeekSearch.Run(instance, new() { Servable = Servability.Servable(instance) }, new(0.02, counted: true));
        return PlanScore.Of(instance, outcome.Found[0]).Cost;
    }
}
