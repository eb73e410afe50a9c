namespace Hvrp.Travel.Curves;

/// <summary>A vector in space, with the Earth's centre as its origin and z toward the north pole.</summary>
internal readonly record struct Direction(double X, double Y, double Z)
{
    /// <summary>The place that it points at, in degrees.</summary>
    public (double Lon, double Lat) LonLat => (Math.Atan2(Y, X) / Degrees.ToRadians, Math.Atan2(Z, double.Hypot(X, Y)) / Degrees.ToRadians);

    public static Direction operator +(Direction a, Direction b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Direction operator *(double times, Direction a) => new(times * a.X, times * a.Y, times * a.Z);

    public double Dot(Direction other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}

/// <summary>The three directions at one place on the globe.</summary>
internal readonly record struct Compass(Direction Up, Direction North, Direction East)
{
    public static Compass At(double latitude, double longitude)
    {
        var (lat, lon) = (Degrees.SinCos(latitude), Degrees.SinCos(longitude));
        return new(
            new(lat.Cos * lon.Cos, lat.Cos * lon.Sin, lat.Sin),
            new(-lat.Sin * lon.Cos, -lat.Sin * lon.Sin, lat.Cos),
            new(-lon.Sin, lon.Cos, 0));
    }

    public double BearingOf(Direction direction) => Math.Atan2(direction.Dot(East), direction.Dot(North)) / Degrees.ToRadians;

    public Direction Toward(double bearing)
    {
        var (sin, cos) = Math.SinCos(bearing * Degrees.ToRadians);
        return (cos * North) + (sin * East);
    }
}
