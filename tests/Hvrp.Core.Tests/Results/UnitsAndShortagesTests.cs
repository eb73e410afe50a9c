using Hvrp.Model;
using Hvrp.Reports;
using Hvrp.Results;
using Hvrp.Tests.Reports;

namespace Hvrp.Tests.Results;

public sealed class UnitsAndShortagesTests
{
    [Fact]
    public void A_cost_without_prices_is_a_length_and_one_with_prices_is_not()
    {
        var tour = Outcome.Tour(Place.AtLatLon(0, 0), Place.AtLatLon(0, 1));
        var priced = tour with { Vehicles = [tour.Vehicles[0] with { FixedCost = 5 }] };

        Assert.StartsWith("This plan costs 222.39 km", Verdict.Of(Outcome.InOrder(tour).Solution.Result));
        Assert.Null(Outcome.InOrder(priced).Solution.Result.CostUnit);
        Assert.StartsWith("This plan costs £120", Verdict.Of(Rounds.OfTwoVans().Solution.Result));
    }

    [Fact]
    public void A_fleet_that_is_too_small_is_told_by_how_much()
    {
        var outcome = Outcome.Of(Rounds.TwoVans with { Vehicles = [Rounds.TwoVans.Vehicles[0]] }, [0, 1]);

        Assert.Contains(
            "The fleet is 3 kg short: the deliveries come to 13 kg, and the vehicles hold 10 kg.", outcome.Solution.Result.Warnings);
        Assert.EndsWith("The fleet is too small for all stops: add a vehicle, or a trip.", outcome.Solution.Result.Unassigned[0].Reason);
        Assert.Equal("Left out in all: 2 stops, 4 kg.", Shortages.OfPlan(outcome.Instance, [2, 3]));
    }

    [Fact]
    public void A_stop_that_only_a_break_keeps_out_is_told_so()
    {
        // The shift has room for 40 km and the break, or for 50 km without it.
        var van = Rounds.TwoVans.Vehicles[0] with { Shift = new(480, 540), Breaks = [new() { Id = "tea", Duration = 15 }] };
        var problem = Rounds.TwoVans with { Vehicles = [van], Targets = [Rounds.TwoVans.Targets[1], Rounds.TwoVans.Targets[3]] };

        Assert.Contains("would have room but for its break", Outcome.Of(problem, [0]).Solution.Result.Unassigned[0].Reason);
    }

    [Fact]
    public void The_report_says_how_few_vehicles_could_do() => Assert.Contains(
        "No plan serves these targets with fewer than 2 vehicles.",
        Rounds.OfTwoVans().With(result => result with { FewestVehicles = 2 }).Text("report.html"));

    [Fact]
    public void A_fleet_that_can_reload_is_not_short_of_room() => Assert.Empty(Shortages.OfFleet(InstanceBuilder.Build(
        Rounds.TwoVans with { Vehicles = [Rounds.TwoVans.Vehicles[0] with { Reloads = [new() { Max = 1 }] }] })));
}
