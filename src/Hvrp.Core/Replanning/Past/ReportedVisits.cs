using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Replanning.Past;

/// <summary>The visits of a vehicle that has reported stops: those stops, and what its plan had before them.</summary>
internal sealed class ReportedVisits(Day day, int vehicle, IReadOnlyList<Visit> planned, MatchedNews news)
{
    private readonly List<PastVisit> visits = [];
    private readonly HashSet<int> used = [];

    private double Free => visits.Count > 0 ? visits[^1].Visit.End : 0;

    public List<PastVisit> Build()
    {
        foreach (var report in news.Finished[vehicle])
        {
            int position = Enumerable.Range(0, planned.Count).FirstOrDefault(i => report.Is(planned[i]), PastVisit.Unplanned);
            var visit = new Visit { Type = report.Type, Id = report.Id, Arrival = 0, Start = 0, End = 0 };
            int site = day.SiteOf(vehicle, visit);
            double start = Math.Max(0, report.Time - Stay(visit, position, site));
            SetOut(latest: Math.Max(0, start - day.TravelTime(vehicle, day.Instance.TypeOf(vehicle).Start, site)));
            AddUnreported(position, report, start);

            // A visit that went as planned keeps the plan's very numbers.
            bool asPlanned = position != PastVisit.Unplanned && planned[position].End == report.Time && planned[position].Arrival >= Free;
            double arrival = Free + day.TravelTime(vehicle, day.SiteAfter(vehicle, visits.Select(past => past.Visit)), site);
            start = Math.Max(start, Free);
            visit = asPlanned ? planned[position] : visit with { Arrival = Math.Min(arrival, start), Start = start, End = report.Time };
            Add(visit with { Failed = report.Failed }, position);
        }

        return visits;
    }

    private void Add(Visit visit, int position)
    {
        visits.Add(new(visit, position));
        used.Add(position);
    }

    private double Stay(Visit visit, int position, int site) =>
        position != PastVisit.Unplanned ? planned[position].End - planned[position].Start
        : visit.Type == VisitType.Break ? day.VehicleAt(vehicle).Breaks.First(rest => rest.Id == visit.Id).Duration
        : TaskTimes.At(day.Instance, day.Instance.TypeOf(vehicle), Instance.Nowhere, site);

    private void SetOut(double latest)
    {
        if (visits.Count == 0)
        {
            // The plan's own time stands where only rounding sets it apart.
            double time = planned is [var start, ..] && !Tolerance.Exceeds(start.End, latest) ? start.End : latest;
            Add(new() { Type = VisitType.Start, Arrival = time, Start = time, End = time }, planned.Count > 0 ? 0 : PastVisit.Unplanned);
        }
    }

    // What was planned before the reported stop counts as done if it was to be over by then, or if the stop's goods depend on it.
    private void AddUnreported(int before, Finished report, double latestEnd)
    {
        for (int position = 1; position < before; position++)
        {
            var visit = planned[position];
            bool isReported = news.IsReported(visit) || news.Finished[vehicle].Exists(other => other.Is(visit));
            if (used.Contains(position) || isReported || !(visit.End <= report.Time || IsNeeded(position, before)))
            {
                continue;
            }

            double latest = Math.Max(Free, latestEnd);
            if (visit.Arrival < Free || Tolerance.Exceeds(visit.End, latest))
            {
                double stay = visit.End - visit.Start, end = Math.Min(latest, Math.Max(visit.End, Free + stay));
                double start = Math.Max(Free, end - stay);
                visit = visit with { Arrival = Math.Clamp(visit.Arrival, Free, start), Start = start, End = end };
            }

            Add(visit, position);
        }
    }

    private bool IsNeeded(int position, int reported)
    {
        var (visit, stop) = (planned[position], day.StopOf(planned[reported]));
        return stop != SiteLookup.Unknown && visit.Type switch
        {
            VisitType.Reload => day.NeedsGoods(stop) && day.Restores(vehicle, visit, Restores.Load),
            VisitType.Collect => day.StopOf(visit) == stop,
            VisitType.Pickup => day.StopOf(visit) is var pickup and not SiteLookup.Unknown && pickup == day.Instance.PartnerOf(stop),
            _ => false,
        };
    }
}

/// <param name="Visit">With the times that it had.</param>
/// <param name="Position">Its place among the planned visits, or <see cref="Unplanned"/>.</param>
internal readonly record struct PastVisit(Visit Visit, int Position)
{
    public const int Unplanned = -1;
}
