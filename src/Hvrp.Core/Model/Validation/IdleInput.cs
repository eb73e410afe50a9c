namespace Hvrp.Model.Validation;

/// <summary>Warns of input that is valid but cannot change the routes, since the user probably expects it to.</summary>
internal static class IdleInput
{
    public static IEnumerable<string> Warnings(Problem problem, Rounding rounding)
    {
        bool planar = problem.Places().Any(place => place.X is not null);
        int rounded = problem.Vehicles.Count(vehicle => planar && vehicle.Travel is { UsesMatrices: false, IsCurved: false });
        if (rounding != Rounding.None && rounding != problem.DefaultRounding && rounded < problem.Vehicles.Count)
        {
            yield return $"Rounding has no effect on {(rounded == 0 ? "these" : "some")} vehicles: "
                + "it applies only to euclidean and manhattan distances.";
        }

        if (problem.Places().Any(place => place.Heading is not null) && !problem.Vehicles.Any(vehicle => vehicle.Travel.IsCurved))
        {
            yield return "Headings have no effect: no vehicle has the model dubins or reeds-shepp.";
        }

        var loads = problem.Targets.SelectMany(target => target.Demand.Concat(target.Pickup))
            .Concat(problem.Shipments.SelectMany(shipment => shipment.Load));
        if (problem.Vehicles.All(vehicle => vehicle.Capacity.Count == 0 && vehicle.Breaks.All(rest => rest.MaxLoad.Count == 0))
            && loads.Any(amount => amount > 0) && !problem.DeliveriesFirst)
        {
            yield return "Loads have no effect: no vehicle has a capacity.";
        }

        string[] strangeTypes = [.. problem.Stops().SelectMany(stop => stop.ServiceByType.Keys.Concat(stop.SetupByType.Keys))
            .Except(problem.Vehicles.Select(vehicle => vehicle.Type ?? ""))];
        if (strangeTypes.Length > 0)
        {
            yield return $"Times for these types have no effect, as no vehicle is of one: {Wording.Listed(strangeTypes)}.";
        }

        string[] unlimited = [.. problem.Vehicles
            .Where(vehicle => (vehicle.MaxDistance ?? vehicle.Endurance) is null
                && vehicle.Reloads.Any(reload => reload.Restores.HasFlag(Restores.Range)))
            .Select(vehicle => vehicle.Id)];
        if (unlimited.Length > 0)
        {
            yield return $"Restoring the range has no effect on vehicles without a maxDistance or an endurance: "
                + $"{Wording.Listed(unlimited)}.";
        }

        foreach (string warning in FlightChecks.Warnings(problem))
        {
            yield return warning;
        }
    }
}
