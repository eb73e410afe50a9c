using System.Text.Json;
using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Results;
using Hvrp.Tests.Support;
using static Hvrp.Tests.Bounds.PartitioningRun;

namespace Hvrp.Tests.Bounds;

public class SetPartitioningTests
{
    private static readonly Vehicle Van = new() { Id = "van", Depot = Place.At(0, 0), Capacity = [10] };

    [Fact]
    public void No_proof_gives_more_than_the_truth_under_random_rules_and_nearly_all_reach_it()
    {
        var outcomes = AgainstBruteForce(RandomBargains.Count(216), RandomRules.Draw);

        Assert.All(outcomes, run => Assert.True(run is { Excess: <= 1e-14, Holds: true }, run.ToString()));

        // Only the simplex method closes a node to the last digit.
        Assert.InRange(outcomes.Where(run => run.Regime < 2).Average(run => run.IsTight ? 1.0 : 0), 0.96, 1);
    }

    [Theory]
    [InlineData(50, 0)]
    [InlineData(90, 1)]
    [InlineData(140, 2)]
    [InlineData(200, 3)]
    public void No_bound_passes_a_planted_plan(int stops, int seed)
    {
        var (instance, plan) = PlantedDay.Draw(stops, seed);
        double cost = PlanScore.Of(instance, plan).Cost;

        // The bound is not told of the plan, so it cannot stop at its cost.
        var state = Round(instance, Cost(instance), PlantedDay.Singles(instance), 0.6, null, policy => policy with { StopsPerRoute = 8 })
            .State;

        var certificate = BoundRun.Stored(CertificateOf(instance, state.Write()));
        Assert.InRange(ProvenBound.Supported(instance, certificate, Cost(instance).Open), Math.Max(state.Tree.Proven(), 0.8 * cost), cost);
    }

    [Fact]
    public void Proves_the_same_on_any_number_of_threads()
    {
        var (instance, plan) = PlantedDay.Draw(40, seed: 5);
        string On(int threads) =>
            BoundRun.Text(Round(instance, Cost(instance), plan, 0.1, null, policy => policy with { Threads = threads }).State.Write());

        Assert.True(instance.Types.Count > 1);
        Assert.Equal(On(1), On(3));
    }

    [Fact]
    public void Finds_and_proves_a_better_plan_than_it_is_given()
    {
        var instance = BoundRun.Build(Deliveries(14, seed: 1));
        var plan = BoundRun.AnyPlan(instance, 1);

        var round = Round(instance, Cost(instance), plan, 5);

        double cost = PlanScore.Of(instance, round.Found!).Cost;
        Assert.True(cost < PlanScore.Of(instance, plan).Cost);
        Assert.Equal(cost, ProvenBound.Of(instance, CertificateOf(instance, round.State.Write()), Cost(instance).Open));
    }

    [Fact]
    public void Goes_on_from_a_stored_state_in_short_rounds_to_the_same_bound()
    {
        var instance = BoundRun.Build(Deliveries(30, seed: 2));
        var plan = BoundRun.AnyPlan(instance, 1);

        Assert.False(Raise(instance, Cost(instance), plan, 0.005, rounds: 1).IsDone);
        Assert.Equal(Raise(instance, Cost(instance), plan, 5).Tree.Proven(),
            Raise(instance, Cost(instance), plan, 0.01, rounds: 300).Tree.Proven());
    }

    [Fact]
    public void Guides_the_search_with_routes_that_cover_each_target_once()
    {
        var instance = BoundRun.Build(Deliveries(14, seed: 3));

        var guidance = Round(instance, Cost(instance), BoundRun.AnyPlan(instance, 1), 5).Guidance!;

        Assert.All(Enumerable.Range(0, 14), k =>
            Assert.Equal(1, guidance.Columns.Where(route => route.Stops.Contains(k)).Sum(route => route.Value), 1e-4));
        Assert.Contains(guidance.Columns, route => route.Value == 0);
    }

    [Fact]
    public async Task Proves_how_many_stops_fit_and_the_verifier_refuses_fewer()
    {
        // The loads add up to what the two vans hold, but no van takes two of the heavy ones.
        var problem = new Problem
        {
            Vehicles = [Van with { Count = 2 }],
            Targets = [Stop(1, 6), Stop(2, 6), Stop(3, 6), Stop(4, 1), Stop(5, 1)]
        };

        var solution = await Solver.SolveAsync(problem, new() { Iterations = 100_000 });

        Assert.Equal(4, solution.Result.MostServed);
        Assert.Contains(solution.Result.Warnings, warning => warning.Contains("No plan serves more than 4", StringComparison.Ordinal));
        Assert.Empty(Verifier.Verify(problem, solution));
        Assert.Contains(
            "mostServed", Assert.Single(Verifier.Verify(problem, solution with { Result = solution.Result with { MostServed = 3 } })));
    }

    [Fact]
    public async Task Proves_the_fewest_vehicles_where_the_load_alone_does_not_and_the_verifier_refuses_more()
    {
        // Three stops are due at the same moment, and two vans would hold everything.
        Target Due(int x) => Stop(x, 4) with { Windows = [new(100, 100)] };
        var problem = new Problem { Vehicles = [Van with { Count = 5, Speed = 1 }], Targets = [Due(10), Due(20), Due(30), Stop(40, 4)] };

        var solution = await Solver.SolveAsync(problem, new() { Iterations = 100_000 });

        Assert.Equal(3, solution.Result.FewestVehicles);
        Assert.Empty(Verifier.Verify(problem, solution));
        Assert.Contains(
            "fewestVehicles",
                Assert.Single(Verifier.Verify(problem, solution with { Result = solution.Result with { FewestVehicles = 4 } })));
    }

    [Fact]
    public void No_proof_gives_more_than_the_truth_under_the_rules_that_are_bargained_over() =>
        Assert.All(AgainstBruteForce(RandomBargains.Count(108), RandomBargains.Draw),
            run => Assert.True(run is { Excess: <= 1e-14, Holds: true }, run.ToString()));

    [Fact]
    public async Task A_stop_that_needs_a_van_of_its_own_has_that_trip_for_its_share()
    {
        var problem = new Problem { Vehicles = [Van with { Count = 3 }], Targets = [Stop(-50, 10), Stop(7, 3), Stop(9, 3)] };

        var solution = await Solver.SolveAsync(problem, new() { Iterations = 100_000 });

        var shares = solution.Result.BoundShares!;
        Assert.Equal(118, solution.Result.LowerBound!.Value, 1e-6);
        Assert.Equal(118, shares.Sum(share => share.Share), 1e-6);
        Assert.Equal(100, shares.Single(share => share.Stop == "t-50").Share, 1e-6);
    }

    [Fact]
    public void The_example_of_the_manual_proves_44()
    {
        var instance = BoundRun.Build(new()
        {
            Vehicles = [new() { Id = "van", Count = 3, Depot = Place.At(0, 0), Capacity = [2] }],
            Targets = [.. Enumerable.Range(10, 3).Select(x => new Target { Id = $"t{x}", Place = Place.At(x, 0), Demand = [1] })],
        });
        string json = File.ReadAllText(Repository.PathOf("docs/certificate.md")).Split("```json")[1].Split("```")[0];

        var certificate = JsonSerializer.Deserialize<Certificate>(json, HvrpJson.Compact)!;

        Assert.Equal(44, ProvenBound.Of(instance, certificate with { InstanceHash = InstanceHash.Of(instance) }, [true, true, true]));
    }

    /// <summary>Loads of up to half a van, at whole distances.</summary>
    internal static Problem Deliveries(int count, int seed)
    {
        var random = new Random(seed);
        return new()
        {
            Options = new() { Rounding = Rounding.Nearest },
            Vehicles = [Van with { Count = count, Capacity = [30] }],
            Targets = [.. Enumerable.Range(0, count).Select(k =>
                new Target { Id = $"t{k}", Place = Place.At(random.Next(-300, 700), random.Next(-300, 700)),
                    Demand = [random.Next(1, 15)] })],
        };
    }

    internal static PlanMeasure Cost(Instance instance) => PlanMeasure.Cost(instance, [.. instance.Targets.Select(_ => true)]);

    private static Target Stop(int x, double load) => new() { Id = $"t{x}", Place = Place.At(x, 0), Demand = [load] };
}
