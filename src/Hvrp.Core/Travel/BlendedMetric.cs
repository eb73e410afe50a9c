using System.Buffers;

namespace Hvrp.Travel;

/// <summary>The sum of two measures. One at rate 0 adds nothing but its unreachable pairs.</summary>
internal sealed class BlendedMetric(Measure first, Measure second) : Metric(first.Metric.SiteCount)
{
    public override bool IsSymmetric => first.Metric.IsSymmetric && second.Metric.IsSymmetric;

    public override bool IsWhole => (first.Rate == 0 || first.IsWhole) && (second.Rate == 0 || second.IsWhole);

    public override double Between(int from, int to) => first.Between(from, to) + second.Between(from, to);

    public override double Between(int from, double fromHeading, int to, double toHeading) =>
        first.Between(from, fromHeading, to, toHeading) + second.Between(from, fromHeading, to, toHeading);

    public override void FillInto(int to, Span<double> values) =>
        Fill(to, values, static (metric, site, row) => metric.FillInto(site, row));

    public override void FillFrom(int from, Span<double> values) =>
        Fill(from, values, static (metric, site, row) => metric.FillFrom(site, row));

    private void Fill(int site, Span<double> values, Action<Metric, int, Span<double>> fill)
    {
        double[] others = ArrayPool<double>.Shared.Rent(values.Length);
        fill(first.Metric, site, values);
        fill(second.Metric, site, others.AsSpan(0, values.Length));
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = first.Scale(values[i]) + second.Scale(others[i]);
        }

        ArrayPool<double>.Shared.Return(others);
    }
}
