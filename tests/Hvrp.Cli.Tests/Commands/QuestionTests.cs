using Hvrp.Cli.Input;
using Hvrp.Cli.Output;
using Hvrp.Cli.Tests.Support;
using Hvrp.Tests.Support;

namespace Hvrp.Cli.Tests.Commands;

public sealed class QuestionTests : IDisposable
{
    private const string Stops = "Name,Lat,Lon,Trade\nBakery,53.83,-1.5,Gas\nPost Office,53.84,-1.56,Oil";

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task Without_a_person_each_answer_is_shown_as_its_flag()
    {
        var outcome = await Desk.Hvrp("solve", desk.Write("stops.csv", Stops), "--out", desk["plan"]);

        Assert.Equal(ExitCode.BadInput, outcome.Code);
        Assert.Contains("only a note: --columns \"Trade=data\"", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(["depot", "Trade"], desk.Read("plan/result.json")["questions"]!.AsArray().Select(question =>
            (string?)question!["about"]));
    }

    [Fact]
    public async Task Typed_answers_are_saved_and_serve_tomorrows_file_and_its_verification()
    {
        desk.Write("options.json", """{ "seed": 3 }""");
        using var typed = new StringReader("53.8, -1.55\n99\n4\n");
        var interview = new Interview(new Terminal(TextWriter.Null, TextWriter.Null), null, typed);
        await interview.SettleAsync(new InputFile(desk.Write("monday.csv", Stops), "monday.csv"), default);

        var solved = await Desk.Hvrp("solve", desk.Write("tuesday.csv", Stops), "--out", desk["plan"], "--iterations", "9", "--strict");
        Assert.Equal(3, (int?)desk.Read("options.json")["seed"]);
        File.Delete(desk["options.json"]);
        var verified = await Desk.Hvrp("verify", desk["tuesday.csv"], desk["plan"]);

        Assert.Equal((ExitCode.Done, ExitCode.Done), (solved.Code, verified.Code));
        Assert.Empty(desk.Read("plan/result.json")["questions"]!.AsArray());
        Assert.Contains("The depot is 53.8, -1.55", verified.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_geocoder_is_asked_only_for_what_the_address_book_lacks()
    {
        using var server = new StreetGeocoder();
        string stops = desk.Write("stops.csv", "Name,Address\nDepot,7 Kiln Road\nBakery,\"1 Mill Lane, Leeds\"");
        desk.Write("addresses.csv", "Address,Lat,Lon\n7 Kiln Road,53.8,-1.55\n");

        var unnamed = await Desk.Hvrp("validate", stops);
        var first = await Desk.Hvrp("solve", stops, "--out", desk["plan"], "--iterations", "9", "--geocoder", server.Address);
        var second = await Desk.Hvrp("validate", stops, "--geocoder", server.Address);
        File.Delete(desk["addresses.csv"]);
        var verified = await Desk.Hvrp("verify", stops, desk["plan"]);

        Assert.Equal([ExitCode.BadInput, ExitCode.Done, ExitCode.Done, ExitCode.Done],
            [unnamed.Code, first.Code, second.Code, verified.Code]);
        Assert.Equal(["1 Mill Lane, Leeds"], server.Asked);
    }
}
