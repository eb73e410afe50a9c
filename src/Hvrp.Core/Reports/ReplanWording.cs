using Hvrp.Model;
using static System.FormattableString;

namespace Hvrp.Reports;

/// <summary>One thing to tell a driver or a customer.</summary>
internal sealed record Notice(string Who, string What);

/// <summary>A replan in sentences, which the terminal and the report share.</summary>
internal sealed class ReplanWording(SolveResult result, Units units)
{
    public const string NothingChanges = "Nothing changes for any driver or customer.";

    private readonly ReplanReport replan = result.Replan!;

    /// <summary>How far the day has come, and what is proved of its rest.</summary>
    public string Standing
    {
        get
        {
            Visit[] stops = [.. result.Routes.SelectMany(route => route.Visits ?? []).Where(visit => IsStop(visit) && !visit.Failed)];
            int done = stops.Count(visit => visit.Done);
            double? gap = SolveResult.GapBetween(result.Cost - replan.PastCost, result.LowerBound - replan.PastCost);
            string proof = result.Objective != Objective.Total || gap is null || done == stops.Length ? ""
                : result.Optimal ? " No plan for these costs less."
                : Invariant($" The rest of the day costs at most {100 * gap:0.##}% more than the best plan for it.");
            return Invariant($"At {units.Time(replan.Now)}, stops done: {done}; still to come: {stops.Length - done}.{proof}");
        }
    }

    public Notice[] Drivers =>
    [
        .. result.Routes.Select(route => route.Vehicle).Union(replan.Changes.Select(change => change.Vehicle))
            .Select(vehicle => new Notice(vehicle, string.Join("; ", ForDriver(vehicle)))).Where(notice => notice.What != ""),
    ];

    public Notice[] Customers => [.. replan.NewTimes.Select(time => new Notice(
        time.Type == VisitType.Target ? time.Stop : Instance.NameOf(time.Type, time.Stop),
        (time.Was, time.Start) switch
        {
            ({ } was, { } start) => $"{units.Time(start)} instead of {units.Time(was)}, by {time.Vehicle}",
            (null, { } start) => $"{units.Time(start)}, by {time.Vehicle}",
            _ => $"no visit; it was planned for {units.Time(time.Was ?? 0)}",
        }))];

    // In a view of the day, the stops that stand for positions and collections have a place of their own.
    private static bool IsStop(Visit visit) => visit is { Type: VisitType.Target or VisitType.Pickup or VisitType.Delivery, Place: null };

    private IEnumerable<string> ForDriver(string vehicle)
    {
        var change = replan.Changes.FirstOrDefault(entry => entry.Vehicle == vehicle) ?? new(vehicle, [], [], []);
        if (replan.Unavailable.Contains(vehicle))
        {
            yield return "is out of service";
        }

        (string Verb, IReadOnlyList<string> Stops)[] lists =
            [("gets", change.Came), ("collects the goods for", change.Collects), ("gives up", change.Went),
                ("changes the order of", change.Moved)];
        foreach (var (verb, stops) in lists.Where(list => list.Stops.Count > 0))
        {
            yield return $"{verb} {string.Join(", ", stops)}";
        }
    }
}
