using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hvrp.Labelling.Rules;

/// <summary>What a route can be held to. A certificate spells each in camel case; docs/certificate.md defines them.</summary>
internal enum RuleKind
{
    Stops,
    Demand,
    Pickup,
    Distance,
    Endurance,
    TravelTime,
    Duration,
    Work,
    Reloads,
    Cost,
    Time,
    Breaks,
    Waiting,
    MaxDuration,
    Releases,
    Shipments,
    Load,

    /// <summary>Short for the five from <see cref="Time"/> to <see cref="Releases"/>.</summary>
    Schedule,
}

/// <param name="Kind">The kind.</param>
/// <param name="Index">The dimension of a load, or the entry of a vehicle's reloads.</param>
[JsonConverter(typeof(Spelling))]
internal readonly record struct RuleId(RuleKind Kind, int Index = 0)
{
    public static implicit operator RuleId(RuleKind kind) => new(kind);

    public override string ToString()
    {
        bool isNumbered = Kind is RuleKind.Demand or RuleKind.Pickup or RuleKind.Load or RuleKind.Reloads;
        return JsonNamingPolicy.CamelCase.ConvertName(Kind.ToString()) + (isNumbered ? Index.ToString(CultureInfo.InvariantCulture) : "");
    }

    private sealed class Spelling : JsonConverter<RuleId>
    {
        public override RuleId Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            string name = reader.GetString() ?? "", stem = name.TrimEnd(['0', '1', '2', '3', '4', '5', '6', '7', '8', '9']);
            int index = int.TryParse(name.AsSpan(stem.Length), CultureInfo.InvariantCulture, out int number) ? number : 0;
            return Enum.TryParse(stem, ignoreCase: true, out RuleKind kind) && new RuleId(kind, index) is var rule
                && rule.ToString() == name
                ? rule
                : throw new JsonException("The certificate names an unknown rule.");
        }

        public override void Write(Utf8JsonWriter writer, RuleId value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
