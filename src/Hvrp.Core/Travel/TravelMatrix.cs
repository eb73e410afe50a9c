using System.Runtime.CompilerServices;

namespace Hvrp;

/// <summary>A square table of distances or times. The diagonal is ignored; infinity marks a pair that cannot be driven.</summary>
public sealed class TravelMatrix
{
    /// <summary>Not far above this, adding 1 to a double changes nothing.</summary>
    internal const double LargestAllowed = 1e15;

    private Survey? survey;

    /// <summary>Copies a table given row by row, from each place to every other.</summary>
    /// <exception cref="ArgumentException">The table is not square.</exception>
    public TravelMatrix(IReadOnlyList<IReadOnlyList<double>> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        Rows = [.. rows.Select(row => row.ToArray())];
        if (Rows.Any(row => row.Length != Rows.Length))
        {
            throw new ArgumentException($"Each of the {Rows.Length} rows needs {Rows.Length} numbers.", nameof(rows));
        }
    }

    private TravelMatrix(double[][] rows) => Rows = rows;

    /// <summary>The number of rows, and of columns.</summary>
    public int Size => Rows.Length;

    /// <summary>Stands in for a matrix whose fault has been reported, so that validation adds no errors that only follow from it.</summary>
    internal static TravelMatrix Unreadable { get; } = Adopt([]);

    internal double[][] Rows { get; }

    /// <summary>The largest finite value off the diagonal.</summary>
    internal double Largest => (survey ??= Inspect()).Largest;

    /// <summary>The first value off the diagonal that is negative, too large or not a number.</summary>
    internal (int From, int To)? FirstBadCell => (survey ??= Inspect()).FirstBadCell;

    /// <summary>The distance between two places, by their <see cref="Place.Index"/>.</summary>
    public double this[int from, int to] => from == to ? 0 : Rows[from][to];

    /// <summary>Takes square rows over without copying them.</summary>
    internal static TravelMatrix Adopt(double[][] rows) => new(rows);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Survey Inspect()
    {
        double largest = 0;
        for (int from = 0; from < Rows.Length; from++)
        {
            double[] row = Rows[from];
            for (int to = 0; to < row.Length; to++)
            {
                double value = row[to];
                if ((value >= 0 && value <= largest) || from == to || double.IsPositiveInfinity(value))
                {
                    continue;
                }

                if (value is not (>= 0 and <= LargestAllowed))
                {
                    return new(largest, (from, to));
                }

                largest = value;
            }
        }

        return new(largest, null);
    }

    private sealed record Survey(double Largest, (int From, int To)? FirstBadCell);
}
