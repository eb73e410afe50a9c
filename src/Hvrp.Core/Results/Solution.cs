using System.Text.Json;
using Hvrp.Model;
using Hvrp.Results;
using Hvrp.Travel;

namespace Hvrp;

/// <summary>A result and the proof of its bound.</summary>
/// <param name="Result">The routes, their cost and the bound.</param>
/// <param name="Certificate">The proof.</param>
public sealed record Solution(SolveResult Result, Certificate Certificate)
{
    /// <summary>The router's tables that lay beside a loaded result.</summary>
    internal RoadTables? Roads { get; init; }

    /// <summary>What it solves. Null unless the library has found it for a caller.</summary>
    internal Instance? Instance { get; init; }

    /// <summary>The streets of the legs, for drawing.</summary>
    internal IReadOnlyDictionary<RoadLeg, LonLat[]>? Streets { get; init; }

    /// <summary>Reads <c>result.json</c> and <c>certificate.json</c> from a result folder, and any <c>roads.json</c>.</summary>
    /// <remarks>It does not verify them.</remarks>
    /// <exception cref="IOException">A file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">A file is malformed or of a newer format, or the result is rejected or failed.</exception>
    public static Solution Load(string folder)
    {
        var result = Read<SolveResult>(folder, "result.json");
        return result.Status is SolveStatus.Solved or SolveStatus.Partial
            ? new(result, Read<Certificate>(folder, "certificate.json", newest: 3))
            {
                Roads = File.Exists(Path.Combine(folder, RoadTables.FileName)) ? Read<RoadTables>(folder, RoadTables.FileName) : null,
            }
            : throw new InvalidDataException("result.json: the run was rejected or failed, so it has no routes and no certificate.");
    }

    private static T Read<T>(string folder, string name, int newest = 1)
    {
        using var file = File.OpenRead(Path.Combine(folder, name));
        try
        {
            // The version comes first: a newer layout may not fit the types at all.
            int? version = JsonSerializer.Deserialize<Versioned>(file, HvrpJson.Compact)?.FormatVersion;
            if (!(version >= 1 && version <= newest))
            {
                throw new InvalidDataException(version > newest
                    ? $"{name}: formatVersion {version} is newer than this Hvrp reads. Update Hvrp."
                    : $"{name}: expected an object with formatVersion 1.");
            }

            file.Position = 0;
            return JsonSerializer.Deserialize<T>(file, Strict)!;
        }
        catch (JsonException fault)
        {
            throw new InvalidDataException(
                $"{name}, line {fault.LineNumber + 1}, at {fault.Path}: {fault.Message.Split(" Path: ")[0]}", fault);
        }
    }

    // With a field given twice, the verifier and another reader could each see a different claim.
    private static JsonSerializerOptions Strict { get; } = new(HvrpJson.Compact) { AllowDuplicateProperties = false };

    private sealed record Versioned(int? FormatVersion);
}
