using System.Text.Json;
using Hvrp.Model;

namespace Hvrp.Formats.Input;

/// <summary>What the user says beside a file.</summary>
internal sealed record ReadOptions
{
    /// <summary>Of these, the reader takes the ones about spreadsheets.</summary>
    public SolveOptions Given { get; init; } = new();

    /// <summary>The first file of each role counts.</summary>
    public IReadOnlyList<SideFile> Beside { get; init; } = [];

    /// <summary>What a geocoder has found so far, by address. Null if there is none to ask.</summary>
    public IReadOnlyDictionary<string, AddressMatch[]>? Matches { get; init; }

    /// <summary>True fills <see cref="SheetReading.Points"/>.</summary>
    public bool ListsPoints { get; init; }

    /// <summary>Set to read a sheet as it was read for a result that records no <see cref="ReadAs"/>.</summary>
    public EarlierReading? Earlier { get; init; }

    public SideFile? this[SideRole role] => Beside.FirstOrDefault(file => file.Role == role);

    public static ReadOptions Of(SolveOptions given, IReadOnlyList<SideFile> beside) => new() { Given = given, Beside = beside };

    /// <summary>These options, with the gaps filled from what a result records about its reading.</summary>
    public ReadOptions AsFor(SolveResult result) => this with
    {
        Given = Given.Over(new()
        {
            Columns = result.Columns,
            Depot = result.ReadAs?.Depot,
            Only = result.ReadAs?.Only,
            Day = result.ReadAs?.Day,
        }) with
        {
            // The record has the saved answers of its time. Only an option that replaces it needs today's.
            Answers = (Given.Columns ?? Given.Only) is null ? null : Given.Answers,
        },
        Matches = result.ReadAs?.Addresses?.Where(entry => entry.Value is [_, _])
            .ToDictionary(entry => entry.Key, entry => new AddressMatch[] { new(entry.Key, entry.Value[0], entry.Value[1], true) }),
        Earlier = result.ReadAs is null ? EarlierReading.Of(result) : null,
    };
}

/// <summary>
/// Results without a <see cref="ReadAs"/> come from a reader that went by headers alone, and kept every row. The columns that it did
/// not know stand in their data.
/// </summary>
internal sealed record EarlierReading(IReadOnlySet<string> StopData, IReadOnlySet<string> VehicleData)
{
    public static EarlierReading Of(SolveResult result)
    {
        var ofStops = new[] { result.TargetData, result.PickupData, result.DeliveryData }.SelectMany(data => data?.Values ?? []);
        return new(NamesIn(ofStops), NamesIn((result.Routes ?? []).Select(route => route?.Data ?? default)));
    }

    private static HashSet<string> NamesIn(IEnumerable<JsonElement> data) =>
        [.. data.Where(item => item.ValueKind == JsonValueKind.Object).SelectMany(item => item.EnumerateObject())
            .Select(item => item.Name)];
}
