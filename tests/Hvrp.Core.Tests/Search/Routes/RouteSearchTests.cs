using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Search;
using Hvrp.Search.Dispatch;
using Hvrp.Search.Routes;
using Hvrp.Search.Routes.Moves;
using Hvrp.Search.Routes.State;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Search.Routes;

public class RouteSearchTests
{
    [Fact]
    public void Every_step_changes_the_plan_by_what_a_recount_finds_and_an_undo_restores_it()
    {
        int changed = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            var instance = InstanceBuilder.Build(RandomRules.Draw(seed, 24, 4));
            var (plan, rng) =
                (new RoutePlan(instance, Part.Whole(instance, null, All(instance)), fullTables: seed % 3 > 0), Rng.For(seed, 0, 0));
            var move = new RuinAndRecreate(plan, rng);
            _ = new PenaltyControl(plan);
            Construction.Complete(plan, move, rng);
            for (int step = 0; step < 40; step++)
            {
                var before = Recount(instance, plan);
                if (move.Try(1e25) && step % 4 > 0)
                {
                    plan.Commit();
                    changed += Recount(instance, plan) == before ? 0 : 1;
                }
                else
                {
                    plan.Undo();
                    Assert.Equal(before, Recount(instance, plan));
                }

                var (truth, claim) = (Recount(instance, plan), plan.Score);
                Assert.Equal((seed, truth.PriorityLeft, truth.Unassigned), (seed, claim.PriorityLeft, claim.Unassigned));

                // The search may use the tolerance of a window, which is a millisecond on a clock that counts from 1970.
                Assert.Equal(truth.Cost, claim.Cost, (1e-7 * truth.Cost) + 2e-3);
            }
        }

        Assert.True(changed > 1000, $"only {changed} steps changed a plan");
    }

    [Fact]
    public void Small_problems_under_all_rules_get_their_optimum_nearly_always_and_never_less()
    {
        int optimal = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var objective = seed % 4 == 0 ? Objective.Makespan : Objective.Total;
            var instance = InstanceBuilder.Build(RandomRules.Draw(seed, 4, 2), new() { Objective = objective });

            var found = PlanScore.Of(instance, Search(instance, 0.004));

            var best = new BruteForce(instance).Ranked;
            Assert.NotEqual(PlanScore.Worst, found);
            Assert.True((found.PriorityLeft, found.Unassigned, found.Cost * (1 + 1e-9)).CompareTo(best) >= 0, $"seed {seed}");
            optimal += (found.PriorityLeft, found.Unassigned, found.Cost * (1 - 1e-7)).CompareTo(best) <= 0 ? 1 : 0;
        }

        Assert.InRange(optimal, 190, 200);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(TravelModel.Dubins)]
    public void A_target_beyond_the_range_is_reached_over_a_chain_of_stations(TravelModel? model)
    {
        Reload swaps = new() { At = [Place.At(900, 0), Place.At(1800, 0), Place.At(0, 700)], Restores = Restores.Range };
        var instance = InstanceBuilder.Build(new()
        {
            Vehicles =
            [
                new()
                {
                    Id = "drone", Depot = Place.At(0, 0), MaxDistance = 1000, Reloads = [swaps],
                    Travel = new() { Model = model, TurnRadius = model is null ? null : 5 },
                },
            ],
            Targets = [new() { Id = "far", Place = Place.At(2100, 0) }],
        });

        var plan = Search(instance, 0.01);

        Assert.Equal([900, 1800, 2100, 1800, 900], plan.Routes[0].Stops.Select(site => instance.Sites[site].X));
        Assert.InRange(PlanScore.Of(instance, plan).Cost, 4200, model is null ? 4200 : 4240);
    }

    [Fact]
    public void Parts_hold_every_vehicle_and_target_once_and_keep_a_shipment_together()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var instance = InstanceBuilder.Build(RandomRules.Draw(seed, 60, 12));
            var whole = Part.Whole(instance, Search(instance, 0), All(instance));

            Part[] parts = Decomposition.Split(instance, whole, 3, Rng.For(seed, 0, 0));

            var joined = Part.Join(parts);
            Assert.Equal(3, parts.Length);
            Assert.Equal(whole.Vehicles, joined.Vehicles.Order());
            Assert.Equal(whole.Absent, joined.Absent.Order());
            Assert.Equal(whole.Routes, joined.ToPlan(instance).Routes);
            Assert.All(parts, part => Assert.Empty(part.Absent.Select(instance.PartnerOf).Where(end => end >= 0).Except(part.Absent)));
        }
    }

    [Fact]
    public void Workers_that_share_a_large_plan_hand_back_a_whole_and_better_one()
    {
        var problem = RandomProblems.Hauls(seed: 1, targets: 450, vehicles: 40);
        var instance = InstanceBuilder.Build(problem with { Vehicles = [problem.Vehicles[0] with { Count = 60 }] });
        var plans = Population.Of(instance, Search(instance, 0));
        var task = new SearchTask { Round = 1, Workers = 2, Phase = (0, 1), Plans = plans, Servable = All(instance) };

        SearchOutcome[] outcomes = [.. Enumerable.Range(0, 2).Select(worker =>
            SearchRound.Run(instance, task with { Worker = worker }, new(0.1, counted: true)))];
        var merged = PlanScore.Of(instance, SearchRound.Merge(instance, plans, outcomes).Best);

        Assert.All(outcomes, outcome => Assert.NotNull(outcome.Share));
        Assert.Equal(0, merged.Unassigned);
        Assert.True(merged.Cost < 0.995 * PlanScore.Of(instance, plans.Best).Cost);
    }

    [Fact]
    public void A_large_plan_is_handed_on_without_overloads_once_it_is_cold()
    {
        var instance = InstanceBuilder.Build(RandomProblems.Hauls(seed: 1, targets: 900, vehicles: 60));
        var sweeps = new Sweeps(instance, Rng.For(0, 1, 0), pool: null);
        var latest = Part.Whole(instance, Search(instance, 0), All(instance));
        double first = latest.Score(instance).Cost;
        for (int tenths = 7; tenths < 10; tenths++)
        {
            latest = sweeps.Cool(latest, (tenths / 10.0, (tenths + 0.5) / 10), new(0.15, counted: true)).Latest;

            Assert.InRange(latest.Score(instance).Cost, 0, first);
        }
    }

    [Fact]
    public void Long_trips_start_hotter_than_short_ones_and_end_alike()
    {
        RoutePlan FirstPlan(int vehicles)
        {
            var instance = InstanceBuilder.Build(RandomProblems.Hauls(seed: 1, targets: 400, vehicles));
            return new(instance, Part.Whole(instance, Search(instance, 0), All(instance)), fullTables: false);
        }

        var (few, many) = (FirstPlan(8), FirstPlan(60));

        Assert.InRange(Temperature.At(few, 0) / Temperature.At(many, 0), 4, 6);
        Assert.Equal(Temperature.At(many, Temperature.ShapeSetBy), Temperature.At(few, Temperature.ShapeSetBy));
    }

    private static bool[] All(Instance instance) => [.. instance.Targets.Select(_ => true)];

    private static PlanScore Recount(Instance instance, RoutePlan plan) => PlanScore.Of(instance, plan.ToPart().ToPlan(instance));

    private static Plan Search(Instance instance, double seconds) =>
        RouteSearch.Run(instance, new() { Servable = All(instance) }, new(seconds, counted: true)).Found[0];
}
