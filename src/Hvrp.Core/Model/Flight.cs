using Hvrp.Travel.Flight;
using Hvrp.Travel.Zones;

namespace Hvrp.Model;

/// <summary>What a problem says about flight, in the terms of <see cref="FlightMetrics"/>.</summary>
internal static class Flight
{
    /// <summary>Metres above the start, for a stop on the globe that gives none. It is QGroundControl's default too.</summary>
    public const double DefaultHeight = 50;

    /// <summary>The zones that some vehicle has to keep out of.</summary>
    public static Zone[] BindingZones(Problem problem)
    {
        bool[] kinds = [.. problem.Vehicles.Select(vehicle => vehicle.Travel.Flies).Distinct()];
        return [.. problem.Zones.Where(zone => kinds.Any(flies => zone.Binds(flies, isFence: false)))];
    }

    public static bool HasSurroundings(Problem problem) => BindingZones(problem).Length > 0 || problem.Fence is not null
        || (problem.Wind is { Speed: > 0 } && problem.Vehicles.Any(vehicle => vehicle.Travel.Flies));

    /// <summary>The problem's places that have coordinates, beginning with the first depot. That one is the origin of the chart.</summary>
    public static Place[] ChartedPlaces(Problem problem) =>
        [.. problem.Vehicles.Select(vehicle => vehicle.Depot).OfType<Place>().Concat(problem.Places()).Where(IsCharted)];

    /// <summary>Of a valid problem. Null if it has no zone, no fence and no wind that carries anything.</summary>
    public static Surroundings? SurroundingsOf(Problem problem) => HasSurroundings(problem) && ChartedPlaces(problem) is [_, ..] places
        ? new(places, problem.Wind, problem.Zones, problem.Fence)
        : null;

    /// <summary>For sites of which the first <paramref name="targetCount"/> are stops.</summary>
    public static FlightMetrics Metrics(Surroundings? surroundings, IReadOnlyList<Place> sites, int targetCount) =>
        new(surroundings, sites, flies => [.. sites.Select((place, site) => HeightOf(place, site < targetCount, flies))]);

    /// <summary>The height of a place in metres. Where it gives none, a depot is on the ground and an aircraft's stop is not.</summary>
    public static double HeightOf(Place place, bool isStop, bool flies) =>
        place.Alt ?? (isStop && flies && place.Lat is not null ? DefaultHeight : 0);

    /// <summary>What is left of a limit once the reserve is kept; infinite for no limit.</summary>
    public static double Usable(Vehicle vehicle, double? limit) => limit * (1 - vehicle.Reserve) ?? double.PositiveInfinity;

    private static bool IsCharted(Place place) => (place.X ?? place.Lat) is not null;
}
