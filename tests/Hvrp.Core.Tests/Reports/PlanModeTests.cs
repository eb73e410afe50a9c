using System.Text.Json.Nodes;
using Hvrp.Model;
using Hvrp.Reports.Vroom;
using static Hvrp.Tests.Formats.Inputs;

namespace Hvrp.Tests.Reports;

public sealed class PlanModeTests
{
    // Three places in a row, 100 seconds apart.
    private const string Request = """
        { "options": { "c": true },
          "vehicles": [{ "id": 1, "start_index": 0, "end_index": 0, "capacity": [4], "time_window": [1000, 1500], "steps": [STEPS],
            "breaks": [{ "id": 9, "service": 50, "time_windows": [[1150, 1160]], "max_load": [9] }] }],
          "jobs": [{ "id": 1, "location_index": 1, "delivery": [3], "time_windows": [[1100, 1200]] },
            { "id": 2, "location_index": 2, "delivery": [2], "service": 60, "skills": [7] }],
          "matrices": { "car": { "durations": [[0, 100, 200], [100, 0, 100], [200, 100, 0]] } } }
        """;

    [Fact]
    public void Given_steps_keep_their_order_and_each_broken_rule_shows_at_its_step()
    {
        var answer = Answer("""{ "type": "job", "id": 2 }, { "type": "job", "id": 1 }""");

        Assert.Equal(["start 1000 load", "job 1200 skills", "job 1360 delay 160", "end 1460"], Steps(answer));
        Assert.Equal("missing_break load skills delay 160", Violations(answer["summary"]!));
    }

    [Theory]
    [InlineData("""{ "type": "break", "id": 9 }, { "type": "job", "id": 1 }""", "start 1050|break 1150|job 1200|end 1300")]
    [InlineData("""{ "type": "job", "id": 1, "service_before": 1070 }""", "start 970 lead_time 30|job 1070 lead_time 30|end 1170")]
    [InlineData("""{ "type": "start", "service_at": 1000 }, { "type": "job", "id": 1, "service_at": 1450 }""",
        "start 1000|job 1100 delay 250|end 1550 delay 50")]
    public void Breaks_stay_in_their_places_and_forced_times_win_over_windows(string steps, string expected) =>
        Assert.Equal(expected, string.Join('|', Steps(Answer(steps))));

    [Theory]
    [InlineData("""{ "type": "job", "id": 8 }""", "does not have")]
    [InlineData("""{ "type": "job", "id": 1 }, { "type": "break", "id": 8 }""", "no break 8")]
    [InlineData("""{ "type": "start", "service_at": 1000 }, { "type": "job", "id": 1, "service_at": 1050 }""", "No schedule keeps")]
    public void Steps_that_cannot_be_timed_are_refused(string steps, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidProblemException>(() => Answer(steps)).Errors[0].Message);

    [Fact]
    public void A_solve_never_takes_a_request_in_plan_mode_for_one_to_improve() =>
        Assert.Equal("options.c", Assert.Throws<InvalidProblemException>(() => Build(Request.With("STEPS", ""))).Errors[0].Where);

    private static JsonNode Answer(string steps)
    {
        var problem = Read(Request.With("STEPS", steps));
        var instance = InstanceBuilder.Build(problem with { Start = problem.Start! with { Fixed = null } });
        return PlanMode.Answer(instance, PlanMode.Routes(instance), problem.Start!.Fixed!, streets: null);
    }

    private static IEnumerable<string> Steps(JsonNode answer) =>
        answer["routes"]![0]!["steps"]!.AsArray().Select(step => $"{step!["type"]} {step["arrival"]} {Violations(step)}".Trim());

    private static string Violations(JsonNode holder) =>
        string.Join(' ', holder["violations"]!.AsArray().Select(violation => $"{violation!["cause"]} {violation["duration"]}".Trim()));
}
