using System.Text.Json;
using Hvrp.Cli;
using Hvrp.Functions.Batches;
using Hvrp.Functions.Runs;
using Hvrp.Reports;
using Hvrp.Results;

namespace Hvrp.Functions.Tests.Batches;

public sealed class WarmStartTests : PipelineTest
{
    // On Monday the north van has a and b. On Tuesday b lies in the south, where handing it over saves far more than the move costs.
    private static readonly string Monday = Day("""{ "id": "b", "x": 5, "y": 95 }, { "id": "gone", "x": 0, "y": 5 }""");
    private static readonly string Tuesday = Day("""{ "id": "b", "x": 0, "y": 10 }, { "id": "new", "x": 0, "y": 5 }""");

    [Theory]
    [InlineData("0")]
    [InlineData("240")]
    public async Task The_second_night_starts_from_the_first_nights_result(string bundleSeconds)
    {
        Settings[SettingNames.BundleSeconds] = bundleSeconds;
        await StartHostAsync();
        Files.Write("night/options.json", """{ "warmStart": true, "moveCost": 7, "iterations": 2000 }""");

        Assert.Null((await NightAsync(Monday)).Moved);
        var entry = await NightAsync(Tuesday);

        var start = Solution.Load(Files["out/day.json"]).Result.Start!;
        Assert.Equal((1, 20 + 20 + 7), (entry.Moved, entry.Cost));
        Assert.Equal(["gone", "new"], [.. start.Dropped, .. start.Added]);
        Assert.Empty(Files.Faults("night/day.json", "out/day.json"));

        // The run has replaced Monday's result by now, and a worker that takes it up again must still see Monday's plan.
        var request = (await BatchFolder.ListAsync(Store, "night")).Files.Single();
        var (work, settings) = (new WorkBlobs(Store), new PipelineSettings(default, 1, 1, default));
        var seenAgain = new InstanceCache(Store, work, new(work, settings), settings).Read(request)!.Instance.Problem.Start!;
        Assert.Contains("gone", seenAgain.Routes.SelectMany(route => route.Stops).Select(stop => stop.Id));
    }

    [Fact]
    public async Task A_submitted_file_takes_its_start_along()
    {
        await StartHostAsync();
        Files.Write("day.json", Tuesday);
        Files.Write("today.csv", "vehicle,stops\nnorth,a;b\nsouth,new");

        var answer = await ClientAsync(
            "submit", Files["day.json"], "--start", Files["today.csv"], "--move-cost=500", "--iterations=2000", "--out", Files["out"]);

        var result = Solution.Load(Files["out/day.json"]).Result;
        Assert.Equal((ExitCode.Done, 190, 0), (answer.Code, result.Cost, result.Start!.Moved));
        Assert.Empty(Files.Faults("day.json", "out/day.json"));
    }

    private static string Day(string targets) => $$"""
        { "vehicles": [{ "id": "north", "depot": { "x": 0, "y": 100 } }, { "id": "south", "depot": { "x": 0, "y": 0 } }],
          "targets": [{ "id": "a", "x": 0, "y": 90 }, {{targets}}] }
        """;

    private async Task<BatchEntry> NightAsync(string day)
    {
        Files.Write("night/day.json", day);
        Assert.Equal(ExitCode.Done, (await ClientAsync("submit", Files["night"], "--batch", "night", "--out", Files["out"])).Code);
        string summary = await File.ReadAllTextAsync(Files["out/summary.json"]);
        return JsonSerializer.Deserialize<BatchSummary>(summary, HvrpJson.Compact)!.Files.Single();
    }
}
