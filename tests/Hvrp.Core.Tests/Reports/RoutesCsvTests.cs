using System.Text.Json;
using Microsoft.VisualBasic.FileIO;

namespace Hvrp.Tests.Reports;

public sealed class RoutesCsvTests
{
    [Fact]
    public void Lists_each_leg_with_running_cost_loads_limits_and_the_users_columns()
    {
        var outcome = Outcome.OfTriangle().With(result => result with { Unassigned = [new("far", "needs a crane", false)] });
        string[] expected =
        [
            "\uFEFFvehicle,stop,type,target,x,y,legCost,runningCost,fixedCost,runningDistance,arrival,load,"
                + "maxDistance used,maxDistance limit,capacity used,capacity limit,unloaded,loaded,reason,address,data.type,vehicle.driver",
            "van,0,start,,0,0,0,10,10,0,0,6,,,,,,6,,,,",
            "van,1,stop,a,3,0,6,16,,3,3,4,,,,,2,,,\"Straße 1, Köln\",shop,",
            "van,2,stop,b,3,4,8,24,,7,14,1,,,,,4,1,,,,",
            "van,3,end,,0,0,10,34,,12,19,1,12,20,6,8,1,,,,,",
            "bike,0,start,,10,0,0,0,,0,0,0,,,,,,,,,,Kim",
            "bike,1,stop,007,10,6,6,6,,6,6,0,,,,,,,,,,Kim",
            ",,unassigned,far,7,3,,,,,,,,,,,,,needs a crane,,,",
            "",
        ];
        Assert.Equal(expected, outcome.Text("routes.csv").Split("\r\n"));
    }

    [Fact]
    public void A_day_has_clock_times_waits_breaks_reloads_and_loads()
    {
        string[] columns =
            ["stop", "type", "target", "break", "arrivalTime", "waitMinutes", "startTime", "departureTime", "windowTo", "load"];
        Assert.Equal(
            [
                "0,start,,,08:00,0,08:00,08:00,,8",
                "1,stop,bakery,,08:10,0,08:10,08:15,08:10,0",
                ",reload,,,08:25,0,08:25,08:45,,7",
                "2,stop,school,,08:51,9,09:00,09:10,09:05,0",
                ",break,,coffee,09:20,0,09:20,09:35,09:20,0",
                "3,pickup,7,,09:45,0,09:45,09:45,,4",
                "4,delivery,7,,09:55,0,09:55,09:55,,0",
                "5,end,,,10:11,0,10:11,10:11,,0",
                ",unassigned,kiosk,,,,,,,",
                ",unassigned,quarry,,,,,,,",
            ],
            Rows(Days.OfDeliveries()).Select(row => string.Join(',', columns.Select(column => row[column]))));
    }

    [Fact]
    public void A_break_lies_along_its_leg_and_has_no_place()
    {
        var rest = Rows(Days.OfDeliveries()).Single(row => row["type"] == "break");
        Assert.Equal(("36", "", ""), (rest["runningDistance"], rest["x"], rest["legCost"]));
    }

    [Fact]
    public void Each_served_stop_has_its_share_of_the_bound() => Assert.Equal(
        ["stop bakery 20", "stop school 3", "pickup 7 30", "delivery 7 15"],
        Rows(Days.OfProvenDeliveries()).Where(row => row["costToServe"].Length > 0)
            .Select(row => $"{row["type"]} {row["target"]} {row["costToServe"]}"));

    [Fact]
    public void The_range_left_starts_over_at_each_swap() => Assert.Equal(
        ["start 10 ", "reload 2 range", "stop 6 ", "reload 2 range", "end 2 "],
        Rows(Days.OfSurvey()).Select(row => $"{row["type"]} {row["rangeLeft"]} {row["restores"]}"));

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+49 30 1", "'+49 30 1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("-12.5", "-12.5")]
    [InlineData("\u001b[31mred", "␛[31mred")]
    [InlineData("say \"hi\",\n=1", "say \"hi\",\n=1")]
    public void Text_stays_text_in_ids_headers_and_cells(string text, string expected)
    {
        var problem = Outcome.Tour(Place.At(0, 0), Place.At(1, 1));
        var data = JsonSerializer.SerializeToElement(new Dictionary<string, string> { [text] = text });
        var stop = Rows(Outcome.InOrder(problem with { Targets = [problem.Targets[0] with { Id = text, Data = data }] }))[1];
        Assert.Equal((expected, expected), (stop["target"], stop[expected]));
    }

    [Fact]
    public void Data_that_is_no_object_gets_one_column()
    {
        var problem = Outcome.Tour(Place.At(0, 0), Place.At(1, 1));
        var outcome = Outcome.InOrder(problem with { Targets = [problem.Targets[0] with { Data = Outcome.Json("[1,2]") }] });
        Assert.Equal("[1,2]", Rows(outcome)[1]["data"]);
    }

    internal static List<Dictionary<string, string>> Rows(Outcome outcome)
    {
        string text = outcome.Text("routes.csv").TrimStart('\uFEFF');
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [","], TrimWhiteSpace = false };
        string[] header = parser.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            rows.Add(header.Zip(cells).ToDictionary());
        }

        return rows;
    }
}
