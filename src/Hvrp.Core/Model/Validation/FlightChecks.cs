using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Model.Validation;

/// <summary>The wind, batteries and climbing must make sense, and each vehicle's travel model must be able to honour them.</summary>
internal static class FlightChecks
{
    // As for speeds: a lower rate makes times lose their precision.
    private const double LeastRate = 1e-9;

    // Metres. Drones are seldom allowed this high, so a higher stop is probably measured from the sea.
    private const double UsualCeiling = 300;

    public static void Check(Problem problem, Subject whole)
    {
        whole.Amount("wind.speed", problem.Wind?.Speed);
        whole.Range("wind.from", problem.Wind?.From, -360, 360);
        double[] airspeeds = [.. problem.Vehicles.Where(vehicle => vehicle.Travel.Flies).Select(vehicle => vehicle.Speed ?? 1)];
        if (problem.Wind is { Speed: > 0 and var wind } && airspeeds.Length > 0 && airspeeds.All(airspeed => airspeed <= wind))
        {
            whole.Fail("wind.speed", $"The wind of {Show(wind)} is as fast as every aircraft, or faster: the highest airspeed is "
                + $"{Show(airspeeds.Max())}. None could hold its position or fly upwind. Are both in the same unit?");
        }

        foreach (var (index, vehicle) in problem.Vehicles.Index())
        {
            CheckVehicle(whole.Of(Part.Vehicle, index, vehicle.Id), vehicle, problem);
        }

        ZoneChecks.Check(problem, whole);
    }

    public static IEnumerable<string> Warnings(Problem problem)
    {
        var aircraft = problem.Vehicles.Where(vehicle => vehicle.Travel.Flies).ToList();
        if (problem.Wind is { Speed: > 0 } && aircraft.Count == 0)
        {
            yield return "The wind has no effect: no vehicle flies. Give the aircraft travel.flies.";
        }

        if (Ids(aircraft.Where(vehicle => (vehicle.Speed ?? 1) <= problem.Wind?.Speed)) is [_, ..] slow)
        {
            yield return $"These aircraft are no faster than the wind, so they cannot hold a position or fly upwind: {Listed(slow)}.";
        }

        string[] idle = [.. problem.Zones.Except(Flight.BindingZones(problem)).Select(zone => zone.Id)];
        if (idle.Length > 0)
        {
            string why = aircraft.Count == 0 ? "aircraft, and no vehicle flies" : "the ground, and every vehicle flies";
            yield return $"These zones have no effect, as they are for {why}: {Listed(idle)}.";
        }

        if (Ids(problem.Vehicles.Where(vehicle => vehicle is { Reserve: > 0, Endurance: null, MaxDistance: null })) is [_, ..] unlimited)
        {
            yield return $"The reserve has no effect on vehicles without an endurance or a maxDistance: {Listed(unlimited)}.";
        }

        foreach (string warning in MissionWarnings(problem, aircraft))
        {
            yield return warning;
        }
    }

    private static IEnumerable<string> MissionWarnings(Problem problem, List<Vehicle> aircraft)
    {
        var stops = problem.Stops()
            .Where(stop => stop.Place.Lat is not null && aircraft.Any(vehicle => stop.Requires.All(vehicle.Capabilities.Contains)))
            .ToList();
        if (stops.Where(stop => stop.Place.Alt is null).Select(stop => stop.Id).ToArray() is [_, ..] level)
        {
            yield return $"These stops have no altitude, so aircraft visit them {Show(Flight.DefaultHeight)} m up: {Listed(level)}.";
        }

        double ground = aircraft.Select(vehicle => vehicle.Depot?.Alt ?? 0).DefaultIfEmpty().Max();
        bool IsLow(Target stop) => Flight.HeightOf(stop.Place, isStop: true, flies: true) <= ground;
        if (stops.Where(IsLow).Select(stop => stop.Id).ToArray() is [_, ..] low)
        {
            yield return $"These stops are no higher than a take-off point, and a mission would fly to them at that height: {Listed(low)}.";
        }

        if (stops.Where(stop => stop.Place.Alt - ground > UsualCeiling).Select(stop => stop.Id).ToArray() is [_, ..] high)
        {
            yield return $"These stops are over {Show(UsualCeiling)} m above the start. If their altitudes count from the sea, give the "
                + $"depot its altitude too: {Listed(high)}.";
        }

        var bounds = problem.Zones.Where(zone => zone.Binds(flies: true, isFence: false))
            .Concat(problem.Fence?.Binds(flies: true, isFence: true) == true ? [problem.Fence] : []).Where(_ => stops.Count > 0).ToList();
        if (bounds.Where(zone => zone.Margin == 0).Select(zone => zone.Id).ToArray() is [_, ..] tight)
        {
            yield return $"These have no margin, so a mission may touch their edges and set off the geofence: {Listed(tight)}.";
        }

        bool Holds(Vehicle vehicle) => stops.Any(stop =>
            (stop.Service + stop.Setup > 0 || stop.Windows.Count > 0) && stop.Requires.All(vehicle.Capabilities.Contains));
        if (bounds.Count > 0 && Ids(aircraft.Where(vehicle => vehicle.Travel.IsCurved && Holds(vehicle))) is [_, ..] circling)
        {
            yield return $"These aircraft circle while they work or wait, and the circles are not kept out of zones: {Listed(circling)}.";
        }
    }

    private static string[] Ids(IEnumerable<Vehicle> vehicles) => [.. vehicles.Select(vehicle => vehicle.Id)];

    private static void CheckVehicle(Subject subject, Vehicle vehicle, Problem problem)
    {
        var travel = vehicle.Travel;
        subject.Limit("endurance", vehicle.Endurance);
        subject.Positive("climbRate", vehicle.ClimbRate, LeastRate, InputLimits.Magnitude);
        subject.Positive("descentRate", vehicle.DescentRate, LeastRate, InputLimits.Magnitude);
        if (vehicle.Reserve is not (>= 0 and < 1))
        {
            subject.Fail("reserve", $"Must be a share from 0 to below 1, such as 0.2 for 20%, but is {Show(vehicle.Reserve)}.");
        }

        if (vehicle.Endurance is not null && travel is { UsesMatrices: true, Matrix: null, Durations: null })
        {
            subject.Fail("endurance", "Cannot be measured: the vehicle has no matrix of durations.");
        }

        if (travel is { Flies: true, Model: TravelModel.Road or TravelModel.ReedsShepp })
        {
            subject.Fail("travel.flies", "An aircraft follows no roads and does not reverse. Leave the model out, or choose dubins.");
        }

        string? binding = travel.Flies && problem.Wind is { Speed: > 0 } ? "the wind"
            : problem.Zones.FirstOrDefault(zone => zone.Binds(travel.Flies, isFence: false)) is { } first ? $"the zone {Quote(first.Id)}"
            : problem.Fence?.Binds(travel.Flies, isFence: true) == true ? "the fence"
            : null;
        if (binding is not null && (travel.UsesMatrices || travel.Model is TravelModel.Manhattan or TravelModel.Road))
        {
            subject.Fail("travel.model", $"Legs by a matrix, on roads or along the axes cannot allow for {binding}. "
                + "Choose euclidean, great-circle, dubins or reeds-shepp.");
        }
        else if (binding is not null && (problem.Options.Rounding ?? problem.DefaultRounding) != Rounding.None)
        {
            subject.Of(Part.Problem, 0, null).Fail("options.rounding", $"Rounded legs cannot allow for {binding}. Choose none.");
        }
    }
}
