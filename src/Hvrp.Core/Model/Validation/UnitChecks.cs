namespace Hvrp.Model.Validation;

/// <summary>The readers set sound units. A caller of the library may not.</summary>
internal static class UnitChecks
{
    public static void Check(Problem problem, Subject whole)
    {
        var units = problem.Units;
        static bool IsSize(double? size) => size is null or (> 0 and < double.PositiveInfinity);
        bool IsOnGlobe() => problem.Targets.Any(target => target.Place is { Lat: not null, X: null })
            && problem.Vehicles.All(vehicle => !vehicle.Travel.UsesMatrices);
        if (!IsSize(units.MetresPerDistance) || !IsSize(units.SecondsPerTime))
        {
            whole.Fail("units", "The sizes of the units must be above 0.");
        }
        else if (units.MetresPerDistance is not (null or 1) && IsOnGlobe())
        {
            whole.Fail("units", "Distances between latitudes and longitudes are in metres, so limits, speeds and rates must be too.");
        }
    }
}
