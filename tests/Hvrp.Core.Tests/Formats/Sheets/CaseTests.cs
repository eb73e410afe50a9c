using System.Text.Json;
using Hvrp.Formats.Input;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Formats.Sheets;

/// <summary>The files in Cases, solved. Their answers in expected.json are model-labelled.</summary>
public class CaseTests
{
    private static readonly Dictionary<string, Expected> Answers =
        JsonSerializer.Deserialize<Dictionary<string, Expected>>(File.ReadAllText(PathOf("expected.json")), JsonSerializerOptions.Web)!;

    public static TheoryData<string> Files => [.. Answers.Keys];

    [Theory]
    [MemberData(nameof(Files))]
    public async Task A_small_file_gives_its_right_answer(string file)
    {
        var expected = Answers[file];
        var options = ReadOptions.Of(
            new() { Depot = expected.Depot, Columns = expected.Columns },
            expected.Vehicles is { } fleet ? [new(SideRole.Vehicles, fleet, File.ReadAllBytes(PathOf(fleet)))] : []);
        if (expected.Asks is { } about)
        {
            var questions = QuestionTests.QuestionsOf(() => ProblemReader.Read(PathOf(file), options));
            Assert.Contains(about, JsonSerializer.Serialize(questions), StringComparison.Ordinal);
            return;
        }

        if (expected.Refuses is { } cause)
        {
            var refusal = Assert.Throws<InvalidProblemException>(() => ProblemReader.Read(PathOf(file), options));
            Assert.Contains(cause, refusal.Message, StringComparison.OrdinalIgnoreCase);
            return;
        }

        var result = (await Solver.SolveAsync(ProblemReader.Read(PathOf(file), options), new() { Iterations = 2000, Threads = 1 })).Result;

        string[][] routes = [.. result.Routes.Where(route => route.Stops.Count > 0).Select(route => route.Stops.ToArray())];
        if (expected.Warns is { } warning)
        {
            Assert.Contains(result.Warnings, given => given.Contains(warning, StringComparison.Ordinal));
            return;
        }

        Assert.Equal(expected.Cost, result.Cost!.Value, tolerance: 0.01);
        Assert.Equal((expected.Unassigned, expected.VehiclesUsed), (result.Unassigned.Count, routes.Length));
        Assert.All(expected.Routes ?? [], route => Assert.Contains(route, routes));
    }

    private static string PathOf(string file) => Repository.PathOf($"tests/Hvrp.Core.Tests/Formats/Sheets/Cases/{file}");

    private sealed record Expected(
        double Cost, int Unassigned, int VehiclesUsed, string[][]? Routes, string? Vehicles, string? Refuses, string? Warns,
        string? Asks, string? Depot, string? Columns);
}
