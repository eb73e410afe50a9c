namespace Hvrp.Geometry;

/// <summary>A point or a vector on a plane.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>Radians, counter-clockwise from +x.</summary>
    public double Angle => Math.Atan2(Y, X);

    /// <summary>Turned a quarter to the left.</summary>
    public Point Left => new(-Y, X);

    /// <summary>Of length 1, unless it is of length 0.</summary>
    public Point Unit => Length is > 0 and var length ? (1 / length) * this : this;

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(double times, Point a) => new(times * a.X, times * a.Y);

    /// <summary>The vector of length 1 with this <see cref="Angle"/>.</summary>
    public static Point Toward(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(cos, sin);
    }

    public double Dot(Point other) => (X * other.X) + (Y * other.Y);

    /// <summary>Positive if the other vector points to the left of this one.</summary>
    public double Cross(Point other) => (X * other.Y) - (Y * other.X);
}
