using System.Text.Json;
using Hvrp.Formats;
using Hvrp.Model;
using Hvrp.Tests.Support;
using static Hvrp.Tests.Formats.Inputs;

namespace Hvrp.Tests.Formats;

public class SampleTests
{
    private static readonly SolveOptions Brief = new() { Iterations = 20_000, Threads = 1 };

    [Theory]
    [InlineData("survey.json")]
    [InlineData("nightly/orchard.json")]
    [InlineData("nightly/couriers.json")]
    [InlineData("nightly/depot.vrp")]
    public async Task A_sample_is_served_in_full_by_several_vehicles(string sample)
    {
        var result = (await Solver.SolveAsync(ProblemReader.Read(Repository.PathOf($"samples/{sample}")), Brief)).Result;

        Assert.Equal(SolveStatus.Solved, result.Status);
        Assert.True(result.Routes.Count(route => route.Stops.Count > 0) > 1);
        Assert.Empty(InstanceBuilder.Build(Read(Sample(sample))).Problem.Warnings);
    }

    [Theory]
    [InlineData("delivery-day.json", "Portishead Marina Café")]
    [InlineData("battery-swaps.json", "")]
    public async Task A_sample_with_reloads_uses_them_and_leaves_out_only_what_is_not_worth_its_prize(string sample, string left)
    {
        var result = await Solve(SampleText(sample));

        Assert.Equal(left, string.Join(", ", result.Unassigned.Select(entry => entry.Target)));
        Assert.Contains(result.Routes.SelectMany(route => route.Visits!), visit => visit.Type == VisitType.Reload);
        Assert.Empty(Build(SampleText(sample)).Problem.Warnings);
    }

    [Fact]
    public async Task The_two_vehicles_drive_the_routes_found_by_hand()
    {
        var result = (await Solver.SolveAsync(Read(Sample("two-vehicles.json")), Brief)).Result;

        Assert.Equal(["A B", "C D"], result.Routes.Select(route => string.Join(' ', route.Stops)));
        Assert.Equal((2 * (5 + 3)) + (7 + 8), result.Cost);
    }

    [Fact]
    public void The_batch_has_valid_options() =>
        Assert.Equal(3, OptionText.ReadJson(new MemoryStream(Sample("nightly/options.json")), "options").TimeLimit);

    [Fact]
    public void Both_templates_hold_the_same_fleet() =>
        Assert.Equal(Meaning(Read(Sample("fleet.csv"))), Meaning(Read(Sample("fleet.xlsx"))));

    [Fact]
    public async Task A_fleet_gives_the_same_result_as_JSON_CSV_and_workbook()
    {
        const string Json = """
            { "name": "upload",
              "vehicles": [
                { "id": "wing", "depot": { "x": 0, "y": 0, "heading": 90 }, "end": { "x": 50, "y": 0 }, "capabilities": ["ir", "rgb"],
                  "travel": { "model": "dubins", "turnRadius": 4, "costPerUnit": 0.8 }, "fixedCost": 5, "maxDistance": 400, "maxStops": 2 },
                { "id": "rover", "depot": { "x": 90, "y": 4 }, "returns": false, "count": 2, "speed": 2,
                  "maxDuration": 99, "capacity": [5, 6] }],
              "targets": [
                { "id": "mast", "x": 31, "y": 52.5, "heading": 0, "requires": ["ir"], "data": { "note": "北" } },
                { "id": "well", "x": 80, "y": 20, "demand": [4, 1], "service": 7 },
                { "id": "barn", "x": 99, "y": 30, "demand": [3, 1], "pickup": [1, 2] }] }
            """;
        const string Limits = "fixed cost,range,max stops,returns,count,speed,max duration,capacity";
        const string Csv = $"""
            kind,id,x,y,heading,end x,end y,skills,model,turn radius,cost per unit,{Limits},demand,pickup,service,note
            vehicle,wing,0,0,90,50,0,ir|rgb,dubins,4,0.8,5,400,2,,,,,unlimited
            vehicle,rover,90,4,,,,,,,,,,,no,2,2,99,5|6
            target,mast,31,52.5,0,,,ir,,,,,,,,,,,,,,,北
            target,well,80,20,,,,,,,,,,,,,,,,4|1,,7
            target,barn,99,30,,,,,,,,,,,,,,,,3|1,1|2
            """;
        byte[] workbook = Workbooks.Of(
            $"""
            Vehicles
            id,depot.x,depot.y,heading,endX,endY,sensors,model,turnRadius,costPerUnit,{Limits}
            wing,0,0,90,50,0,ir; rgb,Dubins,4,0.8,5,400,2,,,,,unlimited
            rover,90,4,,,,,,,,,,,FALSE,2,2,99,5|6
            """,
            "Targets\nid,x,y,heading,requires,demand,pickup,service,note\nmast,31,52.5,0,ir,,,,北\n"
                + "well,80,20,,,4|1,,7\nbarn,99,30,,,3|1,1|2");
        static async Task<string> Outcome(Problem problem)
        {
            var result = (await Solver.SolveAsync(problem, Brief)).Result;
            return Meaning(problem) + JsonSerializer.Serialize(result with { Seconds = 0, Progress = [], Warnings = [], ReadAs = null });
        }

        string expected = await Outcome(Read(Json));

        Assert.Equal(expected, await Outcome(Read(Csv)));
        Assert.Equal(expected, await Outcome(Read(workbook)));
    }
}
