using Hvrp.Model;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Replanning.Past;

/// <summary>Works out where a day stands, from the plan that is being driven and the news.</summary>
/// <param name="State">What is fixed.</param>
/// <param name="Ahead">By vehicle: the planned visits that are not fixed, in order.</param>
/// <param name="Warnings">What was assumed.</param>
internal sealed record History(DayState State, IReadOnlyList<Visit[]> Ahead, IReadOnlyList<string> Warnings)
{
    /// <exception cref="InvalidProblemException">The news does not fit the day.</exception>
    public static History Of(Day day, DrivenPlan plan, DayNews given)
    {
        var news = new MatchedNews(day, plan, given);
        List<string> warnings = [];
        List<Visit[]> routes = [], ahead = [];
        List<(int Stop, int Vehicle, double Since)> loaded = [];
        for (int vehicle = 0; vehicle < plan.Routes.Length; vehicle++)
        {
            var past = new FixedVisits(day, vehicle, plan, news, warnings).Build();
            var cargo = new Cargo(day, vehicle, plan, warnings);
            Visit[] visits =
                [.. past.Select(entry => entry.Visit with { Load = cargo.After(entry), Done = entry.Visit.Start <= news.Now })];
            routes.Add([.. WithoutPassedPositions(day, vehicle, WithoutStopsGone(day, visits, warnings))
                .Select(visit => WithLateness(day, visit))]);
            loaded.AddRange(cargo.OnBoard.Select(entry => (entry.Key, vehicle, entry.Value)));
            HashSet<int> passed = [.. past.Select(entry => entry.Position)];
            ahead.Add([.. plan.Routes[vehicle].Where((visit, position) => !passed.Contains(position) && !news.IsReported(visit))]);
            RequirePickups(day, routes[vehicle], news.Finished[vehicle]);
        }

        // Goods that have changed vehicles are with the one that took them last.
        HashSet<int> visited = [.. routes.SelectMany(route => route).Where(Day.IsStop).Select(day.StopOf)];
        var onBoard = loaded.Where(entry => !visited.Contains(entry.Stop)).GroupBy(entry => entry.Stop)
            .Select(holders => holders.MaxBy(entry => entry.Since)).ToLookup(entry => entry.Vehicle, entry => entry.Stop);
        VehiclePast[] pasts = [.. routes.Select((visits, vehicle) => new VehiclePast(visits, [.. onBoard[vehicle].Order()]))];
        return new(new(news.Now, pasts, news.Unavailable), ahead, warnings);
    }

    private static Visit WithLateness(Day day, Visit visit)
    {
        var windows = Day.IsStop(visit) ? day.Instance.Targets[day.StopOf(visit)].Windows : [];
        double closes = windows.DefaultIfEmpty(TimeWindow.Always).Max(window => window.To);
        return visit with { Late = Tolerance.Exceeds(visit.Start, closes) ? visit.Start - closes : null };
    }

    private static Visit[] WithoutStopsGone(Day day, Visit[] visits, List<string> warnings)
    {
        bool IsGone(Visit visit) => (Day.IsStop(visit) || visit.Type == VisitType.Collect) && day.StopOf(visit) == SiteLookup.Unknown;
        if (visits.Where(visit => IsGone(visit) && Day.IsStop(visit)).Select(visit => visit.Id ?? "").ToList() is [_, ..] gone)
        {
            warnings.Add($"By the plan, {Listed(gone)} had been served, but the file no longer has them. They are left out of the day.");
        }

        return [.. visits.Where(visit => !IsGone(visit) || visit.Place is not null)
            .Select(visit => IsGone(visit) ? visit with { Type = VisitType.Position, Id = null, GoodsFor = null } : visit)];
    }

    // Each replan leaves a position at the end of the leg that was under way. The visit that follows there says as much.
    private static IEnumerable<Visit> WithoutPassedPositions(Day day, int vehicle, Visit[] visits)
    {
        bool IsFollowedThere(int position) => visits.Skip(position + 1).FirstOrDefault() is { Type: not VisitType.Break } next
            && day.SiteOf(vehicle, next) is var site and not Instance.Nowhere && day.Instance.Sites[site] == visits[position].Place;
        return visits.Where((visit, position) => visit.Type != VisitType.Position || !IsFollowedThere(position));
    }

    private static void RequirePickups(Day day, Visit[] visits, List<Finished> reports)
    {
        HashSet<int> carried = [];
        foreach (var visit in visits)
        {
            if (visit is { Type: VisitType.Pickup, Failed: false } or { Type: VisitType.Collect })
            {
                carried.Add(visit.Type == VisitType.Collect ? day.StopOf(visit) : day.Instance.PartnerOf(day.StopOf(visit)));
            }
            else if (visit.Type == VisitType.Delivery && !carried.Contains(day.StopOf(visit)))
            {
                throw new InvalidProblemException(
                    reports.Find(report => report.Is(visit))?.Where ?? "events",
                    $"The delivery {Quote(visit.Id!)} counts as done, but its vehicle has not picked it up. Report the pickup, too.");
            }
        }
    }
}
