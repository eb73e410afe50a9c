namespace Hvrp.Replanning;

/// <summary>Holds the stops that a replan has ahead against those that the plan before it had.</summary>
internal sealed class Changes
{
    // A customer who was promised a time does not need a call for less.
    private const double NoticeSeconds = 600;

    // The same where the unit of time is not known: ten minutes are this share of a working day.
    private const double NoticeShareOfDay = 0.02;

    private readonly (string Vehicle, Visit[] Stops)[] before, after;
    private readonly ILookup<string, string> collections;

    /// <param name="day">The day.</param>
    /// <param name="before">The earlier plan's visits that were not fixed.</param>
    /// <param name="result">The replan.</param>
    public Changes(Day day, IEnumerable<(string Vehicle, IReadOnlyList<Visit> Visits)> before, SolveResult result)
    {
        this.before = [.. before.Select(route => (route.Vehicle, route.Visits.Where(Day.IsStop).ToArray()))];
        after = [.. result.Routes.Select(
            route => (route.Vehicle, route.Visits!.Where(visit => Day.IsStop(visit) && !visit.Done).ToArray()))];
        collections = result.Routes.SelectMany(route => route.Visits!, (route, visit) => (route.Vehicle, Visit: visit))
            .Where(entry => entry.Visit is { Type: VisitType.Collect, Done: false })
            .ToLookup(entry => entry.Vehicle, entry => entry.Visit.Id!);
        double notice = NoticeSeconds / day.Units.SecondsPerTime ?? NoticeShareOfDay * result.Routes.Max(route => route.Duration ?? 0);
        var was = this.before.SelectMany(route => route.Stops).DistinctBy(Key).ToDictionary(Key, visit => (double?)visit.Start);
        var timed = after.SelectMany(route => route.Stops, (route, visit) =>
            new NewTime(visit.Id!, visit.Type, route.Vehicle, was.GetValueOrDefault(Key(visit)), visit.Start));
        var lost = result.Unassigned.Select(entry => (Type: entry.Type ?? VisitType.Target, Id: entry.Target)).Where(was.ContainsKey)
            .Select(key => new NewTime(key.Id, key.Type, null, was[key], null));
        NewTimes = [.. timed.Where(time => time.Was is not { } old || Math.Abs(time.Start!.Value - old) > notice).Concat(lost)
            .OrderBy(time => Math.Min(time.Was ?? double.MaxValue, time.Start ?? double.MaxValue))];
    }

    /// <summary>Those who expect or get a visit soonest come first.</summary>
    public NewTime[] NewTimes { get; }

    public IEnumerable<RouteChange> ByDriver()
    {
        var (earlier, later) = (before.ToLookup(route => route.Vehicle), after.ToLookup(route => route.Vehicle));
        foreach (string vehicle in after.Concat(before).Select(route => route.Vehicle).Distinct())
        {
            var was = earlier[vehicle].SelectMany(route => route.Stops).Select(Key).ToList();
            var now = later[vehicle].SelectMany(route => route.Stops).Select(Key).ToList();
            var positions = was.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
            var kept = now.FindAll(positions.ContainsKey);
            var inOrder = LongestRising([.. kept.Select(stop => positions[stop])]);
            var change = new RouteChange(
                vehicle, Ids(now.Except(was)), Ids(was.Except(now)), Ids(kept.Where(stop => !inOrder.Contains(positions[stop]))))
            {
                Collects = [.. collections[vehicle].Intersect(Ids(now.Except(was)))],
            };
            if (change.Came.Count + change.Went.Count + change.Moved.Count > 0)
            {
                yield return change;
            }
        }
    }

    private static (VisitType Type, string Id) Key(Visit visit) => (visit.Type, visit.Id ?? "");

    private static string[] Ids(IEnumerable<(VisitType Type, string Id)> stops) => [.. stops.Select(stop => stop.Id).Distinct()];

    // Patience sorting: tails[k] is the least number that ends a rising sequence of k + 1.
    private static HashSet<int> LongestRising(int[] distinct)
    {
        List<int> tails = [];
        Dictionary<int, int> previous = [];
        foreach (int number in distinct)
        {
            int pile = ~tails.BinarySearch(number);
            previous[number] = pile == 0 ? -1 : tails[pile - 1];
            if (pile == tails.Count)
            {
                tails.Add(number);
            }

            tails[pile] = number;
        }

        HashSet<int> sequence = [];
        for (int number = tails.LastOrDefault(-1); number >= 0; number = previous[number])
        {
            sequence.Add(number);
        }

        return sequence;
    }
}
