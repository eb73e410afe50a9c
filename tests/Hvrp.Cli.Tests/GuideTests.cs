using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Hvrp.Cli.Tests.Support;
using Hvrp.Tests.Support;

namespace Hvrp.Cli.Tests;

public sealed class GuideTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task The_commands_of_the_guide_do_what_it_says_with_its_own_files()
    {
        string guide = await File.ReadAllTextAsync(Repository.PathOf("docs/guide.md"));
        string[] Blocks(string kind) =>
            [.. Regex.Matches(guide, $"```{kind}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value)];
        desk.Write("orders.csv", Blocks("csv")[0]);
        desk.Write("vans.csv", Blocks("csv")[1]);

        List<Outcome> outcomes = [];
        foreach (string command in Blocks("sh"))
        {
            outcomes.Add(await Desk.Hvrp([.. CommandLineParser.SplitCommandLine(command).Skip(1)
                .Select(word => word is "orders.csv" or "vans.csv" or "monday" or "one-van" ? desk[word] : word)]));
        }

        Assert.Equal([ExitCode.Done, ExitCode.Done, 3], outcomes.Select(outcome => outcome.Code));
        Assert.Equal(2, desk.FilesIn("monday/drivers").Length);
        Assert.Contains("cost £", outcomes[1].Output);
        Assert.Contains(Regex.Match(guide, "It answers: \"(.+)\"").Groups[1].Value, outcomes[2].Error);
    }
}
