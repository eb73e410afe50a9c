using Hvrp.Model;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Replanning.Past;

/// <summary>Finds the visits of one vehicle that can no longer change: what it has done, and the rest of the leg that it is on.</summary>
internal sealed class FixedVisits(Day day, int vehicle, DrivenPlan plan, MatchedNews news, List<string> warnings)
{
    private readonly IReadOnlyList<Visit> planned = plan.Routes[vehicle];
    private readonly string name = $"Vehicle {day.IdOf(vehicle)}";
    private List<PastVisit> visits = [];

    private Visit Last => visits[^1].Visit;

    private int Site => day.SiteAfter(vehicle, visits.Select(past => past.Visit));

    /// <summary>Its stops may be gone from the day, and its loads are still those of the plan.</summary>
    /// <exception cref="InvalidProblemException">It cannot be told where the vehicle is.</exception>
    public List<PastVisit> Build()
    {
        var seen = news.Seen[vehicle];
        bool hasReported = news.Finished[vehicle].Count > 0, isOut = news.Unavailable.Contains(vehicle);
        visits = hasReported ? new ReportedVisits(day, vehicle, planned, news).Build() : BegunAsPlanned(seen);
        if (visits.Count == 0 || Last.Type == VisitType.End)
        {
            WarnOfUnusedPosition(seen);
            return visits;
        }

        WarnOfSkippedStops();
        if (seen is not null && seen.Time >= Last.End)
        {
            AddPosition(seen.Position!, seen.Time);
        }
        else if (!hasReported && !isOut)
        {
            FinishLeg();
        }
        else if (isOut && Last.End < news.Now && !WasTakenOut)
        {
            warnings.Add($"{name} is taken to stand at the last place that it has visited. Give its position if it has driven on.");
        }

        RequireKnownPlace();
        if (isOut)
        {
            double time = Math.Max(Last.End, WasTakenOut ? planned[^1].End : news.Now);
            Add(new() { Type = VisitType.End, Place = day.Instance.Sites[Site], Arrival = Last.End, Start = time, End = time });
        }
        else if (Last.End < news.Now)
        {
            WaitUntilNow();
        }

        return visits;
    }

    private bool WasTakenOut => planned is [.., { Place: not null }];

    private void Add(Visit visit) => visits.Add(new(visit, PastVisit.Unplanned));

    private void AddPosition(Place place, double time) =>
        Add(new() { Type = VisitType.Position, Place = place, Arrival = time, Start = time, End = time });

    // A vehicle whose position is given does not finish the stop that it was to be at.
    private List<PastVisit> BegunAsPlanned(VehicleEvent? seen) =>
    [
        .. planned.Select((visit, position) => new PastVisit(visit, position))
            .TakeWhile(past => seen is null ? past.Visit.Start <= news.Now : past.Visit.End <= seen.Time)
            .Where(past => !news.IsReported(past.Visit) && !(past.Visit.Type == VisitType.End && WasTakenOut)),
    ];

    private void FinishLeg()
    {
        // The leg runs from the last visit with a place, through any breaks, to the next such visit.
        int from = visits.FindLast(past => past.Visit.Type != VisitType.Break).Position;
        int to = Enumerable.Range(from + 1, planned.Count - from - 1).First(position => planned[position].Type != VisitType.Break);
        int[] reached = [.. Enumerable.Range(from + 1, to - from).Where(i => Tolerance.Exceeds(planned[i].Arrival, planned[i - 1].End))];
        bool hasLeft = reached is [var first, ..] && planned[first - 1].End < news.Now;
        int site = day.SiteOf(vehicle, planned[to]);
        if (!hasLeft && Site != Instance.Nowhere)
        {
            return;
        }

        if (site == Instance.Nowhere || planned[to].Start <= news.Now)
        {
            warnings.Add($"{name} was on its way to {Instance.NameOf(planned[to].Type, planned[to].Id)}, which is gone or served. "
                + "It is planned from the last place that it has visited; give its position if it is far from there.");
            return;
        }

        // The breaks before the driving ends stay as planned. Of those at the leg's end, only the ones that have begun do.
        int arrives = reached.LastOrDefault(from + 1);
        PastVisit[] afterArriving = [.. visits.Where(past => past.Position >= arrives)];
        visits.RemoveAll(past => past.Position > from);
        visits.AddRange(Enumerable.Range(from + 1, arrives - from - 1).Select(position => new PastVisit(planned[position], position)));
        AddPosition(day.Instance.Sites[site], planned[arrives].Arrival);
        visits.AddRange(afterArriving);
    }

    private void WaitUntilNow()
    {
        if (Last.Type != VisitType.Position)
        {
            AddPosition(day.Instance.Sites[Site], Last.End);
        }

        visits[^1] = visits[^1] with { Visit = Last with { Start = news.Now, End = news.Now } };
    }

    private void RequireKnownPlace()
    {
        var last = visits.FindLast(past => past.Visit.Type != VisitType.Break).Visit;
        if (day.SiteOf(vehicle, last) == Instance.Nowhere)
        {
            throw new InvalidProblemException($"vehicle {Quote(day.IdOf(vehicle))}", Day.IsStop(last)
                ? $"By the plan it last was at {Quote(last.Id ?? "")}, which the file no longer has. "
                    + "Keep served stops in the file, or give the vehicle's last stop or its position as an event."
                : "It has no depot and has made no stop, so it cannot be told where it is. Give its position as an event.");
        }
    }

    private void WarnOfUnusedPosition(VehicleEvent? seen)
    {
        if (seen is not null)
        {
            warnings.Add($"{name} {(visits.Count == 0 ? "had not set out" : "was home")} by the plan, so its position is not used. "
                + "Report the last stop that it has finished.");
        }
    }

    private void WarnOfSkippedStops()
    {
        string[] skipped = [.. planned.Take(visits.Max(past => past.Position)).Where((visit, position) =>
            Day.IsStop(visit) && !news.IsReported(visit) && !visits.Exists(past => past.Position == position))
                .Select(visit => visit.Id ?? "")];
        if (skipped.Length > 0)
        {
            warnings.Add($"{name} is ahead of its plan, and has not reported {Listed(skipped)}. These are taken to be still to do.");
        }
    }
}
