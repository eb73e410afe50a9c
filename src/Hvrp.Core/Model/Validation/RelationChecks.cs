using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Model.Validation;

/// <summary>Relations must name stops that exist, and must not contradict each other.</summary>
internal sealed class RelationChecks(Problem problem, Subject whole)
{
    private readonly Target[] stops = [.. problem.Stops()];
    private readonly int[][] targets = Relations.Resolve(problem);

    public void Check()
    {
        for (int entry = 0; entry < targets.Length; entry++)
        {
            CheckStops(entry);
        }

        if (targets.Length > 0 && whole.Errors.IsEmpty)
        {
            CheckCircles();
            CheckApart();
        }
    }

    private IEnumerable<int> Entries(Func<RelationType, bool> wanted) =>
        Enumerable.Range(0, targets.Length).Where(entry => wanted(problem.Relations[entry].Type));

    private IEnumerable<int> Pickups() => problem.Shipments.Select((_, index) => problem.Targets.Count + (2 * index));

    private void CheckStops(int entry)
    {
        var (relation, path) = (problem.Relations[entry], $"relations[{entry}]");
        if (!Enum.IsDefined(relation.Type))
        {
            whole.Fail($"{path}.type", "Must be sameVehicle, order or apart.");
        }

        if (relation.Stops.Count < 2)
        {
            whole.Fail($"{path}.stops", "A relation needs at least two stops.");
        }

        foreach (var (position, id) in relation.Stops.Index().Where(stop => targets[entry][stop.Index] == Instance.Nowhere))
        {
            bool isKnown = stops.Any(stop => stop.Id == id) || problem.Shipments.Any(shipment => shipment.Id == id);
            string fault = isKnown ? "is listed twice" : "is not the id of a target, pickup, delivery or shipment";
            whole.Fail($"{path}.stops[{position}]", $"{Quote(id ?? "")} {fault}.");
        }
    }

    // Stops with nothing before them are peeled off. Each that is left has one before it, so walking back must close a circle.
    private void CheckCircles()
    {
        (int First, int Second, int Entry)[] steps =
        [
            .. Entries(type => type == RelationType.Order)
                .SelectMany(entry => targets[entry].Zip(targets[entry].Skip(1), (first, second) => (first, second, entry))),
            .. Pickups().Select(pickup => (pickup, pickup + 1, -1)),
        ];
        var (leaving, entering) = (steps.ToLookup(step => step.First), steps.ToLookup(step => step.Second));
        int[] waiting = [.. stops.Select((_, stop) => entering[stop].Count())];
        var free = new Queue<int>(Enumerable.Range(0, stops.Length).Where(stop => waiting[stop] == 0));
        while (free.TryDequeue(out int stop))
        {
            foreach (var step in leaving[stop].Where(step => --waiting[step.Second] == 0))
            {
                free.Enqueue(step.Second);
            }
        }

        OrderedDictionary<int, int> entryInto = [];
        int at = Array.FindIndex(waiting, count => count > 0);
        while (at >= 0 && !entryInto.ContainsKey(at))
        {
            var step = entering[at].First(step => waiting[step.First] > 0);
            (entryInto[at], at) = (step.Entry, step.First);
        }

        if (at >= 0)
        {
            var circle = entryInto.Skip(entryInto.IndexOf(at)).Reverse().ToArray();
            string[] ids = [.. circle.Append(circle[0]).Select(step => stops[step.Key].Id)];
            whole.Fail(
                $"relations[{circle.Max(step => step.Value)}]", $"The orders form a circle, each stop before the next: {Listed(ids)}.");
        }
    }

    private void CheckApart()
    {
        var groups = Entries(type => type != RelationType.Apart).Select(entry => (Name: $"relations[{entry}]", Members: targets[entry]))
            .Concat(Pickups().Select(pickup => (Name: "their shipment", Members: new[] { pickup, pickup + 1 })));
        var groupsOf = groups.SelectMany(group => group.Members, (group, stop) => (group, stop))
            .ToLookup(member => member.stop, member => member.group);
        foreach (int entry in Entries(type => type == RelationType.Apart))
        {
            var shared = targets[entry].SelectMany(stop => groupsOf[stop], (stop, group) => (stop, group))
                .GroupBy(member => member.group, member => stops[member.stop].Id).FirstOrDefault(members => members.Count() > 1);
            if (shared is not null)
            {
                whole.Fail($"relations[{entry}]", $"{Listed([.. shared])} must be apart, but {shared.Key.Name} puts them on one route.");
            }
        }
    }
}
