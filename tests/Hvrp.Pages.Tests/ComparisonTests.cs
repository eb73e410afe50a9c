using Hvrp.Reports;

namespace Hvrp.Pages.Tests;

public sealed class ComparisonTests(Chromium chromium) : PageTest(chromium)
{
    private static readonly Problem Rectangle = new()
    {
        Vehicles = [new() { Id = "van", Depot = Place.At(0, 0) }],
        Targets = [Corner("a", 30, 0), Corner("b", 30, 40), Corner("c", 0, 40)],
    };

    [BrowserFact]
    public async Task A_valid_plans_saving_is_given_in_money_distance_time_and_vehicles()
    {
        var problem = Rounds.TwoVans with { Targets = [.. Rounds.TwoVans.Targets.Take(2)] };
        await OpenAsync(OutputFiles.For(await Rounds.AuditAsync(problem, ["Café Über"], ["dairy"])), OutputFiles.Report);

        await Expect(Find("h1")).ToHaveTextAsync(
            "This plan keeps every rule. The best plan found saves £50 (35.71%), 20 km, 20 minutes and 1 vehicle.");
        await Expect(Find("#audit-table td:last-child")).ToHaveTextAsync(["−£50", "−20 km", "−20 min", "−1", "–"]);
        await Expect(Find("#audit-limit")).ToContainTextAsync("No plan saves more than £50");
        await Expect(Find("#start")).ToBeHiddenAsync();
    }

    [BrowserFact]
    public async Task A_plan_with_faults_gets_a_report_that_shows_where_they_are()
    {
        var audit = await Rounds.AuditAsync(Rounds.TwoVans, ["Café Über", "dairy", "mill"], ["mil shop"]);
        Assert.Equal([OutputFiles.Report, OutputFiles.Audit], OutputFiles.For(audit).Select(file => file.Name));
        await OpenAsync(OutputFiles.For(audit), OutputFiles.Report);

        await Expect(Find("h1")).ToHaveTextAsync("This plan has 4 faults. The best plan found has none, and costs £120.");
        await Expect(Find("#fault-list td:first-child")).ToContainTextAsync(["mil shop", "2 kg over", "35 minutes late", "mill shop"]);
        await Expect(Find("#fault-key")).ToBeVisibleAsync();
        await Expect(Find("#lanes path.fault")).ToHaveCountAsync(1);
        await Find("#fault-list tr:has-text('late')").GetByText("Show").ClickAsync();
        await Expect(Find("#chosen")).ToContainTextAsync("35 minutes late");

        await OpenAsync(OutputFiles.ForBest(audit), OutputFiles.Report);
        await Expect(Find("#status")).ToHaveTextAsync("audit: best plan found");
    }

    [BrowserFact]
    public async Task A_plan_says_what_changed_from_its_start()
    {
        await OpenAsync(OutputFiles.ForBest(await Rounds.AuditAsync(Rectangle, ["a", "<b>old</b>", "b"])), OutputFiles.Report);

        await Expect(Find("#start li")).ToHaveTextAsync(
            ["0 stops moved to another vehicle.", "1 stop no longer in the problem: <b>old</b>", "1 stop added: c"]);
    }

    private static Target Corner(string id, double x, double y) => new() { Id = id, Place = Place.At(x, y) };
}
