using Hvrp.Stages;

namespace Hvrp.Functions.Tests.Runs;

public sealed class KillTests : PipelineTest
{
    [Fact]
    public async Task A_host_killed_in_each_stage_delivers_the_result_and_redoes_no_finished_stage()
    {
        string fleet = Fleet.Json(seed: 1, targets: 40);
        var upload = await UploadAsync("fleet.json", fleet, new() { Iterations = 20_000 });

        // A problem of one day without a balance has all the other stages.
        var stages = Enum.GetValues<Stage>().Except([Stage.Day, Stage.Balance]);
        HashSet<string> spared = [FunctionNames.Read, .. stages.Select(FunctionNames.Of), FunctionNames.Publish];
        var finished = new List<string>();

        while (spared.Count > 0)
        {
            using var host = DoomedHost.Start(Connection, spared);
            await host.ExitCodeAsync();
            string stage = host.Output.Last(line => line.StartsWith("killed", StringComparison.Ordinal)).Split(' ')[1];
            Assert.True(spared.Remove(stage));
            finished.AddRange(host.Output.Where(line => line.StartsWith("finished", StringComparison.Ordinal)));
            Assert.True(stage != FunctionNames.Publish || spared.Count == 0, $"These never ran: {string.Join(", ", spared)}");
        }

        using var last = DoomedHost.Start(Connection, []);
        await VerifiedAsync(upload, fleet);
        finished.AddRange(last.Output);
        Assert.Equal(finished.Distinct(), finished);
    }
}
