using System.Text.Json;
using Hvrp.Formats.Input;
using Hvrp.Formats.Json;
using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Native;

/// <summary>Hvrp's own JSON.</summary>
internal sealed class NativeReader(JsonFile file, ReadContext context)
{
    /// <summary>The top-level <c>matrix</c> is kept under this name, which no entry of <c>matrices</c> can have.</summary>
    private const string Common = "";

    private readonly Dictionary<string, TravelMatrix> matrices = [];
    private readonly HashSet<string> used = [];

    public Draft Read(JsonFields root)
    {
        root.Text("$schema");
        if (root.Whole("formatVersion") is { } version and not 1)
        {
            throw context.Errors.Fatal("formatVersion", $"Version {Show(version)} is not known: this release reads version 1.");
        }

        ReadMatrices(root);
        var times = new NativeTimes(file.Root, NativeUnits.Read(root.Child("units")), context);
        var rules = new NativeRules(times);
        var problem = new Problem
        {
            Name = root.Text("name"),
            Days = NativeDays.ReadDays(root),
            Vehicles = root.Items("vehicles", InputLimits.Vehicles, vehicle => rules.ReadVehicle(vehicle, ReadTravel(vehicle))),
            Targets = root.Items("targets", InputLimits.Targets, rules.ReadTarget, required: !root.Contains("shipments")),
            Shipments = root.Items("shipments", InputLimits.Targets / 2, rules.ReadShipment, required: false),
            Relations = root.Items("relations", InputLimits.Targets, NativeRules.ReadRelation, required: false),
            Late = rules.ReadLateness(root),
            Options = OptionText.Read(root.Child("options")),
            Data = root.Data(),
            Units = times.Units,
        };
        problem = NativeFlight.Read(root, problem);
        if (matrices.Keys.Except(used).Select(name => name == Common ? "matrix" : name).ToList() is [_, ..] idle)
        {
            context.Warn($"No vehicle uses these matrices: {Listed(idle)}.");
        }

        WarnOfMissingSpeeds(problem);
        return new(CapabilitySpelling.Unify(NativeUnits.InMetresOnGlobe(problem, context), context), Subject.NativePath);
    }

    private void WarnOfMissingSpeeds(Problem problem)
    {
        string[] ids = [.. problem.Vehicles
            .Where(vehicle => vehicle is { Speed: null, Travel: { UsesMatrices: false, LacksRoads: false } })
            .Select(vehicle => vehicle.Id)];
        if (problem.Units.HasClock && ids.Length > 0)
        {
            context.Warn($"These vehicles have no speed, so they cover one unit of distance in one unit of time: {Listed(ids)}.");
        }
    }

    private void ReadMatrices(JsonFields root)
    {
        if (root.Value("matrix") is { } common)
        {
            matrices[Common] = file.Matrix(common, "matrix");
        }

        foreach (var entry in root.Entries("matrices"))
        {
            string where = $"matrices.{Plain(entry.Name)}", name = entry.Name.Trim();
            if (name == Common || !matrices.TryAdd(name, file.Matrix(entry.Value, where)))
            {
                context.Errors.Add(where, "Each matrix needs a name of its own.");
            }
        }
    }

    private TravelProfile ReadTravel(JsonFields vehicle)
    {
        var fields = vehicle.Child("travel");
        var travel = NativeItems.ReadTravel(fields);
        TravelMatrix? Matrix(string field) => fields?.Value(field) switch
        {
            null => null,
            { ValueKind: JsonValueKind.String } name => Named(name.GetString()!.Trim(), vehicle, field),
            { } rows => file.Matrix(rows, vehicle.Where($"travel.{field}")),
        };
        bool takesCommon = travel.Model is null or TravelModel.Matrix && matrices.ContainsKey(Common);
        return travel with
        {
            Matrix = Matrix("matrix") ?? (takesCommon ? Named(Common, vehicle, "matrix") : null),
            Durations = Matrix("durations"),
        };
    }

    private TravelMatrix Named(string name, JsonFields vehicle, string field)
    {
        used.Add(name);
        if (!matrices.TryGetValue(name, out var matrix))
        {
            string advice = FieldName.Advice(name, [.. matrices.Keys.Where(other => other != Common)]);
            vehicle.Fail($"travel.{field}", $"{Quote(name)} is not among the matrices. {advice}");
        }

        return matrix ?? TravelMatrix.Unreadable;
    }
}
