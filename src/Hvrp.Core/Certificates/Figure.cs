using System.Globalization;
using System.Numerics;
using Hvrp.Model;

namespace Hvrp.Certificates;

/// <summary>A sum of finite doubles, held without any rounding as a whole multiple of the smallest double.</summary>
/// <param name="Units">The value times 2^1074.</param>
/// <param name="IsWhole">True if every term is a whole number that all machines agree on, so that no allowance is due.</param>
internal readonly record struct Figure(BigInteger Units, bool IsWhole)
{
    /// <summary>
    /// The share by which a figure that is not whole may be off: sums and sines differ in their last bits between machines.
    /// </summary>
    public const double Allowance = 1e-9;

    private const int UnitBits = 1074;

    /// <summary>What a claim may be off by on top of that, where the figure is the difference of two much larger ones.</summary>
    public double Slack { get; init; }

    public static Figure Zero => new(0, true);

    /// <summary>The value for messages, and for comparisons that allow for last bits anyway.</summary>
    public double Approximate
    {
        get
        {
            int dropped = (int)Math.Max(0, Units.GetBitLength() - 64);
            return Math.ScaleB((double)(Units >> dropped), dropped - UnitBits);
        }
    }

    public static Figure operator +(Figure a, Figure b) => new(a.Units + b.Units, a.IsWhole && b.IsWhole) { Slack = a.Slack + b.Slack };

    public static Figure operator -(Figure a, Figure b) => new(a.Units - b.Units, a.IsWhole && b.IsWhole) { Slack = a.Slack + b.Slack };

    public static Figure Max(Figure a, Figure b) =>
        new(BigInteger.Max(a.Units, b.Units), a.IsWhole && b.IsWhole) { Slack = Math.Max(a.Slack, b.Slack) };

    public static Figure Of(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(Math.Abs(value)), fraction = bits & ((1L << 52) - 1);
        int exponent = (int)(bits >> 52);
        var units = exponent == 0 ? fraction : new BigInteger(fraction | (1L << 52)) << (exponent - 1);
        return new(value < 0 ? -units : units, double.IsInteger(value));
    }

    /// <summary>The time from one moment to another. The difference of two late times, such as Unix times, keeps their rounding.</summary>
    public static Figure Span(double from, double to) => (Of(to) - Of(from)) with { Slack = Math.Abs(to) * Tolerance.Relative };

    public static Figure Sum(IEnumerable<double> terms) => terms.Aggregate(Zero, (sum, term) => sum + Of(term));

    /// <summary>The product with a finite rate of 0 or more, down to the smallest double.</summary>
    public Figure Times(double rate) =>
        rate == 0 ? Zero : new((Units * Of(rate).Units) >> UnitBits, IsWhole && double.IsInteger(rate)) { Slack = Slack * rate };

    /// <summary>True if a claim states this figure.</summary>
    public bool Matches(double claim) => double.IsFinite(claim)
        && (BigInteger.Abs(Of(claim).Units - Units) - Of(Slack).Units) * (long)(1 / Allowance) <= (IsExact ? 0 : Units);

    /// <summary>
    /// True if this figure is above a finite limit by more than the tolerance. A figure that is not whole gets it twice, since the solver's
    /// own sum was rounded. Every proof allows more than that, so no plan that verifies lies below a bound that does.
    /// </summary>
    public bool Exceeds(double limit) =>
        Units - Of(Slack).Units - Of(limit).Units > Of(Tolerance.Allowed(limit) * (IsExact ? 1 : 2)).Units;

    public override string ToString() => Approximate.ToString("G15", CultureInfo.InvariantCulture);

    // Above 2^53 a double cannot state every whole number.
    private bool IsExact => IsWhole && Units.GetBitLength() <= UnitBits + 53;
}
