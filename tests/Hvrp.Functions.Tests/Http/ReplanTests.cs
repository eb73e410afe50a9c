using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Azure.Storage.Blobs.Models;
using Hvrp.Pages.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Hvrp.Functions.Tests.Http;

/// <summary>The van serves all three stops, and the dear spare stays at the depot. At 09:30 the van has been to the bakery.</summary>
public sealed class ReplanTests(Chromium chromium) : HttpTest, IClassFixture<Chromium>
{
    private const string Day = """
        {
          "vehicles": [
            { "id": "Van <b>1</b>, red", "depot": { "lat": 53.8, "lon": -1.55 }, "speed": 10, "shift": ["08:00", "17:00"] },
            { "id": "Spare", "depot": { "lat": 53.8, "lon": -1.55 }, "speed": 10, "shift": ["08:00", "17:00"], "fixedCost": 90000 }
          ],
          "targets": [
            { "id": "Alder Bakery", "lat": 53.83, "lon": -1.5, "demand": [2], "service": 600, "windows": [["09:00", "09:10"]] },
            { "id": "Birch Hardware", "lat": 53.84, "lon": -1.56, "demand": [2], "service": 600, "windows": [["11:00", "12:00"]] },
            { "id": "Cedar Cafe", "lat": 53.77, "lon": -1.6, "demand": [2], "service": 600, "windows": [["13:00", "14:00"]] }
          ]
        }
        """;

    [BrowserFact]
    public async Task A_van_is_taken_out_on_the_page_and_another_gets_its_stops()
    {
        await OpenAsync();
        string run = await SubmitAsync("name=day.json&iterations=300", Day);
        await EndedAsync(run);
        var page = await chromium.Browser.NewPageAsync(new() { ViewportSize = new() { Width = 1280, Height = 800 } });
        List<string> faults = [];
        page.PageError += (_, error) => faults.Add(error);
        await page.GotoAsync($"{Client.BaseAddress}#{run.Split('/')[^1]}");

        await page.GetByText("Replan the rest of the day").ClickAsync();
        await page.GetByLabel("Time now").FillAsync("09:30");
        await page.GetByLabel("Van <b>1</b>, red").CheckAsync();
        await PictureAsync(page, "replan-form");
        await page.GetByRole(AriaRole.Button, new() { Name = "Replan", Exact = true }).ClickAsync();

        var report = page.FrameLocator("#report");
        await Expect(report.Locator("#replan")).ToContainTextAsync(
            "gets Birch Hardware, Cedar Cafe; collects the goods for", new() { Timeout = (float)Patience.Longest.TotalMilliseconds });
        await Expect(report.Locator("#replan")).ToContainTextAsync("Van <b>1</b>, redis out of service");
        await Expect(report.Locator("#lanes .now")).ToHaveCountAsync(2);
        await report.Locator("#vehicle-list .opener").First.ClickAsync();
        await Expect(report.Locator("#vehicle-list .stops tr:has(.done)").Last).ToContainTextAsync("Alder Bakery");
        await PictureAsync(page, "replan-report");
        Assert.Empty(faults);
    }

    [Fact]
    public async Task A_run_is_replanned_with_its_events_and_so_is_a_blob_that_names_a_plan_and_a_time()
    {
        await OpenAsync();
        string run = await SubmitAsync("name=day.json&iterations=300", Day);
        await EndedAsync(run);
        using var events = new StringContent("vehicle;stop;finished;status\nVan <b>1</b>, red;Alder Bakery;9:25;failed");
        using var form = new MultipartFormDataContent { { events, "events", "finished.csv" } };

        var refused = await JsonAsync(HttpStatusCode.BadRequest, PostAsync($"{run}/replan"));
        var accepted = await JsonAsync(HttpStatusCode.Accepted, Client.PostAsync($"{run}/replan?now=9:30&iterations=300", form));

        Assert.Contains("query now", (string)refused["error"]!, StringComparison.Ordinal);
        string replan = (string)accepted["statusUrl"]!;
        await EndedAsync(replan);
        var result = await Client.GetFromJsonAsync<JsonNode>($"{replan}/result.json");
        Assert.Equal("Alder Bakery", (string?)result!["unassigned"]![0]!["target"]);

        Dictionary<string, string> metadata = new()
        {
            ["now"] = "10:00",
            ["plan"] = $"results/instances/http/{accepted["id"]}/day.json/result.json",
            ["unavailable"] = Uri.EscapeDataString("Van <b>1</b>, red"),
            ["iterations"] = "300",
        };
        var written = await Store.Instances.GetBlobClient("later.json")
            .UploadAsync(new BinaryData(Day), new BlobUploadOptions { Metadata = metadata });
        var later = await VerifiedAsync(Upload.Of(Containers.Instances, "later.json", written.Value.ETag), Day);
        Assert.Equal(["Birch Hardware", "Cedar Cafe"], later.Routes[1].Stops);
        Assert.True(later.Routes[0].Visits![1].Failed);
    }

    private static async Task PictureAsync(IPage page, string state)
    {
        if (Environment.GetEnvironmentVariable("HVRP_SCREENSHOTS") is { Length: > 0 } folder)
        {
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{state}.png"), FullPage = true });
        }
    }
}
