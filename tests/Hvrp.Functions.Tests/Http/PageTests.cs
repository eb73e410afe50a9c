using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Hvrp.Pages.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Hvrp.Functions.Tests.Http;

/// <summary>The page in Chromium, against a local host. <c>HVRP_SCREENSHOTS</c> names a folder for a picture of each state.</summary>
public sealed class PageTests(Chromium chromium) : HttpTest, IClassFixture<Chromium>
{
    private const string Hostile = "<img src=x onerror=alert(1)>";

    private const string Sheet = $"""
        Type,Name,Lat,Lon,Time Window,Speed (km/h),Service (min),Capacity,Zq
        Vehicle,Van,53.8,-1.55,8:00-17:00,40,,10,
        Stop,{Hostile},53.83,-1.5,13:00-14:00,,10,,3
        Stop,Birch Hardware,53.84,-1.56,9:00-10:00,,10,,4
        """;

    private const string Orders = """
        Customer,Latitude,Longitude,Weight (kg),Stay,Colour code,Tier
        Alder Bakery,53.83,-1.50,200,5,red,gold
        Post Office,53.84,-1.56,250,5,red,silver
        Cedar Cafe,53.77,-1.60,220,5,blue,gold
        Damson Deli,53.76,-1.52,230,5,blue,silver
        """;

    private readonly ConcurrentQueue<string> faults = [];
    private IPage page = null!;

    [BrowserFact]
    public async Task A_dropped_spreadsheet_is_mended_corrected_and_solved_and_its_names_stay_text()
    {
        await OpenPageAsync(width: 1280);
        await PictureAsync("empty");

        await DropAsync($"{Hostile}.csv", Sheet.Replace("53.84", "north"));
        await Expect(page.Locator("#draft-errors")).ToContainTextAsync("4, column \"Lat\"");
        await Expect(page.Locator("#solve")).ToBeDisabledAsync();
        await PictureAsync("errors");

        await DropAsync($"{Hostile}.csv", Sheet);
        await Expect(page.Locator("#draft-size")).ToHaveTextAsync("2 stops, 1 vehicle");
        await Expect(page.GetByLabel("Time Window", new() { Exact = true })).ToHaveValueAsync("window");
        await page.GetByLabel("Zq", new() { Exact = true }).SelectOptionAsync("demand");
        await Expect(page.Locator("#columns .unused")).ToHaveCountAsync(0);
        await PictureAsync("columns");
        await page.Locator("#solve").ClickAsync();

        await Expect(page.Locator("#run-state")).ToHaveTextAsync("solved", new() { Timeout = (float)Patience.Longest.TotalMilliseconds });
        await Expect(page.FrameLocator("#report").Locator("body")).ToContainTextAsync(Hostile);
        await Expect(page.Locator("#runs")).ToContainTextAsync($"{Hostile}.csv");
        var table = await page.RunAndWaitForDownloadAsync(() => page.Locator("a[download='routes.csv']").ClickAsync());
        Assert.Matches($"(?s)Birch Hardware.*{Regex.Escape(Hostile)}", File.ReadAllText(await table.PathAsync()));
        Assert.Equal("Zq=demand", (await Store.Instances.GetBlobClient(NamesIn(Store.Instances)[0]).FindAsync())!.Metadata["columns"]);
        await PictureAsync("report");
        Assert.Equal(0, await page.Locator("img").CountAsync());
        Assert.Empty(faults);
    }

    [BrowserFact]
    public async Task A_list_with_no_depot_and_no_fleet_becomes_a_plan_and_needs_no_answer_tomorrow()
    {
        await OpenPageAsync(width: 1280);
        await DropAsync("monday.csv", Orders + "\nElm Dairy,0,0,10,5,red,gold");
        await Expect(page.Locator("#questions")).ToContainTextAsync("Where do the vehicles start?");
        await Expect(page.Locator("#map .doubtful")).ToHaveCountAsync(1);
        await Expect(page.Locator("#draft")).Not.ToContainTextAsync("--");
        await PictureAsync("questions");

        await page.Locator("#map").ClickAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "only a note" }).ClickAsync();
        await Expect(page.Locator("#questions li")).ToHaveCountAsync(0);
        await DropAsync("monday.csv", Orders);
        await Expect(page.Locator("#draft-size")).ToHaveTextAsync("4 stops, 1 vehicle");

        await page.Locator("#start-fleet").ClickAsync();
        await EnterAsync("Capacity (kg) of vehicle 1", "500");
        await EnterAsync("Count of vehicle 1", "2");
        await Expect(page.Locator("#draft-size")).ToHaveTextAsync("4 stops, 2 vehicles");
        await EnterAsync("Unit of Stay", "mnts");
        await Expect(page.Locator("#draft-errors")).ToContainTextAsync("mnts");
        await Expect(page.GetByLabel("Unit of Stay")).ToHaveValueAsync("mnts");
        await EnterAsync("Unit of Stay", "min");
        await Expect(page.Locator("#solve")).ToBeEnabledAsync();
        await PictureAsync("fleet");

        await page.ReloadAsync();
        await DropAsync("tuesday.csv", Orders);
        await Expect(page.Locator("#draft-size")).ToHaveTextAsync("4 stops, 2 vehicles");
        await Expect(page.Locator("#questions li")).ToHaveCountAsync(0);
        await page.Locator("#solve").ClickAsync();
        await Expect(page.Locator("#run-state")).ToHaveTextAsync("solved", new() { Timeout = (float)Patience.Longest.TotalMilliseconds });
        await Expect(page.FrameLocator("#report").Locator("body")).ToContainTextAsync("Post Office");
        Assert.Empty(faults);
    }

    [BrowserFact]
    public async Task Files_are_dropped_in_any_order_and_a_missing_address_is_asked_for()
    {
        await OpenPageAsync(width: 390);
        await DropAsync("export 2.csv", "Reg,Payload (kg),Cages\nA1,500,4");
        await DropAsync("addresses.csv", "Address,Lat,Lon\n1 Mill Lane,53.83,-1.5");
        await DropAsync("depots.csv", "Name,Lat,Lon\nYard,53.8,-1.55");
        await DropAsync("export 1.csv", "Customer,Address,Cages\nAlder,1 Mill Lane,3\nBirch,9 Kiln Road,3");
        await Expect(page.Locator("#questions")).ToContainTextAsync("Where is \"9 Kiln Road\"");
        await PictureAsync("phone-address");

        await EnterAsync("Position of 9 Kiln Road", "53.84, -1.56");
        await Expect(page.Locator("#draft-size")).ToHaveTextAsync("2 stops, 1 vehicle");
        await DropAsync("export 2.csv", "Reg,Payload (kg),Cages\nA1,500,4\nB2,500,4");
        await Expect(page.Locator("#draft-size")).ToHaveTextAsync("2 stops, 2 vehicles");

        var cages = page.Locator("#columns li", new() { HasText = "Cages" }).Locator("select");
        await cages.First.SelectOptionAsync("pickup");
        await Expect(page.Locator("#answers")).ToContainTextAsync("load to collect");
        await Expect(cages.Last).ToHaveValueAsync("capacity");
        await page.GetByLabel("Remove export 2.csv").ClickAsync();
        await Expect(page.Locator("#draft-size")).ToHaveTextAsync("2 stops, 1 vehicle");
        Assert.Empty(faults);

        await DropAsync("vans.pdf", "%PDF-1.7\na,b\n1,2");
        await Expect(page.Locator("#trouble")).ToContainTextAsync("This is no spreadsheet");
        await Expect(page.Locator("#files li")).ToHaveCountAsync(3);
    }

    [BrowserFact]
    public async Task On_a_phone_and_by_keyboard_a_run_is_watched_and_stopped_and_the_batch_is_listed()
    {
        await OpenPageAsync(width: 360, async () =>
        {
            await UploadAsync("monday/north.json", Fleet.Json(seed: 1), container: Containers.Batches);
            await UploadAsync("monday/bad.json", "{", container: Containers.Batches);
            await ClientAsync("batch", "monday", "--wait");
        });
        await Expect(page.Locator("#batch a")).ToHaveTextAsync(["bad.json", "north.json"]);

        await TabToAsync("#file");
        var chooser = await page.RunAndWaitForFileChooserAsync(() => page.Keyboard.PressAsync("Space"));
        await chooser.SetFilesAsync(Files.Write("endless.json", Endless));
        await Expect(page.Locator("#solve")).ToBeEnabledAsync();
        await TabToAsync("#seconds");
        await page.Keyboard.TypeAsync("3600\n");

        await Expect(page.Locator("#chart path.cost")).ToBeAttachedAsync(new() { Timeout = (float)Patience.Longest.TotalMilliseconds });
        await PictureAsync("phone-running");
        await TabToAsync("#stop");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#run-state")).ToHaveTextAsync("solved", new() { Timeout = (float)Patience.Longest.TotalMilliseconds });

        await page.ReloadAsync();
        await Expect(page.FrameLocator("#report").Locator("h1")).ToContainTextAsync("This plan costs");
        await PictureAsync("phone-report");
        Assert.Empty(faults);
    }

    private async Task OpenPageAsync(int width, Func<Task>? prepare = null)
    {
        await OpenAsync();
        await (prepare?.Invoke() ?? Task.CompletedTask);
        string home = Client.BaseAddress!.AbsoluteUri;
        page = await chromium.Browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 800 } });
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) => faults.Enqueue(message.Text);
        page.Dialog += (_, dialog) => faults.Enqueue($"dialog: {dialog.Message}");

        // Playwright starts to intercept file choosers when it gets a listener, and a key press sent just then can overtake it.
        page.FileChooser += (_, _) => { };
        await page.RouteAsync(url => !url.StartsWith(home, StringComparison.Ordinal), route =>
        {
            faults.Enqueue($"request: {route.Request.Url}");
            return route.AbortAsync();
        });
        await page.GotoAsync(home);
        await Expect(page.Locator("#runs")).ToHaveTextAsync("None yet.");
    }

    private async Task EnterAsync(string label, string text)
    {
        await page.GetByLabel(label).FillAsync(text);
        await page.Keyboard.PressAsync("Enter");
    }

    private async Task TabToAsync(string selector)
    {
        await page.Keyboard.PressAsync("Tab");
        await Expect(page.Locator(selector)).ToBeFocusedAsync();
    }

    private async Task DropAsync(string name, string content)
    {
        const string Carry = "([name, content]) => { const it = new DataTransfer(); it.items.add(new File([content], name)); return it; }";
        var dataTransfer = await page.EvaluateHandleAsync(Carry, new[] { name, content });
        await page.DispatchEventAsync("#drop", "drop", new { dataTransfer });
    }

    /// <summary>Also checks that this state fits the window's width.</summary>
    private async Task PictureAsync(string state)
    {
        Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, page.ViewportSize!.Width);
        if (Environment.GetEnvironmentVariable("HVRP_SCREENSHOTS") is { Length: > 0 } folder)
        {
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{state}.png"), FullPage = true });
        }
    }
}
