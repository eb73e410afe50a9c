using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Master;

/// <summary>Turns the master LP into guidance for the searches.</summary>
internal static class ColumnGuidance
{
    public static Guidance Of(Instance instance, ColumnValue[] solution, IEnumerable<Column> cheapest)
    {
        var flows = new Flows(instance, solution);
        float[][] shares = Array.ConvertAll(flows.ByType, own =>
            own.Zip(flows.Visits, (part, all) => (float)(all > 0 ? part / all : 0)).ToArray());
        ColumnValue[] columns = [.. solution.OrderByDescending(route => route.Value)
            .Concat(cheapest.Select(column => new ColumnValue(column, 0))).DistinctBy(route => route.Column)];

        // The edges of routes that just miss the solution come after those within it.
        var edges = new Flows(instance, [.. columns.Select(route => route with { Value = route.Value + 1e-3 })]).Edges;
        int[] candidates = [.. edges.SelectMany(own => own.OrderByDescending(edge => edge.Value).Select(edge => edge.Key)
            .Concat(Enumerable.Repeat(-1, Guidance.CandidatesPerTarget)).Take(Guidance.CandidatesPerTarget))];
        int[] For(VehicleType type) => type.CanServe.Contains(false)
            ? [.. candidates.Chunk(Guidance.CandidatesPerTarget).SelectMany((own, k) =>
                own.Select(other => other >= 0 && type.CanServe[k] && type.CanServe[other] ? other : -1).OrderBy(other => other < 0))]
            : candidates;
        bool IsElementary(int[] stops) =>
            stops.Where(stop => stop < instance.TargetCount).CountBy(stop => stop).All(stop => stop.Value == 1);
        return new(shares, [.. instance.Types.Select(For)])
        {
            Columns = [.. columns.Where(route => IsElementary(route.Column.Stops))
                .Select(route => new GuideRoute(route.Column.Type, route.Column.Stops, (float)route.Value))],
        };
    }
}
