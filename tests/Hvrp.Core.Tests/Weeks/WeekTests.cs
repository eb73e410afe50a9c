using System.Text;
using Hvrp.Reports;
using static Hvrp.Tests.Formats.Inputs;

namespace Hvrp.Tests.Weeks;

/// <summary>On a line: the depot is at 0, the inn at 10 and the mill at 30.</summary>
public sealed class WeekTests
{
    private const string Week = """
        { "days": ["Mon", "Tue", "Wed", "Thu", "Fri"],
          "vehicles": [{ "id": "ann", "depot": { "x": 0, "y": 0 } }, { "id": "bob", "depot": { "x": 0, "y": 0 }, "days": ["Thu"] }],
          "targets": [{ "id": "inn", "x": 10, "y": 0, "visits": 2 }, { "id": "mill", "x": 30, "y": 0, "days": ["Tue"] }] }
        """;

    private const string Periodic = """
        5 1 2 3
        0 10
        0 10
        0 10
        0  0 0 0 0 0 0 0 100
        1 10 0 0 6 1 2 4 1 20 30
        2 30 0 0 6 2 1 6 0 100
        """;

    private static readonly SolveOptions Brief = new() { Iterations = 2000 };

    private static string Dated => Week.With("\"visits\": 2", "\"days\": [\"Thu\"]");

    [Fact]
    public async Task A_visit_joins_the_day_on_which_a_route_passes_by_and_the_other_keeps_its_distance()
    {
        var result = await Solve(Week);

        Assert.Equal(60 + 20, result.Cost);
        Assert.Equal(["Tue", "Fri"], DaysOf(result, "inn"));
    }

    [Fact]
    public async Task Three_visits_that_cost_the_same_on_any_days_are_evenly_spread() => Assert.Equal(
        ["Mon", "Wed", "Fri"],
            DaysOf(await Solve(Week.With("\"visits\": 2", "\"visits\": 3").With("\"days\": [\"Tue\"]", "\"prize\": 0")), "inn"));

    [Fact]
    public async Task A_stop_is_not_visited_on_a_day_on_which_it_is_closed_and_keeps_the_hours_of_another()
    {
        var result =
            await Solve(Week.With("\"visits\": 2", """ "days": ["Mon", "Tue"], "windowsByDay": { "Tue": "closed", "Mon": [70, 80] }"""));

        Assert.Equal(["Mon"], DaysOf(result, "inn"));
        Assert.InRange(result.Routes.SelectMany(route => route.Visits!).Single(visit => visit.Id == "inn").Start, 70, 80);
    }

    [Fact]
    public async Task A_stop_gets_all_its_visits_or_none()
    {
        var result = await Solve(Week.With("\"id\": \"ann\"", "\"id\": \"ann\", \"maxTotalDuration\": 60")
            .With("[\"Thu\"]", "[\"Tue\"], \"maxStops\": 0")
            .With("\"days\": [\"Tue\"] }", "\"days\": [\"Tue\"], \"priority\": 1 }"));

        Assert.Equal((60, "inn"), (result.Cost, Assert.Single(result.Unassigned).Target));
        Assert.Empty(DaysOf(result, "inn"));
    }

    [Fact]
    public async Task Separate_days_have_a_proof_each_and_no_other_week_accepts_them()
    {
        var solution = await Solver.SolveAsync(Read(Dated), Brief);

        Assert.Equal((80, true, 2), (solution.Result.Cost, solution.Result.Optimal, solution.Certificate.Days!.Count));
        Assert.Empty(Verifier.Verify(Read(Dated), solution));
        var swapped = solution.Certificate with { Days = [.. solution.Certificate.Days.Reverse()] };
        Assert.Contains("another instance", Verifier.Verify(Read(Dated), solution with { Certificate = swapped })[0]);
        var chosen = await Solver.SolveAsync(Read(Week), Brief);
        var borrowed = chosen.Certificate with { FormatVersion = 3, Days = solution.Certificate.Days };
        Assert.Contains("no days that are separate", Verifier.Verify(Read(Week), chosen with { Certificate = borrowed })[0]);
    }

    [Theory]
    [InlineData("\"visits\": 2", "\"visits\": 3", "needs 3 or none", "pattern")]
    [InlineData("\"visits\": 2", "\"patterns\": [[\"Mon\", \"Tue\"], [\"Thu\", \"Fri\"]]", "none of its patterns", "pattern")]
    [InlineData("\"visits\": 2", "\"visits\": 2, \"sameVehicle\": true", "has to keep one vehicle", "sameVehicle")]
    [InlineData("\"visits\": 2", "\"visits\": 2, \"days\": [\"Mon\", \"Tue\"]", "no target inn on Thu", "day")]
    [InlineData("\"id\": \"bob\"", "\"id\": \"bob\", \"maxTotalDuration\": 19", "above its maxTotalDuration", "maxTotalDuration")]
    [InlineData("[\"Thu\"]", "[\"Fri\"]", "no vehicle bob on Thu", "unknownVehicle")]
    public async Task The_verifier_and_the_audit_each_find_a_broken_rule(string old, string stricter, string fault, string rule)
    {
        var plan = PlanOf("day,vehicle,target\nTue,ann,inn\n,ann,mill\nthu,bob,inn");
        var given = (await Auditor.AuditAsync(Read(Week), plan, Brief)).Given!;
        var problem = Read(Week.With(old, stricter));

        Assert.Contains(Verifier.Verify(problem, given), text => text.Contains(fault, StringComparison.Ordinal));
        Assert.Contains(rule, (await Auditor.AuditAsync(problem, plan, Brief)).Violations.Select(violation => violation.Rule));
    }

    [Fact]
    public async Task Separate_days_keep_their_relations_and_other_weeks_refuse_them()
    {
        const string Apart = "\"relations\": [{ \"type\": \"apart\", \"stops\": [\"inn\", \"mill\"] }], \"targets\"";

        Assert.Equal(80, (await Solve(Dated.With("\"targets\"", Apart))).Cost);
        Assert.Equal(80, (await Solve(Dated.With("\"targets\"", Apart).With("[\"Tue\"]", "[\"Thu\"]"))).Cost);
        AssertRefused("relations: Over several days", Week.With("\"targets\"", Apart));
        AssertRefused("relations: \"inn\", \"mill\" are to share", Dated.With("\"targets\"", Apart.With("apart", "order")));
    }

    [Theory]
    [InlineData(BalanceMeasure.Stops, 2, 100)]
    [InlineData(BalanceMeasure.Time, 60, 100)]
    public async Task A_balance_counts_a_drivers_whole_week(BalanceMeasure measure, double cap, double cost)
    {
        // Alone, ann would drive on all three days.
        var problem = Read(Week.With("\"visits\": 2", "\"patterns\": [[\"Mon\", \"Thu\"]]")
            .With("[\"Thu\"] }]", "[\"Mon\", \"Thu\"], \"fixedCost\": 1 }]"));

        var solution = await Solver.SolveAsync(problem, Brief with { Balance = measure, BalanceSlack = 0 });

        var result = solution.Result;
        Assert.Equal((cap, cost), (result.Balance!.Cap, result.Balance.CheapestCost));
        Assert.Equal(measure == BalanceMeasure.Stops ? 101 : 102, result.Cost);
        var tighter = result with { Balance = result.Balance with { Cap = measure == BalanceMeasure.Stops ? 1 : 39 } };
        Assert.Contains(Verifier.Verify(problem, solution with { Result = tighter }), fault => fault.Contains("over all days"));
    }

    [Theory]
    [InlineData("03/02/2026")]
    [InlineData("2.3.2026")]
    [InlineData("02-Mar-26")]
    [InlineData("Monday")]
    public void A_table_may_spell_a_date_in_its_own_way(string day)
    {
        using var table = new MemoryStream(Encoding.UTF8.GetBytes($"date,vehicle,target\n{day},ann,inn"));

        var plan = PlanReader.Read(table, "plan.csv", Read(Week.With("Mon", "2026-03-02").With("Tue", "2026-03-03")));

        Assert.Equal("2026-03-02", Assert.Single(plan.Routes).Day);
    }

    [Fact]
    public async Task A_start_that_lacks_a_visit_is_completed()
    {
        var result =
            (await Solver.SolveAsync(Read(Week) with { Start = PlanOf("day,vehicle,target\nTue,ann,mill\nMon,ann,inn") }, Brief)).Result;

        Assert.Equal((80, null), (result.Cost, result.Start!.Cost));
        Assert.Equal(["inn"], result.Start.Replanned);
    }

    [Fact]
    public async Task The_table_of_a_week_reads_back_as_the_same_plan_and_each_day_has_a_page()
    {
        var solution = await Solver.SolveAsync(Read(Week), Brief);
        var files = OutputFiles.For(Build(Week), solution).ToDictionary(file => file.Name);
        using var table = new MemoryStream();
        files["routes.csv"].Write(table);

        var audit = await Auditor.AuditAsync(Read(Week), PlanOf(Encoding.UTF8.GetString(table.ToArray())), Brief);

        Assert.Equal((true, 80), (audit.Valid, audit.Cost));
        Assert.Equal(["days/Tue.html", "days/Fri.html"], files.Keys.Where(name => name.StartsWith("days/", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(
        "\"visits\": 2", "\"visits\": 2, \"days\": [\"Mon\"]", "targets[0].visits (id \"inn\"): It needs 2 visit(s) on different days")]
    [InlineData("\"visits\": 2", "\"patterns\": [[\"Mon\", \"Sun\"]]", "targets[0].patterns[0] (id \"inn\"): There is no day \"Sun\"")]
    [InlineData("\"visits\": 2", "\"visits\": 2, \"patterns\": [[\"Mon\"]]", "targets[0].patterns[0] (id \"inn\"): Has 1 day(s)")]
    [InlineData(
        "\"visits\": 2", "\"days\": [\"Tue\", \"Fri\"], \"patterns\": [[\"Mon\"]]", "targets[0].patterns (id \"inn\"): Each pattern")]
    [InlineData("[\"Thu\"]", "[]", "vehicles[1].days (id \"bob\"): Is empty")]
    [InlineData("\"Fri\"]", "\"mon\"]", "days: The day \"mon\" is given twice")]
    [InlineData("\"visits\": 2", "\"windows\": [\"2026-03-02T08:00\", \"2026-03-02T09:00\"]", "days: With days, times are times of day")]
    public void A_mistake_is_named_with_its_stop(string old, string mistake, string error) => AssertRefused(error, Week.With(old, mistake));

    [Fact]
    public async Task A_periodic_file_has_its_first_day_in_the_highest_bit_and_its_windows_last()
    {
        var result = await Solve(Periodic);

        Assert.Equal(["1", "2"], DaysOf(result, "2"));
        Assert.Equal(["3"], DaysOf(result, "1"));
        Assert.Equal([new(20, 30)], Read(Periodic).Targets[0].Windows);
        AssertRefused("line 6: A pattern is a binary number", Periodic.With("2 4 1", "2 8 1"));
    }

    private static GivenPlan PlanOf(string table) =>
        PlanReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(table)), "plan.csv", Read(Week));

    private static string[] DaysOf(SolveResult result, string stop) =>
        [.. result.Routes.Where(route => route.Stops.Contains(stop)).Select(route => route.Day!)];
}
