using Hvrp.Model.Validation;

namespace Hvrp.Model;

/// <summary>Groups the vehicles that differ only in their ids.</summary>
internal sealed class FleetBuilder
{
    private readonly OrderedDictionary<VehicleType, List<int>> members = [];

    public List<FleetVehicle> Vehicles { get; } = [];

    /// <summary>Records compare arrays by reference, so the type's arrays must come from one <see cref="SharedArrays"/>.</summary>
    public void Add(Vehicle vehicle, string id, VehicleType type)
    {
        members.TryAdd(type, [], out int index);
        if (members.Count > InputLimits.VehicleTypes && members.Keys.Count(other => other.Day == type.Day) > InputLimits.VehicleTypes)
        {
            throw new InvalidProblemException("vehicles", ProblemValidator.TooMany("unlike vehicles", InputLimits.VehicleTypes));
        }

        if ((long)members.Count * type.CanServe.Length > InputLimits.TypesTimesTargets && type.Day == 0)
        {
            throw new InvalidProblemException(
                "vehicles", ProblemValidator.TooMany("pairs of a target and a kind of vehicle", InputLimits.TypesTimesTargets));
        }

        members.GetAt(index).Value.Add(Vehicles.Count);
        Vehicles.Add(new(id, index, vehicle));
    }

    public List<VehicleType> Types() =>
        [.. members.Select((group, index) => group.Key with { Index = index, Vehicles = [.. group.Value] })];
}
