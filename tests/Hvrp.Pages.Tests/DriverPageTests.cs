using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Hvrp.Pages.Tests;

public sealed class DriverPageTests(Chromium chromium) : PageTest(chromium)
{
    [BrowserFact]
    public async Task A_card_shows_name_time_goods_and_notes_together_on_a_phone_without_scripts()
    {
        Device = new(Phone) { JavaScriptEnabled = false };
        var outcome = Rounds.OfTwoVans();
        await OpenAsync(outcome.Files, "drivers/east.html");

        Assert.Equal(["Leave the depot", "Café Über", "dairy", "Back at the depot"], await Find("h2").AllInnerTextsAsync());
        Assert.Equal(["08:00", "08:10", "08:20", "08:40"], await Find("time").AllInnerTextsAsync());
        Assert.Equal(["Load 9 kg", "Unload 6 kg", "Unload 3 kg · Collect 2 kg", "Unload 2 kg"], await Find(".goods").AllInnerTextsAsync());
        Assert.Equal("tel:01134960000", await Find(".own a").GetAttributeAsync("href"));
        Assert.False(await ScrollsSidewaysAsync());
        Assert.DoesNotContain("mill", outcome.Text("drivers/east.html"));
    }

    [BrowserFact]
    public async Task Navigation_opens_at_the_stop_and_any_number_of_columns_stays_text_and_on_the_paper()
    {
        const string Markup = "<img src=x onerror=console.log(1)>{{title}}";
        var data = JsonSerializer.SerializeToElement(Enumerable.Range(0, 12).ToDictionary(k => $"{Markup}{k}", _ => Markup));
        var problem = Outcome.Tour([.. Enumerable.Range(0, 30).Select(k => Place.AtLatLon(53.5, -1.25 + k))]);
        Device = Phone;
        await OpenAsync(
            Outcome.InOrder(problem with { Targets = [.. problem.Targets.Select(target => target with { Data = data })] }).Files,
            "drivers/1.html");

        await Expect(Find(".go").First).ToHaveAttributeAsync("href", "https://www.google.com/maps/dir/?api=1&destination=53.5,-0.25");
        await Expect(Find("img")).ToHaveCountAsync(0);
        await Page.EmulateMediaAsync(new() { Media = Microsoft.Playwright.Media.Print });
        Assert.False(await ScrollsSidewaysAsync());
        Assert.InRange(Regex.Count(Encoding.Latin1.GetString(await Page.PdfAsync()), @"/Type /Page\b"), 2, 15);
    }
}
