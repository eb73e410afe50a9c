using System.Runtime.CompilerServices;

namespace Hvrp.Geometry;

/// <summary>
/// A tree of bounding boxes over the edges of polygons, which tells whether a segment meets any of them. It follows the segment
/// itself: a general spatial index is asked with the segment's box, which for a long leg holds most edges. Thread-safe.
/// </summary>
internal sealed class EdgeTree
{
    private const int EdgesPerLeaf = 4;

    private readonly (Point From, Point To)[] edges;
    private readonly Node[] nodes;

    public EdgeTree(IEnumerable<(Point From, Point To)> edges)
    {
        this.edges = [.. edges];
        List<Node> built = [];
        if (this.edges.Length > 0)
        {
            Build(built, 0, this.edges.Length);
        }

        nodes = [.. built];
    }

    /// <summary>True if the segment crosses no edge, and stays at least <paramref name="clearance"/> from all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsClear(Point from, Point to, double clearance = 0)
    {
        Point half = 0.5 * (to - from), middle = from + half;
        double reachX = Math.Abs(half.X), reachY = Math.Abs(half.Y);
        for (int index = 0; index < nodes.Length;)
        {
            ref readonly var node = ref nodes[index];
            var offset = node.Centre - middle;
            double width = node.Half.X + clearance, height = node.Half.Y + clearance;
            bool apart = Math.Abs(offset.X) > width + reachX || Math.Abs(offset.Y) > height + reachY
                || Math.Abs(half.Cross(offset)) > (width * reachY) + (height * reachX);
            for (int edge = node.First; !apart && edge < node.First + node.Count; edge++)
            {
                var (a, b) = edges[edge];
                if (Cross(from, to, a, b) || (clearance > 0 && SquaredGap(from, to, a, b) < clearance * clearance))
                {
                    return false;
                }
            }

            index = apart ? node.Next : index + 1;
        }

        return true;
    }

    // A corner on the segment's line counts as lying to its right, for both its edges, so no segment slips in between them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Cross(Point from, Point to, Point a, Point b) =>
        Separates(from, to, a, b) && Separates(a, b, from, to);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Separates(Point from, Point to, Point a, Point b)
    {
        bool firstIsLeft = (to - from).Cross(a - from) > 0, secondIsLeft = (to - from).Cross(b - from) > 0;
        return firstIsLeft != secondIsLeft;
    }

    private static double SquaredGap(Point from, Point to, Point a, Point b) =>
        Math.Min(Math.Min(SquaredGap(from, to, a), SquaredGap(from, to, b)), Math.Min(SquaredGap(a, b, from), SquaredGap(a, b, to)));

    private static double SquaredGap(Point from, Point to, Point point)
    {
        Point along = to - from, offset = point - from;
        double square = along.Dot(along), share = square > 0 ? Math.Clamp(offset.Dot(along) / square, 0, 1) : 0;
        var gap = offset - (share * along);
        return gap.Dot(gap);
    }

    private void Build(List<Node> built, int first, int count)
    {
        // Boxes are a little too large, so that rounding never hides an edge.
        const double Padding = 1e-9;
        Point[] ends = [.. edges.Skip(first).Take(count).SelectMany(edge => new[] { edge.From, edge.To })];
        Point low = new(ends.Min(end => end.X), ends.Min(end => end.Y)), high = new(ends.Max(end => end.X), ends.Max(end => end.Y));
        double padding = Padding * (low.Length + high.Length);
        var half = (0.5 * (high - low)) + new Point(padding, padding);
        int index = built.Count;
        built.Add(default);
        if (count > EdgesPerLeaf)
        {
            double Key((Point From, Point To) edge) => half.X > half.Y ? edge.From.X + edge.To.X : edge.From.Y + edge.To.Y;
            edges.AsSpan(first, count).Sort((a, b) => Key(a).CompareTo(Key(b)));
            Build(built, first, count / 2);
            Build(built, first + (count / 2), count - (count / 2));
        }

        built[index] = new(0.5 * (low + high), half, first, count > EdgesPerLeaf ? 0 : count, built.Count);
    }

    /// <summary>Nodes are stored in preorder. Only a leaf has edges, and <see cref="Next"/> is the first node after the subtree.</summary>
    private readonly record struct Node(Point Centre, Point Half, int First, int Count, int Next);
}
