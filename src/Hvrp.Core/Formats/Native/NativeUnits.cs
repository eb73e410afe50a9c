using Hvrp.Formats.Input;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Native;

/// <summary>The <c>units</c> of a native file.</summary>
internal static class NativeUnits
{
    private static readonly (string[] Names, double Size)[] Distances =
    [
        (["m", "metre", "meter"], 1), (["km", "kilometre", "kilometer"], 1000), (["mi", "mile"], 1609.344),
        (["ft", "foot", "feet"], 0.3048), (["nmi", "nauticalmile"], 1852),
    ];

    private static readonly (string[] Names, double Size)[] Times =
        [(["s", "sec", "second"], 1), (["min", "minute"], 60), (["h", "hr", "hour"], 3600)];

    public static Units Read(Fields? units) => units is null ? new() : new()
    {
        MetresPerDistance = Size(units, "distance", Distances),
        SecondsPerTime = Size(units, "time", Times),
        Loads = units.Names("load"),
        Currency = units.Text("cost"),
    };

    /// <summary>Distances on the globe are measured in metres, so limits, speeds and rates in another unit are converted.</summary>
    public static Problem InMetresOnGlobe(Problem problem, ReadContext context)
    {
        if (!problem.Places().Any(place => place.Lat is not null) || problem.Vehicles.All(vehicle => vehicle.Travel.UsesMatrices))
        {
            return problem;
        }

        double metres = problem.Units.MetresPerDistance ?? 1;
        if (metres != 1 && problem.Vehicles.Any(vehicle => vehicle.Travel.UsesMatrices))
        {
            context.Errors.Add("units.distance", "Must be \"m\" where some vehicles travel by a matrix and others by lat and lon.");
        }

        return NativeFlight.InMetres(problem, metres) with
        {
            Units = problem.Units with { MetresPerDistance = 1 },
            Vehicles = [.. problem.Vehicles.Select(vehicle => metres == 1 ? vehicle : vehicle with
            {
                Speed = (vehicle.Travel.LacksRoads ? vehicle.Speed : vehicle.Speed ?? 1) * metres,
                MaxDistance = vehicle.MaxDistance * metres,
                Travel = vehicle.Travel with
                {
                    CostPerUnit = vehicle.Travel.CostPerUnit / metres,
                    TurnRadius = vehicle.Travel.TurnRadius * metres,
                },
            })],
        };
    }

    private static double? Size(Fields units, string field, (string[] Names, double Size)[] known)
    {
        if (units.Text(field) is not { } text)
        {
            return null;
        }

        string key = FieldName.Key(text);
        var (names, size) = Array.Find(known, unit => unit.Names.Any(name => key == name || (name.Length > 1 && key == $"{name}s")));
        if (names is null)
        {
            units.Fail(field, $"{Quote(text)} is not known. Use one of {Listed([.. known.Select(unit => unit.Names[0])])}.");
        }

        return names is null ? null : size;
    }
}
