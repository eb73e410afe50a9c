using System.Text.Json;
using Hvrp.Formats.Input;
using Hvrp.Formats.Json;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Native;

/// <summary>Adds to <see cref="NativeItems"/> the fields that hold times, lists or nested objects.</summary>
internal sealed class NativeRules(NativeTimes times)
{
    private readonly NativeDays days = new(times);

    public Target ReadTarget(JsonFields fields) => days.Add(fields, NativeItems.ReadTarget(fields, name => times.Duration(fields, name))) with
    {
        Windows = times.Windows.Many(fields, "windows"),
        Setup = times.Duration(fields, "setup") ?? 0,
        ServiceByType = times.DurationsByName(fields, "serviceByType"),
        SetupByType = times.DurationsByName(fields, "setupByType"),
        Release = times.Time(fields, "release") ?? 0,
        Priority = fields.Whole("priority") ?? 0,
        Prize = fields.Number("prize"),
        Vehicle = fields.Text("vehicle"),
        NotVehicles = fields.Texts("notVehicles"),
        MaxVehicleWeight = fields.Number("maxVehicleWeight"),
        Late = ReadLateness(fields),
    };

    public Lateness? ReadLateness(JsonFields owner) => owner.Child("late") is { } late
        ? new() { Cost = late.Number("cost") ?? Missing(late, "cost"), Max = times.Duration(late, "max") }
        : null;

    public static Relation ReadRelation(JsonFields fields)
    {
        var type = fields.Choice<RelationType>("type");
        if (type is null)
        {
            fields.Fail("type", "Is missing: sameVehicle, order or apart.");
        }

        return new() { Type = type ?? default, Stops = fields.Texts("stops") };
    }

    /// <summary>An end without an id has the shipment's, and a shipment without one has its pickup's.</summary>
    public Shipment ReadShipment(JsonFields fields)
    {
        string? id = fields.Text("id"), pin = fields.Text("vehicle");
        Target End(string name)
        {
            var end = ReadTarget(fields.Child(name) ?? throw fields.Errors.Fatal(fields.Where(name), ProblemValidator.HalfAShipment));
            if (pin is not null && (end.Vehicle ?? pin) != pin)
            {
                fields.Fail($"{name}.vehicle", $"The shipment is pinned to {Wording.Quote(pin)}.");
            }

            return end with { Id = end.Id.Length > 0 ? end.Id : id ?? "", Vehicle = end.Vehicle ?? pin };
        }

        var pickup = End("pickup");
        return new()
        {
            Id = id ?? pickup.Id,
            Pickup = pickup,
            Delivery = End("delivery"),
            Load = fields.Numbers("load"),
            Requires = fields.Names("requires"),
            Priority = fields.Whole("priority") ?? 0,
            MaxRide = times.Duration(fields, "maxRide"),
            Data = fields.Data(),
        };
    }

    public Vehicle ReadVehicle(JsonFields fields, TravelProfile travel)
    {
        var vehicle = NativeItems.ReadVehicle(fields, travel, name => times.Duration(fields, name));
        var breaks = fields.Items("breaks", InputLimits.Breaks, ReadBreak, required: false);
        return days.Add(fields, vehicle) with
        {
            Type = fields.Text("type")?.Trim(),
            Shift = times.Windows.One(fields, "shift"),
            Breaks = [.. breaks.Select((rest, index) => rest.Id.Length > 0 ? rest : rest with { Id = $"break {index + 1}" })],
            CostPerTime = fields.Number("costPerTime") ?? 0,
            Overtime = fields.Items("overtime", InputLimits.Breaks, ReadOvertime, required: false),
            Weight = fields.Number("weight"),
            EndsEmpty = fields.Flag("endsEmpty") ?? false,
            Reloads = fields.Items("reloads", InputLimits.ReloadPlaces, reload => ReadReload(reload, vehicle.Depot), required: false),
            FirstStops = fields.Texts("firstStops"),
        };
    }

    private static double Missing(JsonFields fields, string name)
    {
        fields.Fail(name, "Is missing.");
        return 0;
    }

    private static Restores ReadRestores(JsonFields fields)
    {
        Restores restores = 0;
        foreach (string name in fields.Names("restores").DefaultIfEmpty("load"))
        {
            Restores named = FieldName.Key(name) switch
            {
                "load" => Restores.Load,
                "range" => Restores.Range,
                "both" => Restores.Load | Restores.Range,
                _ => 0,
            };
            if (named == 0)
            {
                fields.Fail("restores", $"{Wording.Quote(name)} is not known. {FieldName.Advice(name, ["load", "range", "both"])}");
            }

            restores |= named;
        }

        return restores;
    }

    private static Place? ReadReloadPlace(JsonFields reload, string name, JsonElement value, Place? depot)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            return reload.Nested(name, value).ReadAll(NativeItems.ReadPlace);
        }

        bool isDepot = value.ValueKind == JsonValueKind.String && FieldName.Key(value.GetString()!) == "depot";
        if (!isDepot || depot is null)
        {
            reload.Fail(name, isDepot
                ? "The vehicle has no depot to reload at. Give a place."
                : $"There is no reload place {JsonFields.Describe(value)}. Give a position, or \"depot\".");
        }

        return depot;
    }

    private Break ReadBreak(JsonFields fields) => new()
    {
        Id = fields.Text("id") ?? "",
        Windows = times.Windows.Many(fields, "windows"),
        Duration = times.Duration(fields, "duration") ?? 0,
        MaxLoad = fields.Numbers("maxLoad"),
        WhenOut = fields.Flag("whenOut") ?? false,
        After = times.DurationRange(fields, "after"),
    };

    private Overtime ReadOvertime(JsonFields fields) =>
        new(times.Duration(fields, "after") ?? Missing(fields, "after"), fields.Number("costPerTime") ?? Missing(fields, "costPerTime"));

    private Reload ReadReload(JsonFields fields, Place? depot)
    {
        var given = fields.Elements("at");
        Place[] places = [.. given
            .Select((at, index) => ReadReloadPlace(fields, given.Length > 1 ? $"at[{index}]" : "at", at, depot)).OfType<Place>()];
        return new()
        {
            At = given is [{ ValueKind: JsonValueKind.String }] ? [] : places,
            Duration = times.Duration(fields, "duration") ?? 0,
            Max = fields.Whole("max"),
            Restores = ReadRestores(fields),
        };
    }
}
