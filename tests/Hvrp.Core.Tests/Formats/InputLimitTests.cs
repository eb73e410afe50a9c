using System.Text;
using Hvrp.Model;
using static Hvrp.Tests.Formats.Inputs;

namespace Hvrp.Tests.Formats;

public class InputLimitTests
{
    [Fact]
    public void Five_hundred_unlike_vehicles_and_25_000_targets_are_accepted()
    {
        string vehicles = Repeat(500, n => $"vehicle,v{n},{n},0,{n + 1}\n"), targets = Repeat(25_000, n => $"target,t{n},{n},1,\n");

        var instance = InstanceBuilder.Build(Read($"kind,id,x,y,speed\n{vehicles}{targets}"));

        Assert.Equal((500, 25_000), (instance.Types.Count, instance.TargetCount));
    }

    [Theory]
    [InlineData("JSON targets", "more than 100,000 targets")]
    [InlineData("CSV targets", "more than 100,000 targets")]
    [InlineData("CSV cells", "more than 2,000,000 cells")]
    [InlineData("CSV columns", "more than 500 columns")]
    [InlineData("count", "more than 10,000 vehicles")]
    [InlineData("JSON matrix", "more than 6,000 places in one matrix")]
    [InlineData("TSPLIB matrix", "more than 6,000 places in one matrix")]
    [InlineData("TSPLIB dimension", "the limit of 100,001")]
    [InlineData("Cordeau", "more than 100,000 targets")]
    [InlineData("nesting", "nested more than 32 deep")]
    [InlineData("list", "more than 30,000 entries")]
    [InlineData("values", "more than 2,000,000 values")]
    [InlineData("gzip", "larger than 32 MB")]
    [InlineData("workbook", "unpacks to more than 128 MB")]
    [InlineData("workbook rows", "more than 1,048,576 rows")]
    public void Input_past_a_limit_is_refused_in_little_memory(string excess, string error)
    {
        byte[] file = Past(excess);

        long before = GC.GetAllocatedBytesForCurrentThread();
        string[] errors = Errors(file);

        Assert.Contains(error, errors[^1], StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 256 << 20);
    }

    [Fact]
    public void Matrices_share_one_cap_on_cells()
    {
        // Only the number of rows counts toward the cap, so one short row can stand for all.
        static double[][] Rows(double value) => [.. Enumerable.Repeat<double[]>([value], 5_000)];
        var pool = new Hvrp.Formats.Input.MatrixPool();
        foreach (int value in (int[])[1, 2, 2, 3, 4, 5])
        {
            Assert.Null(pool.Objection(5_000));
            pool.Adopt(Rows(value));
        }

        Assert.Contains("130,000,000 cells", pool.Objection(5_000), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_over_a_gigabyte_is_refused_unread()
    {
        using var content = new Oversized();

        Assert.Contains("larger than 1 GB", Assert.Throws<InvalidProblemException>(
            () => ProblemReader.Read(content, "big")).Message, StringComparison.Ordinal);
        Assert.Equal(0, content.Position);
    }

    private static byte[] Past(string excess) => excess switch
    {
        "gzip" => Gzip(Encoding.ASCII.GetBytes("{ \"name\": \"".PadRight(40 << 20))),
        "workbook" => Workbooks.Zip(new(Workbooks.Parts(WorkbookTests.Targets).Concat(
            Enumerable.Repeat(new string(' ', 1 << 20), 128).Select((blank, n) => KeyValuePair.Create($"xl/{n}.xml", blank))))),
        "workbook rows" => Workbooks.Zip(Workbooks.Parts(WorkbookTests.Targets).ToDictionary(
            part => part.Key, part => part.Value.Replace("<row r=\"3\"", "<row r=\"2000000000\"", StringComparison.Ordinal))),
        _ => Encoding.ASCII.GetBytes(excess switch
        {
            "JSON targets" => $"{{ \"vehicles\": [], \"targets\": [{Repeat(100_001, _ => "{},")}] }}",
            "CSV targets" => $"kind,id,x,y\n{Repeat(115_000, n => $"target,{n},0,0\n")}",
            "CSV cells" => $"kind,id,x,y\n{new string(',', 3_000_000)}",
            "CSV columns" => $"kind,id,x,y{new string(',', 500)}",
            "count" => "kind,id,x,y,count\nvehicle,van,0,0,2000000000",
            "JSON matrix" => MatrixTests.File($"[[{Repeat(6_001, _ => "1,")}]]"),
            "TSPLIB matrix" => TsplibTests.Explicit(6_001, "FULL_MATRIX", "0"),
            "TSPLIB dimension" => TsplibTests.Tour.With("DIMENSION: 3", "DIMENSION: 2000000000"),
            "Cordeau" => "2 1 2000000000 1\n",
            "values" => $"{{ \"data\": [{Repeat(2_000_000, _ => "0,")}] }}",
            "nesting" => $"{{ \"data\": {new string('[', 100_000)}",
            _ => $"{{ \"vehicles\": [{{ \"capacity\": [{Repeat(30_001, _ => "1,")}] }}] }}",
        }),
    };

    private static string Repeat(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));

    private sealed class Oversized() : MemoryStream("{}"u8.ToArray())
    {
        public override long Length => (1L << 30) + 1;
    }
}
