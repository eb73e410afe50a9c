using Hvrp.Cli;
using Hvrp.Tests.Support;

namespace Hvrp.Functions.Tests.Batches;

public sealed class AnswerTests : PipelineTest
{
    [Fact]
    public async Task A_batch_lists_its_questions_and_is_solved_once_its_folder_has_the_answers()
    {
        using var server = new StreetGeocoder();
        Settings[SettingNames.Geocoder] = server.Address;
        await StartHostAsync();
        Files.Write("night/stops.csv", "Name,Address,Max height\nAlder,\"1 Mill Lane, Leeds\",3\nBirch,\"4 High Street, Newport\",4");
        Files.Write("night/depots.csv", "Name,Lat,Lon\nYard,53.8,-1.55");
        Task<Answer> SubmitAsync() =>
            ClientAsync("submit", Files["night"], "--batch", "b", "--wait", "--out", Files["out"], "--iterations", "9");

        var asked = await SubmitAsync();
        Assert.Equal(ExitCode.BadInput, asked.Code);
        string result = File.ReadAllText(Files["out/stops.csv/result.json"]);
        Assert.All(["50.7,-1.29", "Max height=data"], choice => Assert.Contains(choice, result, StringComparison.Ordinal));

        Files.Write("night/addresses.csv", "Address,Lat,Lon\n\"4 High Street, Newport\",53.84,-1.56");
        Files.Write("night/options.json", """{ "answers": [{ "headers": ["Name", "Max height"], "columns": "Max height=data" }] }""");
        var solved = await SubmitAsync();

        Assert.Equal(ExitCode.Done, solved.Code);
        Assert.Equal(2, Solution.Load(Files["out/stops.csv"]).Result.Routes[0].Stops.Count);
        Assert.Equal(2, server.Asked.Count);
    }
}
