using Hvrp.Certificates;
using Hvrp.Enumeration;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search;
using Hvrp.Search.Tours.Annealing;
using Hvrp.Search.Tours.Construction;
using Hvrp.Search.Tours.State;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Search.Tours;

/// <summary>The annealing alone, on instances that the solver would hand to the exact method.</summary>
public sealed class ImproverTests
{
    internal static Plan Start(Instance instance, int seed, double work)
    {
        var improver = new Improver(instance, new() { Servable = Servability.Servable(instance) }, Rng.For(seed, 0, 0));
        return improver.Start(Starts.Anywhere, new(work, counted: true));
    }

    [Theory]
    [InlineData(Objective.Total)]
    [InlineData(Objective.Makespan)]
    public void Annealing_keeps_every_limit_and_nearly_always_finds_the_optimum(Objective objective)
    {
        const int Cases = 60;
        var missed = new List<string>();
        for (int seed = 0; seed < Cases; seed++)
        {
            var instance = InstanceBuilder.Build(RandomProblems.Awkward(seed, 6, 3, limits: seed % 4 > 0), new() { Objective = objective });
            var (served, cost) = new BruteForce(instance).Best;
            var found = PlanScore.Of(instance, PlanScore.Best(instance, [Start(instance, 0, 0.008), Start(instance, 1, 0.008)]));
            Assert.NotEqual(PlanScore.Worst, found);
            Assert.False(found.Beats(new(0, 6 - served, cost * (1 - 1e-9), 0)));
            if (found.Unassigned > 6 - served || found.Cost > cost * (1 + 1e-9))
            {
                missed.Add($"{seed}: {found} for {served}, {cost}");
            }
        }

        Assert.True(missed.Count <= Cases / 20, string.Join('\n', missed));
    }

    [Fact]
    public void A_fleet_that_is_too_small_leaves_out_as_few_targets_as_its_capacity_allows()
    {
        var problem = RandomProblems.Metric(3, 60, 3);
        problem = problem with
        {
            Vehicles = [.. problem.Vehicles.Select(vehicle => vehicle with { Capacity = [70] })],
            Targets = [.. problem.Targets.Select((target, k) => target with { Requires = [], Demand = [k < 20 ? 20 : 4] })],
        };
        var instance = InstanceBuilder.Build(problem);

        // All 40 small ones and two large ones fill 200 of the 210.
        Assert.Equal(18, PlanScore.Of(instance, Start(instance, 0, 0.2)).Unassigned);
    }

    [Fact]
    public void Strict_annealing_never_overloads_a_route_to_serve_more()
    {
        var problem = RandomProblems.Hauls(1, 300, 10);
        Vehicle[] fleet =
            [.. Enumerable.Range(1, 4).Select(v => new Vehicle { Id = $"v{v}", Depot = Place.At(200 * v, 0), Capacity = [150 * v] })];
        for (int seed = 0; seed < 6; seed++)
        {
            var bench = new Workbench(problem with { Vehicles = fleet }, seed);
            var (plan, penalties) = (bench.Plan, new PenaltyControl(bench.Plan));
            new GreedyConstruction(plan, penalties, bench.Rng).RemoveUntilFeasible();
            plan.Penalties.IsStrict = true;
            var annealer = new Annealer(plan, new(plan), penalties, bench.Neighbours, shortRoutes: false, bench.Rng);

            annealer.Run(new(0.1, true), 100, Cooling.Full);

            Assert.True(plan.IsFeasible);
        }
    }

    [Fact]
    public void A_start_ignores_a_preferred_type_that_lacks_the_capability()
    {
        var problem = RandomProblems.Hauls(0, 200, 20);
        var instance = InstanceBuilder.Build(problem with
        {
            Vehicles = [problem.Vehicles[0], problem.Vehicles[0] with { Id = "cooled", Capabilities = ["cold"] }],
            Targets = [.. problem.Targets.Select((target, k) => target with { Requires = k % 5 == 0 ? ["cold"] : [] })],
        });
        var improver = new Improver(instance, new() { Servable = Servability.Servable(instance) }, Rng.For(0, 0, 0));

        Assert.Equal(0, PlanScore.Of(instance, improver.Start(_ => 0, new(0, counted: true))).Unassigned);
    }

    [Fact]
    public void Crowds_in_a_few_spots_cost_no_more_than_one_target_in_each()
    {
        var few = RandomProblems.Metric(6, 10, 2);
        var crowded = InstanceBuilder.Build(few with
        {
            Targets = [.. Enumerable.Range(0, 500).Select(k => few.Targets[k % 10] with { Id = $"t{k}" })],
        });
        var single = InstanceBuilder.Build(few);

        var found = PlanScore.Of(crowded, Start(crowded, 0, 0.02));

        Assert.Equal(0, found.Unassigned);
        Assert.Equal(PlanScore.Of(single, ExactSolver.Solve(single)!).Cost, found.Cost, 6);
    }

    [Fact]
    public void Tight_turns_get_a_shorter_route_than_the_best_order_for_straight_lines()
    {
        var straight = RandomProblems.Metric(5, 30, 1);
        var curved = InstanceBuilder.Build(straight with
        {
            Vehicles = [straight.Vehicles[0] with { Travel = new() { Model = TravelModel.Dubins, TurnRadius = 100 } }],
        });
        int[] order = Start(InstanceBuilder.Build(straight), 0, 0.05).Routes[0].Stops;
        double following = PlanScore.Of(curved, new([Headings.Choose(curved, curved.Types[0], order)])).Cost;

        var found = Start(curved, 0, 0.2);

        Assert.Equal(32, found.Routes[0].Headings!.Length);
        Assert.InRange(PlanScore.Of(curved, found).Cost / following, 0.3, 0.85);
    }
}
