using Hvrp.Travel;
using Hvrp.Travel.Curves;

namespace Hvrp.Model;

/// <summary>Chooses the headings that the input leaves open.</summary>
internal static class Headings
{
    /// <summary>These stops with headings that make the route short. Given ones are kept; a vehicle without curves gets none.</summary>
    public static PlannedRoute Choose(Instance instance, VehicleType type, int[] stops)
    {
        if (type.Curves is not { } curves || stops.Length == 0)
        {
            return new(stops);
        }

        // Consecutive sites in one spot share a heading, unless given different ones: anything else would cost a manoeuvre.
        int[] path = [type.Start, .. stops, type.End], poseOf = new int[path.Length];
        var given = new List<double?>();
        var lines = new List<Line>();
        for (int i = 0, previous = Instance.Nowhere; i < path.Length; previous = path[i++])
        {
            if (path[i] != Instance.Nowhere)
            {
                double? heading = instance.Sites[path[i]].Heading;
                if (previous == Instance.Nowhere)
                {
                    given.Add(heading);
                }
                else if (curves.LineBetween(previous, path[i]) is var line
                    && (line.Length > 0 || (heading, given[^1]) is ({ }, { })))
                {
                    lines.Add(line);
                    given.Add(heading);
                }
                else
                {
                    given[^1] ??= heading;
                }
            }

            poseOf[i] = Math.Max(0, given.Count - 1);
        }

        double[] chosen = new HeadingSearch(curves, [.. lines], [.. given]).Run();
        return new(stops, [.. poseOf.Select(pose => chosen[pose])]);
    }
}
