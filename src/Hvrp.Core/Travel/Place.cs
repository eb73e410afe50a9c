namespace Hvrp;

/// <summary>A position: on a plane, on the globe, as a matrix row, or coordinates and a row together.</summary>
public sealed record Place
{
    /// <summary>East on a plane, in any unit.</summary>
    public double? X { get; init; }

    /// <summary>North on a plane, in the unit of <see cref="X"/>.</summary>
    public double? Y { get; init; }

    /// <summary>Latitude in degrees, -90 to 90.</summary>
    public double? Lat { get; init; }

    /// <summary>Longitude in degrees, -180 to 180.</summary>
    public double? Lon { get; init; }

    /// <summary>The row and column of this place in every matrix, from 0.</summary>
    public int? Index { get; init; }

    /// <summary>Degrees: counter-clockwise from +x on a plane, a compass bearing on the globe. Null lets the solver choose.</summary>
    public double? Heading { get; init; }

    /// <summary>Metres above the start. It sets the time of climbing, and the heights in mission files.</summary>
    public double? Alt { get; init; }

    /// <summary>A place on a plane.</summary>
    public static Place At(double x, double y) => new() { X = x, Y = y };

    /// <summary>A place on the globe.</summary>
    public static Place AtLatLon(double lat, double lon) => new() { Lat = lat, Lon = lon };

    /// <summary>A place known only by its matrix row.</summary>
    public static Place AtIndex(int index) => new() { Index = index };
}
