namespace Hvrp.Travel.Curves;

/// <summary>
/// The Earth, with compass bearings. The strip beside a great circle is taken as flat, which is off by about the square of the
/// turning radius over the Earth's, however long the leg.
/// </summary>
internal sealed class GlobeSurface(GlobeMetric straight, IReadOnlyList<(double Lat, double Lon)> places) : Surface(straight)
{
    private readonly Compass[] compasses = [.. places.Select(place => Compass.At(place.Lat, place.Lon))];

    public override int Leftward => -1;

    public override double DrawingStep => 20_000;

    public override Line LineBetween(int from, int to)
    {
        double length = Straight.Between(from, to);
        var chord = compasses[to].Up + (-1 * compasses[from].Up);
        if (length == 0)
        {
            return default;
        }

        // Every line from a place leads to its antipode, so the arrival is derived from the departure, not from the chord again.
        double departure = compasses[from].BearingOf(chord);
        var (sin, cos) = Math.SinCos(length / GlobeMetric.EarthRadius);
        return new(length, departure, compasses[to].BearingOf((cos * compasses[from].Toward(departure)) + (-sin * compasses[from].Up)));
    }

    public override (double X, double Y) Locate(int site) => (places[site].Lon, places[site].Lat);

    public override (double X, double Y) Locate(int site, double heading, double along, double left)
    {
        var compass = compasses[site];
        var (ahead, aside) = (Math.SinCos(along / GlobeMetric.EarthRadius), Math.SinCos(left / GlobeMetric.EarthRadius));
        var onLine = (ahead.Cos * compass.Up) + (ahead.Sin * compass.Toward(heading));
        return ((aside.Cos * onLine) + (aside.Sin * compass.Toward(heading - 90))).LonLat;
    }
}
