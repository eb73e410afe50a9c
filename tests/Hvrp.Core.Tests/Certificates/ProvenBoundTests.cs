using System.Text.Json;
using Hvrp.Certificates;
using Hvrp.Model;
using Hvrp.Results;
using Hvrp.Tests.Support;
using static Hvrp.Tests.Bounds.BoundRun;

namespace Hvrp.Tests.Certificates;

public class ProvenBoundTests
{
    // The example of docs/certificate.md: a depot at 0, and targets at 10 and 11 on a line.
    private static readonly Problem Line = new()
    {
        Vehicles = [new() { Id = "v", Depot = Place.At(0, 0), Travel = new() { Model = TravelModel.Manhattan }, MaxStops = 2 }],
        Targets = [new() { Id = "a", Place = Place.At(10, 0) }, new() { Id = "b", Place = Place.At(11, 0) }],
    };

    private static readonly Instance OnLine = Build(Line);

    private static readonly string Example = $$"""
        {
          "instanceHash": "{{InstanceHash.Of(OnLine)}}", "unitExponent": -4,
          "groups": [{ "vehicles": [0], "startPotentials": [0], "order": [0, 1], "potentials": [160, 176],
                       "moats": [{ "ranges": [0, 2], "members": [0], "weights": [320] }] }]
        }
        """;

    [Fact]
    public void The_documented_example_proves_the_optimum() => Assert.Equal(22, Evaluate(Example));

    [Theory]
    [InlineData("[320]", "[160]", 12)]
    [InlineData("[320]", "[9000]", 0)]
    [InlineData("[160, 176]", "[160, 400]", 8)]
    [InlineData("-4", "-5", 12)]
    public void A_changed_number_proves_less(string old, string changed, double bound) =>
        Assert.Equal(bound, Evaluate(Example.Replace(old, changed, StringComparison.Ordinal)));

    [Theory]
    [InlineData("\"instanceHash\": \"", "\"instanceHash\": \"0", "another instance")]
    [InlineData("\"instanceHash\"", "\"other\"", "another instance")]
    [InlineData("-4", "-4, \"formatVersion\": 4", "format version")]
    [InlineData("-4", "4000", "unit")]
    [InlineData("-4", "-4, \"farthest\": 2", "unknown target")]
    [InlineData("-4", "-4, \"skipped\": [2]", "unknown or repeated")]
    [InlineData("-4", "-4, \"split\": { \"targets\": [0], \"atMost\": { \"skipped\": [0] }, \"above\": {} }", "within a case")]
    [InlineData("-4", "-4, \"routeLimit\": -1", "route limit")]
    [InlineData("-4", "-4, \"conditionWeights\": [1]", "more weights than conditions")]
    [InlineData("-4", "-4, \"split\": { \"targets\": [0], \"entries\": 0, \"atMost\": {} }", "incomplete split")]
    [InlineData("-4", "-4, \"split\": { \"targets\": [0, 0], \"entries\": 0, \"atMost\": {}, \"above\": {} }", "repeated target")]
    [InlineData("-4", "-4, \"cutOrder\": [0], \"cuts\": [{ \"ranges\": [0, 1], \"weight\": -1 }]", "negative")]
    [InlineData("\"vehicles\": [0]", "\"vehicles\": [1]", "exactly one group")]
    [InlineData("\"order\": [0, 1]", "\"order\": [1, 1]", "repeated target")]
    [InlineData("[160, 176]", "[160]", "lacks a potential")]
    [InlineData("[160, 176]", "[160, 9223372036854775807]", "too large")]
    [InlineData("[320]", "[-320]", "negative")]
    [InlineData("[0, 2]", "[1, 2]", "member outside")]
    [InlineData("[0, 2]", "[0, 3]", "ranges")]
    [InlineData("\"moats\"", "\"costWeight\": -1, \"moats\"", "cost weight")]
    [InlineData("\"moats\"", "\"prices\": { \"stops\": [1, -1] }, \"moats\"", "negative")]
    [InlineData("\"moats\"", "\"prices\": { \"stops\": [1] }, \"moats\"", "lacks a price")]
    [InlineData("\"moats\"", "\"prices\": { \"distance\": [1, 1] }, \"moats\"", "does not have")]
    [InlineData("\"moats\"", "\"prices\": { \"cost\": [1, 1] }, \"moats\"", "does not have")]
    public void Refuses_what_the_proof_does_not_cover(string old, string changed, string fault)
    {
        var error = Assert.Throws<InvalidDataException>(() => Evaluate(Example.Replace(old, changed, StringComparison.Ordinal)));

        Assert.Contains(fault, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Refuses_the_certificate_of_a_slightly_different_instance()
    {
        var moved = Build(Line with { Targets = [Line.Targets[0], Line.Targets[1] with { Place = Place.At(11.000001, 0) }] });

        Assert.Throws<InvalidDataException>(() => ProvenBound.Of(moved, Parse(Example), [true, true]));
    }

    [Fact]
    public void Refuses_to_skip_a_target_that_may_be_a_short_cut()
    {
        var instance = Build(new()
        {
            Vehicles = [new() { Id = "v", Depot = Place.AtIndex(0), Travel = new() { Matrix = new([[0, 1, 9], [1, 0, 1], [9, 1, 0]]) } }],
            Targets = [new() { Id = "a", Place = Place.AtIndex(1) }, new() { Id = "b", Place = Place.AtIndex(2) }],
        });

        Assert.Throws<InvalidDataException>(() => ProvenBound.Of(instance, new() { Skipped = [0] }, [true, true]));
    }

    [Theory]
    [InlineData(Objective.Total)]
    [InlineData(Objective.Makespan)]
    public void Arbitrary_numbers_never_prove_more_than_the_optimum(Objective objective)
    {
        double[] shares = [.. Enumerable.Range(0, 30).Select(seed =>
        {
            var instance = Build(RandomProblems.Awkward(seed, 2 + (seed % 3), 1 + (seed / 3 % 3), limits: seed % 4 > 0), objective);
            return Climb(instance, seed, new ArbitraryCertificate(instance, new(seed)).Make(depth: 0), steps: 400);
        })];

        // Only numbers that come near the optimum can show a proof to be wrong.
        Assert.InRange(shares.Count(share => share > 0.8), 3, 30);
    }

    [Theory]
    [InlineData(Objective.Total)]
    [InlineData(Objective.Makespan)]
    public void No_change_to_a_tight_certificate_proves_more_than_the_optimum(Objective objective)
    {
        double[] shares = [.. Enumerable.Range(100, 30).Select(seed =>
        {
            var instance = Build(RandomProblems.Awkward(seed, 5, 3, limits: true), objective);
            return Climb(instance, seed, Raise(instance, AnyPlan(instance, seed), 0.005).Certificate, steps: 100);
        })];

        Assert.InRange(shares.Average(), 0.8, 1);
    }

    private static Certificate Parse(string json) => JsonSerializer.Deserialize<Certificate>(json, HvrpJson.Compact)!;

    private static double Evaluate(string json) => ProvenBound.Of(OnLine, Parse(json), [true, true]);

    private static double Climb(Instance instance, int seed, Certificate start, int steps)
    {
        bool[] served = AnyPlan(instance, seed).Served(instance.TargetCount);
        return Forger.Climb(instance, served, new BruteForce(instance).OptimumFor(served), seed, start, steps);
    }
}
