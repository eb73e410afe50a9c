using System.Text.Json;
using Hvrp.Reports;
using Hvrp.Results;

namespace Hvrp.Tests.Reports;

public sealed class SummaryFilesTests
{
    private static readonly BatchSummary Night = new("night", DateTimeOffset.UnixEpoch,
    [
        new() { File = "a.json", Status = SolveStatus.Solved, Cost = 110, LowerBound = 100, Gap = 0.1, Seconds = 1.5, PreviousCost = 120 },
        new() { File = "=b.csv", Status = SolveStatus.Rejected, Kept = true, Error = "line 2: no id, no place" },
        new() { File = "c.vrp", Status = SolveStatus.Partial, Cost = 9, Unassigned = 2, PrizesForgone = 4 },
    ]);

    [Fact]
    public void The_json_comes_last_and_reads_back()
    {
        var files = SummaryFiles.For(Night);
        Assert.Equal(["summary.csv", "summary.html", "summary.json"], files.Select(file => file.Name));
        Assert.Equal(Night.Files,
            JsonSerializer.Deserialize<BatchSummary>(Outcome.TextOf(files, "summary.json"), HvrpJson.Compact)!.Files);
    }

    [Fact]
    public void The_csv_has_a_row_for_each_file() => Assert.Equal(
        "\uFEFFfile,status,cost,lowerBound,gap,seconds,unassigned,previousCost,change,kept,error,prizesForgone,moved,"
            + "costUnit,optional,concern,needsAttention\r\n"
            + "a.json,solved,110,100,0.1,1.5,0,120,-10,false,,,,,0,,false\r\n"
            + "'=b.csv,rejected,,,,0,0,,,true,\"line 2: no id, no place\",,,,0,,true\r\n"
            + "c.vrp,partial,9,,,0,2,,,false,,4,,,0,,true\r\n",
        Outcome.TextOf(SummaryFiles.For(Night), "summary.csv"));
}
