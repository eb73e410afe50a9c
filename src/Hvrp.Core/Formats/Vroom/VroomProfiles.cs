using System.Text.Json;
using Hvrp.Formats.Input;
using Hvrp.Formats.Json;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Vroom;

/// <summary>The matrices of a VROOM file, by profile.</summary>
internal sealed class VroomProfiles
{
    private const string Default = TravelProfile.DefaultProfile;

    private readonly Dictionary<string, TravelProfile> profiles = [];

    public VroomProfiles(JsonFields root, JsonFile file, ReadContext context)
    {
        if (root.Value("matrix") is not null && root.Entries("matrices").Any())
        {
            context.Warn("As in VROOM, the old field matrix is ignored where there are matrices.");
        }
        else if (root.Value("matrix") is { } durations)
        {
            profiles[Default] = new() { Model = TravelModel.Matrix, Durations = file.Matrix(durations, "matrix") };
        }

        foreach (var entry in root.Entries("matrices"))
        {
            string path = $"matrices.{Plain(entry.Name)}";
            var profile = entry.Value.ValueKind == JsonValueKind.Object
                ? new JsonFields(entry.Value, path, root.Errors) { Ignore = root.Ignore }.ReadAll(fields => Read(fields, file))
                : new();
            if (!profile.Matrices.Any())
            {
                root.Errors.Add(path, "Must be an object with \"durations\", \"distances\" or \"costs\".");
                profile = Unreadable;
            }

            if (!profiles.TryAdd(entry.Name.Trim(), profile))
            {
                root.Errors.Add(path, "This profile has its matrices twice.");
            }
        }
    }

    public bool IsEmpty => profiles.Count == 0;

    private static TravelProfile Unreadable =>
        new() { Model = TravelModel.Matrix, Matrix = TravelMatrix.Unreadable, Durations = TravelMatrix.Unreadable };

    public TravelProfile Of(JsonFields vehicle)
    {
        string name = vehicle.Text("profile")?.Trim() is [_, ..] given ? given : Default;
        if (IsEmpty)
        {
            return new() { Model = TravelModel.GreatCircle, PrefersRoads = true, Profile = name };
        }

        if (profiles.TryGetValue(name, out var profile))
        {
            return profile;
        }

        // VROOM asks its router for the profiles that have no matrices.
        if (vehicle.Value("start") is not null || vehicle.Value("end") is not null)
        {
            return new() { Model = TravelModel.Road, Profile = name };
        }

        vehicle.Fail("profile", $"The profile {Quote(name)} has no matrices. {FieldName.Advice(name, profiles.Keys)}");
        return Unreadable;
    }

    private static TravelProfile Read(JsonFields fields, JsonFile file)
    {
        TravelMatrix? Matrix(string name) => fields.Value(name) is { } value ? file.Matrix(value, fields.Where(name)) : null;
        var profile = new TravelProfile
        {
            Model = TravelModel.Matrix,
            Matrix = Matrix("distances"),
            Durations = Matrix("durations"),
            Costs = Matrix("costs"),
        };
        int[] sizes = [.. profile.Matrices.Where(matrix => matrix != TravelMatrix.Unreadable).Select(matrix => matrix.Size).Distinct()];
        if (sizes.Length > 1)
        {
            fields.Fail("", $"The matrices of one profile must have the same size, but have {string.Join(" and ", sizes)} rows.");
        }

        return profile;
    }
}
