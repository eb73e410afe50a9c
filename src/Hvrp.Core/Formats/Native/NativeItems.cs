using Hvrp.Formats.Input;

namespace Hvrp.Formats.Native;

/// <summary>Vehicles and targets by their native field names, which JSON and spreadsheets share.</summary>
internal static class NativeItems
{
    public static Target ReadTarget(Fields fields) => ReadTarget(fields, fields.Number);

    public static Target ReadTarget(Fields fields, Func<string, double?> duration) => new()
    {
        Id = fields.Text("id") ?? "",
        Place = ReadPlace(fields),
        Requires = fields.Names("requires"),
        Demand = fields.Numbers("demand"),
        Pickup = fields.Numbers("pickup"),
        Service = duration("service") ?? 0,
        Data = fields.Data(),
    };

    public static Vehicle ReadVehicle(Fields fields, TravelProfile travel, Func<string, double?>? duration = null) => new()
    {
        Id = fields.Text("id") ?? "",
        Depot = fields.Child("depot") is { } depot ? ReadPlace(depot) : MissingDepot(fields),
        End = fields.Child("end") is { } end ? ReadPlace(end) : null,
        Returns = fields.Flag("returns") ?? true,
        Travel = travel,
        Capabilities = fields.Names("capabilities"),
        FixedCost = fields.Number("fixedCost") ?? 0,
        Count = fields.Whole("count") ?? 1,
        Speed = fields.Number("speed"),
        MaxDistance = fields.Number("maxDistance"),
        Endurance = (duration ?? fields.Number)("endurance"),
        Reserve = fields.Number("reserve") ?? 0,
        ClimbRate = fields.Number("climbRate"),
        DescentRate = fields.Number("descentRate"),
        MaxDuration = (duration ?? fields.Number)("maxDuration"),
        MaxStops = fields.Whole("maxStops"),
        Capacity = fields.Numbers("capacity"),
        Data = fields.Data(),
    };

    public static TravelProfile ReadTravel(Fields? fields) => fields is null ? new() : new()
    {
        Model = fields.Choice<TravelModel>("model"),
        CostPerUnit = fields.Number("costPerUnit") ?? 1,
        TurnRadius = fields.Number("turnRadius"),
        Profile = fields.Text("profile"),
        Flies = fields.Flag("flies") ?? false,
    };

    public static Place ReadPlace(Fields fields) => new()
    {
        X = fields.Number("x"),
        Y = fields.Number("y"),
        Lat = fields.Number("lat"),
        Lon = fields.Number("lon"),
        Index = fields.Whole("index"),
        Heading = fields.Number("heading"),
        Alt = fields.Number("alt"),
    };

    private static Place? MissingDepot(Fields fields)
    {
        if (!fields.IsNull("depot"))
        {
            fields.Fail("depot", "Is missing. Give a position, or null for a route that starts at its first target.");
        }

        return null;
    }
}
