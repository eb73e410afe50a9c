using System.Text.Json;
using System.Text.Json.Serialization;
using Hvrp.Results;

namespace Hvrp.Functions.Storage;

/// <summary>
/// The metadata of each blob in a result's folder. It tells runs apart, and lets the sweep, summaries and <c>hvrp status</c>
/// work from listings without opening a file.
/// </summary>
internal sealed record Label
{
    private const string Key = "hvrp";

    // Metadata travels in headers, which take only ASCII.
    private static readonly JsonSerializerOptions Ascii = new(HvrpJson.Compact) { Encoder = null };

    /// <summary>The run that the blob speaks for.</summary>
    public required string Run { get; init; }

    /// <summary>On <c>status.json</c>: orders one run's writes.</summary>
    public int Step { get; init; }

    public string? Stage { get; init; }

    /// <summary>Null until the run has a result.</summary>
    public SolveStatus? Status { get; init; }

    public double? Cost { get; init; }

    public string? CostUnit { get; init; }

    public double? LowerBound { get; init; }

    public double Seconds { get; init; }

    public int Unassigned { get; init; }

    /// <summary>How many of <see cref="Unassigned"/> are optional.</summary>
    public int Optional { get; init; }

    /// <summary>The start of the first thing that a batch's summary should raise about a plan.</summary>
    public string? Concern { get; init; }

    public double? PrizesForgone { get; init; }

    public int? Moved { get; init; }

    public double? PreviousCost { get; init; }

    /// <summary>The file's last known cost, also where this result has none.</summary>
    [JsonIgnore]
    public double? LatestCost => Cost ?? PreviousCost;

    /// <summary>The start of the first error.</summary>
    public string? Error { get; init; }

    /// <summary>A digest of the content and options that were solved.</summary>
    public string? Input { get; init; }

    /// <summary>The run of a batch that the file was solved in.</summary>
    public string? BatchRun { get; init; }

    /// <returns>Null for a blob that the pipeline did not write.</returns>
    public static Label? From(IDictionary<string, string>? metadata)
    {
        try
        {
            return metadata?.TryGetValue(Key, out string? text) == true ? JsonSerializer.Deserialize<Label>(text, Ascii) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public Dictionary<string, string> ToMetadata() => new() { [Key] = JsonSerializer.Serialize(this, Ascii) };
}
