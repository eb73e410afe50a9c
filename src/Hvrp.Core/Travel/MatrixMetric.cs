namespace Hvrp.Travel;

/// <summary>A user's matrix, read through each site's row.</summary>
internal sealed class MatrixMetric : Metric
{
    private readonly double[][] rows;
    private readonly int[] indices;
    private readonly Lazy<(bool Symmetric, bool Whole, bool Gaps)> traits;

    public MatrixMetric(TravelMatrix matrix, int[] indices)
        : base(indices.Length)
    {
        rows = matrix.Rows;
        this.indices = indices;
        traits = new(Inspect);
    }

    public override bool IsSymmetric => traits.Value.Symmetric;

    public override bool IsWhole => traits.Value.Whole;

    public override bool HasGaps => traits.Value.Gaps;

    public override double Between(int from, int to) => indices[from] == indices[to] ? 0 : rows[indices[from]][indices[to]];

    public override void FillFrom(int from, Span<double> values)
    {
        int own = indices[from];
        double[] row = rows[own];
        for (int to = 0; to < values.Length; to++)
        {
            values[to] = indices[to] == own ? 0 : row[indices[to]];
        }
    }

    public override void FillInto(int to, Span<double> values)
    {
        if (IsSymmetric)
        {
            FillFrom(to, values);
        }
        else
        {
            base.FillInto(to, values);
        }
    }

    private (bool Symmetric, bool Whole, bool Gaps) Inspect()
    {
        bool symmetric = true, whole = true, gaps = false;
        int[] used = [.. indices.Distinct().Order()];
        foreach (int from in used)
        {
            double[] row = rows[from];
            foreach (int to in used)
            {
                whole &= from == to || row[to] == Math.Floor(row[to]);
                gaps |= from != to && double.IsPositiveInfinity(row[to]);
                symmetric = symmetric && (to >= from || row[to] == rows[to][from]);
            }
        }

        return (symmetric, whole, gaps);
    }
}
