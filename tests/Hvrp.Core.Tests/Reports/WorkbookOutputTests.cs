using System.Text;
using ExcelDataReader;

namespace Hvrp.Tests.Reports;

public sealed class WorkbookOutputTests
{
    [Fact]
    public void Each_vehicle_has_a_sheet_with_units_real_times_and_the_users_columns_as_text()
    {
        var sheets = SheetsOf(Rounds.OfTwoVans());

        Assert.Equal(["Overview", "east", "west"], sheets.Keys);
        Assert.Equal(90.0, sheets["Overview"][0]["Cost (£)"]);
        Assert.Equal(40.0, sheets["Overview"][0]["Distance (km)"]);
        Assert.Equal(["Leave the depot", "Café Über", "dairy", "Back at the depot"], sheets["east"].Select(row => row["Stop"]));
        Assert.Equal([null, "007", "=1+1", null], sheets["east"].Select(row => row["Order"]));
        Assert.Equal([null, 6.0, 3.0, 2.0], sheets["east"].Select(row => row["Unload (kg)"]));
        Assert.Equal([9.0, null, 2.0, null], sheets["east"].Select(row => row["Load (kg)"]));
        Assert.Equal(new TimeSpan(8, 10, 0), sheets["east"][1]["Arrive"]);
    }

    [Fact]
    public void Ids_that_no_sheet_or_file_may_have_get_distinct_names()
    {
        string[] ids = ["../a:b", "..\\A?B", "Overview", "CON", "\u001b" + new string('é', 300)];
        var problem = Outcome.Tour([.. Enumerable.Range(0, 7).Select(x => Place.At(x, 0))]);
        var outcome = Outcome.Of(
            problem with { Vehicles = [.. ids.Select(id => problem.Vehicles[0] with { Id = id })] }, [0], [1], [2], [3], [4]);

        Assert.Equal(
            ["Overview", "..-a-b", "..-A-B (2)", "Overview (2)", "CON", "␛" + new string('é', 30), "Left out"], SheetsOf(outcome).Keys);
        Assert.Equal(
            ["a-b.html", "A-B_2.html", "Overview.html", "CON_2.html", new string('é', 60) + ".html"],
            outcome.Files.Select(file => file.Name.Split("drivers/")).Where(parts => parts.Length == 2).Select(parts => parts[1]));
    }

    private static OrderedDictionary<string, List<Dictionary<string, object?>>> SheetsOf(Outcome outcome)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var stream = new MemoryStream();
        outcome.Files.Single(file => file.Name == "routes.xlsx").Write(stream);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(stream);
        OrderedDictionary<string, List<Dictionary<string, object?>>> sheets = [];
        do
        {
            reader.Read();
            string[] headers = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetString)];
            sheets[reader.Name] = [];
            while (reader.Read())
            {
                sheets[reader.Name].Add(
                    headers.Index().ToDictionary(header => header.Item, header => (object?)reader.GetValue(header.Index)));
            }
        }
        while (reader.NextResult());
        return sheets;
    }
}
