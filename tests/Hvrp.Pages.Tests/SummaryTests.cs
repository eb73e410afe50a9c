using Hvrp.Reports;
using static Hvrp.SolveStatus;

namespace Hvrp.Pages.Tests;

public sealed class SummaryTests(Chromium chromium) : PageTest(chromium)
{
    private const string Odd = "javascript:é #1%/<b>.json";

    private static readonly IReadOnlyList<OutputFile> Night = SummaryFiles.For(new("night", DateTimeOffset.UnixEpoch,
    [
        new() { File = "a10.json", Status = Solved, Cost = 110, LowerBound = 100, Gap = 0.1, Seconds = 1.5, PreviousCost = 100 },
        new() { File = "a9.json", Status = Solved, Cost = 7, LowerBound = 7, Gap = 0, Kept = true },
        new() { File = "full.json", Status = Partial, Cost = 51, LowerBound = 50, Gap = 0.02, Unassigned = 3 },
        new() { File = Odd, Status = Rejected, Error = "line 2: no id" },
        new() { File = "z.json", Status = Failed, Error = "out of memory" },
    ]));

    [BrowserFact]
    public async Task Lists_trouble_first_and_sorts_and_filters()
    {
        await OpenAsync(Night, SummaryFiles.Html);

        await Expect(Find("h1")).ToHaveTextAsync("3 of 5 files need attention.");
        await Expect(Find("tbody a")).ToHaveTextAsync(["z.json", Odd, "full.json", "a9.json", "a10.json"]);
        await Expect(Find("tbody small"))
            .ToHaveTextAsync(["out of memory", "line 2: no id", "3 targets unassigned", "Unchanged, result kept", ""]);
        await Expect(Find("tbody tr").Last.Locator("td"))
            .ToHaveTextAsync(["a10.json", "solved", "110", "100", "10.00%", "+10 (10.00%)", "1.5 s"]);

        await ClickAsync("Gap");
        await Expect(Find("tbody a")).ToHaveTextAsync(["a10.json", "full.json", "a9.json", Odd, "z.json"]);
        await Find("#filter").FillAsync("Partial");
        await Expect(Find("tbody a")).ToHaveTextAsync("full.json");
    }

    [BrowserFact]
    public async Task A_link_reaches_the_report_under_any_name_with_the_same_signature()
    {
        await OpenAsync(Night, SummaryFiles.Html, "http://127.0.0.1/batches/night/summary.html?sig=1");
        Assert.Equal(
            "http://127.0.0.1/batches/night/javascript%3A%C3%A9%20%231%25/%3Cb%3E.json/report.html?sig=1",
            await Find("tbody a").Nth(1).EvaluateAsync<string>("link => link.href"));
    }

    [BrowserFact]
    public async Task A_sure_mistake_needs_attention_and_a_skipped_optional_stop_does_not()
    {
        BatchEntry[] files =
        [
            new() { File = "a.json", Status = Partial, Cost = 5200, CostUnit = "m", LowerBound = 5200, Unassigned = 1, Optional = 1 },
            new() { File = "b.csv", Status = Solved, Cost = 7, LowerBound = 7, Concern = "line 3: The position 0, 0 is in the Atlantic." },
        ];
        await OpenAsync(SummaryFiles.For(new("night", DateTimeOffset.UnixEpoch, files)), SummaryFiles.Html);

        await Expect(Find("h1")).ToHaveTextAsync("1 of 2 files needs attention.");
        await Expect(Find("tbody tr")).ToContainTextAsync(["Atlantic.check", "1 optional target left outsolved5.200 km"]);

        // Going back restores the filter's text without an input event.
        await Page.EvaluateAsync("() => { byId('filter').value = 'b.csv'; dispatchEvent(new Event('pageshow')); }");
        await Expect(Find("tbody a")).ToHaveTextAsync("b.csv");
    }

    [BrowserFact]
    public async Task Fits_a_phone()
    {
        Device = Phone;
        await OpenAsync(Night, SummaryFiles.Html);
        await Expect(Find("tbody tr")).ToHaveCountAsync(5);
        Assert.False(await ScrollsSidewaysAsync());
    }
}
