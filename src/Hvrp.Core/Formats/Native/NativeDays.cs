using System.Text.Json;
using Hvrp.Formats.Json;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Native;

/// <summary>The fields of a stop or a vehicle that only a problem of several days has.</summary>
internal sealed class NativeDays(NativeTimes times)
{
    /// <summary>A list of days. An empty one is refused, because it could mean every day or none.</summary>
    public static IReadOnlyList<string> ReadDays(JsonFields fields)
    {
        if (fields.Value("days") is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() == 0)
        {
            fields.Fail("days", "Is empty. List at least one day, or leave the field out.");
        }

        return fields.Names("days");
    }

    public Target Add(JsonFields fields, Target stop) => stop with
    {
        Days = ReadDays(fields),
        Visits = fields.Whole("visits"),
        Patterns = [.. fields.Elements("patterns").Select((pattern, index) => ReadPattern(fields, $"patterns[{index}]", pattern))],
        SameVehicle = fields.Flag("sameVehicle") ?? false,
        WindowsByDay = ByDay(fields, "windowsByDay", ReadHours) ?? stop.WindowsByDay,
    };

    public Vehicle Add(JsonFields fields, Vehicle vehicle) => vehicle with
    {
        Days = ReadDays(fields),
        MaxTotalDuration = times.Duration(fields, "maxTotalDuration"),
        ShiftByDay = ByDay(fields, "shiftByDay", ReadShift) ?? vehicle.ShiftByDay,
    };

    private static IReadOnlyList<string> ReadPattern(JsonFields fields, string name, JsonElement pattern)
    {
        if (pattern.ValueKind != JsonValueKind.Array)
        {
            fields.Fail(name, "Must be a list of days. Patterns look like [[\"Mon\", \"Thu\"], [\"Tue\", \"Fri\"]].");
            return [];
        }

        return [.. pattern.EnumerateArray().Select(day => fields.ToText(name, day)?.Trim() ?? "")];
    }

    private static Dictionary<string, T>? ByDay<T>(JsonFields fields, string name, Func<JsonFields, string, JsonElement, T> read)
    {
        Dictionary<string, T>? byDay = null;
        foreach (var entry in fields.Entries(name))
        {
            string field = $"{name}.{Wording.Plain(entry.Name)}";
            if (!(byDay ??= []).TryAdd(entry.Name.Trim(), read(fields, field, entry.Value)))
            {
                fields.Fail(field, "Is given twice.");
            }
        }

        return byDay;
    }

    private IReadOnlyList<TimeWindow> ReadHours(JsonFields fields, string name, JsonElement hours) =>
        hours.ValueKind == JsonValueKind.String && hours.GetString()!.Trim().Equals("closed", StringComparison.OrdinalIgnoreCase)
            ? []
            : times.Windows.Many(fields, name, hours);

    private TimeWindow ReadShift(JsonFields fields, string name, JsonElement shift) => times.Windows.Pair(fields, name, shift);
}
