using Hvrp.Geometry;
using Hvrp.Travel.Curves;

namespace Hvrp.Travel.Flight;

/// <summary>Three arcs and straights, in radii. The outer ones are arcs, and each turn is 1 for left, -1 for right or 0.</summary>
internal readonly record struct Word(int FirstTurn, double First, int MiddleTurn, double Middle, int LastTurn, double Last)
{
    public double Length => First + Middle + Last;

    public (int Turn, double Radii)[] Steps => [(FirstTurn, First), (MiddleTurn, Middle), (LastTurn, Last)];
}

/// <summary>
/// Dubins's six words from one pose to another, flown in moving air. Seen from the air the goal drifts upwind, so a word must be
/// just as long as the air distance after which it meets the goal. Lengths are in radii.
/// </summary>
/// <param name="step">From the first pose to the second.</param>
/// <param name="from">The first pose's nose.</param>
/// <param name="to">The second pose's nose.</param>
/// <param name="wind">One that the vehicle can go against.</param>
internal readonly struct DubinsWords(Point step, double from, double to, WindTriangle wind)
{
    // The secant method doubles its digits in two steps or so. A word that has not settled by then has met a jump in its length.
    private const int MostSteps = 16;
    private const double Settled = 1e-12;

    private readonly Point leftOfStart = Point.Toward(from).Left, leftOfGoal = Point.Toward(to).Left;

    /// <summary>The words that exist, shortest first. The two that turn the same way at both ends always do.</summary>
    public List<Word> All()
    {
        List<Word> words = [];
        foreach (int side in (ReadOnlySpan<int>)[1, -1])
        {
            words.Add(SameSide(side));
            Meet(words, side, threeArcs: false, guess: wind.AirDistance(step.Length, step) + (Math.PI / 2));
            Meet(words, side, threeArcs: true, guess: Math.Tau);
        }

        static (double, int, int, int) Rank(Word word) => (word.Length, word.FirstTurn, word.MiddleTurn, word.LastTurn);
        words.Sort((a, b) => Rank(a).CompareTo(Rank(b)));
        return words;
    }

    private static double Arc(double angle) =>
        Math.Max(0, angle - (Math.Tau * Math.Floor((angle + ShortestCurve.Tolerance) / Math.Tau)));

    // From the centre of the first turn to that of the last, after so much air distance.
    private Point Centres(int firstTurn, int lastTurn, double flown) =>
        step + (lastTurn * leftOfGoal) - (firstTurn * leftOfStart) - (flown * wind.Drift);

    // The two arcs add up to the change of heading, or to a whole turn more. The straight then follows from the wind triangle.
    private Word SameSide(int side)
    {
        for (double turned = Arc(side * (to - from)); ; turned += Math.Tau)
        {
            var ground = Centres(side, side, turned);
            double straight = wind.AirDistance(ground.Length, ground);
            double first = straight < ShortestCurve.Tolerance ? 0 : Arc(side * ((ground - (straight * wind.Drift)).Angle - from));
            if (!(first > turned + ShortestCurve.Tolerance))
            {
                return new(side, first, 0, straight, side, Math.Max(0, turned - first));
            }
        }
    }

    private Word? OppositeSides(int side, double flown)
    {
        var centres = Centres(side, -side, flown);
        if (centres.Length < 2)
        {
            return null;
        }

        double straight = Math.Sqrt(Math.Max(0, centres.Dot(centres) - 4)), nose = centres.Angle + (side * Math.Atan2(2, straight));
        return new(side, Arc(side * (nose - from)), 0, straight, -side, Arc(side * (nose - to)));
    }

    private Word? ThreeArcs(int side, double flown)
    {
        var centres = Centres(side, side, flown);
        if (centres.Length > 4)
        {
            return null;
        }

        double middle = Math.Tau - (2 * Math.Asin(centres.Length / 4)), nose = centres.Angle + (side * middle / 2);
        return new(side, Arc(side * (nose - from)), -side, middle, side, Arc((side * (to - nose)) + middle));
    }

    private void Meet(List<Word> words, int side, bool threeArcs, double guess)
    {
        double flown = guess, before = 0, missBefore = 0;
        for (int i = 0; i < MostSteps && (threeArcs ? ThreeArcs(side, flown) : OppositeSides(side, flown)) is { } word; i++)
        {
            double miss = word.Length - flown;
            if (wind.IsStill || Math.Abs(miss) <= Settled * (1 + flown))
            {
                words.Add(word);
                return;
            }

            double next = i == 0 || miss == missBefore ? word.Length : flown - (miss * (flown - before) / (miss - missBefore));
            (before, missBefore, flown) = (flown, miss, Math.Max(0, next));
        }
    }
}
