namespace Hvrp.Pages.Tests;

public sealed class TimelineTests(Chromium chromium) : PageTest(chromium)
{
    [BrowserFact]
    public async Task Draws_each_activity_where_the_schedule_has_it()
    {
        await OpenAsync(Days.OfDeliveries());

        await Expect(Find("#timeline .key span")).ToHaveTextAsync(["Driving", "Service", "Waiting", "Break", "Reload", "Shift", "Window"]);
        await Expect(Find("#lanes .remark")).ToHaveTextAsync("08:00–10:11");
        double eight = await MiddleAsync("#timeline .ticks span:text('08:00')");
        double ten = await MiddleAsync("#timeline .ticks span:text('10:00')");
        async Task<double> MinutesAfterEightAsync(string selector) => 120 * (await MiddleAsync(selector) - eight) / (ten - eight);
        Assert.Equal(35, await MinutesAfterEightAsync("#lanes .reload"), 0.5);
        Assert.Equal(55.5, await MinutesAfterEightAsync("#lanes .waiting"), 0.5);
        Assert.Equal(87.5, await MinutesAfterEightAsync("#lanes .break"), 0.5);
    }

    [BrowserFact]
    public async Task The_keyboard_walks_the_steps_and_opens_the_route()
    {
        await OpenAsync(WithSecondVan());
        await Find("#lanes").FocusAsync();
        foreach (string key in new[] { "Home", "ArrowRight", "ArrowRight", "ArrowRight" })
        {
            await Page.Keyboard.PressAsync(key);
        }

        await Expect(Find("#timeline-tooltip strong")).ToHaveTextAsync("school");
        await Expect(Find("#timeline-tooltip dd"))
            .ToContainTextAsync(["van#1", "2 of 4", "08:51", "9 min", "09:10", "09:00–09:05", "0 kg"]);
        await Expect(Find("#lanes .window")).ToHaveCountAsync(1);

        await Page.Keyboard.PressAsync("ArrowDown");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Find(".opener").Last).ToBeFocusedAsync();
        await Expect(Find(".stops")).ToContainTextAsync("kiosk");
        await Expect(Find("#timeline-tooltip")).ToBeHiddenAsync();
    }

    [BrowserFact]
    public async Task A_route_shows_its_steps_against_their_windows_and_its_load()
    {
        await OpenAsync(Days.OfDeliveries());

        await Expect(Find(".route-charts .label")).ToHaveTextAsync(
            ["", "1bakery", "Reload", "2school", "Break: coffee", "3Pickup: 7", "4Delivery: 7", "End depot", "Loadpeak 8 kg"]);
        await Expect(Find(".route-charts .plot .window")).ToHaveCountAsync(3);
        await Expect(Find(".curve .remark")).ToHaveTextAsync("10 kg");
        await Expect(Find("#vehicle-list tbody tr").First.Locator("td")).ToContainTextAsync(["72 km", "2 h 11 min", "9 min", "8 of 10 kg"]);
    }

    [BrowserFact]
    public async Task A_route_with_swaps_shows_its_charge_and_its_stations()
    {
        await OpenAsync(Days.OfSurvey());

        await Expect(Find("#timeline")).ToBeHiddenAsync();
        await Expect(Find(".curve .label")).ToHaveTextAsync("Range leftlowest 2");
        await Expect(Find(".meter")).ToHaveTextAsync("One charge8 of 10");
        await Expect(Find("#map .key span:visible")).ToHaveTextAsync(["Depot", "Stop", "Reload place"]);
    }

    [BrowserFact]
    public async Task Optional_targets_left_out_stand_apart_from_the_unassigned()
    {
        await OpenAsync(Days.OfDeliveries());

        await Expect(Find("#figures dd")).ToContainTextAsync(["with 12 km in prizes forgone", "1 unassigned"]);
        await Expect(Find("#unassigned td")).ToContainTextAsync(["quarry", "3", "crane"]);
        await Expect(Find("#optional td")).ToContainTextAsync(["kiosk", "12"]);
        await Expect(Find("#status")).ToHaveTextAsync("partial");

        await OpenAsync(Outcome.Of(Days.Deliveries with { Targets = [.. Days.Deliveries.Targets.Take(3)] }, [0, 5, 1, 3, 4]));
        await Expect(Find("#status")).ToHaveTextAsync("all required targets served");
        await Expect(Find("#unassigned")).ToBeHiddenAsync();
    }

    [BrowserFact]
    public async Task Shows_what_stops_cost_to_serve_and_how_many_any_plan_can_serve()
    {
        await OpenAsync(Days.OfProvenDeliveries());

        await Expect(Find("#share-list > div"))
            .ToHaveTextAsync(["Pickup: 7 by van30.00 km", "bakery by van20.00 km", "Delivery: 7 by van15.00 km", "school by van3.00 km"]);
        await Expect(Find("#most-served")).ToContainTextAsync("No plan serves more than 5 of these 6 targets");
        await Expect(Find("#bound-covers")).ToContainTextAsync("the same required targets");
    }

    [BrowserFact]
    public async Task Dates_show_once_and_times_count_from_the_plans_first_day()
    {
        const double Night = (20_000 * 86_400.0) + (23 * 3600);
        var problem = Outcome.Tour(Place.At(0, 0), Place.At(3600, 0));
        await OpenAsync(Outcome.InOrder(problem with
        {
            Units = new Units { SecondsPerTime = 1, HasClock = true, Origin = DateTimeOffset.UnixEpoch },
            Vehicles = [problem.Vehicles[0] with { Shift = new(Night, double.PositiveInfinity) }],
        }));

        await Expect(Find("#timeline-date")).ToContainTextAsync("4 October 2024");
        await Expect(Find("#lanes .remark")).ToHaveTextAsync("23:00–01:00 +1d");
    }

    [BrowserFact]
    public async Task Two_hundred_vehicles_fit_a_phone_in_few_elements()
    {
        Device = Phone;
        var problem = Outcome.Tour([.. Enumerable.Range(0, 2001).Select(k => Place.At(k % 50, k / 50))]);
        problem = problem with { Vehicles = [problem.Vehicles[0] with { Id = new string('w', 60), Count = 200, Shift = new(0, 900) }] };
        await OpenAsync(Outcome.Of(problem, [.. Enumerable.Range(0, 2000).Chunk(10)]));

        await Expect(Find("#lanes .lane:visible")).ToHaveCountAsync(200);
        await Find("#lanes .plot:visible").Last.TapAsync();
        await Expect(Find("#timeline-tooltip")).ToContainTextAsync("#200");
        Assert.InRange(await Find("#lanes *").CountAsync(), 0, 200 * 15);
        Assert.False(await ScrollsSidewaysAsync());
    }

    [BrowserFact]
    public async Task Names_of_breaks_shipments_and_units_stay_text()
    {
        const string Name = "<img src=x onerror=console.log(1)>";
        var problem = Days.Deliveries;
        var van = problem.Vehicles[0];
        await OpenAsync(Outcome.Of(
            problem with
            {
                Units = problem.Units with { Loads = [Name] },
                Vehicles = [van with { Breaks = [van.Breaks[0] with { Id = Name }] }],
                Shipments = [problem.Shipments[0] with { Id = Name }],
                Columns = [new(Name, Name, "demand", "kg", "load to deliver")],
            },
            [0, 6, 1, 4, 5]));

        await Expect(Find(".route-charts")).ToContainTextAsync($"Break: {Name}");
        await Expect(Find("#columns td")).ToHaveTextAsync([Name, Name, "load to deliver", "kg"]);
        await Expect(Find("img")).ToHaveCountAsync(0);
    }

    private static Outcome WithSecondVan() =>
        Outcome.Of(Days.Deliveries with { Vehicles = [Days.Deliveries.Vehicles[0] with { Count = 2 }] }, [0, 6, 1, 4, 5], [2]);

    private async Task<double> MiddleAsync(string selector) =>
        await Find(selector).BoundingBoxAsync() is { } box ? box.X + (box.Width / 2) : double.NaN;
}
