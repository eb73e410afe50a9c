using Hvrp.Geometry;
using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Search.Routes.State;

/// <summary>Cuts a plan into parts of whole routes that lie near each other. It needs no coordinates, only arc costs.</summary>
internal static class Decomposition
{
    private const int LeafTargets = 8;

    /// <summary>Parts of about equal size. Each gets its share of the unused vehicles, and the absent jobs near its routes.</summary>
    public static Part[] Split(Instance instance, Part whole, int count, Rng rng)
    {
        Item[] items =
        [
            .. whole.Routes.Select((route, index) => new Item(index, route.Stops)).Where(item => item.Sites.Length > 0),
            .. whole.Absent.Where(target => instance.KindOf(target) != VisitType.Delivery)
                .Select(target => new Item(-1, instance.PartnerOf(target) is var end and >= 0 ? [target, end] : [target])),
        ];
        var groups = new List<ArraySegment<Item>>();
        Bisect(instance.Types.MaxBy(type => type.Count)!.Cost, items, count, groups, rng);
        var absentByPart = AbsentByPart(instance, groups);
        var unused = Enumerable.Range(0, whole.Routes.Length).Where(index => whole.Routes[index].Stops.Length == 0)
            .OrderBy(index => instance.Vehicles[whole.Vehicles[index]].Type).Index().ToArray();
        int offset = rng.Below(count);
        return [.. groups.Select((group, number) =>
        {
            var spare = unused.Where(entry => (entry.Index + offset) % count == number).Select(entry => entry.Item);
            int[] own = [.. group.Select(item => item.Route).Where(route => route >= 0), .. spare];
            int[] absent = [.. absentByPart[number]];
            return new Part([.. own.Select(index => whole.Vehicles[index])], [.. own.Select(index => whole.Routes[index])], absent);
        })];
    }

    // Parts are searched apart, so an absent job goes to the part of those that a relation ties it to, and to none if there are several.
    private static ILookup<int, int> AbsentByPart(Instance instance, List<ArraySegment<Item>> groups)
    {
        var stops = groups.SelectMany((group, part) => group.SelectMany(item => item.Sites, (item, site) => (site, part, item.Route)))
            .Where(stop => stop.site < instance.TargetCount).ToArray();
        var tied = new DisjointSets(instance.Relations.Together.Length > 0 ? instance.TargetCount : 0);
        foreach (int[] group in instance.Relations.Together)
        {
            Array.ForEach([.. group.SelectMany(instance.JobOf)], target => tied.Join(group[0], target));
        }

        var byTie = stops.Where(_ => instance.Relations.Together.Length > 0).ToLookup(stop => tied.LeaderOf(stop.site));
        int PartOf(int site, int own) => byTie.Count == 0 ? own
            : byTie[tied.LeaderOf(site)].Where(stop => stop.Route >= 0).Select(stop => stop.part).Distinct().ToArray() switch
            {
                [] => byTie[tied.LeaderOf(site)].First().part,
                [var only] => only,
                _ => -1,
            };
        return stops.Where(stop => stop.Route < 0).ToLookup(stop => PartOf(stop.site, stop.part), stop => stop.site);
    }

    // Sorts by which of two far-apart stops is nearer, and cuts there. It goes on below the parts, so that near items end up adjacent.
    private static void Bisect(Measure cost, ArraySegment<Item> items, int count, List<ArraySegment<Item>>? groups, Rng rng)
    {
        if (count == 1)
        {
            groups?.Add(items);
            if (items.Count > LeafTargets)
            {
                Bisect(cost, items, 2, null, rng);
            }

            return;
        }

        double Apart(int a, int b) => Math.Min(Math.Min(cost.Metric.Between(a, b), cost.Metric.Between(b, a)), 1e100);
        int cut = 0;
        if (items.Count > 0)
        {
            int one = items[rng.Below(items.Count)].Middle;
            int other = Enumerable.Range(0, 3).Select(_ => items[rng.Below(items.Count)].Middle).MaxBy(site => Apart(one, site));
            double[] keys = [.. items.Select(item => Apart(one, item.Middle) - Apart(other, item.Middle))];
            keys.AsSpan().Sort(items.AsSpan());
            long wanted = (long)items.Sum(item => item.Sites.Length) * (count / 2) / count;
            for (long taken = 0; cut < items.Count - 1 && (cut == 0 || taken < wanted); cut++)
            {
                taken += items[cut].Sites.Length;
            }
        }

        Bisect(cost, items[..cut], count / 2, groups, rng);
        Bisect(cost, items[cut..], count - (count / 2), groups, rng);
    }

    /// <summary>A route by its position in the part, or with -1 an absent job.</summary>
    private readonly record struct Item(int Route, int[] Sites)
    {
        public int Middle => Sites[Sites.Length / 2];
    }
}
