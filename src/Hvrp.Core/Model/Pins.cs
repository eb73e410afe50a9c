namespace Hvrp.Model;

/// <summary>Ties targets to single vehicles, or keeps them from some: for good, or at a price by the start plan.</summary>
internal sealed class Pins
{
    private readonly Problem problem;
    private readonly IReadOnlyList<Target> targets;
    private readonly SharedArrays arrays;
    private readonly string?[] pinnedTo;
    private readonly HashSet<string> named;
    private readonly ILookup<string, int> byId;
    private readonly Dictionary<string, int[]> firstStops = [];

    public Pins(Problem problem, IReadOnlyList<Target> targets, SharedArrays arrays)
    {
        (this.problem, this.targets, this.arrays) = (problem, targets, arrays);
        pinnedTo = [.. targets.Select(target => target.Vehicle)];
        byId = Enumerable.Range(0, targets.Count).ToLookup(target => targets[target].Id);
        foreach (var vehicle in problem.Vehicles.Where(vehicle => vehicle.FirstStops.Count > 0))
        {
            // Where a pickup and a delivery share an id, its first mention is the pickup.
            List<int> stops = [];
            foreach (string id in vehicle.FirstStops)
            {
                stops.Add(byId[id].First(target => !stops.Contains(target)));
                int shipmentEnd = stops[^1] - problem.Targets.Count;
                pinnedTo[stops[^1]] = pinnedTo[shipmentEnd < 0 ? stops[^1] : problem.Targets.Count + (shipmentEnd ^ 1)] = vehicle.Id;
            }

            firstStops[vehicle.Id] = arrays.Of(stops);
        }

        named = [.. pinnedTo.Concat(problem.MoveCost > 0 ? targets.Select(target => target.FormerVehicle) : []).OfType<string>()];
        named.UnionWith(targets.SelectMany(target => target.NotVehicles));
    }

    /// <summary>True if this copy of a vehicle may differ from the others.</summary>
    public bool Names(string copy) => named.Contains(copy);

    /// <summary>Gives each optional first stop a priority, so that its low prize is no reason to leave its vehicle idle.</summary>
    public void RequireFirstStops(Target[] stops)
    {
        foreach (int first in firstStops.Values.SelectMany(own => own).Where(stop => stops[stop] is { Prize: not null, Priority: 0 }))
        {
            stops[first] = stops[first] with { Priority = 1 };
        }
    }

    public VehicleType Apply(VehicleType type, Vehicle vehicle, string copy) => named.Count == 0 ? type : type with
    {
        CanServe = arrays.Of(type.CanServe.Select((can, k) => can && Allows(k, vehicle.Id, copy))),
        VisitCost = problem.MoveCost > 0
            ? arrays.Of(targets.Select(target => target.FormerVehicle is { } former && former != copy ? problem.MoveCost : 0))
            : null,
        FirstStops = firstStops.GetValueOrDefault(vehicle.Id, type.FirstStops),
        RangeUsed = vehicle.RangeUsed,
        OnBoard = arrays.Of(vehicle.OnBoard.Select(id => byId[id].First())),
    };

    private bool Allows(int target, string id, string copy)
    {
        var barred = targets[target].NotVehicles;
        return (pinnedTo[target] is not { } pin || pin == copy || pin == id) && !barred.Contains(id) && !barred.Contains(copy);
    }
}
