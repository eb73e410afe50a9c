using Hvrp.Geometry;
using Hvrp.Travel.Curves;

namespace Hvrp.Travel.Flight;

/// <summary>
/// Lengths over the ground for a vehicle with a turning radius, in a wind or among obstacles. Its tracks are not proven shortest, so
/// <see cref="Between(int, int)"/> is always a floor, under every path that it could take.
/// </summary>
internal sealed class TrackMetric : CurvedMetric
{
    // The searches ask for a leg's length and then for its time, and they try the same legs again and again.
    private const int RecentLegs = 1 << 16;

    private readonly Leg?[] recent = new Leg?[RecentLegs];
    private readonly IReadOnlyList<Place> places;
    private readonly Ways shortest, quickest, cheapest;
    private readonly TrackFinder finder;

    /// <param name="still">The same vehicle in still air, with nothing in its way.</param>
    /// <param name="places">By site.</param>
    /// <param name="shortest">The shortest ways of a vehicle that turns on the spot.</param>
    /// <param name="quickest">Its quickest ways.</param>
    /// <param name="cheapest">The ways that the tracks follow.</param>
    public TrackMetric(CurvedMetric still, IReadOnlyList<Place> places, Ways shortest, Ways quickest, Ways cheapest)
        : base(still.Sites, still.TurnRadius, still.Reverses)
    {
        (this.places, this.shortest, this.quickest, this.cheapest) = (places, shortest, quickest, cheapest);
        finder = new(cheapest, TurnRadius, Reverses);
        Time = cheapest.Wind.IsStill ? this : new AirDistances(this);
    }

    /// <summary>The times at speed 1.</summary>
    public Metric Time { get; }

    public override bool HasFreeHeadings => true;

    public override bool FloorsAreStraight => false;

    public override bool IsSymmetric => true;

    public override bool HasGaps => true;

    public override Embedding? Embedding => null;

    public override double Between(int from, int to) =>
        from == to ? 0 : shortest.Wind.CanGoUpwind ? shortest.Distance(from, to) : double.PositiveInfinity;

    public override double Between(int from, double fromHeading, int to, double toHeading) =>
        Measured(from, fromHeading, to, toHeading).Distance;

    public override double Along(in Line line, double fromHeading, double toHeading) =>
        Between(line.From, fromHeading, line.To, toHeading);

    public override Line LineBetween(int from, int to)
    {
        Point[] way = [cheapest.Sites[from], .. cheapest.Turns(from, to), cheapest.Sites[to]];
        double departure = cheapest.Chart.Heading(places[from], way[1] - way[0]);
        return new(Between(from, to), departure, cheapest.Chart.Heading(places[to], way[^1] - way[^2])) { From = from, To = to };
    }

    public override IReadOnlyList<(double X, double Y)> Trace(int from, double fromHeading, int to, double toHeading) =>
    [
        Surface.Locate(from),
        .. Find(from, fromHeading, to, toHeading)?.InnerPoints().Select(cheapest.Chart.Locate) ?? [],
        Surface.Locate(to),
    ];

    private Track? Find(int from, double fromHeading, int to, double toHeading) =>
        cheapest.Wind.CanGoUpwind && double.IsFinite(Between(from, to) + fromHeading + toHeading)
            ? finder.Find(from, cheapest.Chart.Direction(places[from], fromHeading), to, cheapest.Chart.Direction(places[to], toHeading))
            : null;

    private Leg Measured(int from, double fromHeading, int to, double toHeading)
    {
        var key = (from, fromHeading, to, toHeading);
        ref var slot = ref recent[key.GetHashCode() & (RecentLegs - 1)];
        if (slot is { } known && known.Key == key)
        {
            return known;
        }

        return slot = Find(from, fromHeading, to, toHeading) is { } track
            ? new(key, Math.Max(Between(from, to), track.GroundDistance()), Math.Max(AirFloor(from, to), track.AirDistance))
            : new(key, double.PositiveInfinity, double.PositiveInfinity);
    }

    private double AirFloor(int from, int to) =>
        double.IsFinite(Between(from, to)) ? quickest.AirDistance(from, to) : double.PositiveInfinity;

    private sealed record Leg((int, double, int, double) Key, double Distance, double AirDistance);

    private sealed class AirDistances(TrackMetric tracks) : Metric(tracks.SiteCount)
    {
        public override bool IsSymmetric => false;

        public override bool HasGaps => true;

        public override double Between(int from, int to) => tracks.AirFloor(from, to);

        public override double Between(int from, double fromHeading, int to, double toHeading) =>
            tracks.Measured(from, fromHeading, to, toHeading).AirDistance;
    }
}
