namespace Hvrp.Functions.Tests.Runs;

public sealed class WeekTests : PipelineTest
{
    private const string Dated = """
        { "days": ["Mon", "Tue", "Wed"],
          "vehicles": [{ "id": "van", "depot": { "x": 0, "y": 0 } }],
          "targets": [{ "id": "inn", "x": 10, "y": 0, "days": ["Mon"] }, { "id": "mill", "x": 30, "y": 0, "days": ["Wed"] }] }
        """;

    [Fact]
    public async Task Separate_days_are_an_activity_each_and_their_proofs_add_up()
    {
        await StartHostAsync();

        var result = await VerifiedAsync(await UploadAsync("week.json", Dated, new() { Iterations = 500 }), Dated);

        Assert.Equal((80, true), (result.Cost, result.Optimal));
        Assert.Equal((2, 0), (Logs.Starts(FunctionNames.Day), Logs.Starts(FunctionNames.Search)));
    }
}
