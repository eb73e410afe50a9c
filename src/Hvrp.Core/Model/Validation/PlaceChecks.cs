using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Model.Validation;

/// <summary>Every place must be measurable by every vehicle's travel model, in one system of coordinates.</summary>
internal sealed class PlaceChecks
{
    private const double HalfEquator = 20_100_000;

    private readonly bool needsCoordinates;
    private readonly int? matrixSize;

    public PlaceChecks(Problem problem)
    {
        Place[] all = All = [.. problem.Places()];
        Place[] planar = Array.FindAll(all, place => place is { X: not null, Y: not null });
        int geographic = all.Count(place => place is { Lat: not null, Lon: not null });
        IsGeographic = geographic > planar.Length;
        IsPlanar = !IsGeographic && planar.Length > 0;
        Extent = !IsPlanar ? HalfEquator
            : planar.Max(p => p.X!.Value) - planar.Min(p => p.X!.Value) + (planar.Max(p => p.Y!.Value) - planar.Min(p => p.Y!.Value));
        needsCoordinates = problem.Vehicles.Any(vehicle => !vehicle.Travel.UsesMatrices);
        matrixSize = problem.Vehicles.Where(vehicle => vehicle.Travel.Roads is null).SelectMany(vehicle => vehicle.Travel.Matrices)
            .Min(matrix => matrix == TravelMatrix.Unreadable ? null : (int?)matrix.Size);
    }

    public Place[] All { get; }

    /// <summary>True if most places have a latitude and longitude. The others are then the mistakes.</summary>
    public bool IsGeographic { get; }

    public bool IsPlanar { get; }

    /// <summary>No two places are further apart than this.</summary>
    public double Extent { get; }

    public void Check(Subject subject, string path, Place? place)
    {
        if (place is null)
        {
            return;
        }

        CheckPosition(subject, path, place, needsCoordinates);
        subject.Range(Path(path, "heading"), place.Heading, -InputLimits.Magnitude, InputLimits.Magnitude);
        subject.Range(Path(path, "alt"), place.Alt, -InputLimits.Magnitude, InputLimits.Magnitude);
        CheckIndex(subject, Path(path, "index"), place.Index);
    }

    public void CheckPosition(Subject subject, string path, Place place, bool needed)
    {
        bool planar = (place.X ?? place.Y) is not null, geographic = (place.Lat ?? place.Lon) is not null;
        if ((planar && (geographic || IsGeographic)) || (geographic && IsPlanar))
        {
            subject.Fail(Path(path, IsGeographic ? "x" : "lat"), "x/y and lat/lon are mixed. Use one of the two for all places.");
        }
        else if (planar)
        {
            Coordinate(subject, Path(path, "x"), place.X, InputLimits.Magnitude);
            Coordinate(subject, Path(path, "y"), place.Y, InputLimits.Magnitude);
        }
        else if (geographic)
        {
            CheckOnGlobe(subject, path, place);
        }
        else if (needed)
        {
            string unused = place.Index is null ? "" : " An index serves only vehicles that travel by a matrix.";
            subject.Fail(path, $"The position is missing: give x and y, or lat and lon.{unused}");
        }
    }

    private static void Coordinate(Subject subject, string field, double? value, double most)
    {
        if (value is null)
        {
            subject.Fail(field, "Is missing: a position needs both coordinates.");
        }

        subject.Range(field, value, -most, most);
    }

    private static void CheckOnGlobe(Subject subject, string path, Place place)
    {
        if (place is { Lat: { } lat, Lon: { } lon } && double.IsFinite(lat) && Math.Abs(lat) > 90)
        {
            string hint = Math.Abs(lat) <= 180 && Math.Abs(lon) <= 90
                ? "Are latitude and longitude swapped?"
                : "Give degrees, or use x and y.";
            subject.Fail(Path(path, "lat"), $"The latitude {Show(lat)} is outside -90 to 90. {hint}");
        }

        Coordinate(subject, Path(path, "lat"), place.Lat, 90);
        Coordinate(subject, Path(path, "lon"), place.Lon, 180);
    }

    private void CheckIndex(Subject subject, string field, int? index)
    {
        subject.Limit(field, index);
        if (matrixSize is not null && index is null)
        {
            subject.Fail(field, "Is missing: where a vehicle travels by a matrix, every place needs its row number, from 0.");
        }
        else if (index >= matrixSize)
        {
            subject.Fail(field, $"Row {index} is outside a matrix of size {matrixSize}. Rows count from 0; is the matrix too small?");
        }
    }
}
