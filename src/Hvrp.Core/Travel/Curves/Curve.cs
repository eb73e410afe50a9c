namespace Hvrp.Travel.Curves;

/// <summary>Up to five arcs of radius 1 and straights. A negative length is driven in reverse.</summary>
/// <param name="Word">One letter per segment: L for left, R for right, S for straight.</param>
/// <param name="Lengths">The segments' lengths; those beyond the word are 0.</param>
/// <param name="Mirrored">True swaps left and right.</param>
/// <param name="Backward">True if the word leads from the end to the start.</param>
internal readonly record struct Curve(string Word, (double, double, double, double, double) Lengths, bool Mirrored, bool Backward)
{
    // A chord over 5 degrees of arc strays by a thousandth of the radius.
    private const double ArcStep = 5 * Degrees.ToRadians;

    /// <summary>The segments in the order that they are driven: 1 for left, -1 for right or 0 for straight, and the length.</summary>
    public IEnumerable<(int Turn, double Length)> Steps()
    {
        double[] lengths = [Lengths.Item1, Lengths.Item2, Lengths.Item3, Lengths.Item4, Lengths.Item5];
        for (int i = 0; i < Word.Length; i++)
        {
            int segment = Backward ? Word.Length - 1 - i : i;
            int turn = Word[segment] == 'S' ? 0 : (Word[segment] == 'L') != Mirrored ? 1 : -1;
            yield return (turn, Backward ? -lengths[segment] : lengths[segment]);
        }
    }

    /// <summary>The points after each step along the curve, leaving the origin at <paramref name="heading"/> radians.</summary>
    public IEnumerable<(double X, double Y)> Walk(double heading, double straightStep)
    {
        double x = 0, y = 0;
        foreach (var (turn, length) in Steps())
        {
            int steps = length == 0 ? 0 : Math.Max(1, (int)Math.Ceiling(Math.Abs(length) / (turn == 0 ? straightStep : ArcStep)));
            double step = length / steps, chord = turn == 0 ? step : 2 * Math.Sin(step / 2);
            for (int taken = 0; taken < steps; taken++)
            {
                var (sin, cos) = Math.SinCos(heading + (turn * step / 2));
                (x, y, heading) = (x + (chord * cos), y + (chord * sin), heading + (turn * step));
                yield return (x, y);
            }
        }
    }
}
