using Hvrp.Bounds.SetPartitioning;
using Hvrp.Bounds.SetPartitioning.Tree;
using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Labelling.Rules;
using Hvrp.Model;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Bounds;

/// <summary>Drives the set-partitioning bound by counted work, and holds it against brute force.</summary>
internal static class PartitioningRun
{
    /// <summary>The thresholds that a large problem has, and those of a middling one, for a problem of any size.</summary>
    public static Func<Policy, Policy>[] Regimes { get; } =
    [
        policy => policy,
        policy => policy with { MostTargetsWithoutGrid = 0, FirstPaired = 1, ShortlistArcs = 2, PassesPerRound = 4, PassesToSettle = 6 },
        policy => policy with
        {
            MostTargetsWithoutGrid = 0, MostTargetsForSimplex = 0, MostTargetsForGridSimplex = 0, FirstPaired = 1, ShortlistArcs = 2,
            TypesPerPass = 1, PassesPerRound = 4, PassesToSettle = 6,
        },
    ];

    /// <summary>One round, which is taken to be the last.</summary>
    public static PartitioningRound Round(
        Instance instance, PlanMeasure measure, Plan plan, double seconds, PartitioningState? state = null,
        Func<Policy, Policy>? regime = null)
    {
        var policy = new Policy(instance.TargetCount, instance.Types.Count, Math.Max(1, plan.StopsPerRoute()), seconds, 0);
        return SetPartitioningBound.Raise(instance, measure, plan, state, 0, new(seconds, counted: true), regime?.Invoke(policy) ?? policy);
    }

    /// <summary>Runs rounds until it is done, with a trip through JSON between them.</summary>
    public static PartitioningState Raise(
        Instance instance, PlanMeasure measure, Plan plan, double seconds = 1, int rounds = 3, Func<Policy, Policy>? regime = null)
    {
        var state = Round(instance, measure, plan, seconds, null, regime).State;
        for (int round = 1; round < rounds && !state.IsDone; round++)
        {
            state = Round(instance, measure, plan, seconds, BoundRun.Stored(state), regime).State;
        }

        return state;
    }

    public static Certificate CertificateOf(Instance instance, PartitioningProof? cost, PartitioningProof? unserved = null) =>
        new() { FormatVersion = 3, InstanceHash = InstanceHash.Of(instance), Partitioning = cost, Unserved = unserved };

    /// <summary>The outcomes of so many seeds. A few in ten thousand draw breaks that cannot follow each other, and are left out.</summary>
    /// <param name="count">How many.</param>
    /// <param name="draw">From a seed, and the numbers of stops and vehicles.</param>
    public static List<Outcome> AgainstBruteForce(int count, Func<int, int, int, Problem> draw)
    {
        List<Outcome> outcomes = [];
        for (int seed = 0; seed < count; seed++)
        {
            try
            {
                outcomes.Add(AgainstBruteForce(seed, draw(seed, 2 + (seed % 4), 1 + (seed / 4 % 3))));
            }
            catch (InvalidProblemException)
            {
                Assert.True(seed - outcomes.Count <= count / 100, "Too many problems are invalid.");
            }
        }

        return outcomes;
    }

    // It starts from a poor plan, so that the best routes are not handed to the LP. Then it also tampers with the proof.
    private static Outcome AgainstBruteForce(int seed, Problem problem)
    {
        var instance = BoundRun.Build(problem, seed % 5 == 4 ? Objective.Makespan : Objective.Total);
        var (plan, truth, random) = (BoundRun.RandomPlan(instance, seed), new BruteForce(instance), new Random(seed));
        bool[] served = plan.Served(instance.TargetCount);
        int regime = seed / 12 % Regimes.Length;
        var cost = Raise(instance, PlanMeasure.Cost(instance, served), plan, 0.05, regime: Regimes[regime]);
        var unserved = Raise(instance, PlanMeasure.Unserved(instance), plan, 0.05);
        double optimum = truth.OptimumFor(served);
        double Excess(Certificate certificate) => Math.Max(
            (ProvenBound.Supported(instance, certificate, served) - optimum) / Math.Max(optimum, double.Epsilon),
            truth.Best.Served - ProvenBound.MostServed(instance, certificate));

        var honest = BoundRun.Stored(CertificateOf(instance, cost.Write(), unserved.Write()));
        double excess = Excess(honest), claimed = Math.Min(optimum, cost.Tree.Proven());
        bool holds = ProvenBound.Supported(instance, honest, served) >= claimed;
        for (int attempt = 0; attempt < 4; attempt++)
        {
            try
            {
                excess = Math.Max(
                    excess, Excess(CertificateOf(instance, Tampered(cost.Write(), random), Tampered(unserved.Write(), random))));
            }
            catch (InvalidDataException)
            {
                // A refusal proves nothing.
            }
        }

        bool isTight = claimed >= optimum * (1 - 1e-7) && ProvenBound.MostServed(instance, honest) == truth.Best.Served;
        return new(seed, regime, Math.Max(excess, (cost.Tree.Proven() - optimum) / Math.Max(optimum, double.Epsilon)), holds, isTight);
    }

    /// <summary>The proof with a change to the duals of each node.</summary>
    public static PartitioningProof Changed(PartitioningProof proof, Func<DualSolution, DualSolution> change)
    {
        ProofNode? Of(ProofNode? node) =>
            node is null ? null : node with
            {
                Duals = node.Duals is { } duals
                ? change(duals)
                : null,
                AtMost = Of(node.AtMost),
                Above = Of(node.Above)
            };
        return proof with { Root = Of(proof.Root)! };
    }

    private static PartitioningProof Tampered(PartitioningProof proof, Random random) => Changed(proof with { Steps = 1_000_000 }, duals =>
    {
        int count = duals.Targets.Length;
        long size = (long)(duals.Targets.Max(Math.Abs) * Math.Pow(10, -6 * random.NextDouble()));
        int[] Some(int most) => [.. Enumerable.Range(0, count).OrderBy(_ => random.Next()).Take(most)];
        long Nudge() => random.Next(2) * random.NextInt64(size + 1);
        return duals with
        {
            Targets = Array.ConvertAll(duals.Targets, dual => dual + Nudge()),
            Branchings = Array.ConvertAll(duals.Branchings, weight => weight + Nudge()),
            Types = Array.ConvertAll(duals.Types, type => type with
            {
                Weight = type.Weight + (random.Next(3) / 2 * Nudge()),
                Rules = random.Next(2) == 0 ? type.Rules : [.. type.Rules.Where(_ => random.Next(4) > 0).OrderBy(_ => random.Next())],
                Steps = random.Next(1, 200),
                GridOnly = random.Next(2) == 0,
                Limits = [new(random.GetItems<RuleKind>([RuleKind.Stops, RuleKind.Duration], 1)[0], Nudge())],
                Penalties = null,
            }),
            Neighbourhoods = random.Next(2) == 0
                ? duals.Neighbourhoods
                : Array.ConvertAll(duals.Neighbourhoods, _ => Some(random.Next(count + 1))),
            CapacityCuts = [.. duals.CapacityCuts, new(Some(random.Next(count + 1)), Nudge())],
            SubsetRowCuts = count < 3 ? [] : [.. duals.SubsetRowCuts, new(Some(3), Some(random.Next(count)), Nudge())],
        };
    });

    /// <param name="Seed">The seed.</param>
    /// <param name="Regime">Its position among the <see cref="Regimes"/>.</param>
    /// <param name="Excess">The most that any of the proofs gave above the truth, as a share.</param>
    /// <param name="Holds">True if a check of the stored proof gives what the solver claimed.</param>
    /// <param name="IsTight">True if the bounds reached the truth.</param>
    internal sealed record Outcome(int Seed, int Regime, double Excess, bool Holds, bool IsTight);
}
