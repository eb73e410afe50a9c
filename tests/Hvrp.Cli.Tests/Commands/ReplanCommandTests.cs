using Hvrp.Cli.Tests.Support;

namespace Hvrp.Cli.Tests.Commands;

/// <summary>Van 1 serves the bakery at 09:00 and the cafe at 11:00. Van 2 is dearer, and stays at the depot.</summary>
public sealed class ReplanCommandTests : IDisposable
{
    private const string Day = """
        Type,Name,Latitude,Longitude,Time window,Weight (kg),Capacity (kg),Service (min),Speed (km/h),Fixed cost
        Van,Van 1,53.8000,-1.5500,8:00-17:00,,900,,40,0
        Van,Van 2,53.8000,-1.5500,8:00-17:00,,900,,40,90000
        Stop,Alder Bakery,53.8300,-1.5000,9:00-9:00,200,,10,,
        Stop,Cedar Cafe,53.7700,-1.6000,11:00-12:00,120,,10,,
        """;

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task A_breakdown_is_replanned_told_and_verified_from_the_folder_alone()
    {
        var outcome = await ReplanAsync("vehicle,stop,finished,lat,lon\nVan 1,,9:20,\"53,81\",-1.53", "10:45", "--unavailable", "Van 1");

        Assert.Equal(0, outcome.Code);
        Assert.Contains("Van 2: gets Cedar Cafe; collects the goods for Cedar Cafe", outcome.Output, StringComparison.Ordinal);
        string table = File.ReadAllText(desk["later/routes.csv"]);
        Assert.Matches("Alder Bakery.*,done,", table);
        Assert.Contains("collect Cedar Cafe from Van 1,53.81,-1.53", table, StringComparison.Ordinal);
        Directory.Delete(desk["plan"], recursive: true);
        Assert.Equal(0, (await Desk.Hvrp("verify", desk["day.csv"], desk["later"])).Code);
    }

    [Theory]
    [InlineData("Van 1,Alder Bakery,9:12\nVan 3,Cedar Cafe,10:00", "10:45", "events.csv, line 3: No vehicle has the id \"Van 3\"")]
    [InlineData("Van 1,Cedar Cafe,11:10", "10:45", "events.csv, line 2: 11:10 is in the future")]
    [InlineData("Van 1,Cedar Cafe,10:10,lost", "10:45", "line 2: The status \"lost\" is neither done nor failed")]
    [InlineData("Van 1,Cedar Cafe", "10:45", "line 2: The time at which the stop was finished is missing")]
    [InlineData("", "10.45", "now: \"10.45\" is no time of day")]
    public async Task Bad_news_is_named_and_nothing_is_written(string rows, string now, string expected)
    {
        var outcome = await ReplanAsync($"vehicle,stop,finished,status\n{rows}", now);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(expected, outcome.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(desk["later"]));
    }

    private async Task<Outcome> ReplanAsync(string events, string now, params string[] flags)
    {
        await Desk.Hvrp("solve", desk.Write("day.csv", Day), "-o", desk["plan"], "--iterations", "300");
        string[] replan = ["replan", desk["day.csv"], desk["plan"], "--now", now, "--events", desk.Write("events.csv", events)];
        return await Desk.Hvrp([.. replan, "-o", desk["later"], "--iterations", "300", .. flags]);
    }
}
