using Hvrp.Model;
using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Replanning.Past;

/// <summary>A stop or break that a vehicle has reported as finished.</summary>
internal sealed record Finished(VisitType Type, string Id, double Time, bool Failed, string Where)
{
    public bool Is(Visit visit) => visit.Type == Type && visit.Id == Id;
}

/// <summary>The news, with its vehicles and stops found in the day.</summary>
internal sealed class MatchedNews
{
    private static readonly VisitType[] StopKinds = [VisitType.Target, VisitType.Pickup, VisitType.Delivery];

    private readonly Day day;
    private readonly ErrorList errors = new();
    private readonly Dictionary<(VisitType, string?), Visit> planned;
    private readonly Dictionary<(VisitType, string?), (int Vehicle, string Where)> reporters = [];

    /// <exception cref="InvalidProblemException">An event is in the future, or names what the day lacks.</exception>
    public MatchedNews(Day day, DrivenPlan plan, DayNews news)
    {
        (this.day, Now) = (day, news.Now);
        planned = plan.Routes.SelectMany(route => route).Where(Day.IsStop).ToDictionary(visit => (visit.Type, visit.Id));
        Finished = [.. plan.Routes.Select(_ => new List<Finished>())];
        Seen = new VehicleEvent?[plan.Routes.Length];
        var earlier = (plan.Earlier?.Unavailable ?? []).Select(id => day.Lookup.Vehicle(id));
        Unavailable = [.. news.Unavailable.Select(id => Vehicle(id, "unavailable")).Concat(earlier).Where(v => v != SiteLookup.Unknown)];
        var mentions = news.Events.CountBy(report => report.Stop ?? "").ToDictionary();
        foreach (var (index, report) in news.Events.Index().OrderBy(entry => entry.Item.Time))
        {
            Add(report, report.Where ?? $"events[{index}]", mentions[report.Stop ?? ""]);
        }

        errors.ThrowIfAny();
    }

    public double Now { get; }

    /// <summary>By vehicle, in the order of their times.</summary>
    public List<Finished>[] Finished { get; }

    /// <summary>By vehicle: its latest position.</summary>
    public VehicleEvent?[] Seen { get; }

    public HashSet<int> Unavailable { get; }

    /// <summary>True if some vehicle has reported the stop of this visit.</summary>
    public bool IsReported(Visit visit) => reporters.ContainsKey((visit.Type, visit.Id));

    private int Vehicle(string id, string where)
    {
        int vehicle = day.Lookup.Vehicle(id ?? "");
        if (vehicle == SiteLookup.Unknown)
        {
            string known = Listed([.. day.Instance.Vehicles.Select(copy => copy.Id)]);
            errors.Add(where, $"No vehicle has the id {Quote(id ?? "")}. There are {known}.");
        }

        return vehicle;
    }

    private void Add(VehicleEvent report, string where, int mentions)
    {
        int vehicle = Vehicle(report.Vehicle, where);
        if (!(report.Time >= 0 && report.Time <= Now))
        {
            errors.Add(where, report.Time > Now
                ? $"{day.Units.Time(report.Time)} is in the future: it is {day.Units.Time(Now)} now."
                : "The time must be 0 or more.");
        }
        else if (report is { Stop: null, Position: null })
        {
            errors.Add(where, "An event needs a stop or a position.");
        }
        else if (vehicle != SiteLookup.Unknown && report.Stop is { } id)
        {
            AddFinished(vehicle, id, report, where, mentions);
        }
        else if (vehicle != SiteLookup.Unknown)
        {
            Seen[vehicle] = report;
        }
    }

    private void AddFinished(int vehicle, string id, VehicleEvent report, string where, int mentions)
    {
        VisitType[] kinds = [.. StopKinds.Where(kind => (report.Type ?? kind) == kind && day.Lookup.Target(kind, id) is var site
            && site != SiteLookup.Unknown && !day.Instance.Targets[site].IsWaypoint)];
        VisitType[] open = Array.FindAll(kinds, kind => !reporters.ContainsKey((kind, id)));
        if (open.Length > 0)
        {
            // Where every stop of this id is reported, they come in their natural order.
            double Offset(VisitType kind) =>
                planned.TryGetValue((kind, id), out var visit) ? Math.Abs(visit.End - report.Time) : double.MaxValue;
            var type = mentions >= kinds.Length ? open[0] : open.MinBy(Offset);
            reporters[(type, id)] = (vehicle, where);
            Finished[vehicle].Add(new(type, id, report.Time, report.Failed, where));
        }
        else if (kinds.Length > 0)
        {
            errors.Add(where, $"The stop {Quote(id)} is already reported at {reporters[(kinds[^1], id)].Where}. Keep one row for it.");
        }
        else if (!day.VehicleAt(vehicle).Breaks.Any(rest => rest.Id == id))
        {
            errors.Add(where, $"The day's file has no stop {Quote(id)}. Stops that have been served must stay in it.");
        }
        else if (report.Failed || Finished[vehicle].Exists(other => other.Type == VisitType.Break && other.Id == id))
        {
            errors.Add(where, $"The break {Quote(id)} can be reported only once, and only as done.");
        }
        else
        {
            Finished[vehicle].Add(new(VisitType.Break, id, report.Time, Failed: false, where));
        }
    }
}
