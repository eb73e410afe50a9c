using Hvrp.Travel.Curves;

namespace Hvrp.Travel;

/// <summary>
/// Finds short headings for a chain of poses. Dynamic programming picks the best combination from a few candidates per pose: first
/// from all round the compass, then again and again from ever closer neighbours of the choice so far.
/// </summary>
/// <param name="curves">The vehicle's metric.</param>
/// <param name="lines">From each pose to the next.</param>
/// <param name="given">By pose: the heading, if it is not free.</param>
internal sealed class HeadingSearch(CurvedMetric curves, Line[] lines, double?[] given)
{
    // Beyond this many radii between stops, the best heading lies near the bisector of the two lines. Closer, it can be anywhere.
    private const double Roomy = 4;
    private const int CompassPoints = 16, MostCandidates = CompassPoints + 4;

    // The last step is under a tenth of a degree, which changes a leg by about a millionth of the radius.
    private const int Refinements = 9;

    private readonly double[] candidates = new double[given.Length * MostCandidates];
    private readonly byte[] cameFrom = new byte[given.Length * MostCandidates];
    private readonly int[] counts = new int[given.Length];
    private readonly double[] chosen = new double[given.Length];

    public double[] Run()
    {
        // Close to a zone, only headings along its edge leave room to turn, however far the next stops are.
        if (!TryCandidates(Roomy))
        {
            TryCandidates(roomy: double.PositiveInfinity);
        }

        double step = 360.0 / CompassPoints;
        for (int round = 0; round < Refinements && given.Contains(null); round++, step /= 2)
        {
            for (int pose = 0; pose < given.Length; pose++)
            {
                if (given[pose] is null)
                {
                    counts[pose] = 0;
                    Add(pose, chosen[pose]);
                    Add(pose, chosen[pose] - step);
                    Add(pose, chosen[pose] + step);
                }
            }

            Pick();
        }

        return chosen;
    }

    // Returns false if every combination has a leg that cannot be driven.
    private bool TryCandidates(double roomy)
    {
        Array.Clear(counts);
        for (int pose = 0; pose < given.Length; pose++)
        {
            Propose(pose, roomy);
        }

        return double.IsFinite(Pick());
    }

    private void Propose(int pose, double roomy)
    {
        if (given[pose] is not null || lines.Length == 0)
        {
            (candidates[pose * MostCandidates], counts[pose]) = (given[pose] ?? 0, 1);
            return;
        }

        bool first = pose == 0, last = pose == lines.Length;
        Line before = lines[first ? 0 : pose - 1], after = lines[last ? pose - 1 : pose];
        double arrival = first ? after.Departure : before.Arrival, departure = last ? arrival : after.Departure;
        double bisector = arrival + (Math.IEEERemainder(departure - arrival, 360) / 2);
        int points = Math.Min(before.Length, after.Length) < roomy * curves.TurnRadius ? CompassPoints : 4;
        for (int point = 0; point < points; point++)
        {
            Add(pose, bisector + (point * 360.0 / points));
        }

        if (points == CompassPoints)
        {
            // Between close stops only a sliver of headings avoids a loop: along the line, or on one arc with a given neighbour.
            Add(pose, arrival);
            Add(pose, departure);
            Add(pose, first ? null : before.Departure + before.Arrival - given[pose - 1]);
            Add(pose, last ? null : after.Departure + after.Arrival - given[pose + 1]);
        }
    }

    private void Add(int pose, double? heading)
    {
        // Whole millionths of a degree print well, and keep the search from creeping up to a jump in length so closely that
        // another machine's rounding could fall on its far side.
        if (heading is { } degrees)
        {
            candidates[(pose * MostCandidates) + counts[pose]++] = Math.Round(Degrees.Normalise(degrees), 6) % 360;
        }
    }

    // Returns the length of the chain.
    private double Pick()
    {
        Span<double> reached = stackalloc double[MostCandidates], next = stackalloc double[MostCandidates];
        reached.Clear();
        for (int pose = 1; pose < given.Length; pose++)
        {
            ReadOnlySpan<double> earlier = candidates.AsSpan((pose - 1) * MostCandidates, counts[pose - 1]);
            int cheapest = Cheapest(reached[..earlier.Length]);
            for (int to = 0; to < counts[pose]; to++)
            {
                int slot = (pose * MostCandidates) + to;
                (next[to], cameFrom[slot]) = Extend(lines[pose - 1], earlier, reached, cheapest, candidates[slot]);
            }

            next.CopyTo(reached);
        }

        for (int pose = given.Length - 1, pick = Cheapest(reached[..counts[^1]]); pose >= 0; pose--)
        {
            int slot = (pose * MostCandidates) + pick;
            (chosen[pose], pick) = (candidates[slot], cameFrom[slot]);
        }

        return reached[Cheapest(reached[..counts[^1]])];
    }

    private (double Length, byte From) Extend(
        in Line line, ReadOnlySpan<double> earlier, ReadOnlySpan<double> reached, int cheapest, double heading)
    {
        var best = (Length: reached[cheapest] + curves.Along(line, earlier[cheapest], heading), From: (byte)cheapest);
        for (int from = 0; from < earlier.Length; from++)
        {
            if (from != cheapest && reached[from] + line.Length < best.Length
                && reached[from] + curves.Along(line, earlier[from], heading) is var length && length < best.Length)
            {
                best = (length, (byte)from);
            }
        }

        return best;
    }

    private static int Cheapest(ReadOnlySpan<double> lengths)
    {
        int cheapest = 0;
        for (int i = 1; i < lengths.Length; i++)
        {
            cheapest = lengths[i] < lengths[cheapest] ? i : cheapest;
        }

        return cheapest;
    }
}
