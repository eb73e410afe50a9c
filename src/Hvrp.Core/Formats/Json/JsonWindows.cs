using System.Text.Json;

namespace Hvrp.Formats.Json;

/// <summary>Reads spans of time written as <c>[from, to]</c>. A null leaves that end open.</summary>
/// <param name="readTime">Takes the fields, a field's name and one of its values.</param>
internal sealed class JsonWindows(Func<JsonFields, string, JsonElement, double> readTime)
{
    public static JsonWindows OfNumbers { get; } = new((fields, name, value) => fields.ToNumber(name, value));

    public TimeWindow? One(JsonFields fields, string name) => fields.Elements(name) switch
    {
        [] => null,
        [{ ValueKind: JsonValueKind.Array } only] => Pair(fields, name, only),
        _ => Pair(fields, name, fields.Value(name)!.Value),
    };

    /// <summary>A list of pairs. A single pair counts as a list of one.</summary>
    public IReadOnlyList<TimeWindow> Many(JsonFields fields, string name) => fields.Elements(name) switch
    {
        [{ ValueKind: not JsonValueKind.Array }, ..] => [Pair(fields, name, fields.Value(name)!.Value)],
        var pairs => [.. pairs.Select((pair, index) => Pair(fields, $"{name}[{index}]", pair))],
    };

    /// <summary>The same for a value that has been taken out of its object.</summary>
    public IReadOnlyList<TimeWindow> Many(JsonFields fields, string name, JsonElement value) =>
        value.ValueKind == JsonValueKind.Array && value.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Array)
            ? [.. value.EnumerateArray().Select((pair, index) => Pair(fields, $"{name}[{index}]", pair))]
            : [Pair(fields, name, value)];

    public TimeWindow Pair(JsonFields fields, string name, JsonElement pair)
    {
        if (pair.ValueKind != JsonValueKind.Array || pair.GetArrayLength() != 2)
        {
            fields.Fail(name, "Must be two times: [from, to].");
            return TimeWindow.Always;
        }

        double End(int index, double open) => pair[index].ValueKind == JsonValueKind.Null ? open : readTime(fields, name, pair[index]);
        var window = new TimeWindow(End(0, 0), End(1, double.PositiveInfinity));
        if (double.IsNaN(window.From) || double.IsNaN(window.To))
        {
            fields.Fail(name, "Must be two times: [from, to].");
            return TimeWindow.Always;
        }

        return window;
    }
}
