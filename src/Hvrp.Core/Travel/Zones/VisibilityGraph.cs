using System.Runtime.CompilerServices;
using Hvrp.Geometry;

namespace Hvrp.Travel.Zones;

/// <summary>The straight lines that shortest ways round obstacles are made of: between corners, and from sites to corners.</summary>
internal sealed class VisibilityGraph
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public VisibilityGraph(Obstacles obstacles, Point[] sites)
    {
        var corners = obstacles.Corners;
        var seen = Array.ConvertAll(corners, _ => new List<int>());
        for (int a = 0; a < corners.Length; a++)
        {
            for (int b = 0; b < a; b++)
            {
                if (obstacles.IsTangent(corners[b].At, corners[a]) && Sees(obstacles, corners[a].At, corners[b]))
                {
                    seen[a].Add(b);
                    seen[b].Add(a);
                }
            }
        }

        FromCorner = Array.ConvertAll(seen, list => list.ToArray());
        IsInside = Array.ConvertAll(sites, obstacles.Contains);
        FromSite = [.. sites.Select((site, index) => IsInside[index] ? [] : CornersSeen(obstacles, site))];
    }

    /// <summary>By corner: the corners that a way may go on to.</summary>
    public int[][] FromCorner { get; }

    /// <summary>By site: the corners at which a way from it may first turn.</summary>
    public int[][] FromSite { get; }

    /// <summary>By site: true if it lies in an obstacle.</summary>
    public bool[] IsInside { get; }

    private static bool Sees(Obstacles obstacles, Point from, in Corner corner) =>
        obstacles.IsTangent(from, corner) && obstacles.IsClear(from, corner.At);

    private static int[] CornersSeen(Obstacles obstacles, Point site) =>
        [.. Enumerable.Range(0, obstacles.Corners.Length).Where(corner => Sees(obstacles, site, obstacles.Corners[corner]))];
}
