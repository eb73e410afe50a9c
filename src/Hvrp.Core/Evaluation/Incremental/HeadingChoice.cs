using Hvrp.Model;
using Hvrp.Travel;

namespace Hvrp.Evaluation.Incremental;

/// <summary>Quick choices of free headings, so that a route under change is always measured by its true curves.</summary>
internal static class HeadingChoice
{
    private const int CompassPoints = 12;

    // Curves in a wind or among zones take about so many times as long to find.
    private const int FlownEffort = 8;

    public static double Length(RouteState route, int leg)
    {
        route.Rules.Nodes.Work += 200 * (route.Rules.Type.Ways is null ? 1 : FlownEffort);
        return Measured(route, leg, route.Rules.Curves!);
    }

    /// <summary>A leg under the route's headings.</summary>
    public static double Measured(RouteState route, int leg, Metric metric)
    {
        int[] sites = route.Rules.Nodes.Sites;
        var (from, to) = (sites[route.Nodes[leg]], sites[route.Nodes[leg + 1]]);
        return from == Instance.Nowhere || to == Instance.Nowhere
            ? 0
            : metric.Between(from, route.Headings[leg], to, route.Headings[leg + 1]);
    }

    /// <summary>Heads each stop midway between the lines to its neighbours.</summary>
    public static void ForAll(RouteState route)
    {
        for (int position = 0; position <= route.Count + 1; position++)
        {
            var (arriving, leaving) = Lines(route, position);
            route.Headings[position] = Given(route, position) ?? Midway(arriving, leaving);
        }
    }

    /// <summary>Keeps the headings of the other stops, and takes the best of a few for this one. A free depot faces it.</summary>
    public static void ForNewStop(RouteState route, int position)
    {
        double[] headings = route.Headings;
        if (position == 1)
        {
            headings[0] = Given(route, 0) ?? Lines(route, 0).Leaving;
        }

        if (position == route.Count)
        {
            headings[position + 1] = Given(route, position + 1) ?? Lines(route, position + 1).Arriving;
        }

        var (arriving, leaving) = Lines(route, position);
        if (Given(route, position) is { } given)
        {
            headings[position] = given;
        }
        else if (!TakeBest(route, position, [Midway(arriving, leaving), arriving, leaving, headings[position - 1], headings[position + 1]]))
        {
            // Close to a zone, only headings along its edge leave room to turn.
            TakeBest(route, position, [.. Enumerable.Range(0, CompassPoints).Select(point => point * 360.0 / CompassPoints)]);
        }
    }

    // Returns false if the stop cannot be reached and left on any of them.
    private static bool TakeBest(RouteState route, int position, ReadOnlySpan<double> options)
    {
        double[] headings = route.Headings;
        double best = options[0], shortest = double.PositiveInfinity;
        foreach (double option in options)
        {
            headings[position] = option;
            double length = Length(route, position - 1) + Length(route, position);
            (best, shortest) = length < shortest ? (option, length) : (best, shortest);
        }

        headings[position] = best;
        return double.IsFinite(shortest);
    }

    private static double Midway(double from, double to) => (from + (Math.IEEERemainder(to - from, 360) / 2) + 720) % 360;

    private static double? Given(RouteState route, int position) =>
        route.Rules.Nodes.Sites[route.Nodes[position]] is var site && site == Instance.Nowhere
            ? 0
            : route.Rules.Nodes.Instance.Sites[site].Heading;

    // The directions of the straight lines into and out of a position. Where it has only one, that stands for both.
    private static (double Arriving, double Leaving) Lines(RouteState route, int position)
    {
        var curves = route.Rules.Curves!;
        int Site(int at) => at < 0 || at > route.Count + 1 ? Instance.Nowhere : route.Rules.Nodes.Sites[route.Nodes[at]];
        var (before, site, after) = (Site(position - 1), Site(position), Site(position + 1));
        double? arriving = before == Instance.Nowhere || site == Instance.Nowhere ? null : curves.LineBetween(before, site).Arrival;
        double? leaving = after == Instance.Nowhere || site == Instance.Nowhere ? null : curves.LineBetween(site, after).Departure;
        return (((arriving ?? leaving ?? 0) + 360) % 360, ((leaving ?? arriving ?? 0) + 360) % 360);
    }
}
