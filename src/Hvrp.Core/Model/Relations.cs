namespace Hvrp.Model;

/// <summary>One relation with its stops as targets.</summary>
/// <param name="Type">What it asks for.</param>
/// <param name="Targets">In the listed order.</param>
/// <param name="Entry">Its position in <see cref="Problem.Relations"/>.</param>
internal sealed record RelationRule(RelationType Type, int[] Targets, int Entry)
{
    public bool SharesRoute => Type != RelationType.Apart;
}

/// <summary>A problem's relations in numbers.</summary>
internal sealed class Relations
{
    private readonly RelationRule[][] byTarget;

    public Relations(Problem problem)
    {
        All = [.. Resolve(problem).Select((targets, entry) => new RelationRule(problem.Relations[entry].Type, targets, entry))];
        Together = [.. All.Where(relation => relation.SharesRoute).Select(relation => relation.Targets)];
        var mentions = All.SelectMany(relation => relation.Targets, (relation, target) => (relation, target))
            .ToLookup(mention => mention.target, mention => mention.relation);
        int targetCount = All.Length == 0 ? 0 : problem.Stops().Count();
        byTarget = [.. Enumerable.Range(0, targetCount).Select(target => mentions[target].ToArray())];
    }

    public RelationRule[] All { get; }

    /// <summary>Groups of targets, none of which may meet two routes. This is the only rule that one route cannot be judged by.</summary>
    public int[][] Together { get; }

    /// <summary>By relation: its stops as targets, with <see cref="Instance.Nowhere"/> for an id that names none that is left.</summary>
    public static int[][] Resolve(Problem problem)
    {
        if (problem.Relations.Count == 0)
        {
            return [];
        }

        int firstEnd = problem.Targets.Count;
        var own = problem.Stops().Select((stop, target) => (stop.Id, Target: target));
        var ends = problem.Shipments.SelectMany((shipment, index) =>
            Enumerable.Range(firstEnd + (2 * index), 2).Select(end => (shipment.Id, Target: end)));
        var byId = own.Concat(ends).ToLookup(stop => stop.Id, stop => stop.Target);
        int[] Targets(Relation relation)
        {
            HashSet<int> taken = [];
            return [.. relation.Stops.Select(id => byId[id].FirstOrDefault(taken.Add, Instance.Nowhere))];
        }

        return [.. problem.Relations.Select(Targets)];
    }

    /// <summary>The relations that name a site.</summary>
    public RelationRule[] Of(int site) => site < byTarget.Length ? byTarget[site] : [];
}
