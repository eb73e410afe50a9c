using System.Collections.Concurrent;
using Hvrp.Reports;
using Microsoft.Playwright;

namespace Hvrp.Pages.Tests.Support;

/// <summary>Opens pages, and fails every test in which one logs an error or makes a request that the test did not take.</summary>
[Collection(nameof(Chromium))]
public abstract class PageTest(Chromium chromium) : IAsyncLifetime
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("hvrp-pages-");
    private readonly ConcurrentQueue<string> faults = [];
    private IPage? page;

    protected IPage Page => page ?? throw new InvalidOperationException("No page is open.");

    protected BrowserNewPageOptions Device { get; set; } = new() { ViewportSize = new() { Width = 1280, Height = 900 } };

    protected static BrowserNewPageOptions Phone =>
        new() { ViewportSize = new() { Width = 360, Height = 740 }, IsMobile = true, HasTouch = true };

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (page?.CloseAsync() ?? Task.CompletedTask);
        folder.Delete(recursive: true);
        Assert.Empty(faults);
    }

    protected ILocator Find(string selector) => Page.Locator(selector);

    protected Task ClickAsync(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name }).First.ClickAsync();

    protected Task<bool> ScrollsSidewaysAsync() =>
        Page.EvaluateAsync<bool>("width => document.body.scrollWidth > width", Device.ViewportSize!.Width);

    private protected Task OpenAsync(Outcome outcome) => OpenAsync(outcome.Files, OutputFiles.Report);

    /// <summary>Opens a page as a saved file, or as if it were served from <paramref name="url"/>.</summary>
    private protected async Task OpenAsync(IEnumerable<OutputFile> files, string name, string? url = null)
    {
        string path = Path.Combine(folder.FullName, Path.GetFileName(name));
        await File.WriteAllTextAsync(path, Outcome.TextOf(files, name));
        url ??= new Uri(path).AbsoluteUri;
        page ??= await NewPageAsync();
        await page.RouteAsync(address => address == url, route => route.FulfillAsync(new() { Path = path }));
        await page.GotoAsync(url);
    }

    private async Task<IPage> NewPageAsync()
    {
        var opened = await chromium.Browser.NewPageAsync(Device);
        opened.PageError += (_, error) => faults.Enqueue(error);
        opened.Console += (_, message) => faults.Enqueue($"{message.Type}: {message.Text}");
        await opened.RouteAsync("**/*", route =>
        {
            faults.Enqueue($"request: {route.Request.Url}");
            return route.AbortAsync();
        });
        return opened;
    }
}
