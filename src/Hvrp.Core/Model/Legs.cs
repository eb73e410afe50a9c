using Hvrp.Travel;

namespace Hvrp.Model;

/// <summary>Measures the legs of a route.</summary>
internal static class Legs
{
    /// <summary>
    /// The leg into each stop, then the leg to the end; none for an empty route. A curved route without headings is
    /// measured by the floors of its arcs, which are exact only where all headings are given.
    /// </summary>
    public static double[] Of(VehicleType type, Measure measure, PlannedRoute route)
    {
        int[] path = route.Stops.Length == 0 ? [type.Start] : [type.Start, .. route.Stops, type.End];
        var legs = new double[path.Length - 1];
        for (int i = 0; i < legs.Length; i++)
        {
            var (from, to) = (path[i], path[i + 1]);
            legs[i] = type.Curves is not null && route.Headings is { } headings
                ? measure.Between(from, headings[i], to, headings[i + 1])
                : measure.Between(from, to);
        }

        return legs;
    }

    /// <summary>The points between a leg's two sites that its track passes: (x, y), or (lon, lat). None for a straight line.</summary>
    public static IEnumerable<(double X, double Y)> Via(VehicleType type, int from, double? fromHeading, int to, double? toHeading) =>
        from == Instance.Nowhere || to == Instance.Nowhere ? []
        : (type.Curves, fromHeading, toHeading) is ({ } curves, { } leaving, { } arriving)
            ? curves.Trace(from, leaving, to, arriving).Skip(1).SkipLast(1)
        : type.Ways?.Turns(from, to).Select(type.Ways.Chart.Locate) ?? [];
}
