using System.Globalization;
using System.Text.RegularExpressions;
using Hvrp.Reports;

namespace Hvrp.Tests.Reports;

public sealed class VerdictTests
{
    [Theory]
    [InlineData(100, 80, "This plan costs 100, and no plan can be more than 20% cheaper.")]
    [InlineData(100, 99, "This plan costs 100, and no plan can be more than 1% cheaper.")]
    [InlineData(2210.4, 2198.1, "This plan costs 2,210.4, and no plan can be more than 0.56% cheaper.")]
    [InlineData(1000, 878.9, "This plan costs 1,000, and no plan can be more than 12.2% cheaper.")]
    [InlineData(1e9, 1e9 - 1, "This plan costs 1,000,000,000, and no plan can be more than 0.01% cheaper.")]
    [InlineData(0.001234, 0.001234, "This plan costs 0.001234, and no plan can be cheaper.")]
    [InlineData(5, 0, "This plan costs 5, but no bound above 0 was proved.")]
    public void The_saving_is_a_share_of_the_cost_rounded_up(double cost, double bound, string expected) =>
        Assert.Equal(expected, Verdict.Of(Result(cost, bound)));

    [Fact]
    public void The_stated_saving_is_never_less_than_the_bound_allows()
    {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            double cost = Math.Pow(10, random.Next(-3, 10)) * (1 + random.NextDouble()), share = Math.Pow(random.NextDouble(), 3);
            string percent = Regex.Match(Verdict.Of(Result(cost, cost * (1 - share))), "([0-9.]+)%").Groups[1].Value;
            Assert.InRange(double.Parse(percent, CultureInfo.InvariantCulture), 100 * share, (100 * share) + 0.1);
        }
    }

    [Fact]
    public void Makespan_speaks_of_the_dearest_route() => Assert.Equal(
        "This plan's dearest route costs 50, and no plan can make its dearest route more than 10% cheaper.",
        Verdict.Of(Result(50, 45) with { Objective = Objective.Makespan }));

    [Fact]
    public void A_partial_plan_is_compared_only_with_plans_for_the_same_targets() => Assert.Equal(
        "This plan serves 3 of 4 targets and costs 40, and no plan that serves the same targets can be cheaper.",
        Verdict.Of(Outcome.OfTriangle().WithBound(40).Solution.Result));

    [Fact]
    public void The_bound_covers_plans_that_serve_other_optional_targets()
    {
        static string Of(Outcome outcome) => Verdict.Of(outcome.WithBound(84).Solution.Result, outcome.Instance);
        Assert.Equal(
            "This plan serves 4 of 6 targets and costs 84 km with the prizes forgone, and no plan that serves the same required targets "
            + "can be cheaper.",
            Of(Days.OfDeliveries()));
        var problem = Days.Deliveries with { Targets = [.. Days.Deliveries.Targets.Take(3)] };
        Assert.EndsWith("forgone, and no plan can be cheaper.", Of(Outcome.Of(problem, [0, 5, 1, 3, 4])));
    }

    [Fact]
    public void A_plan_that_serves_nothing_is_never_proven_optimal()
    {
        Assert.True(Verdict.IsProvenOptimal(Result(5, 5)));
        Assert.False(Verdict.IsProvenOptimal(Result(0, 0) with { Routes = [new() { Vehicle = "v", Cost = 0, Stops = [] }] }));
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(4, "No plan serves more than 4 of these 6 targets with these vehicles, so more solving time will not fit in more.")]
    [InlineData(5, "No plan serves more than 5 of these 6 targets with these vehicles; this one serves 4.")]
    public void Says_how_many_targets_any_plan_can_serve(int? most, string? expected) =>
        Assert.Equal(expected, Verdict.OnMostServed(Days.OfDeliveries().Solution.Result with { MostServed = most }));

    [Fact]
    public void An_empty_plan_says_why_it_is_empty()
    {
        Assert.StartsWith("No target could be served", Verdict.Of(Outcome.Of(Outcome.Triangle).Solution.Result));
        Assert.StartsWith("There are no targets", Verdict.Of(Outcome.Of(Outcome.Triangle with { Targets = [] }).Solution.Result));
    }

    private static SolveResult Result(double cost, double bound) => new()
    {
        Status = SolveStatus.Solved,
        Cost = cost,
        LowerBound = bound,
        Optimal = cost == bound,
        Routes = [new() { Vehicle = "v", Cost = cost, Stops = ["t"] }],
    };
}
