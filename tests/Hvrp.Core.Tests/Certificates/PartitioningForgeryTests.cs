using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Labelling.Rules;
using Hvrp.Model;
using Hvrp.Results;
using Hvrp.Tests.Bounds;
using static Hvrp.Tests.Bounds.PartitioningRun;

namespace Hvrp.Tests.Certificates;

/// <summary>Changes to a tree that proves a plan optimal. After each, the verifier must refuse the claim.</summary>
public class PartitioningForgeryTests
{
    private static readonly Lazy<(Problem Problem, Solution Solution)> Honest = new(() => Enumerable.Range(0, 40).Select(Solve)
        .First(run => run.Solution.Certificate.Partitioning!.Root is
        {
            On: not null,
            Duals: { CapacityCuts: not [], SubsetRowCuts: not [] }
        }));

    private static PartitioningProof Proof => Honest.Value.Solution.Certificate.Partitioning!;

    [Fact]
    public void The_honest_proof_holds_after_a_trip_through_json()
    {
        Assert.True(Honest.Value.Solution.Result.Optimal);
        Assert.Empty(Faults(Proof));
    }

    [Fact]
    public void Refuses_a_raised_dual() =>
        ProvesLess(Changed(Proof, duals => duals with { Targets = [duals.Targets[0] + duals.Targets.Max(), .. duals.Targets[1..]] }));

    [Fact]
    public void Refuses_shrunk_neighbourhoods() =>
        ProvesLess(Changed(Proof with { Steps = 1_000_000_000 }, duals => duals with { Neighbourhoods = [] }));

    [Fact]
    public void Refuses_an_inflated_capacity_cut() => ProvesLess(Changed(Proof, duals => duals with
    {
        CapacityCuts = [.. duals.CapacityCuts.Select(cut => cut with { Weight = cut.Weight + duals.Targets.Max() })],
    }));

    [Fact]
    public void Refuses_an_inflated_subset_row_cut() => ProvesLess(Changed(Proof, duals => duals with
    {
        SubsetRowCuts = [.. duals.SubsetRowCuts.Select(cut => cut with { Weight = cut.Weight + duals.Targets.Max() })],
    }));

    [Fact]
    public void Refuses_a_dropped_branch()
    {
        Assert.Contains("incomplete branching", Faults(Proof with { Root = Proof.Root with { Above = null } })[0]);
        ProvesLess(Proof with { Root = Proof.Root with { Duals = null, Above = new() } });
    }

    [Fact]
    public void Refuses_one_side_of_a_branching_in_place_of_the_whole() =>
        Assert.NotEmpty(Faults(Proof with { Root = Proof.Root.AtMost! }));

    [Theory]
    [InlineData(1000, "more work than its limit")]
    [InlineData(PartitioningBound.MostSteps + 1, "the limit is 137438953472")]
    public void Refuses_more_work_than_is_stated_or_allowed(long work, string fault) =>
        Assert.Contains(fault, Faults(Proof with { Steps = work })[0]);

    [Fact]
    public void Refuses_a_cycle_that_gains_and_uses_nothing() =>
        Assert.Contains("more work", Faults(Changed(Proof with { Steps = 2_000_000 }, duals =>
        duals with { Neighbourhoods = [], Types = [new(0, [RuleKind.Pickup])] }))[0]);

    [Fact]
    public void The_work_that_version_2_states_limits_nothing() => Assert.Empty(Faults(Proof with { Steps = null, Work = 1 }));

    [Fact]
    public void Refuses_malformed_duals()
    {
        Func<DualSolution, DualSolution>[] changes =
        [
            duals => duals with { Targets = duals.Targets[1..] },
            duals => duals with { Targets = [long.MaxValue, .. duals.Targets[1..]] },
            duals => duals with { Types = [new(-1, [RuleKind.Stops])] },
            duals => duals with { Types = [new(0, [RuleKind.Stops]) { Steps = 0 }] },
            duals => duals with { Types = [new(0, [RuleKind.Stops]) { Limits = [new(RuleKind.Stops, -1)] }] },
            duals => duals with { Types = [new(0, [RuleKind.Stops]) { Limits = [new(RuleKind.Time, 1)] }] },
            duals => duals with { Types = [new(0, [RuleKind.Stops]) { Penalties = [new(RuleKind.Demand, 1)] }] },
            duals => duals with { Paired = [0] },
            duals => duals with { Types = [new(0, [new(RuleKind.Demand, 9)])] },
            duals => duals with { Types = [null!] },
            duals => duals with { Neighbourhoods = [[99]] },
            duals => duals with { Neighbourhoods = [null!] },
            duals => duals with { CapacityCuts = [new([0, 0], 1)] },
            duals => duals with { CapacityCuts = [new([0], -1)] },
            duals => duals with { CapacityCuts = [null!] },
            duals => duals with { SubsetRowCuts = [new([0, 1, 2, 3], [], 1)] },
            duals => duals with { Branchings = new long[60] },
            duals => duals with { UnitExponent = 5000 },
        ];

        Assert.All(changes, change => Assert.StartsWith("The certificate ", Faults(Changed(Proof, change))[0]));
        Assert.Contains("not makespan", Faults(Proof with { Root = Proof.Root with { On = new() { RouteLimit = 1e9 } } })[0]);
    }

    private static (Problem Problem, Solution Solution) Solve(int seed)
    {
        var problem = SetPartitioningTests.Deliveries(30, seed);
        var instance = InstanceBuilder.Build(problem);
        var round = Round(
            instance, SetPartitioningTests.Cost(instance), BoundRun.AnyPlan(instance, 1), 9, null,
            policy => policy with { MostFleetBranchings = 0 });
        return (problem, SolutionBuilder.Build(instance, round.Found!, CertificateOf(instance, round.State.Write()), null));
    }

    private static IReadOnlyList<string> Faults(PartitioningProof proof)
    {
        var (problem, solution) = Honest.Value;
        return Verifier.Verify(
            problem, solution with { Certificate = BoundRun.Stored(solution.Certificate with { Partitioning = proof }) });
    }

    private static void ProvesLess(PartitioningProof proof) => Assert.Contains("proves only", Assert.Single(Faults(proof)));
}
