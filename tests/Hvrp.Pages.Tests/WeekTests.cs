using Hvrp.Model;
using Hvrp.Reports;

namespace Hvrp.Pages.Tests;

public sealed class WeekTests(Chromium chromium) : PageTest(chromium)
{
    private static readonly Problem Week = new()
    {
        Days = ["2026-03-02", "2026-03-03", "<b>"],
        Vehicles = [new() { Id = "ann", Depot = Place.At(0, 0), Days = ["2026-03-02", "<b>"] }],
        Targets =
        [
            new() { Id = "inn", Place = Place.At(10, 0), Visits = 2 },
            new() { Id = "mill", Place = Place.At(30, 0), Days = ["2026-03-02"] },
            new() { Id = "farm", Place = Place.At(5, 5), Days = ["2026-03-03"] },
        ],
    };

    [BrowserFact]
    public async Task The_week_shows_drivers_by_days_and_each_day_has_a_full_report()
    {
        var files = OutputFiles.For(InstanceBuilder.Build(Week), await Solver.SolveAsync(Week, new() { Iterations = 200 }));
        Device = Phone;
        await OpenAsync(files, OutputFiles.Report);

        await Expect(Find("h1")).ToContainTextAsync("serves 2 of 3 targets");
        await Expect(Find(".glance thead th")).ToHaveTextAsync(["Vehicle", "Mon 2 Mar", "Tue 3 Mar", "<b>", "All days"]);
        await Expect(Find(".glance tbody td")).ToContainTextAsync(["2 stops", "off", "1 stop", "3 stops"]);
        await Expect(Find(".glance tbody td a").First).ToHaveAttributeAsync("href", "./days/2026-03-02.html");
        await Expect(Find("#unassigned")).ToContainTextAsync("No vehicle works on 2026-03-03");
        await Find("#visit-filter").FillAsync("IN");
        await Expect(Find("#visit-list tbody tr")).ToHaveTextAsync(["innMon 2 Mar ann<b> ann"]);
        Assert.False(await ScrollsSidewaysAsync());

        await OpenAsync(files, "days/2026-03-02.html");

        await Expect(Find("h1")).ToHaveTextAsync("2026-03-02: 1 route to 2 stops, at a cost of 60.");
        await Expect(Find("#map")).ToBeVisibleAsync();
        await Expect(Find("#day-links a")).ToHaveTextAsync(["All days", "<b>"]);
    }
}
