using Hvrp.Evaluation.Incremental;

namespace Hvrp.Search.Routes.State;

/// <summary>The jobs that relations keep on one route. No walk of a single route can see that, so the search has to.</summary>
internal sealed class Ties
{
    private readonly int[][] mates;

    private Ties(NodeSet nodes, Jobs jobs)
    {
        var pairs = nodes.Instance.Relations.Together
            .Select(group => group.Select(nodes.Find).Where(node => node >= 0).Select(node => jobs.JobOf[node]).ToArray())
            .SelectMany(group => group, (group, job) => (job, group)).ToLookup(pair => pair.job, pair => pair.group);
        mates = [.. nodes.Sites.Select((_, node) => pairs[node].SelectMany(group => group).Except([node]).ToArray())];
    }

    /// <returns>Null if no relation ties anything.</returns>
    public static Ties? Of(NodeSet nodes, Jobs jobs) => nodes.Instance.Relations.Together.Length > 0 ? new(nodes, jobs) : null;

    public int[] MatesOf(int job) => mates[job];

    /// <summary>The route that a job has to join; -1 if it is free.</summary>
    public int RouteFor(int job, int[] routeOf)
    {
        foreach (int mate in mates[job])
        {
            if (routeOf[mate] >= 0)
            {
                return routeOf[mate];
            }
        }

        return -1;
    }

    /// <summary>True if some stop of a route has a mate on another.</summary>
    public bool Separates(ReadOnlySpan<int> stops, int[] routeOf)
    {
        foreach (int node in stops)
        {
            foreach (int mate in mates[node])
            {
                if (routeOf[mate] >= 0 && routeOf[mate] != routeOf[node])
                {
                    return true;
                }
            }
        }

        return false;
    }
}
