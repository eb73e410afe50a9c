using Hvrp.Certificates.Recount;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Results;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Certificates;

public class RecountTests
{
    // Everything lies on a line. The van leaves at 5 with a's 4 on board and serves a from 15 to 20. It picks s up at 30, rests from 35
    // to 38, delivers s at 43, reloads from 73 to 80, when b is released, serves b at 90 and is back at 100.
    private static readonly Problem Day = new()
    {
        Vehicles =
        [
            new()
            {
                Id = "van",
                Depot = Place.At(0, 0),
                Capacity = [5],
                Shift = new(0, 110),
                CostPerTime = 2,
                Breaks = [new() { Id = "lunch", Windows = [new(35, 35)], Duration = 3, MaxLoad = [2] }],
                Reloads = [new() { Duration = 7, Max = 1 }],
            },
        ],
        Targets =
        [
            new() { Id = "a", Place = Place.At(10, 0), Demand = [4], Setup = 2, Service = 3, Windows = [new(15, 15), new(200, 210)] },
            new() { Id = "b", Place = Place.At(-10, 0), Demand = [4], Release = 80 },
            new() { Id = "c", Place = Place.At(0, 900), Prize = 6 },
        ],
        Shipments = [new() { Id = "s", Pickup = At("s", 20), Delivery = At("s", 30), Load = [2] }],
    };

    private static readonly Solution Honest = Of(Day, [0, 3, 4, 5, 1]);

    private static readonly Dictionary<string, Func<SolveResult, SolveResult>> Forgeries = new()
    {
        ["needs visits, since"] = Change(route => route with { Visits = null, Stops = ["a", "b"] }),
        ["from one start to one end"] = Visits(visits => visits[1..]),
        ["with finite times"] = Visit(1, visit => visit with { End = double.NaN }),
        ["and its visits their loads"] = Visits(visits => [null!]),
        ["has other stops than its visits show"] = Change(route => route with { Stops = ["b", "s", "s", "a"] }),
        ["has no pickup a"] = Visit(1, visit => visit with { Type = VisitType.Pickup }),
        ["has no reloads[1]"] = Visit(5, visit => visit with { Reload = 1 }),
        ["has no reloads[0] at place 3"] = Visit(5, visit => visit with { At = 3 }),
        ["exactly these breaks, in order: lunch"] = Visits(visits => [.. visits[..3], .. visits[4..]]),
        ["drive for 9 from its start to target a, which takes 10"] = Visit(0, visit => visit with { Arrival = 6, Start = 6, End = 6 }),
        ["drive for 9 from pickup s to delivery s"] = Visit(4, visit => visit with { Arrival = 42 }),
        ["before the step before it has ended"] = Visit(3, visit => visit with { Arrival = 29 }),
        ["starts target b at 89, before it arrives at 90"] = Visit(6, visit => visit with { Start = 89, End = 89 }),
        ["spend 3 at target a, which takes 5"] = Visit(1, visit => visit with { End = 18 }),
        ["spend 0 at a reload, which takes 7"] = Visit(5, visit => visit with { Start = 80 }),
        ["is at target a at 16, outside the windows"] = Delayed(1),
        ["is at break lunch at 36, outside the windows"] = Delayed(1),
        ["is at its start at -1, outside its shift"] = Delayed(-6),
        ["is at its end at 111, outside its shift"] = Delayed(11),
        ["sets out for target b at 79, before its release at 80"] = Delayed(-1),
        ["misstates its load at pickup s, which is [2]"] = Visit(2, visit => visit with { Load = [0] }),
        ["states its duration as 94"] = Change(route => route with { Duration = 94 }),
        ["states its cost as 80, but the instance gives 270"] = Change(route => route with { Cost = 80 }),
        ["makes delivery s without having picked it up"] = Visits(visits => [.. visits[..2], .. visits[3..]]),
        ["makes pickup s and does not deliver it"] = Visits(visits => [.. visits[..4], .. visits[5..]]),
        ["breaks its capacity of 5, using 8"] = Visits(visits => [.. visits[..5], .. visits[6..]]),
        ["uses reloads[0] 2 times, above its max of 1"] = Visits(visits => [.. visits[..6], .. visits[5..]]),
        ["reloads but serves nothing"] = Visits(visits => [visits[0], visits[5], visits[^1]]),
        ["but the routes cost 276"] = result => result with { Cost = 270 },
        ["prizesForgone is stated as 0"] = result => result with { PrizesForgone = null },
        ["timeOrigin"] = result => result with { TimeOrigin = DateTimeOffset.UnixEpoch },
        ["has no delivery c"] = result => result with { Unassigned = [result.Unassigned[0] with { Type = VisitType.Delivery }] },
    };

    private static readonly Dictionary<string, Problem> StricterProblems = new()
    {
        ["carries 2 during break lunch, above its maxLoad of 1"] = Van(van => van with { Breaks = [van.Breaks[0] with { MaxLoad = [1] }] }),
        ["breaks its maxDuration of 94, using 95"] = Van(van => van with { MaxDuration = 94 }),
        ["breaks its maxDistance of 59, using 80"] = Van(van => van with { MaxDistance = 59 }),
        ["breaks its maxDistance of 59, using 60"] =
            Van(van => van with { MaxDistance = 59, Reloads = [van.Reloads[0] with { Restores = Restores.Load | Restores.Range }] }),
        ["does not begin with its firstStops b"] = Van(van => van with { FirstStops = ["b"] }),
        ["serves target a, which is pinned to another vehicle"] = Day with
        {
            Vehicles = [.. Day.Vehicles, new() { Id = "bike", Depot = Place.At(0, 0) }],
            Targets = [Day.Targets[0] with { Vehicle = "bike" }, .. Day.Targets.Skip(1)],
        },
        ["begins a trip with the backhaul at target b"] = Day with
        {
            DeliveriesFirst = true,
            Targets = [Day.Targets[0], Day.Targets[1] with { Demand = [0], Pickup = [4] }, Day.Targets[2]],
        },
    };

    public static TheoryData<string> ForgedClaims => [.. Forgeries.Keys];

    public static TheoryData<string> BrokenRules => [.. StricterProblems.Keys];

    [Fact]
    public void A_day_worked_by_hand_is_stated_in_full_and_holds()
    {
        var route = Honest.Result.Routes[0];

        Assert.Equal(
            ["Start  5-5 4", "Target a 15-20 0", "Pickup s 30-30 2", "Break lunch 35-38 2", "Delivery s 43-43 0", "Reload  73-80 4",
                "Target b 90-90 0", "End  100-100 0"],
            route.Visits!.Select(visit => $"{visit.Type} {visit.Id} {visit.Start}-{visit.End} {visit.Load[0]}"));
        Assert.Equal(["a", "s", "s", "b"], route.Stops);
        Assert.Equal((80 + (2 * 95) + 6, 6), (Honest.Result.Cost, Honest.Result.PrizesForgone));
        Assert.Empty(Verifier.Verify(Day, Honest));
    }

    [Theory]
    [MemberData(nameof(ForgedClaims))]
    public void A_forged_claim_is_refused_with_the_cause(string fault) =>
        Assert.Contains(fault, string.Join("\n", Verifier.Verify(Day, Honest with { Result = Forgeries[fault](Honest.Result) })));

    [Theory]
    [MemberData(nameof(BrokenRules))]
    public void A_broken_rule_is_named(string fault) =>
        Assert.Contains(fault, string.Join("\n", Verifier.Verify(StricterProblems[fault], Honest)));

    [Fact]
    public void A_plan_that_serves_nothing_is_not_optimal()
    {
        var result = Of(Day with { Targets = [], Vehicles = [Day.Vehicles[0] with { Capacity = [1] }] }, []).Result;

        Assert.Equal((0, 0, false), (result.Cost, result.LowerBound, result.Optimal));
        Assert.Equal([VisitType.Pickup, VisitType.Delivery], result.Unassigned.Select(entry => entry.Type));
    }

    [Fact]
    public void The_recount_agrees_with_the_evaluator_on_random_routes()
    {
        var (feasible, soleViolations) = (0, new HashSet<Rule>());
        foreach (int seed in Enumerable.Range(0, 800))
        {
            var instance = InstanceBuilder.Build(RandomBargains.Draw(seed, 6, 2) with { Balance = Cap(seed) });
            var random = new Random(seed);
            for (int attempt = 0; attempt < 12; attempt++)
            {
                int vehicle = random.Next(instance.Vehicles.Count);
                var planned = RandomRoute(instance, instance.TypeOf(vehicle), random);
                var use = RouteUse.Of(instance, instance.TypeOf(vehicle), planned);
                var route = RouteBuilder.Build(instance, vehicle, planned, use);
                List<string> faults = [];

                new RouteCheck(new(instance, vehicle, route, planned.Stops, fault => faults.Add($"{fault}"))).Run();
                faults.AddRange(RelationCheck.Faults(instance, [planned.Stops]));

                Assert.True(use.IsFeasible == (faults.Count == 0), $"seed {seed}: {string.Join("; ", faults)}");
                Assert.True(!use.IsFeasible || SiteLookup.Of(instance).Planned(route).Stops.SequenceEqual(planned.Stops), $"seed {seed}");
                feasible += use.IsFeasible ? 1 : 0;
                soleViolations.UnionWith(use.Violations is [var only] ? [only.Rule] : []);
            }
        }

        Assert.InRange(feasible, 1500, 8000);

        // One route alone cannot break sameVehicle, and flights have tests of their own.
        Assert.Equal(Enum.GetValues<Rule>().Except([Rule.SameVehicle, Rule.Endurance]), soleViolations.Order());
    }

    private static BalanceReport? Cap(int seed) => seed % 10 == 0 ? new() { Measure = BalanceMeasure.Time, Cap = 2000 } : null;

    private static PlannedRoute RandomRoute(Instance instance, VehicleType type, Random random)
    {
        int[] sites =
            [.. Enumerable.Range(0, instance.TargetCount), .. type.Reloads.SelectMany(reload => new[] { reload.Site, reload.Site })];
        random.Shuffle(sites);
        int[] stops = sites[..random.Next(1, 5)];

        // Most routes get whole shipments, or nearly all would fail on that alone.
        stops = random.Next(4) == 0 ? stops : [.. stops.SelectMany(instance.JobOf).Distinct()];
        double Heading(int site) => site == Instance.Nowhere ? 0 : instance.Sites[site].Heading!.Value;
        return new(stops, type.Curves is null ? null : [Heading(type.Start), .. stops.Select(Heading), Heading(type.End)]);
    }

    private static Target At(string id, double x) => new() { Id = id, Place = Place.At(x, 0) };

    private static Solution Of(Problem problem, int[] stops) =>
        SolutionBuilder.Build(InstanceBuilder.Build(problem), new([new(stops)]), new(), null);

    private static Problem Van(Func<Vehicle, Vehicle> change) => Day with { Vehicles = [change(Day.Vehicles[0])] };

    private static Func<SolveResult, SolveResult> Change(Func<Route, Route> change) =>
        result => result with { Routes = [change(result.Routes[0])] };

    private static Func<SolveResult, SolveResult> Visits(Func<Visit[], Visit[]> change) =>
        Change(route => route with { Visits = change([.. route.Visits!]) });

    private static Func<SolveResult, SolveResult> Visit(int index, Func<Visit, Visit> change) =>
        Visits(visits => [.. visits.Select((visit, i) => i == index ? change(visit) : visit)]);

    private static Func<SolveResult, SolveResult> Delayed(double delay) => Visits(visits =>
        [.. visits.Select(visit => visit with { Arrival = visit.Arrival + delay, Start = visit.Start + delay, End = visit.End + delay })]);
}
