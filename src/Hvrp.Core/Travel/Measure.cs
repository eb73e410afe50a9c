namespace Hvrp.Travel;

/// <summary>A metric times a rate: a vehicle's cost, distance or time. Vehicles that differ only in rate share the metric.</summary>
internal readonly record struct Measure(Metric Metric, double Rate)
{
    /// <summary>The start or end of a route that has none.</summary>
    public const int Nowhere = -1;

    /// <summary>True if every finite value is a whole number, computed without error.</summary>
    public bool IsWhole => Metric.IsWhole && double.IsInteger(Rate);

    /// <summary>0 to or from <see cref="Nowhere"/>; infinite where unreachable, even at rate 0.</summary>
    public double Between(int from, int to) => from == Nowhere || to == Nowhere ? 0 : Scale(Metric.Between(from, to));

    /// <summary>The same under these headings, which only curves depend on.</summary>
    public double Between(int from, double fromHeading, int to, double toHeading) =>
        from == Nowhere || to == Nowhere ? 0 : Scale(Metric.Between(from, fromHeading, to, toHeading));

    public double Scale(double value) => double.IsPositiveInfinity(value) ? value : Rate * value;

    /// <summary>The two arcs of a trip with one stop.</summary>
    public double Via(int from, int stop, int to) => Between(from, stop) + Between(stop, to);
}
