using Hvrp.Bounds;
using Hvrp.Bounds.ArcFlow;
using Hvrp.Bounds.ArcFlow.Network;
using Hvrp.Certificates;
using Hvrp.Enumeration;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search.Routes;
using Hvrp.Tests.Search.Tours;
using Hvrp.Tests.Support;
using static Hvrp.Tests.Bounds.BoundRun;

namespace Hvrp.Tests.Bounds;

public class ArcFlowBoundTests
{
    [Theory]
    [InlineData(Objective.Total, false)]
    [InlineData(Objective.Total, true)]
    [InlineData(Objective.Makespan, false)]
    [InlineData(Objective.Makespan, true)]
    public void Comes_near_the_optimum_and_never_above_it(Objective objective, bool limits)
    {
        double[] shares = [.. Enumerable.Range(0, 60).Select(seed =>
            ShareOfOptimum(Build(RandomProblems.Awkward(seed, 1 + (seed % 6), 1 + (seed % 4), limits), objective), seed, 0.03))];

        Assert.InRange(shares.Average(), 0.97, 1);
    }

    [Theory]
    [InlineData(Objective.Total)]
    [InlineData(Objective.Makespan)]
    public void Is_true_whenever_it_is_stopped(Objective objective)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var instance = Build(RandomProblems.Awkward(seed, 6, 3, limits: true), objective);
            var (plan, truth) = (AnyPlan(instance, seed), new BruteForce(instance));
            ArcFlowRound? round = null;
            foreach (double seconds in (double[])[0, 2e-4, 4e-4, 8e-4, 2e-3])
            {
                double before = round?.Bound ?? 0;
                round = Raise(instance, plan, seconds, round?.State);
                AssertTrue(instance, plan, truth, round);
                Assert.True(round.Bound >= before);
            }
        }
    }

    [Fact]
    public void Follows_a_plan_that_serves_other_targets_in_the_next_round()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var instance = Build(RandomProblems.Awkward(seed, 6, 3, limits: true), (Objective)(seed % 2));
            var (plan, truth) = (AnyPlan(instance, seed), new BruteForce(instance));
            var fewer = new Plan([new([]), .. plan.Routes[1..]]);
            ArcFlowRound? round = null;
            foreach (var current in (Plan[])[plan, fewer, plan])
            {
                round = Raise(instance, current, 0.005, round?.State);
                AssertTrue(instance, current, truth, round);
            }
        }
    }

    [Fact]
    public void A_partial_plans_certificate_holds_for_a_fuller_plan()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var instance = Build(RandomProblems.Awkward(seed, 6, 3, limits: true), (Objective)(seed % 2));
            var plan = AnyPlan(instance, seed);
            var certificate = Stored(Raise(instance, new([new([]), .. plan.Routes[1..]]), 0.01).Certificate);
            bool[] served = plan.Served(instance.TargetCount);

            Assert.InRange(ProvenBound.Of(instance, certificate, served), 0, new BruteForce(instance).OptimumFor(served));
        }
    }

    [Fact]
    public void A_partial_plans_certificate_stays_strong_when_a_few_more_targets_are_served()
    {
        var instance = Build(RandomProblems.Hauls(0, 200, 12));
        var plan = ImproverTests.Start(instance, 0, 0.05);
        var fewer = new Plan([.. plan.Routes.Select(route => new PlannedRoute(Array.FindAll(route.Stops, k => k >= 5)))]);

        var round = Raise(instance, fewer, 0.2);

        double bound = ProvenBound.Of(instance, round.Certificate, plan.Served(instance.TargetCount));
        Assert.InRange(bound, 0.97 * round.Bound, PlanScore.Of(instance, plan).Cost);
    }

    [Fact]
    public void Soon_counts_the_hauling_of_loads_far_from_the_depot()
    {
        var instance = Build(RandomProblems.Hauls(0, 2000, 100));
        var plan = RouteSearch.Run(instance, new() { Servable = Servability.Servable(instance) }, new(0, counted: true)).Found[0];

        Assert.InRange(Raise(instance, plan, 0.3).Bound / PlanScore.Of(instance, plan).Cost, 0.85, 1);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void Does_not_depend_on_the_unit_of_cost(double factor)
    {
        double[] shares = [.. Enumerable.Range(0, 20).Select(seed =>
        {
            var problem = RandomProblems.Awkward(seed, 5, 3, limits: true);
            Vehicle Scaled(Vehicle own) =>
                own with { FixedCost = own.FixedCost * factor, Travel = own.Travel with { CostPerUnit = own.Travel.CostPerUnit * factor } };
            var instance = Build(problem with { Vehicles = [.. problem.Vehicles.Select(Scaled)] }, (Objective)(seed % 2));
            return ShareOfOptimum(instance, seed, 0.03);
        })];

        Assert.InRange(shares.Average(), 0.97, 1);
    }

    [Theory]
    [InlineData(TravelModel.Dubins)]
    [InlineData(TravelModel.ReedsShepp)]
    public void Holds_for_every_choice_of_free_headings(TravelModel model)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var problem = RandomProblems.Metric(seed, 5, 2);
            var travel = new TravelProfile { Model = model, TurnRadius = 80 };
            static Target Turned(Target own, int k) => own with { Place = own.Place with { Heading = k % 2 == 0 ? 70 * k : null } };
            problem = problem with
            {
                Vehicles = [.. problem.Vehicles.Select(own => own with { MaxDistance = 3000, Travel = travel })],
                Targets = [.. problem.Targets.Select(Turned)],
            };

            // The brute force measures free headings by their floors, which no choice of headings undercuts.
            Assert.InRange(ShareOfOptimum(Build(problem), seed, 0.03), 0.9, 1);
        }
    }

    [Fact]
    public void Copes_with_a_target_that_one_vehicle_cannot_reach()
    {
        const double No = double.PositiveInfinity;
        var cutOff = new TravelMatrix([[0, 4, No, No], [4, 0, No, No], [4, 1, 0, 1], [4, 1, 1, 0]]);
        var open = new TravelMatrix([[0, 9, 7, 8], [9, 0, 5, 6], [7, 5, 0, 3], [8, 6, 3, 0]]);
        Vehicle On(TravelMatrix matrix, string id) => new() { Id = id, Depot = Place.AtIndex(0), Travel = new() { Matrix = matrix } };
        Target[] targets = [.. Enumerable.Range(1, 3).Select(k => new Target { Id = $"t{k}", Place = Place.AtIndex(k) })];
        Vehicle[] vehicles = [On(cutOff, "a"), On(open, "b") with { Count = 2 }];
        var instance = Build(new() { Vehicles = vehicles, Targets = targets }, Objective.Makespan);
        var plan = new Plan([new([]), new([0, 1, 2]), new([])]);

        Assert.Equal(1, AssertTrue(instance, plan, new(instance), Raise(instance, plan, 0.05)));
    }

    [Fact]
    public void Holds_where_vehicles_are_bounded_together()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var instance = Build(RandomProblems.Awkward(seed, 5, 4, limits: true), (Objective)(seed % 2));
            var plan = AnyPlan(instance, seed);
            var together = new ArcFlowState(Grouping.Choose(instance, plan, seconds: 0), Unserved: [-1], []);
            AssertTrue(instance, plan, new(instance), Raise(instance, plan, 0.01, together));
        }
    }

    [Fact]
    public void Proves_small_fleets_optimal()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var instance = Build(RandomProblems.Metric(seed, 10, 3));
            var best = ExactSolver.Solve(instance)!;

            var round = Raise(instance, best, 1);

            Assert.True(round.Converged);
            Assert.True(Optimality.IsProven(instance, PlanScore.Of(instance, best).Cost, round.Bound), $"seed {seed}");
        }
    }

    [Fact]
    public void Lets_one_target_stand_in_for_others_at_its_place()
    {
        var problem = RandomProblems.Metric(1, 6, 2);
        var copies = Enumerable.Range(0, 50).SelectMany(copy => problem.Targets.Select(own => own with { Id = $"{own.Id}.{copy}" }));
        var instance = Build(problem with { Targets = [.. copies] });
        double optimum = new BruteForce(Build(problem)).Optimum;

        var round = Raise(instance, AnyPlan(instance, 0), 0.2);

        Assert.InRange(ProvenBound.Of(instance, round.Certificate, [.. Enumerable.Repeat(true, 300)]), 0.999 * optimum, optimum);
        Assert.Equal(round.Guidance.Shares[0][..6], round.Guidance.Shares[0][^6..]);
    }

    [Fact]
    public void Counts_the_way_out_and_back_that_each_vehicle_has_to_drive()
    {
        // Four vehicles share 48 targets on a circle of radius 100 around their depot. Each drives two spokes and 11 chords: 343.9.
        // The dearest visit alone proves 200, and a quarter of the best tour 204.
        static Place OnCircle(int k) => Place.At(100 * Math.Cos(k * Math.Tau / 48), 100 * Math.Sin(k * Math.Tau / 48));
        var problem = new Problem
        {
            Vehicles = [new() { Id = "v", Depot = Place.At(0, 0), Count = 4 }],
            Targets = [.. Enumerable.Range(0, 48).Select(k => new Target { Id = $"t{k}", Place = OnCircle(k) })],
        };
        var instance = Build(problem, Objective.Makespan);

        Assert.InRange(Raise(instance, AnyPlan(instance, 0), 0.2).Bound, 335, 343.9);
    }

    [Fact]
    public void Gives_the_same_answer_for_the_same_counted_work()
    {
        var instance = Build(RandomProblems.Awkward(3, 40, 4, limits: true));
        var plan = AnyPlan(instance, 0);

        Assert.Equal(Text(Raise(instance, plan, 0.05)), Text(Raise(instance, plan, 0.05)));
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.05)]
    [InlineData(0.3)]
    public void Keeps_to_its_budget(double seconds)
    {
        var instance = Build(RandomProblems.Metric(0, 1000, 4));
        var budget = new WorkBudget(seconds, counted: true);

        ArcFlowBound.Raise(instance, AnyPlan(instance, 0), null, (0, 1), budget);

        Assert.InRange(budget.UsedSeconds, 0, 1.1 * seconds);
    }

    [Fact]
    public void Guides_each_target_to_the_vehicle_beside_it()
    {
        var instance = Build(new()
        {
            Vehicles = [new() { Id = "west", Depot = Place.At(0, 0) }, new() { Id = "east", Depot = Place.At(1000, 0) }],
            Targets = [.. ((int[])[10, 20, 980, 990]).Select(x => new Target { Id = $"t{x}", Place = Place.At(x, 5) })],
        });

        var guidance = Raise(instance, new([new([2, 3]), new([0, 1])]), 0.1).Guidance;

        Assert.Equal([1, 1, 0, 0], guidance.Shares[0].Select(share => Math.Round(share, 2)));
        Assert.Equal(3, guidance.Candidates[1][2 * Guidance.CandidatesPerTarget]);
    }

    [Fact]
    public void Keeps_the_keys_under_which_running_orchestrations_stored_its_state()
    {
        var instance = Build(RandomProblems.Hauls(0, 60, 6));

        string stored = Text(Raise(instance, AnyPlan(instance, 0), 0.02).State);

        Assert.All(
            ["groups", "tracked", "unserved", "cases", "conditions", "snapshot", "pace", "stride", "mark", "packed", "moats", "prices"],
            key => Assert.Contains($"\"{key}\":", stored, StringComparison.Ordinal));
    }

    private static double ShareOfOptimum(Instance instance, int seed, double seconds)
    {
        var plan = AnyPlan(instance, seed);
        return AssertTrue(instance, plan, new(instance), Raise(instance, plan, seconds));
    }

    /// <returns>The bound as a share of the optimum.</returns>
    private static double AssertTrue(Instance instance, Plan plan, BruteForce truth, ArcFlowRound round)
    {
        bool[] served = plan.Served(instance.TargetCount);
        double optimum = truth.OptimumFor(served);
        var certificate = Stored(round).Certificate;
        Assert.InRange(ProvenBound.Of(instance, certificate, served), round.Bound, ProvenBound.Supported(instance, certificate, served));
        Assert.InRange(ProvenBound.Supported(instance, certificate, served), 0, optimum);
        return optimum > 0 ? round.Bound / optimum : 1;
    }
}
