using Hvrp.Model;

namespace Hvrp.Reports.Layout;

/// <summary>An aircraft's route as flights from take-off to landing. It lands at every reload.</summary>
internal static class Flights
{
    /// <summary>The first and the last of <see cref="Itinerary.Places"/> in each flight. None for a vehicle that does not fly.</summary>
    public static IEnumerable<(int First, int Last)> Of(Instance instance, Itinerary route)
    {
        var places = route.Places;
        for (int first = 0, last = Math.Min(1, places.Count - 1); route.Flies && last < places.Count; last++)
        {
            if (places[last].Reload is null && last < places.Count - 1)
            {
                continue;
            }

            int takeOff = instance.Location[places[first].Site];
            if (places.Take(first..(last + 1)).Any(step => step.Target is not null || instance.Location[step.Site] != takeOff))
            {
                yield return (first, last);
            }

            first = last;
        }
    }

    /// <summary>The height of a site in metres, as given or as an aircraft assumes it. Null where there is neither.</summary>
    public static double? AltitudeAt(Instance instance, int site, bool flies) => site == Instance.Nowhere ? null
        : instance.Sites[site].Alt
            ?? (Flight.HeightOf(instance.Sites[site], site < instance.TargetCount, flies) is > 0 and var assumed ? assumed : null);
}
