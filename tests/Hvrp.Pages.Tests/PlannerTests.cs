using Microsoft.Playwright;

namespace Hvrp.Pages.Tests;

public sealed class PlannerTests(Chromium chromium) : PageTest(chromium)
{
    [BrowserFact]
    public async Task A_stop_is_found_by_any_column_in_any_spelling_and_the_files_are_linked()
    {
        await OpenAsync(Rounds.OfTwoVans());

        foreach (string wanted in new[] { "uber CAFE", "007" })
        {
            await Find("#find-text").FillAsync(wanted);
            await Expect(Find("#matches button")).ToContainTextAsync(["Café Übereast, stop 1, 08:10"]);
        }

        await Find("#find-text").PressAsync("Enter");
        await Expect(Find("#chosen dd")).ToContainTextAsync(["east", "1 of 2", "08:10", "6 kg", "0113 496 0000"]);
        await Expect(Find("#legend [aria-pressed=true] bdi")).ToHaveTextAsync("east");
        await Expect(Find("#downloads a")).ToContainTextAsync(["CSV", "Workbook"]);
        await Expect(Find(".driver a").Last).ToHaveAttributeAsync("href", "./drivers/west.html");
        Assert.Equal(2, await Page.EvaluateAsync<int>("""
            () => { const scene = new Scene(pageData().plan); return scene.targetsAt(scene.tracks[1].markers[1]).length; }
            """));
    }

    [BrowserFact]
    public async Task A_move_shows_its_cost_or_what_it_breaks_and_the_saved_plan_audits_to_that_cost()
    {
        await OpenAsync(Rounds.OfTwoVans());
        await ChooseAsync("mill");
        await Expect(Find(".moves .fault")).ToHaveTextAsync("east is 2 kg over its capacity of 10 kg on leaving its start.");

        await ChooseAsync("dairy");
        await ClickAsync("Move");
        await Expect(Find("#draft-total")).ToHaveTextAsync("The change in cost is +£40. Every rule is kept.");
        var download = await Page.RunAndWaitForDownloadAsync(() => ClickAsync("Save the changed plan"));
        var plan = PlanReader.Read(await download.PathAsync(), Rounds.TwoVans);
        var audit = await Auditor.AuditAsync(Rounds.TwoVans, plan, new() { Iterations = 10 });
        Assert.Equal((true, 160), (audit.Valid, audit.Cost));

        await ChooseAsync("mill shop");
        await ClickAsync("Move");
        await Expect(Find("#draft-unsure")).ToBeVisibleAsync();
        await ClickAsync("Undo");
        await ClickAsync("Undo");
        await Expect(Find("#draft")).ToBeHiddenAsync();
    }

    [BrowserFact]
    public async Task A_late_stop_is_shown_against_its_own_window_and_as_a_part_of_the_cost()
    {
        var problem = Rounds.TwoVans with { Late = new() { Cost = 1 }, Targets = [Rounds.TwoVans.Targets[1], Rounds.TwoVans.Targets[2]] };
        var outcome = Outcome.Of(problem, [0, 1]);
        await OpenAsync(outcome);

        await Expect(Find("#late td")).ToHaveTextAsync(["mill", "east", "08:00–08:10", "08:45", "35 min"]);
        await Expect(Find("#part-list > div")).ToHaveTextAsync(["Travel£100", "Vehicles used£10", "Lateness£35"]);
        await Expect(Find("#lanes .late")).ToHaveCountAsync(1);
        Assert.Contains("planned 35 minutes late", outcome.Text("drivers/east.html"));
    }

    [BrowserFact]
    public async Task A_claim_names_the_ignored_columns_and_the_questions_follow()
    {
        QuestionChoice skill = new() { Label = "A skill", Option = "columns", Value = "Trade=requires" };
        var outcome = Rounds.OfTwoVans().WithBound(120).With(result => result with
        {
            Ignored = ["Trade", "<b>Temp</b>"],
            Questions = [new() { About = "Trade", Text = "What is Trade?", Choices = [skill] }],
        });
        await OpenAsync(outcome);

        await Expect(Find("h1")).ToHaveTextAsync("This plan costs £120, and no plan can be cheaper, ignoring Trade and <b>Temp</b>.");
        await Expect(Find("#questions summary, #questions li")).ToHaveTextAsync(["What is Trade?", "A skill: columns Trade=requires"]);
        Assert.Equal(["It was planned ignoring Trade and <b>Temp</b>."], Reports.Concerns.Of(outcome.Instance, outcome.Solution.Result));
    }

    private async Task ChooseAsync(string name)
    {
        await Find("#find-text").FillAsync(name);
        await Page.GetByRole(AriaRole.Search).GetByRole(AriaRole.Button).First.ClickAsync();
    }
}
