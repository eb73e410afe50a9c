using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Hvrp.Reports;

namespace Hvrp.Pages.Tests;

public sealed class ReportTests(Chromium chromium) : PageTest(chromium)
{
    private static Outcome Triangle => Outcome.OfTriangle().WithBound(32).With(result => result with
    {
        Seconds = 2,
        Paper = new() { LpValue = 20, LpSolved = true, ForestCost = 25, RouteCost = 45, Factor = 8, GuaranteeApplies = true },
        Warnings = ["A column was passed through."],
        Progress = [new("shortcut", 0.5, 45, 20), new("round", 1, 40, 30)],
    });

    [BrowserFact]
    public async Task Shows_verdict_vehicles_limits_unassigned_warnings_and_proof()
    {
        await OpenAsync(Triangle);

        await Expect(Find("h1")).ToContainTextAsync("costs 40, and no plan that serves the same targets can be more than 20% cheaper");
        await Expect(Find("#figures dd")).ToContainTextAsync(["40", "32", "25.00%", "1 unassigned", "of 4", "2 s"]);
        await Expect(Find("#vehicle-list tbody tr").First.Locator("td")).ToContainTextAsync(["van", "2", "34", "12", "19"]);
        await Expect(Find(".meter")).ToHaveTextAsync(["Distance12 of 20", "Load6 of 8"]);
        await Expect(Find("#unused")).ToHaveTextAsync("Not used: spare (2 of 2)");
        await Expect(Find("#unassigned h3")).ToHaveTextAsync("No vehicle could ever serve 1 target");
        await Expect(Find("#unassigned td")).ToContainTextAsync(["far", "crane"]);
        await Expect(Find("#warnings li")).ToHaveTextAsync("A column was passed through.");
        await Expect(Find("#chart text.cost, #chart text.bound")).ToHaveTextAsync(["Cost 40", "Bound 32"]);
        await Expect(Find("#chain .number")).ToHaveTextAsync(["20", "25", "45", "160", "40"]);
    }

    [BrowserFact]
    public async Task A_vehicle_opens_to_its_stop_list_and_closes_again()
    {
        await OpenAsync(Triangle);
        await Find(".opener").First.ClickAsync();

        await Expect(Find(".stops tbody tr")).ToHaveCountAsync(4);
        await Expect(Find(".stops tbody tr").Nth(1).Locator("td"))
            .ToHaveTextAsync(["1", "a", "Straße 1, Köln", "shop", "3", "10", "2", "", "4", "6", "16", "3, 0"]);
        await Find(".opener").First.ClickAsync();
        await Expect(Find(".stops")).ToHaveCountAsync(0);
    }

    [BrowserFact]
    public async Task Each_route_is_printed_on_a_page_of_its_own()
    {
        async Task<int> PrintedPagesAsync() => Regex.Count(Encoding.Latin1.GetString(await Page.PdfAsync()), @"/Type /Page\b");
        var problem = Outcome.Tour(Place.At(0, 0), Place.At(1, 2), Place.At(2, 1), Place.At(3, 3));
        problem = problem with { Vehicles = [problem.Vehicles[0] with { Count = 3 }] };
        await OpenAsync(Outcome.Of(problem, [0, 1, 2]));
        int withOneRoute = await PrintedPagesAsync();
        await OpenAsync(Outcome.Of(problem, [0], [1], [2]));
        Assert.Equal(withOneRoute + 2, await PrintedPagesAsync());

        // A headless browser has no print dialog, so the PDF stands in for it.
        await Page.EvaluateAsync("() => { window.print = () => {}; }");
        await Find(".opener").Last.ClickAsync();
        await ClickAsync("Print this route");
        Assert.Equal(1, await PrintedPagesAsync());
    }

    [BrowserFact]
    public async Task Without_coordinates_the_stop_list_takes_the_maps_place()
    {
        var problem = Outcome.Tour(Place.AtIndex(0), Place.AtIndex(1));
        await OpenAsync(Outcome.InOrder(
            problem with { Vehicles = [problem.Vehicles[0] with { Travel = new() { Matrix = new([[0, 5], [7, 0]]) } }] }));

        await Expect(Find("#map")).ToBeHiddenAsync();
        await Expect(Find("#no-map")).ToBeVisibleAsync();
        await Expect(Find(".stops tbody tr").Last.Locator("td")).ToHaveTextAsync(["", "End depot", "7", "12"]);
    }

    [BrowserFact]
    public async Task Plans_with_nothing_to_draw_still_open()
    {
        await OpenAsync(Outcome.Of(Outcome.Triangle with { Targets = [] })
            .With(result => result with { Progress = [new("read", 0, 0, 0)] }));
        await Expect(Find("#unused")).ToHaveTextAsync("Not used: van, bike, spare (2 of 2)");
        await OpenAsync(Outcome.Of(Outcome.Triangle));
        await Expect(Find("#unassigned h3").Last).ToHaveTextAsync("No room was found for 3 targets");
        await OpenAsync(Outcome.InOrder(Outcome.Tour(Place.AtLatLon(5, 5), Place.AtLatLon(5, 5))));
        await Expect(Find("#scale")).ToHaveTextAsync("20 m");
    }

    [BrowserFact]
    public async Task A_rejected_file_lists_its_errors()
    {
        var result =
            new SolveResult { Status = SolveStatus.Rejected, Errors = [new("line 3", "<b>x</b> is no number"), new("line 9", "no id")] };
        await OpenAsync(OutputFiles.For(result), OutputFiles.Report);

        await Expect(Find("h1")).ToContainTextAsync("rejected");
        await Expect(Find("#errors td")).ToHaveTextAsync(["line 3", "<b>x</b> is no number", "line 9", "no id"]);
        await Expect(Find("section:visible")).ToHaveCountAsync(1);
    }

    [BrowserFact]
    public async Task Names_that_look_like_markup_stay_text()
    {
        const string Name = "</script></title><!--<script><img src=x onerror=console.log(1)>{{data}}";
        var problem = Outcome.Tour(Place.At(0, 0), Place.At(1, 1));
        var data = JsonSerializer.SerializeToElement(new Dictionary<string, string> { [Name] = Name });
        await OpenAsync(Outcome.InOrder(new()
        {
            Name = Name,
            Warnings = [Name],
            Vehicles = [problem.Vehicles[0] with { Id = Name }],
            Targets = [problem.Targets[0] with { Id = Name, Data = data }],
        }));

        await Expect(Page).ToHaveTitleAsync(Name);
        await Expect(Page.GetByText(Name, new() { Exact = true })).ToHaveCountAsync(7);
        await Expect(Find("img")).ToHaveCountAsync(0);
    }

    [BrowserFact]
    public async Task The_verdict_shows_where_scripts_do_not_run()
    {
        Device = new() { JavaScriptEnabled = false };
        await OpenAsync(Triangle);
        Assert.Contains("costs 40", await Find("h1").InnerTextAsync());
    }

    [BrowserFact]
    public async Task Fits_a_phone_with_long_names_and_an_open_stop_list()
    {
        Device = Phone;
        var problem = Outcome.Triangle;
        await OpenAsync(Outcome.Of(problem with { Vehicles = [problem.Vehicles[0] with { Id = new string('w', 90) }] }, [0, 1]));
        await Expect(Find(".stops")).ToBeVisibleAsync();
        Assert.False(await ScrollsSidewaysAsync());
    }

    [BrowserFact]
    public async Task Ten_thousand_stops_and_hundreds_of_idle_vehicles_leave_the_page_small()
    {
        var problem = Outcome.Tour([.. Enumerable.Range(0, 10_001).Select(k => Place.At(k % 100, k / 100))]);
        await OpenAsync(Outcome.InOrder(problem with
        {
            Vehicles = [.. Enumerable.Range(0, 400).Select(v => problem.Vehicles[0] with { Id = $"v{v}" })],
        }));

        await Expect(Find(".stops tbody tr")).ToHaveCountAsync(200);
        await Expect(Find(".more")).ToHaveTextAsync("Show all 10,002");
        await Expect(Find("#unused")).ToContainTextAsync("v12 and 387 more");
        Assert.InRange(await Find("*").CountAsync(), 0, 2500);
    }
}
