using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Model.Validation;

/// <summary>Pins, bars and first stops must name what exists, and must not contradict each other.</summary>
internal sealed class PinChecks(Problem problem, Subject whole)
{
    private readonly Target[] stops = [.. problem.Stops()];

    /// <summary>By stop: the vehicle that has it among its first stops.</summary>
    private readonly Dictionary<int, string> takenBy = [];

    public void Check()
    {
        HashSet<string> known = [.. problem.Vehicles.SelectMany(vehicle => vehicle.CopyIds().Append(vehicle.Id))];
        void CheckPin(Part part, int index, Target target)
        {
            var subject = whole.Of(part, index, target.Id);
            var named = target.NotVehicles.Select(id => (Field: "notVehicles", Id: id ?? ""));
            foreach (var (field, id) in target.Vehicle is { } pin ? named.Append(("vehicle", pin)) : named)
            {
                if (!known.Contains(id))
                {
                    string ids = Listed([.. problem.Vehicles.Select(vehicle => vehicle.Id)]);
                    subject.Fail(field, $"No vehicle has the id {Quote(id)}. There are {ids}.");
                }
            }

            if (target.Vehicle is { } own && target.NotVehicles.Contains(own))
            {
                subject.Fail("notVehicles", $"Names {Quote(own)}, which the stop is pinned to.");
            }
        }

        foreach (var (index, target) in problem.Targets.Index())
        {
            CheckPin(Part.Target, index, target);
        }

        foreach (var (index, shipment) in problem.Shipments.Index())
        {
            CheckPin(Part.Pickup, index, shipment.Pickup);
            CheckPin(Part.Delivery, index, shipment.Delivery);
            if (shipment is { Pickup.Vehicle: { } first, Delivery.Vehicle: { } second } && first != second)
            {
                whole.Of(Part.Delivery, index, shipment.Delivery.Id)
                    .Fail("vehicle", $"One vehicle does both ends of a shipment, but the pickup is pinned to {Quote(first)}.");
            }
        }

        CheckWeights();
        var byId = Enumerable.Range(0, stops.Length).ToLookup(stop => stops[stop].Id);
        foreach (var (index, vehicle) in problem.Vehicles.Index().Where(entry => entry.Item.FirstStops.Count > 0))
        {
            CheckFirstStops(whole.Of(Part.Vehicle, index, vehicle.Id), vehicle, byId);
        }
    }

    private void CheckWeights()
    {
        if (Array.Find(stops, stop => stop.MaxVehicleWeight is not null) is not { } limited)
        {
            return;
        }

        foreach (var (index, vehicle) in problem.Vehicles.Index().Where(entry => entry.Item.Weight is null))
        {
            whole.Of(Part.Vehicle, index, vehicle.Id)
                .Fail("weight", $"Is missing, and {Quote(limited.Id ?? "")} limits the weight of its vehicle.");
        }
    }

    private void CheckFirstStops(Subject subject, Vehicle vehicle, ILookup<string, int> byId)
    {
        if (vehicle.Count > 1)
        {
            subject.Fail("firstStops", "A vehicle with a count cannot have first stops. List the one that is under way on its own.");
            return;
        }

        foreach (var (position, id) in vehicle.FirstStops.Index())
        {
            int stop = byId[id].FirstOrDefault(other => takenBy.GetValueOrDefault(other) != vehicle.Id, Instance.Nowhere);
            string? fault = stop != Instance.Nowhere ? Objection(stop, vehicle)
                : byId.Contains(id) ? "is listed twice" : "is not the id of a target, pickup or delivery";
            takenBy.TryAdd(stop, vehicle.Id);
            if (fault is not null)
            {
                subject.Fail($"firstStops[{position}]", $"{Quote(id ?? "")} {fault}.");
            }
        }
    }

    private string? Objection(int stop, Vehicle vehicle)
    {
        bool isDelivery = stop >= problem.Targets.Count && (stop - problem.Targets.Count) % 2 == 1;
        return takenBy.TryGetValue(stop, out string? other) ? $"is already a first stop of {Quote(other)}"
            : stops[stop].Vehicle is { } pin && pin != vehicle.Id ? $"is pinned to {Quote(pin)}"
            : stops[stop].NotVehicles.Contains(vehicle.Id) ? "has this vehicle among its notVehicles"
            : vehicle.Weight > stops[stop].MaxVehicleWeight ? "allows no vehicle of this weight"
            : isDelivery && takenBy.GetValueOrDefault(stop - 1) != vehicle.Id
                ? $"needs its pickup, {Quote(stops[stop - 1].Id ?? "")}, before it"
            : stops[stop].Requires.Except(vehicle.Capabilities).FirstOrDefault() is { } lacking
                ? $"requires {Quote(lacking)}, which this vehicle lacks"
            : null;
    }
}
