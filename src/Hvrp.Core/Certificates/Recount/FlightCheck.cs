using Hvrp.Model;
using Hvrp.Model.Validation;

namespace Hvrp.Certificates.Recount;

/// <summary>Recounts a route's flights, and tests the legs that it states against the zones and the fence.</summary>
internal static class FlightCheck
{
    // A curve is stated by chords, which are up to 0.13% shorter, and the chart of the globe enlarges it by up to 0.6%.
    private const double CurveAllowance = 0.01;

    // Stated corners have been to coordinates and back.
    private const double LineAllowance = 1e-6;

    /// <summary>The most time between leaving the start or a swap, and arriving at the next swap or the end.</summary>
    /// <param name="route">The route.</param>
    /// <param name="duration">Of the whole route, which is one flight where it has no visits.</param>
    public static Figure LongestFlight(StatedRoute route, Figure duration)
    {
        if (route.Claims.Visits is not [_, ..] visits)
        {
            return duration;
        }

        Visit[] steps = [visits[0], .. SiteLookup.StopsOf(route.Claims), visits[^1]];
        double longest = route.Between(Restores.Range).Max(flight => steps[flight.To + 1].Arrival - steps[flight.From].End);

        // The difference of two late times, such as Unix times, keeps their rounding.
        return Figure.Of(longest) with { IsWhole = false, Slack = Math.Abs(visits[^1].End) * Tolerance.Relative };
    }

    /// <param name="route">A route that can be driven.</param>
    /// <param name="distances">By leg: the length that its cost and limits were counted with.</param>
    public static void CheckLegs(StatedRoute route, double[] distances)
    {
        if (route.Type.Ways?.Obstacles is null || route.Stops.Length == 0)
        {
            route.Require(route.Claims.Via is null, $"states turning points, but has no zone or fence to turn for");
            return;
        }

        var (instance, surroundings) = (route.Instance, route.Instance.Surroundings!);
        bool onGlobe = instance.Sites[0].Lat is not null;
        if (route.Claims.Via is not { } via || via.Count != distances.Length
            || !via.All(leg => leg?.All(place => IsPlace(place, onGlobe)) == true))
        {
            route.Report($"goes among zones, so it needs the turning points of each leg");
            return;
        }

        int[] path = [route.Type.Start, .. route.Stops, route.Type.End];
        foreach (int leg in Enumerable.Range(0, via.Count))
        {
            Place[] End(int site) => site == Instance.Nowhere ? [] : [instance.Sites[site]];
            var track = End(path[leg]).Concat(via[leg]).Concat(End(path[leg + 1])).Select(surroundings.Chart.Project).ToList();
            string name = $"from {route.Name(leg - 1)} to {route.Name(leg)}";
            if (surroundings.Forbidding(track, instance.Vehicles[route.Vehicle].Source.Travel.Flies) is { } shape)
            {
                route.Report($"passes {ZoneWording.Within(shape)} on the way {name}");
            }

            double length = track.Zip(track.Skip(1), surroundings.Chart.Length).Sum();
            double allowed =
                (distances[leg] * (route.Type.Curves is null ? LineAllowance : CurveAllowance)) + (surroundings.Graze * track.Count);
            route.Require(
                Math.Abs(length - distances[leg]) <= allowed, $"states a way of {length} {name}, where its leg is {distances[leg]}");
        }
    }

    private static bool IsPlace(Place? place, bool onGlobe) => onGlobe
        ? place is { Lat: >= -90 and <= 90, Lon: >= -180 and <= 180 }
        : place is { X: { } x, Y: { } y } && Math.Abs(x) + Math.Abs(y) <= 4 * InputLimits.Magnitude;
}
