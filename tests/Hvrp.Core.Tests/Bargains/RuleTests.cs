using Hvrp.Tests.Formats;

namespace Hvrp.Tests.Bargains;

/// <summary>Each rule on a day that can be checked by hand: two vans at 0, and stops a, b and c at 10, 20 and 30 on a line.</summary>
public class RuleTests
{
    private const string Shipment = """ "shipments": [{ "id": "s", "pickup": { "x": 5, "y": 0 }, "delivery": { "x": 25, "y": 0 }, """;

    public static TheoryData<string, double> Costs => new()
    {
        { Day(), 60 },
        { Day(c: """ "windows": [0, 30], "late": { "cost": 1 } """, a: """ "windows": [0, 10], "service": 4 """), 64 },
        { Day(c: """ "windows": [0, 30] """, a: """ "windows": [0, 10], "service": 4 """, top: """ "late": { "cost": 9 } """), 80 },
        { Day(van: """ "overtime": [{ "after": 40, "costPerTime": 1 }, { "after": 50, "costPerTime": 2 }] """), 100 },
        { Day(van: """ "costPerTime": 1, "shift": [0, 200], "breaks": { "windows": [90, 99], "duration": 9, "whenOut": true } """), 120 },
        { Day(van: """ "costPerTime": 1, "breaks": { "after": [20, 50], "duration": 9 } """), 129 },
        { Day(top: """ "relations": [{ "type": "apart", "stops": ["a", "c"] }] """), 80 },
        { Day(top: """ "relations": [{ "type": "order", "stops": ["b", "a", "c"] }] """), 80 },
        { Day(top: """ "relations": [{ "type": "sameVehicle", "stops": ["a", "c"] }] """, van: """ "maxStops": 2 """), 100 },
        { Day(b: """ "notVehicles": ["van#1"] """, c: """ "notVehicles": ["van#2"] """), 100 },
        { Day(c: """ "pickup": [1] """, van: """ "endsEmpty": true, "reloads": { "at": { "x": 35, "y": 0 } } """), 70 },
        { Day(top: """ "options": { "balance": "stops", "balanceSlack": 0 } """), 80 },
        { Day(top: """ "options": { "balance": "time", "balanceSlack": 0 } """, a: """ "service": 30 """), 80 },
        { Day(top: """ "options": { "margin": 3 } """, a: """ "windows": [0, 15], "service": 4 """, c: """ "windows": [0, 35] """), 80 },
    };

    public static TheoryData<string, string> Reasons => new()
    {
        { Day(c: """ "notVehicles": ["van"] """), "is among the notVehicles of target c" },
        { Day(c: """ "maxVehicleWeight": 3.5 """, van: """ "weight": 7.5 """), "weighs 7.5, above the maxVehicleWeight of 3.5" },
        { Day(c: """ "windows": [0, 20], "late": { "cost": 1, "max": 5 } """), "closes at 25, its late.max included" },
        { Day(top: Shipment + """ "maxRide": 15 }] """), "is 5 over the maxRide of 15 on reaching delivery s" },
        { Day(top: """ "relations": [{ "type": "apart", "stops": ["a", "b", "c"] }] """), "which a relation keeps apart" },
        { Day(van: """ "maxDuration": 65, "breaks": { "id": "rest", "after": [0, 50], "duration": 9 } """), "break rest falls due" },
    };

    public static TheoryData<string, string> Mistakes => new()
    {
        { Day(top: """ "relations": [{ "type": "order", "stops": ["a", "z"] }] """), "relations[0].stops[1]: \"z\" is not the id" },
        { Day(top: """ "relations": [{ "type": "order", "stops": ["a", "a"] }] """), "relations[0].stops[1]: \"a\" is listed twice" },
        { Day(top: """ "relations": [{ "stops": ["a", "b"] }] """), "relations[0].type: Is missing" },
        {
            Day(top: """ "relations": [{ "type": "order", "stops": ["a", "b", "c"] }, { "type": "order", "stops": ["c", "b"] }] """),
            "relations[1]: The orders form a circle, each stop before the next: \"c\", \"b\", \"c\"."
        },
        {
            Day(top: """ "relations": [{ "type": "order", "stops": ["a", "b"] }, { "type": "apart", "stops": ["b", "a"] }] """),
            "relations[1]: \"b\", \"a\" must be apart, but relations[0] puts them on one route."
        },
        { Day(a: """ "late": { "max": 5 } """), "targets[0].late.cost (id \"a\"): Is missing" },
        { Day(a: """ "notVehicles": ["lorry"] """), "targets[0].notVehicles (id \"a\"): No vehicle has the id \"lorry\"" },
        { Day(a: """ "maxVehicleWeight": 3 """), "vehicles[0].weight (id \"van\"): Is missing" },
        { Day(van: """ "endsEmpty": true """), "vehicles[0].endsEmpty (id \"van\"): The vehicle has nowhere" },
        { Day(van: """ "breaks": { "duration": 1, "whenOut": true } """), "vehicles[0].breaks[0].whenOut (id \"van\"): The break" },
        { Day(van: """ "breaks": { "after": [5, 2] } """), "vehicles[0].breaks[0].after (id \"van\"): The most, 2, is below" },
    };

    [Theory]
    [MemberData(nameof(Costs))]
    public async Task A_rule_changes_the_proven_optimum_as_counted_by_hand(string file, double cost)
    {
        var solution = await Solve(file);

        Assert.Equal((cost, true, SolveStatus.Solved), (solution.Result.Cost, solution.Result.Optimal, solution.Result.Status));
        Assert.Empty(Verifier.Verify(Inputs.Read(file), solution));
    }

    [Theory]
    [MemberData(nameof(Reasons))]
    public async Task A_stop_that_is_left_out_names_the_rule(string file, string reason) =>
        Assert.Contains(reason, (await Solve(file)).Result.Unassigned[0].Reason);

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void A_mistake_is_named(string file, string error) => Inputs.AssertRefused(error, file);

    [Fact]
    public async Task The_result_says_who_is_late_and_what_the_cost_is_made_of_and_the_verifier_recounts_both()
    {
        string file = Day(
            c: """ "windows": [0, 26], "late": { "cost": 2 } """,
            van: """ "fixedCost": 7, "costPerTime": 1, "overtime": { "after": 50, "costPerTime": 3 } """);
        var solution = await Solve(file);
        var route = solution.Result.Routes[0];
        string Fault(Route forged) =>
            Verifier.Verify(Inputs.Read(file), solution with { Result = solution.Result with { Routes = [forged] } })[0];

        Assert.Equal(new() { Travel = 60, Fixed = 7, Time = 60, Overtime = 30, Late = 8 }, route.CostParts);
        Assert.Equal(("c", 4), route.Visits!.Where(visit => visit.Late is not null).Select(visit => (visit.Id, visit.Late)).Single());
        Assert.Contains("0 late at target c", Fault(route with { Visits = [.. route.Visits!.Select(v => v with { Late = null })] }));
        Assert.Contains("costParts.overtime", Fault(route with { CostParts = route.CostParts! with { Overtime = 0 } }));
    }

    [Fact]
    public async Task A_pickup_is_held_back_to_keep_the_ride_short()
    {
        string file = Day(a: """ "windows": [0, 10] """, top: Shipment + """ "maxRide": 22 }] """)
            .With("25, \"y\": 0", "25, \"y\": 0, \"windows\": [90, 99]")
            .With("\"count\": 2", "\"count\": 1");

        var visits = (await Solve(file)).Result.Routes[0].Visits!;

        Assert.Equal(68, visits.Single(visit => visit.Type == VisitType.Pickup).End);
        Assert.Equal(90, visits.Single(visit => visit.Type == VisitType.Delivery).Start);
    }

    [Fact]
    public async Task A_balance_states_its_cap_and_what_the_cheapest_plan_costs()
    {
        var result = (await Solve(Day(top: """ "options": { "balance": "stops" } """))).Result;

        Assert.Equal(new() { Measure = BalanceMeasure.Stops, Cap = 2, CheapestCost = 60 }, result.Balance);
    }

    [Theory]
    [InlineData("sameVehicle", "a", "c", "are on different routes")]
    [InlineData("order", "b", "a", "are out of order")]
    [InlineData("apart", "a", "b", "share a route")]
    public async Task The_audit_and_the_verifier_find_a_broken_relation(string type, string first, string second, string fault)
    {
        var related = Inputs.Read(Day(top: $$""" "relations": [{ "type": "{{type}}", "stops": ["{{first}}", "{{second}}"] }] """));
        var plan = new GivenPlan([new("van#1", [new("a"), new("b")]), new("van#2", [new("c")])]);

        var audit = await Auditor.AuditAsync(related, plan, new() { Iterations = 200 });
        var unrelated = await Auditor.AuditAsync(Inputs.Read(Day()), plan, new() { Iterations = 200 });

        Assert.Equal(type, Assert.Single(audit.Violations).Rule);
        Assert.Contains($"The stops of relations[0] {fault}.", Verifier.Verify(related, unrelated.Given!));
    }

    [Fact]
    public async Task An_exhaustive_certificate_proves_nothing_about_a_large_problem()
    {
        Target[] targets = [.. Enumerable.Range(0, 20).Select(k => new Target { Id = $"{k}", Place = Place.At(k, 1) })];
        var problem = Inputs.Read(Day()) with { Targets = targets };
        var solution = await Solver.SolveAsync(problem, new() { Iterations = 200 });
        var forged = solution.Certificate with { FormatVersion = 3, Exhaustive = true };

        var faults = Verifier.Verify(problem, solution with { Certificate = forged });

        Assert.Contains("not every plan of this problem can be tried", faults[0]);
    }

    private static Task<Solution> Solve(string file) => Solver.SolveAsync(Inputs.Read(file), new() { Iterations = 300 });

    private static string Day(string top = "", string van = "", string a = "", string b = "", string c = "")
    {
        static string More(string fields) => fields.Length == 0 ? "" : $",{fields}";
        return $$"""
            { "vehicles": [{ "id": "van", "count": 2, "depot": { "x": 0, "y": 0 }{{More(van)}} }],
              "targets": [{ "id": "a", "x": 10, "y": 0{{More(a)}} }, { "id": "b", "x": 20, "y": 0{{More(b)}} },
                          { "id": "c", "x": 30, "y": 0{{More(c)}} }]{{More(top)}} }
            """;
    }
}
