namespace Hvrp.Travel.Curves;

/// <summary>
/// The shortest Dubins path along a line from each interval of headings to each other, as in Manyam and Rathinam's bound for Dubins
/// tours. Lengths are in radii.
/// </summary>
/// <remarks>
/// At each end a shortest path either has a heading at the edge of its interval, or it is also shortest with that heading left free.
/// With one end free it is an arc and a straight, or two arcs. With both free it is a straight, one arc, or two equal arcs.
/// </remarks>
internal sealed class DubinsIntervals
{
    // A length jumps by a whole loop at some headings, so a path this many radians outside an interval counts for it too.
    private const double Overlap = 1e-5;

    // Far more than an exact length can gain from its tolerance, or either from rounding.
    private const double Margin = 1000 * ShortestCurve.Tolerance;

    // Closer than this, that tolerance can stand in for a change of heading beyond the overlap.
    private const double LeastDistance = 0.05;

    private readonly double distance, width, firstLeaving, firstArriving;
    private readonly int count;
    private readonly double[,] lengths;

    private DubinsIntervals(double distance, double firstLeaving, double firstArriving, double width, int count)
    {
        (this.distance, this.firstLeaving, this.firstArriving, this.width, this.count) =
            (distance, firstLeaving, firstArriving, width, count);
        lengths = new double[count, count];
    }

    /// <summary>By interval at the start, then at the end: a floor under every such path, in the line's own unit.</summary>
    /// <param name="line">From one site to the other.</param>
    /// <param name="leftward">As <see cref="Surface.Leftward"/>.</param>
    /// <param name="radius">The turning radius.</param>
    /// <param name="count">Interval i holds the headings from i to i + 1 times 360 degrees over this.</param>
    public static double[,] Floors(in Line line, int leftward, double radius, int count)
    {
        double toLeft = leftward * Degrees.ToRadians;
        var table =
            new DubinsIntervals(line.Length / radius, -toLeft * line.Departure, -toLeft * line.Arrival, toLeft * 360 / count, count);
        if (table.distance >= LeastDistance)
        {
            table.FillFromEdges();
            table.OfferOneFreeEnd();
            table.OfferTwoFreeEnds();
        }

        for (int from = 0; from < count; from++)
        {
            for (int to = 0; to < count; to++)
            {
                table.lengths[from, to] = Math.Max(line.Length, radius * (table.lengths[from, to] - Margin));
            }
        }

        return table.lengths;
    }

    private static double Arc(double angle) => Math.Max(0, angle - (Math.Tau * Math.Floor((angle + Overlap) / Math.Tau)));

    private void FillFromEdges()
    {
        var atEdges = new double[count, count];
        for (int from = 0; from < count; from++)
        {
            for (int to = 0; to < count; to++)
            {
                atEdges[from, to] =
                    new ShortestCurve(distance, firstLeaving + (from * width), firstArriving + (to * width), reverses: false).Length;
            }
        }

        for (int from = 0; from < count; from++)
        {
            for (int to = 0; to < count; to++)
            {
                int nextFrom = (from + 1) % count, nextTo = (to + 1) % count;
                lengths[from, to] = Math.Min(
                    Math.Min(atEdges[from, to], atEdges[from, nextTo]), Math.Min(atEdges[nextFrom, to], atEdges[nextFrom, nextTo]));
            }
        }
    }

    // Flown backward and turned half round, a path that ends on a heading is one that starts on it.
    private void OfferOneFreeEnd()
    {
        for (int edge = 0; edge < count; edge++)
        {
            double leaving = firstLeaving + (edge * width), arriving = firstArriving + (edge * width);
            foreach (var (length, heading) in ToPoint(leaving))
            {
                Offer(leaving, heading, length);
            }

            foreach (var (length, heading) in ToPoint(arriving))
            {
                Offer(heading, arriving, length);
            }
        }
    }

    // Each path from the origin on this heading to the line's end, with the heading that it arrives on.
    private IEnumerable<(double Length, double Heading)> ToPoint(double start)
    {
        foreach (int side in (int[])[1, -1])
        {
            // The end as seen from the centre of the first turn, mirrored so that this turn is to the left.
            double heading = side * start, x = distance + Math.Sin(heading), y = -Math.Cos(heading);
            double apart = double.Hypot(x, y), toward = Math.Atan2(y, x);
            if (apart < 1 - Overlap)
            {
                continue;
            }

            double straight = Math.Sqrt(Math.Max(0, (apart * apart) - 1)), onStraight = toward + Math.Atan2(1, straight);
            yield return (Arc(onStraight - heading) + straight, side * onStraight);
            foreach (int way in apart <= 3 + Overlap ? (int[])[1, -1] : [])
            {
                // The second circle's centre lies 2 from the first one's, and 1 from the end.
                double centre = toward + (way * Math.Acos(Math.Min(1, ((apart * apart) + 3) / (4 * apart))));
                double between = centre + (Math.PI / 2);
                double end = Math.Atan2(y - (2 * Math.Sin(centre)), x - (2 * Math.Cos(centre))) - (Math.PI / 2);
                yield return (Arc(between - heading) + Arc(between - end), side * end);
            }
        }
    }

    private void OfferTwoFreeEnds()
    {
        Offer(0, 0, distance);
        foreach (int arcs in (ReadOnlySpan<int>)[1, 2])
        {
            // Each arc spans an equal chord of the line, the longer way round.
            double halfChord = distance / (2 * arcs), half = Math.PI - Math.Asin(Math.Min(1, halfChord));
            foreach (int side in halfChord <= 1 + Overlap ? (ReadOnlySpan<int>)[1, -1] : [])
            {
                Offer(-side * half, arcs == 1 ? side * half : -side * half, 2 * arcs * half);
            }
        }
    }

    private void Offer(double leaving, double arriving, double length)
    {
        int Interval(double angle) => (((int)Math.Floor(angle / width) % count) + count) % count;
        foreach (double before in (ReadOnlySpan<double>)[-Overlap, Overlap])
        {
            foreach (double after in (ReadOnlySpan<double>)[-Overlap, Overlap])
            {
                ref double known = ref lengths[Interval(leaving + before - firstLeaving), Interval(arriving + after - firstArriving)];
                known = Math.Min(known, length);
            }
        }
    }
}
