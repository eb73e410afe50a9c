using System.Text.Json.Nodes;
using Hvrp.Reports.Layout;
using Hvrp.Results;

namespace Hvrp.Reports.Pages;

/// <summary>The report of several days: the week at a glance, which <c>Assets/week.js</c> shows, and a full report for each day.</summary>
internal static class WeekPages
{
    public const string Folder = "days", Extension = ".html";

    /// <summary>By each day that has a route: the name of its page.</summary>
    public static OrderedDictionary<string, string> NamesIn(PlanView plan)
    {
        var names = new FileNames();
        return new(plan.Itineraries.Select(route => route.Route.Day).OfType<string>().Distinct()
            .Select(day => KeyValuePair.Create(day, $"{Folder}/{names.StemFor(day)}{Extension}")));
    }

    /// <summary>The page of one day. What is true only of the whole week stays on the week's page.</summary>
    public static ReportPage OnDay(ReportPage week, string day)
    {
        var (plan, result) = (week.Plan, week.Plan.Result);
        Route[] routes = [.. result.Routes.Where(route => route.Day == day)];
        var own = new SolveResult
        {
            Status = result.Status,
            Name = $"{result.Name} · {day}",
            Cost = routes.Sum(route => route.Cost),
            CostUnit = result.CostUnit,
            Routes = routes,
        };
        return new(new(plan.Instance, own, plan.Map?.Streets)) { Audit = week.Audit, Day = new(day, plan) };
    }

    public static string Headline(ReportDay day, SolveResult own) =>
        $"{day.Name}: {Verdict.Counted(own.Routes.Count(route => route.Stops.Count > 0), "route")} to "
        + $"{Verdict.Counted(own.StopsServed(), "stop")}, at a cost of {CostText.Of(own.Cost ?? 0, own.CostUnit)}.";

    /// <summary>The days, each with the address of its page, and the drivers, each with its working days.</summary>
    public static JsonObject Data(ReportPage page)
    {
        var plan = page.Day?.Week ?? page.Plan;
        var (instance, week, pages) = (plan.Instance, plan.Instance.Week!, NamesIn(plan));
        var stops = plan.Itineraries.SelectMany(route => route.Stops, (route, stop) => (route.Route, stop.Site))
            .GroupBy(visit => week.CustomerOf[visit.Site]).OrderBy(visits => visits.Key);
        return new JsonObject
        {
            ["day"] = page.Day?.Name,
            ["days"] = week.Days.ToJson(day =>
                new JsonObject { ["name"] = day, ["page"] = page.Beside(pages.GetValueOrDefault(day)) }.WithoutNulls()),
            ["drivers"] = (page.Day is null ? week.Drivers : []).ToJson(driver => new JsonObject
            {
                ["id"] = driver.Id,
                ["days"] = driver.Vehicles.ToJson(vehicle => instance.DayOf(vehicle)),
                ["maxTotalDuration"] = double.IsFinite(driver.MaxTotalDuration) ? driver.MaxTotalDuration : null,
            }.WithoutNulls()),
            ["stops"] = (page.Day is null ? stops.ToArray() : []).ToJson(visits => new JsonObject
            {
                ["id"] = week.Customers[visits.Key].Source.Id,
                ["visits"] = visits.ToJson(visit => new JsonArray(visit.Route.Day, visit.Route.Vehicle)),
            }),
        }.WithoutNulls();
    }
}
