using Hvrp.Cli.Tests.Support;

namespace Hvrp.Cli.Tests.Commands;

public sealed class ReplanningCommandTests : IDisposable
{
    private readonly Desk desk = new();

    public ReplanningCommandTests() => desk.Write("fleet.json", Desk.Rectangle());

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task An_audit_writes_a_valid_plan_with_its_proof_and_takes_it_back_for_a_broken_one()
    {
        Task<Outcome> AuditAsync(string stops) => Desk.Hvrp(
            "audit", desk["fleet.json"], desk.Write("today.csv", $"vehicle,stops\nvan,{stops}"), "-o", desk["check"], "--iterations=5000");

        var valid = await AuditAsync("b;a;c");
        int CostIn(string folder) => (int)desk.Read($"{folder}/result.json")["cost"]!;
        Assert.Equal((0, 180, 140), (valid.Code, CostIn("check"), CostIn("check/best")));
        Assert.Contains("The best plan found saves 40 (22.22%).", valid.Output, StringComparison.Ordinal);
        Assert.Equal(0, (await Desk.Hvrp("verify", desk["fleet.json"], desk["check"])).Code);
        Assert.Equal(2, (await Desk.Hvrp("audit", desk["fleet.json"], desk["check/routes.csv"], "-o", desk["check"])).Code);

        var broken = await AuditAsync("b;a");
        Assert.Equal((1, "c"), (broken.Code, (string)desk.Read("check/audit.json")["violations"]![0]!["stop"]!));
        Assert.Equal(["audit.json", "report.html"], desk.FilesIn("check"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_folder_is_replanned_from_its_own_result_which_a_bad_file_does_not_destroy(bool named)
    {
        string[] solve = ["solve", desk["fleet.json"], "-o", desk["plan"], "--iterations", "5000"];
        string[] again = [.. solve, "--move-cost", "5", .. named ? ["--start", desk["plan/result.json"]] : new[] { "--warm-start" }];
        await Desk.Hvrp(solve);

        desk.Write("fleet.json", "{");
        Assert.Equal(2, (await Desk.Hvrp(again)).Code);
        desk.Write("fleet.json", Desk.Rectangle("d"));
        var outcome = await Desk.Hvrp(again);

        Assert.Contains("0 stops moved to another vehicle, 1 added, 1 gone, 0 planned anew", outcome.Output, StringComparison.Ordinal);
        Assert.Equal(0, (await Desk.Hvrp("verify", desk["fleet.json"], desk["plan"])).Code);
    }
}
