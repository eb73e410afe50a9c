using System.Text;
using System.Text.Json;
using Hvrp.Model;
using Hvrp.Reports;
using static Hvrp.Tests.Flying.Surveys;
using static Hvrp.Tests.Formats.Inputs;

namespace Hvrp.Tests.Flying;

public class MissionTests
{
    private const string Masts = """
        { "wind": { "speed": 4, "from": 0 },
          "zones": [{ "id": "school", "margin": 5, "centre": { "lat": 46.5025, "lon": 7.9 }, "radius": 40 }],
          "fence": [{ "lat": 46.49, "lon": 7.89 }, { "lat": 46.49, "lon": 7.91 }, { "lat": 46.51, "lon": 7.91 },
              { "lat": 46.51, "lon": 7.89 }],
          "vehicles": [{ "id": "../quad: 1", "depot": { "lat": 46.5, "lon": 7.9, "alt": 400 }, "speed": 10, "endurance": "0:15",
                         "travel": { "flies": true }, "reloads": { "restores": "range", "duration": 180 } }],
          "targets": [{ "id": "north", "lat": 46.505, "lon": 7.9, "alt": 460, "service": 480, "windows": [0, 100] },
                      { "id": "south", "lat": 46.495, "lon": 7.9, "alt": 480, "service": 480 }] }
        """;

    private const string Waypoints = "QGC WPL 110\n0\t1\t0\t16\t0\t0\t0\t0\t46.5\t7.9\t400\t1\n1\t0\t3\t22\t0\t0\t0\t0\t0\t0\t30\t1\n"
        + "2\t0\t0\t16\t12\t0\t0\tnan\t46.501\t7.9\t470\t1\n3\t0\t2\t203\t0\t0\t0\t0\t1\t0\t0\t1\n4\t0\t2\t20\t0\t0\t0\t0\t0\t0\t0\t1\n";

    private static readonly Lazy<Task<Dictionary<string, string>>> Files = new(() => FilesOf(Read(Masts)));

    [Fact]
    public async Task Each_flight_takes_off_hovers_and_lands_under_a_safe_name()
    {
        var files = await Files.Value;

        Assert.Equal(["quad-1-1.plan", "quad-1-1.waypoints", "quad-1-2.plan", "quad-1-2.waypoints"], files.Keys.Where(IsMission)
            .Select(name => name[9..]));
        var items = ItemsOf(files["missions/quad-1-2.plan"]);
        Assert.Equal([22, 178, 16, 178, 16, 21], items.Select(item => item.Command));
        Assert.Equal([480, 0, 0, null, 46.495, 7.9, 80], items[2].Parameters);
        Assert.Equal((14, 6), (items[1].Parameters[1], items[3].Parameters[1]));
        Assert.All(files.Keys, name => Assert.True(OutputFiles.IsOutputName(name), name));
    }

    [Fact]
    public async Task A_plan_is_read_back_with_its_stops_and_its_geofence()
    {
        var problem = Read((await Files.Value)["missions/quad-1-1.plan"]);

        var stop = Assert.Single(problem.Targets);
        Assert.Equal(("north", 60, 480), (stop.Id, stop.Place.Alt, stop.Service * (problem.Units.SecondsPerTime ?? 1)));
        Assert.Equal((40, 4), (Assert.Single(problem.Zones).Radius, problem.Fence!.Polygon.Count));
        Assert.True(problem.Vehicles[0].Travel.Flies);
    }

    [Fact]
    public async Task The_waypoints_are_the_plans_items_after_the_home_position()
    {
        var files = await Files.Value;

        string[] rows = files["missions/quad-1-1.waypoints"].TrimEnd('\n').Split('\n');

        Assert.Equal(["QGC WPL 110", "0\t1\t0\t16\t0\t0\t0\t0\t46.5\t7.9\t0\t1"], rows[..2]);
        Assert.Equal(
            ItemsOf(files["missions/quad-1-1.plan"]).Select(item => item.Parameters.Select(value => value ?? 0).Prepend(item.Command)),
            rows[2..].Select(
                row => row.Split('\t')[3..11].Select(word => double.Parse(word, System.Globalization.CultureInfo.InvariantCulture))));
    }

    [Fact]
    public async Task The_missions_of_the_mixed_survey_keep_out_of_its_zones()
    {
        var problem = Read(Sample("mixed-survey.json"));
        var tight =
            Flight.SurroundingsOf(problem with { Zones = [.. problem.Zones.Select(zone => zone with { Margin = zone.Margin - 0.1 })] })!;

        var files = await FilesOf(problem);

        Assert.DoesNotContain("unassigned", files["routes.csv"], StringComparison.Ordinal);
        Assert.Equal(["quad", "wing"], files.Keys.Where(IsMission).Select(name => name[9..13]).Distinct().Order());
        foreach (var (_, plan) in files.Where(file => file.Key.EndsWith(".plan", StringComparison.Ordinal)))
        {
            var track = ItemsOf(plan).Where(item => item.Command != 178)
                .Select(item => tight.Chart.Project(Place.AtLatLon(item.Parameters[4]!.Value, item.Parameters[5]!.Value)));
            Assert.Null(tight.Forbidding([.. track], flies: true));
        }
    }

    [Fact]
    public void Waypoints_become_stops_above_the_home_position_and_lost_commands_are_named()
    {
        var problem = Read(Waypoints);

        Assert.Equal(("waypoint 2", 70), (Assert.Single(problem.Targets).Id, problem.Targets[0].Place.Alt));
        AssertWarned("new missions: 203", problem);
    }

    [Theory]
    [InlineData("110", "120", "line 1: \"QGC WPL 120\" is not known")]
    [InlineData("\t46.501", "\t46,501", "line 4: \"46,501\" is not a number")]
    [InlineData("\t46.501", "\tnan", "item 2: It needs both a latitude and a longitude")]
    [InlineData("\t470\t1", "", "line 4: A mission item has 12 numbers")]
    [InlineData("2\t0\t0\t16", "2\t0\t1\t16", "item 2: Its frame 1")]
    public void A_damaged_mission_is_refused_by_line(string old, string mistake, string error) =>
        AssertRefused(error, Waypoints.With(old, mistake));

    [Fact]
    public void A_survey_pattern_is_refused_by_name() =>
        AssertRefused(
            "item 1: The pattern \"survey\"", """{ "fileType": "Plan", "mission": { "items": [{ "complexItemType": "survey" }] } }""");

    private static bool IsMission(string name) => name.StartsWith("missions/", StringComparison.Ordinal);

    private static (double Command, double?[] Parameters)[] ItemsOf(string plan) =>
    [
        .. JsonElement.Parse(plan).GetProperty("mission").GetProperty("items").EnumerateArray()
            .Select(item => (item.GetProperty("command").GetDouble(), item.GetProperty("params").Deserialize<double?[]>()!)),
    ];

    private static async Task<Dictionary<string, string>> FilesOf(Problem problem) =>
        OutputFiles.For(InstanceBuilder.Build(problem), await SolveAsync(problem, iterations: 20_000))
            .ToDictionary(file => file.Name, file =>
        {
            using var content = new MemoryStream();
            file.Write(content);
            return Encoding.UTF8.GetString(content.ToArray());
        });
}
