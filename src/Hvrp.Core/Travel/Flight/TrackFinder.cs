using Hvrp.Geometry;
using Hvrp.Travel.Curves;

namespace Hvrp.Travel.Flight;

/// <summary>
/// Finds a track that a vehicle with a turning radius can follow, clear of the obstacles. Where the shortest curve is blocked, it
/// strings curves through poses beside the corners of the way round. That is short, though not proven shortest.
/// </summary>
/// <param name="ways">The ways of a vehicle that turns on the spot, in a wind that it can go against.</param>
/// <param name="radius">The turning radius.</param>
/// <param name="reverses">True for Reeds-Shepp, which is only for still air.</param>
internal sealed class TrackFinder(Ways ways, double radius, bool reverses)
{
    // Corners within this many radii of each other, as on a rounded margin, are taken in one turn.
    private const double SameTurn = 0.5;

    // A curve can swing round corners this many radii from its ends without a pose at them.
    private const double Swing = 4;

    // In radii: how far outside a corner to pass. Close by is shortest, and the wider berth gives an S-bend room.
    private static readonly double[] Berths = [4 * Segment.ChordError, 1];

    /// <summary>Null if none is found.</summary>
    public Track? Find(int from, Point leaving, int to, Point arriving)
    {
        Pose start = PoseAt(ways.Sites[from], leaving), goal = PoseAt(ways.Sites[to], arriving);
        var (best, isShortest) = Connect(start, goal, double.PositiveInfinity);
        Point[] turns = isShortest ? [] : ways.Turns(from, to);
        foreach (double berth in turns.Length == 0 ? [] : Berths)
        {
            Pose[] poses = [start, .. PosesBeside([start.At, .. turns, goal.At], berth * radius), goal];
            if (Through(poses) is { } found)
            {
                return found.AirDistance < (best?.AirDistance ?? double.PositiveInfinity) ? found : best;
            }
        }

        return best;
    }

    private Pose PoseAt(Point at, Point track) => new(at, ways.Wind.NoseFor(track));

    private IEnumerable<Pose> PosesBeside(Point[] way, double berth)
    {
        for (int first = 1, last = 1; first < way.Length - 1; first = ++last)
        {
            while (last + 2 < way.Length && (way[last + 1] - way[first]).Length < SameTurn * radius)
            {
                last++;
            }

            int corner = (first + last) / 2;
            Point arriving = (way[corner] - way[corner - 1]).Unit, leaving = (way[corner + 1] - way[corner]).Unit;
            Point along = (arriving + leaving).Unit, beside = way[corner] - (Math.Sign(arriving.Cross(leaving)) * berth * along.Left);
            if (along != default)
            {
                yield return PoseAt(beside, along);
            }
        }
    }

    // The shortest chain from the first pose to the last, by way of one or more of the others in their order.
    private Track? Through(Pose[] poses)
    {
        var reached = new Track?[poses.Length];
        reached[0] = new([]);
        for (int to = 1; to < poses.Length; to++)
        {
            for (int from = to - 1; from >= (to == poses.Length - 1 ? 1 : 0) && MaySkip(poses, from, to); from--)
            {
                double room = (reached[to]?.AirDistance ?? double.PositiveInfinity) - (reached[from]?.AirDistance ?? 0);
                if (reached[from] is { } before && Connect(poses[from], poses[to], room).Track is { } onward)
                {
                    reached[to] = new([.. before.Segments, .. onward.Segments]);
                }
            }
        }

        return reached[^1];
    }

    private bool MaySkip(Pose[] poses, int from, int to) => poses[(from + 1)..to]
        .All(pose => Math.Min((pose.At - poses[from].At).Length, (pose.At - poses[to].At).Length) < Swing * radius);

    // The shortest single curve that is clear and shorter than a limit, and whether no shorter one was blocked.
    private (Track? Track, bool IsShortest) Connect(Pose start, Pose goal, double limit)
    {
        bool isShortest = true;
        foreach (var steps in Curves(start, goal))
        {
            var track = Track.Of(start, radius, ways.Wind.Drift, steps);
            if (track.AirDistance >= limit)
            {
                break;
            }

            if (ways.Obstacles is not { } obstacles || track.IsClear(obstacles))
            {
                return (track, isShortest);
            }

            isShortest = false;
        }

        return (null, false);
    }

    private IEnumerable<IEnumerable<(int Turn, double Radii)>> Curves(Pose start, Pose goal)
    {
        var step = 1 / radius * (goal.At - start.At);
        if (reverses)
        {
            yield return new ShortestCurve(step.Length, start.Nose - step.Angle, goal.Nose - step.Angle, reverses).Curve.Steps();
        }

        foreach (var word in new DubinsWords(step, start.Nose, goal.Nose, ways.Wind).All())
        {
            yield return word.Steps;
        }
    }
}
